import type { SamplerUse, Shader, ShaderProgram } from '../../translate/ir.ts';
import type { BackendProgram } from '../backend.ts';
import { Vertex } from './geometry/vertex.ts';

export class SoftwareProgram implements BackendProgram {
  readonly vertex: Shader;
  readonly fragment: Shader;
  /** The varyings that a vertex record holds, in its order. */
  readonly varyings: readonly number[];
  readonly recordSize: number;
  /** Those of both stages. */
  readonly samplers: readonly SamplerUse[];
  readonly writesDepth: boolean;
  readonly #onDispose: (program: SoftwareProgram) => void;

  constructor({ vertex, fragment }: ShaderProgram, onDispose: (program: SoftwareProgram) => void) {
    this.vertex = vertex;
    this.fragment = fragment;
    this.varyings = fragment.registers.varying;
    this.recordSize = Vertex.VARYINGS + 16 * this.varyings.length;
    this.samplers = [...vertex.samplers, ...fragment.samplers];
    this.writesDepth = fragment.registers.depth.length > 0;
    this.#onDispose = onDispose;
  }

  dispose(): void {
    this.#onDispose(this);
  }
}
