import type { ByteSource } from '../foundation/bytes.ts';
import type { Matrix3D } from '../foundation/geom/matrix3d.ts';
import type { SamplerState } from './enums.ts';
import type { SamplerUse, ShaderProgram } from './ir.ts';

/** What a program says about a sampler slot, beyond what its code needs. */
export interface SamplerDeclaration extends SamplerUse {
  /** The state that `setProgram` gives the slot, or null to leave the slot as it is. */
  readonly state: Readonly<SamplerState> | null;
  /** The kind of texture that must be bound, or null for any. */
  readonly format: 'rgba' | 'dxt1' | 'dxt5' | 'video' | null;
  readonly biased: boolean;
  /** A sentence that names the line which needs this sampler, for errors at a draw. */
  readonly quote: string;
}

/** The inputs of a program that the app reaches by name, as in GLSL. An unknown name throws. */
export interface NamedInputs {
  /** For both stages, in place of the context's registers. Their first float is to hold the target's height. */
  readonly constants: Float32Array;
  /** For each of the program's sampler slots, the context's slot that it reads. */
  readonly units: number[];
  attributeOf(name: string): number;
  samplerOf(name: string): number;
  setVector(name: string, data: ArrayLike<number>, start: number): void;
  setMatrix(name: string, matrix: Matrix3D, transposed: boolean): void;
  setBytes(name: string, data: ByteSource, offset: number): void;
}

/** What a front end makes of a pair of programs. */
export interface LinkedProgram extends ShaderProgram {
  /** Of both stages. */
  readonly samplers: readonly SamplerDeclaration[];
  /** For each of `vertex.registers.attribute`, a sentence that names the line which needs it. */
  readonly attributeQuotes: readonly string[];
  readonly named?: NamedInputs;
}
