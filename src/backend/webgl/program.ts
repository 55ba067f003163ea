import { CONSTANT_ARRAYS, samplerName, writeGlslEs } from '../../translate/glsl-es/program-writer.ts';
import type { Shader, ShaderProgram } from '../../translate/ir.ts';
import { samplersOf } from '../../translate/shader.ts';
import type { BackendProgram } from '../backend.ts';
import { type Device, poll } from './device.ts';
import { linkErrorOf, startLinking } from './link.ts';

/** One stage's uniform array. It remembers what GL holds, since comparing is far cheaper than a call. */
class ConstantArray {
  location: WebGLUniformLocation | null = null;
  readonly #registers: Int32Array;
  readonly #held: Float32Array;

  constructor(shader: Shader) {
    this.#registers = Int32Array.from(shader.registers.constant);
    this.#held = new Float32Array(this.#registers.length * 4);
  }

  update(gl: WebGL2RenderingContext, values: Float32Array): void {
    const registers = this.#registers;
    const held = this.#held;
    let hasChanged = false;
    for (let to = 0; to < held.length; to++) {
      const value = values[registers[to >> 2] * 4 + (to & 3)];
      hasChanged ||= !Object.is(value, held[to]);
      held[to] = value;
    }
    if (hasChanged) gl.uniform4fv(this.location, held);
  }
}

export class GlProgram implements BackendProgram {
  readonly attributes: readonly number[];
  readonly samplerSlots: readonly number[];
  readonly vertexConstants: ConstantArray;
  readonly fragmentConstants: ConstantArray;
  readonly #device: Device;
  readonly #code: ShaderProgram;
  #handle: WebGLProgram | null = null;
  #state: 'unchecked' | 'linked' | 'refused' | 'disposed' = 'unchecked';

  constructor(device: Device, code: ShaderProgram) {
    this.#device = device;
    this.#code = code;
    this.attributes = code.vertex.registers.attribute;
    this.samplerSlots = samplersOf(code).map(({ slot }) => slot);
    this.vertexConstants = new ConstantArray(code.vertex);
    this.fragmentConstants = new ConstantArray(code.fragment);
  }

  /** Settles once `use` will not wait for the compiler, where the browser can tell. */
  async prepare(): Promise<void> {
    const { gl } = this.#device;
    const handle = this.#linking();
    const parallel = gl.getExtension('KHR_parallel_shader_compile');
    gl.flush();
    await poll(
      gl,
      () => !parallel || this.#state !== 'unchecked' || gl.getProgramParameter(handle, parallel.COMPLETION_STATUS_KHR),
    );
  }

  /** Makes it the current program. False if the driver refused it, which is reported once. */
  use(): boolean {
    if (this.#state === 'unchecked') this.#finishLinking();
    if (this.#state === 'linked') this.#device.gl.useProgram(this.#handle);
    return this.#state === 'linked';
  }

  dispose(): void {
    this.#device.gl.deleteProgram(this.#handle);
    this.#state = 'disposed';
  }

  #linking(): WebGLProgram {
    if (this.#handle) return this.#handle;
    const { vertex, fragment } = writeGlslEs(this.#code, this.#device.clipsDepthAtZero);
    this.#handle = startLinking(this.#device.gl, vertex, fragment);
    return this.#handle;
  }

  #finishLinking(): void {
    const { gl, report } = this.#device;
    const handle = this.#linking();
    const error = linkErrorOf(gl, handle);
    this.#state = error || gl.isContextLost() ? 'refused' : 'linked';
    if (error) report(error);
    if (this.#state === 'refused') return;
    gl.useProgram(handle);
    this.vertexConstants.location = gl.getUniformLocation(handle, CONSTANT_ARRAYS.vertex);
    this.fragmentConstants.location = gl.getUniformLocation(handle, CONSTANT_ARRAYS.fragment);
    for (const slot of this.samplerSlots) gl.uniform1i(gl.getUniformLocation(handle, samplerName(slot)), slot);
  }
}
