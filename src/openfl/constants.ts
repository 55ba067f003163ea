// Program constants as OpenFL sets them: it drops what lies outside the registers, and GLSL uniforms go by an index.
import { type Context3DProgramType, Matrix3D } from '../index.ts';
import type { Bindings } from './bindings.ts';
import type { Session } from './session.ts';

export class Constants {
  readonly #matrix = new Matrix3D();
  readonly #session: Session;
  readonly #bindings: Bindings;

  constructor(session: Session, bindings: Bindings) {
    this.#session = session;
    this.#bindings = bindings;
  }

  setMatrix(stage: Context3DProgramType, first: number, numbers: ArrayLike<number>, transposed: boolean): void {
    const { context } = this.#session;
    const matrix = this.#matrix;
    matrix.copyRawDataFrom(numbers);
    const uniform = this.#uniformAt(first);
    if (uniform) context.setGLSLProgramConstantsFromMatrix(uniform, matrix, transposed);
    else if (uniform === null && this.#fitting(stage, first, 4) === 4) {
      context.setProgramConstantsFromMatrix(stage, first, matrix, transposed);
    }
  }

  /** A count of -1 takes every whole register. */
  setVector(stage: Context3DProgramType, first: number, numbers: ArrayLike<number>, count: number): void {
    const { context, strict } = this.#session;
    const uniform = this.#uniformAt(first);
    if (uniform) context.setGLSLProgramConstantsFromVector4(uniform, numbers);
    if (uniform !== null) return;
    const registers = this.#fitting(stage, first, count === -1 ? numbers.length >> 2 : count);
    if (strict) context.setProgramConstantsFromVector(stage, first, numbers, count);
    else if (registers > 0) {
      const whole = numbers.length < registers * 4 ? padded(numbers, registers * 4) : numbers;
      context.setProgramConstantsFromVector(stage, first, whole, registers);
    }
  }

  setBytes(stage: Context3DProgramType, first: number, bytes: Uint8Array, count: number): void {
    const { context, strict } = this.#session;
    const uniform = this.#uniformAt(first);
    if (uniform) context.setGLSLProgramConstantsFromByteArray(uniform, bytes);
    if (uniform !== null) return;
    const available = bytes.length >> 4;
    const registers = strict
      ? count
      : this.#fitting(stage, first, count === -1 ? available : Math.min(count, available));
    if (strict || registers > 0) context.setProgramConstantsFromByteArray(stage, first, registers, bytes);
  }

  /** The name of a uniform of the current program, undefined if it has none there, and null if it is not GLSL. */
  #uniformAt(index: number): string | null | undefined {
    const { program } = this.#bindings;
    if (!program?.isGlsl) return null;
    if (this.#session.ignoresCalls) return undefined;
    this.#bindings.apply();
    return program.uniformNames[index];
  }

  /** How many of `count` registers to set. */
  #fitting(stage: Context3DProgramType, first: number, count: number): number {
    const { context, strict } = this.#session;
    if (strict) return count;
    const { vertexConstants, fragmentConstants } = context.limits;
    return first >= 0 ? Math.min(count, (stage === 'vertex' ? vertexConstants : fragmentConstants) - first) : 0;
  }
}

function padded(numbers: ArrayLike<number>, length: number): Float32Array {
  const floats = new Float32Array(length);
  floats.set(numbers);
  return floats;
}
