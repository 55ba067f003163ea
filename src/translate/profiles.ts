import type { ValueOf } from '../foundation/arguments.ts';

/** From the highest to the lowest. */
export const Context3DProfile = {
  ENHANCED: 'enhanced',
  STANDARD_EXTENDED: 'standardExtended',
  STANDARD: 'standard',
  STANDARD_CONSTRAINED: 'standardConstrained',
  BASELINE_EXTENDED: 'baselineExtended',
  BASELINE: 'baseline',
  BASELINE_CONSTRAINED: 'baselineConstrained',
} as const;
export type Context3DProfile = ValueOf<typeof Context3DProfile>;

/** What a profile allows. Registers are given as counts. */
export interface ProfileLimits {
  readonly agalVersion: number;
  /** The longest side of a 2D or rectangle texture. */
  readonly maxTextureSize: number;
  /** In bytes, for 2D and rectangle textures together. */
  readonly textureMemory: number;
  readonly rectangleTextures: boolean;
  readonly halfFloatTextures: boolean;
  readonly instancing: boolean;
  readonly attributes: number;
  readonly vertexConstants: number;
  readonly fragmentConstants: number;
  readonly temporaries: number;
  readonly varyings: number;
  readonly samplers: number;
  readonly vertexSamplers: number;
  readonly colorOutputs: number;
  readonly depthOutputs: number;
  /** Instructions in one AGAL program. */
  readonly tokens: number;
  /** Of a fragment program's tokens, how many may sample, and how many may do anything else. */
  readonly fragmentTextureTokens: number;
  readonly fragmentArithmeticTokens: number;
}

const baselineConstrained: ProfileLimits = {
  agalVersion: 1,
  maxTextureSize: 2048,
  textureMemory: 2 ** 29,
  rectangleTextures: false,
  halfFloatTextures: false,
  instancing: false,
  attributes: 8,
  vertexConstants: 128,
  fragmentConstants: 28,
  temporaries: 8,
  varyings: 8,
  samplers: 8,
  vertexSamplers: 0,
  colorOutputs: 1,
  depthOutputs: 0,
  tokens: 200,
  fragmentTextureTokens: 32,
  fragmentArithmeticTokens: 64,
};

/** What each profile adds to the one below it, from the bottom up. */
const UPGRADES: Readonly<Record<Context3DProfile, Partial<ProfileLimits>>> = {
  baselineConstrained: {},
  baseline: { rectangleTextures: true, fragmentTextureTokens: Infinity, fragmentArithmeticTokens: Infinity },
  baselineExtended: { maxTextureSize: 4096 },
  standardConstrained: {
    agalVersion: 2,
    halfFloatTextures: true,
    vertexConstants: 250,
    fragmentConstants: 64,
    temporaries: 26,
    tokens: 1024,
  },
  standard: { varyings: 10, samplers: 16, colorOutputs: 4, depthOutputs: 1 },
  standardExtended: {
    agalVersion: 3,
    textureMemory: 2 ** 31,
    instancing: true,
    attributes: 16,
    fragmentConstants: 200,
    tokens: 2048,
  },
  enhanced: { agalVersion: 4, vertexSamplers: 4 },
};

export function limitsOf(profile: Context3DProfile): ProfileLimits {
  const limits = { ...baselineConstrained };
  for (const [name, upgrade] of Object.entries(UPGRADES)) {
    Object.assign(limits, upgrade);
    if (name === profile) break;
  }
  return Object.freeze(limits);
}

export const MAX_AGAL_VERSION = 4;

/** The most that a program of an AGAL version from 1 to 4 may use, under any profile. */
export function limitsOfAgalVersion(version: number): ProfileLimits {
  return limitsOf((['baselineExtended', 'standard', 'standardExtended', 'enhanced'] as const)[version - 1]);
}
