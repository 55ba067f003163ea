import type { ShaderProgram } from '../../translate/ir.ts';
import { type ConstantAccess, MAX_INDICES_WHEN_INDEXING } from '../../translate/writing/constant-layout.ts';
import type { Backend, ClearValues, RenderTarget, TexelFormat, TextureDescriptor } from '../backend.ts';
import { Changed, type DrawState } from '../draw-state.ts';
import { Attributes, TextureUnits } from './bindings.ts';
import { Blitter } from './blitter.ts';
import { GlIndexBuffer, GlVertexBuffer } from './buffers.ts';
import type { Device } from './device.ts';
import { FixedFunctionUnit } from './fixed-function.ts';
import { FORMATS } from './formats.ts';
import { GlProgram } from './program.ts';
import { Reader } from './reader.ts';
import { Targets } from './targets.ts';
import { GlTexture, type TextureOwner } from './texture.ts';

const { TARGET, PROGRAM, STREAMS, TEXTURES, FIXED_FUNCTION, STENCIL_REFERENCE, SCISSOR, CONSTANTS } = Changed;

export class GlBackend implements Backend {
  readonly maxTextureSize: number;
  readonly #device: Device;
  readonly #hasScreen: boolean;
  readonly #fixedFunction: FixedFunctionUnit;
  readonly #attributes: Attributes;
  readonly #textureUnits: TextureUnits;
  readonly #blitter: Blitter;
  readonly #targets: Targets;
  readonly #textureOwner: TextureOwner;
  /** The canvas's size, because asking the DOM is slow. */
  readonly #size = { width: 0, height: 0 };
  #access: ConstantAccess = 'bound';

  constructor(
    device: Device,
    readonly driverInfo: string,
    hasScreen: boolean,
  ) {
    const { gl } = device;
    const fixedFunction = new FixedFunctionUnit(gl);
    const blitter = new Blitter(device, fixedFunction);
    const targets = new Targets(device, fixedFunction, blitter);
    const reader = new Reader(device, targets, blitter, (descriptor) => this.createTexture(descriptor));
    this.maxTextureSize = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
    this.#device = device;
    this.#hasScreen = hasScreen;
    this.#fixedFunction = fixedFunction;
    this.#attributes = new Attributes(gl);
    this.#textureUnits = new TextureUnits(device);
    this.#blitter = blitter;
    this.#targets = targets;
    this.#textureOwner = {
      settle: targets.settle.bind(targets),
      forget: targets.forget.bind(targets),
      read: reader.read.bind(reader),
      readAsync: reader.readAsync.bind(reader),
    };
  }

  supportsFormat(format: TexelFormat): boolean {
    const { extension } = FORMATS[format];
    return !extension || this.#device.gl.getExtension(extension) !== null;
  }

  createBuffer(kind: 'vertex' | 'index', byteLength: number, stride = 0): GlVertexBuffer | GlIndexBuffer {
    if (kind === 'index') return new GlIndexBuffer(this.#device, byteLength);
    return new GlVertexBuffer(this.#device, byteLength, stride);
  }

  createTexture(descriptor: TextureDescriptor): GlTexture {
    return new GlTexture(this.#device, this.#textureOwner, descriptor);
  }

  createProgram(program: ShaderProgram): GlProgram {
    return new GlProgram(this.#device, program);
  }

  prepare(state: DrawState): Promise<void> {
    return (state.program as GlProgram).prepare();
  }

  clear(target: RenderTarget, values: Readonly<ClearValues>): void {
    this.#targets.clear(target, values);
  }

  draw(state: DrawState, indices: GlIndexBuffer, firstIndex: number, indexCount: number, instances: number): void {
    const device = this.#device;
    const { repeats } = device;
    const program = state.program as GlProgram;
    const { wireframe } = state.fixedFunction;
    if (state.target !== this.#targets.current) this.#targets.bind(state.target);
    let changed = state.changed | device.disturbed;
    const isSmall = indexCount <= MAX_INDICES_WHEN_INDEXING && instances === 1 && !wireframe;
    if (isSmall && changed === CONSTANTS && repeats.wasOf(indices, firstIndex, indexCount)) {
      if (this.#access === 'indexed') {
        repeats.add(state);
        return;
      }
      program.numRepeats++;
    }
    repeats.start(program, indices, firstIndex, indexCount);
    const isIndexed =
      isSmall && program.prefersIndexing && !program.attributes.some((i) => state.streams[i].perInstance);
    const access = isIndexed ? 'indexed' : 'bound';
    if (access !== this.#access) changed |= PROGRAM;
    this.#access = access;
    device.disturbed = 0;
    if (changed & ~CONSTANTS && !this.#applyState(state, program, changed)) device.disturbed = changed;
    else if (isIndexed) repeats.add(state);
    else {
      if (changed & (CONSTANTS | PROGRAM)) program.sendBoundConstants(state);
      indices.draw(firstIndex, indexCount, instances, wireframe);
    }
  }

  present(backBuffer: GlTexture): void {
    const { gl } = this.#device;
    const { width, height } = backBuffer;
    const size = this.#size;
    this.#targets.endFrame(backBuffer);
    if (this.#hasScreen) {
      if (size.width !== width || size.height !== height)
        Object.assign(gl.canvas, Object.assign(size, { width, height }));
      this.#blitter.copy(backBuffer, 0, null);
    }
    gl.flush();
  }

  dispose(): void {
    this.#device.dispose();
  }

  /** False if the program cannot be used. */
  #applyState(state: DrawState, program: GlProgram, changed: number): boolean {
    if (changed & PROGRAM && !program.use(this.#access)) return false;
    if (changed & (PROGRAM | STREAMS)) this.#attributes.apply(program.attributes, state.streams);
    if (changed & (PROGRAM | TEXTURES)) this.#textureUnits.apply(program.samplerSlots, state.textures);
    if (changed & (FIXED_FUNCTION | STENCIL_REFERENCE)) {
      this.#fixedFunction.apply(state.fixedFunction, state.stencilReference);
    }
    if (changed & (SCISSOR | TARGET)) {
      const { scissor, target } = state;
      this.#fixedFunction.scissor(scissor.width === target.width && scissor.height === target.height ? null : scissor);
    }
    return true;
  }
}
