import type { Comparison, Operation } from '../ir.ts';

/** WGSL for an operation on expressions of `type`, which is `f32` or a vector of it. */
type Template = (type: string, a: string, b: string, c: string) => string;

export const COMPARISONS: Readonly<Record<Comparison, string>> = { sge: '>=', slt: '<', seq: '==', sne: '!=' };

type Reduction = 'dp3' | 'dp4' | 'nrm' | 'crs';

/** These are computed only for the lanes that are written. */
export const LANE_WISE: Readonly<Record<Exclude<Operation, Reduction>, Template>> = {
  mov: (_, a) => a,
  neg: (_, a) => `-${a}`,
  abs: (_, a) => `abs(${a})`,
  sat: (_, a) => `saturate(${a})`,
  flr: (_, a) => `floor(${a})`,
  frc: (_, a) => `fract(${a})`,
  rcp: (_, a) => `1.0 / ${a}`,
  sqt: (_, a) => `sqrt(abs(${a}))`,
  rsq: (_, a) => `inverseSqrt(abs(${a}))`,
  log: (_, a) => `log2(abs(${a}))`,
  exp: (_, a) => `exp2(${a})`,
  sin: (_, a) => `sin(${a})`,
  cos: (_, a) => `cos(${a})`,
  ddx: (_, a) => `dpdxFine(${a})`,
  ddy: (_, a) => `dpdyFine(${a})`,
  add: (_, a, b) => `${a} + ${b}`,
  sub: (_, a, b) => `${a} - ${b}`,
  mul: (_, a, b) => `${a} * ${b}`,
  div: (_, a, b) => `${a} / ${b}`,
  min: (_, a, b) => `min(${a}, ${b})`,
  max: (_, a, b) => `max(${a}, ${b})`,
  // WGSL leaves pow undefined for a base of zero.
  pow: (t, a, b) =>
    `select(select(pow(abs(${a}), ${b}), ${t}(0), (${a} == ${t}(0)) & (${b} > ${t}(0))), ${t}(1), ${b} == ${t}(0))`,
  sge: (t, a, b) => `${t}(${a} >= ${b})`,
  slt: (t, a, b) => `${t}(${a} < ${b})`,
  seq: (t, a, b) => `${t}(${a} == ${b})`,
  sne: (t, a, b) => `${t}(${a} != ${b})`,
  sel: (t, a, b, c) => `select(${c}, ${b}, ${a} != ${t}(0))`,
};

/** These read a fixed number of lanes whatever the mask, and give a scalar or all four. */
export const ACROSS_LANES: Readonly<
  Record<Reduction, { reads: 3 | 4; scalar: boolean; wgsl: (a: string, b: string) => string }>
> = {
  dp3: { reads: 3, scalar: true, wgsl: (a, b) => `dot(${a}, ${b})` },
  dp4: { reads: 4, scalar: true, wgsl: (a, b) => `dot(${a}, ${b})` },
  nrm: { reads: 3, scalar: false, wgsl: (a) => `vec4f(normalize(${a}), 0.0)` },
  crs: { reads: 3, scalar: false, wgsl: (a, b) => `vec4f(cross(${a}, ${b}), 0.0)` },
};

export function isLaneWise(operation: Operation): operation is keyof typeof LANE_WISE {
  return operation in LANE_WISE;
}
