import type { ShaderProgram } from '../../translate/ir.ts';
import { samplersOf } from '../../translate/shader.ts';
import type { Backend, ClearValues, RenderTarget, Surface, TexelFormat, TextureDescriptor } from '../backend.ts';
import type { DrawState } from '../draw-state.ts';
import { Context3DClearMask } from '../enums.ts';
import { Blitter, isCoreDevice } from './blitter.ts';
import { GpuBuffer, GpuIndexBuffer } from './buffers.ts';
import { DrawEncoder } from './draw-encoder.ts';
import { GpuProgram } from './program.ts';
import { Reader } from './reader.ts';
import { Recorder } from './recorder.ts';
import { Screen } from './screen.ts';
import { GpuTexture, type TextureTools } from './texture.ts';
import { TextureGroups } from './texture-groups.ts';

/** Firefox never runs another animation frame on a page if a device goes while its last picture is being composited. */
const COMPOSITOR_GRACE_MS = 500;

export class GpuBackend implements Backend {
  readonly maxTextureSize: number;
  readonly #device: GPUDevice;
  readonly #recorder: Recorder;
  readonly #textureGroups: TextureGroups;
  readonly #draws: DrawEncoder;
  readonly #tools: TextureTools;
  readonly #screen: Screen | null;
  #textureCount = 0;

  constructor(
    device: GPUDevice,
    readonly driverInfo: string,
    surface: Surface | null,
  ) {
    const recorder = new Recorder(device);
    const blitter = new Blitter(recorder);
    const reader = new Reader(recorder, blitter);
    this.maxTextureSize = device.limits.maxTextureDimension2D;
    this.#device = device;
    this.#recorder = recorder;
    this.#textureGroups = new TextureGroups(recorder);
    this.#draws = new DrawEncoder(recorder, this.#textureGroups);
    this.#tools = { recorder, blitter, reader, onDispose: (texture) => this.#textureGroups.forget(texture) };
    this.#screen = surface && new Screen(surface, recorder);
  }

  supportsFormat(format: TexelFormat): boolean {
    if (format.startsWith('rgba')) return true;
    // Reading a cube's face back copies it, which a compatibility device cannot do to compressed texels.
    if (!isCoreDevice(this.#device)) return false;
    return this.#device.features.has(format.startsWith('bc') ? 'texture-compression-bc' : 'texture-compression-etc2');
  }

  createBuffer(kind: 'vertex' | 'index', byteLength: number): GpuBuffer {
    if (kind === 'index') return new GpuIndexBuffer(this.#recorder, byteLength);
    return new GpuBuffer(this.#recorder, byteLength, GPUBufferUsage.VERTEX | GPUBufferUsage.STORAGE);
  }

  createTexture(descriptor: TextureDescriptor): GpuTexture {
    const storedFormat = (descriptor.isBackBuffer && this.#screen?.format) || descriptor.format;
    return new GpuTexture(this.#tools, this.#textureCount++, storedFormat, descriptor);
  }

  createProgram(program: ShaderProgram): GpuProgram {
    return new GpuProgram(this.#device, program, this.#textureGroups.layoutFor(samplersOf(program)));
  }

  prepare(state: DrawState): Promise<unknown> {
    return this.#draws.prepare(state);
  }

  clear(target: RenderTarget, values: Readonly<ClearValues>): void {
    const isBackBuffer = target.colors[0].texture.isBackBuffer;
    // The frame that went straight to the canvas is no longer wanted.
    if (isBackBuffer && values.mask & Context3DClearMask.COLOR) this.#recorder.beforeChange = null;
    this.#recorder.submitIfFull();
    this.#draws.beginPass(target, values);
  }

  draw(state: DrawState, indices: GpuIndexBuffer, firstIndex: number, indexCount: number, instances: number): void {
    this.#draws.draw(state, indices, firstIndex, indexCount, instances);
  }

  present(backBuffer: GpuTexture): void {
    const lastPass = this.#draws.endFrame(backBuffer);
    backBuffer.endFrame(lastPass);
    if (this.#screen) this.#screen.show(backBuffer, lastPass);
    else this.#recorder.submit();
  }

  dispose(): void {
    this.#screen?.dispose();
    const device = this.#device;
    if (this.#screen) setTimeout(() => device.destroy(), COMPOSITOR_GRACE_MS);
    else device.destroy();
  }
}
