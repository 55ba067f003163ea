import type { ShaderStage } from '../ir.ts';
import type { ProfileLimits } from '../profiles.ts';

/** AGAL's register types, in the order of their codes. */
export const REGISTER_TYPES = [
  'attribute',
  'constant',
  'temporary',
  'output',
  'varying',
  'sampler',
  'depth',
  'instance',
] as const;
export type RegisterType = (typeof REGISTER_TYPES)[number];

/** The spellings of each stage's registers. The first is the one that we print. */
export const REGISTER_NAMES: Readonly<Record<ShaderStage, Partial<Record<RegisterType, readonly string[]>>>> = {
  vertex: {
    attribute: ['va'],
    constant: ['vc'],
    temporary: ['vt'],
    output: ['op', 'vo'],
    varying: ['v', 'vi', 'i', 'fi'],
    sampler: ['vs'],
    instance: ['iid'],
  },
  fragment: {
    constant: ['fc'],
    temporary: ['ft'],
    output: ['oc', 'fo'],
    varying: ['v', 'vi', 'i', 'fi'],
    sampler: ['fs'],
    depth: ['od', 'fd'],
  },
};

export function registerName(stage: ShaderStage, type: RegisterType, index: number): string {
  const [name] = REGISTER_NAMES.vertex[type] ?? [];
  const [nameInStage = name ?? 'od'] = REGISTER_NAMES[stage][type] ?? [];
  const isUsuallyAlone = type === 'output' || type === 'depth' || type === 'instance';
  return isUsuallyAlone && index === 0 ? nameInStage : nameInStage + index;
}

export function registerCount(stage: ShaderStage, type: RegisterType, limits: ProfileLimits): number {
  const isVertex = stage === 'vertex';
  return {
    attribute: limits.attributes,
    constant: isVertex ? limits.vertexConstants : limits.fragmentConstants,
    temporary: limits.temporaries,
    output: isVertex ? 1 : limits.colorOutputs,
    varying: limits.varyings,
    sampler: isVertex ? limits.vertexSamplers : limits.samplers,
    depth: limits.depthOutputs,
    instance: 1,
  }[type];
}
