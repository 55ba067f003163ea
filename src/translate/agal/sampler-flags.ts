/** The words of a sampler's `<...>`, by field. A word's place in its list is its code. */
export const SAMPLER_FLAGS = {
  dimension: ['2d', 'cube', '3d'],
  filter: ['nearest', 'linear', 'anisotropic2x', 'anisotropic4x', 'anisotropic8x', 'anisotropic16x'],
  mip: ['mipnone', 'mipnearest', 'miplinear'],
  wrap: ['clamp', 'repeat', 'clamp_u_repeat_v', 'repeat_u_clamp_v'],
  format: ['rgba', 'dxt1', 'dxt5', 'video'],
} as const;
export type SamplerField = keyof typeof SAMPLER_FLAGS;

/** These accumulate: a word's place is its bit in the `special` field. */
export const SPECIAL_FLAGS = ['centroid', 'single', 'ignoresampler'];
export const IGNORE_SAMPLER = 4;

export const FLAG_SYNONYMS = [
  ['nomip', 'mipnone'],
  ['wrap', 'repeat'],
  ['compressed', 'dxt1'],
  ['compressedalpha', 'dxt5'],
] as const;
