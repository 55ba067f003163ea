import { CONSTANT_ARRAYS, samplerName, writeGlslEs } from '../../translate/glsl-es/program-writer.ts';
import type { ShaderProgram } from '../../translate/ir.ts';
import { samplersOf } from '../../translate/shader.ts';
import { allowsIndexedConstants, type ConstantAccess, constantCount } from '../../translate/writing/constant-layout.ts';
import type { BackendProgram } from '../backend.ts';
import type { DrawState } from '../draw-state.ts';
import { type Device, poll } from './device.ts';
import { linkErrorOf, startLinking } from './link.ts';

/** Indexed constants need a second link, so a program gets them only once this many draws could have used them. */
const REPEATS_BEFORE_INDEXING = 64;

/** One stage's uniform array. It remembers what GL holds, since comparing is far cheaper than a call. */
class ConstantArray {
  readonly #registers: Int32Array;
  readonly #held: Float32Array;

  constructor(registers: Int32Array) {
    this.#registers = registers;
    this.#held = new Float32Array(registers.length * 4);
  }

  update(gl: WebGL2RenderingContext, location: WebGLUniformLocation | null, values: Float32Array): void {
    const registers = this.#registers;
    const held = this.#held;
    let hasChanged = false;
    for (let to = 0; to < held.length; to++) {
      const value = values[registers[to >> 2] * 4 + (to & 3)];
      hasChanged ||= !Object.is(value, held[to]);
      held[to] = value;
    }
    if (hasChanged) gl.uniform4fv(location, held);
  }
}

/** The program, compiled for one way of finding its constants. */
interface Variant {
  readonly handle: WebGLProgram;
  state: 'unchecked' | 'linked' | 'refused' | 'disposed';
  vertexLocation: WebGLUniformLocation | null;
  fragmentLocation: WebGLUniformLocation | null;
}

export class GlProgram implements BackendProgram {
  readonly attributes: readonly number[];
  readonly samplerSlots: readonly number[];
  /** The constant registers that each stage reads. */
  readonly vertexRegisters: Int32Array;
  readonly fragmentRegisters: Int32Array;
  /** How many of its draws have differed from the one before only in their constants. */
  numRepeats = 0;
  readonly #allowsIndexing: boolean;
  readonly #vertexConstants: ConstantArray;
  readonly #fragmentConstants: ConstantArray;
  readonly #device: Device;
  readonly #code: ShaderProgram;
  readonly #variants: Partial<Record<ConstantAccess, Variant>> = {};

  constructor(device: Device, code: ShaderProgram) {
    this.#device = device;
    this.#code = code;
    this.attributes = code.vertex.registers.attribute;
    this.samplerSlots = samplersOf(code).map(({ slot }) => slot);
    this.vertexRegisters = Int32Array.from(code.vertex.registers.constant);
    this.fragmentRegisters = Int32Array.from(code.fragment.registers.constant);
    this.#allowsIndexing = constantCount(code) > 0 && allowsIndexedConstants(code);
    this.#vertexConstants = new ConstantArray(this.vertexRegisters);
    this.#fragmentConstants = new ConstantArray(this.fragmentRegisters);
  }

  get prefersIndexing(): boolean {
    return this.#allowsIndexing && this.numRepeats >= REPEATS_BEFORE_INDEXING;
  }

  /** Where indexed constants go. */
  get windowLocation(): WebGLUniformLocation | null {
    return (this.#variants.indexed as Variant).vertexLocation;
  }

  /** Settles once `use` will not wait for the compiler, where the browser can tell. */
  async prepare(): Promise<void> {
    const { gl } = this.#device;
    const variants = [this.#variant('bound'), ...(this.#allowsIndexing ? [this.#variant('indexed')] : [])];
    const parallel = gl.getExtension('KHR_parallel_shader_compile');
    const isReady = ({ state, handle }: Variant): boolean =>
      !parallel || state !== 'unchecked' || gl.getProgramParameter(handle, parallel.COMPLETION_STATUS_KHR);
    gl.flush();
    await poll(gl, () => variants.every(isReady));
  }

  /** Makes it the current program. False if the driver refused it, which is reported once. */
  use(access: ConstantAccess): boolean {
    const variant = this.#variant(access);
    if (variant.state === 'unchecked') this.#finishLinking(variant);
    if (variant.state === 'linked') this.#device.gl.useProgram(variant.handle);
    return variant.state === 'linked';
  }

  sendBoundConstants(state: DrawState): void {
    const { gl } = this.#device;
    const { vertexLocation, fragmentLocation } = this.#variants.bound as Variant;
    this.#vertexConstants.update(gl, vertexLocation, state.vertexConstants);
    this.#fragmentConstants.update(gl, fragmentLocation, state.fragmentConstants);
  }

  dispose(): void {
    this.#device.repeats.flush();
    for (const variant of Object.values(this.#variants)) {
      this.#device.gl.deleteProgram(variant.handle);
      variant.state = 'disposed';
    }
  }

  #variant(access: ConstantAccess): Variant {
    const known = this.#variants[access];
    if (known) return known;
    const { vertex, fragment } = writeGlslEs(this.#code, this.#device.clipsDepthAtZero, access);
    const handle = startLinking(this.#device.gl, vertex, fragment);
    const variant: Variant = { handle, state: 'unchecked', vertexLocation: null, fragmentLocation: null };
    this.#variants[access] = variant;
    return variant;
  }

  #finishLinking(variant: Variant): void {
    const { gl, report } = this.#device;
    const { handle } = variant;
    const error = linkErrorOf(gl, handle);
    variant.state = error || gl.isContextLost() ? 'refused' : 'linked';
    if (error) report(error);
    if (variant.state === 'refused') return;
    gl.useProgram(handle);
    variant.vertexLocation = gl.getUniformLocation(handle, CONSTANT_ARRAYS.vertex);
    variant.fragmentLocation = gl.getUniformLocation(handle, CONSTANT_ARRAYS.fragment);
    for (const slot of this.samplerSlots) gl.uniform1i(gl.getUniformLocation(handle, samplerName(slot)), slot);
  }
}
