import type { SamplerState } from './enums.ts';
import type { SamplerUse, ShaderProgram } from './ir.ts';

/** What a program says about a sampler slot, beyond what its code needs. */
export interface SamplerDeclaration extends SamplerUse {
  /** The state that `setProgram` gives the slot, or null to leave the slot as it is. */
  readonly state: Readonly<SamplerState> | null;
  /** The kind of texture that must be bound, or null for any. */
  readonly format: 'rgba' | 'dxt1' | 'dxt5' | 'video' | null;
  readonly biased: boolean;
}

/** What a front end makes of a pair of programs. */
export interface LinkedProgram extends ShaderProgram {
  /** Of both stages. */
  readonly samplers: readonly SamplerDeclaration[];
}
