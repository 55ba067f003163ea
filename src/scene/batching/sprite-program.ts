// The programs for meshes of the default style. va1 is u, v and the texture's slot, which is -1 for no texture.
import { Program } from '../gpu/program.ts';

/** For fc0 and fc1: slot i is the first whose number exceeds entry i. */
export const SLOT_THRESHOLDS = Float32Array.from({ length: 8 }, (_, slot) => slot - 0.5);

const thresholdOf = (slot: number) => `fc${slot >> 2}.${'xyzw'[slot & 3]}`;
const sample = (into: string, slot: number) => `tex ${into}, v0, fs${slot} <2d, ignoresampler>`;

/** A binary search, so that each pixel samples once. */
function branchTo(first: number, count: number): string[] {
  if (count === 1) return [sample('ft0', first)];
  const half = count / 2;
  return [
    `ifl v0.z, ${thresholdOf(first + half)}`,
    ...branchTo(first, half),
    'els',
    ...branchTo(first + half, half),
    'eif',
  ];
}

/** AGAL 1 cannot branch, so it samples every texture and keeps one. */
function selectAmong(count: number): string[] {
  const lines = [sample('ft0', 0)];
  for (let slot = 1; slot < count; slot++) {
    lines.push(sample('ft1', slot), `sge ft2, v0.z, ${thresholdOf(slot)}`);
    lines.push('sub ft1, ft1, ft0', 'mul ft1, ft1, ft2', 'add ft0, ft0, ft1');
  }
  return lines;
}

export function createSpriteProgram(numSlots: number, hasUntextured: boolean, canBranch: boolean): Program {
  const vertex = ['m44 op, va0, vc0', 'mul v1, va2, vc4'];
  if (numSlots === 0) return Program.fromSource(vertex.join('\n'), 'mov oc, v1');
  vertex.push('mov v0.xyz, va1.xyz', 'neg v0.w, va1.z');
  const branches = canBranch && numSlots > 1;
  const fragment = branches ? ['mov ft0, v1', ...branchTo(0, numSlots)] : selectAmong(numSlots);
  // The negated slot is 1 for an untextured mesh, which turns the sample white, and at most 0 otherwise.
  if (hasUntextured) fragment.push('max ft0, ft0, v0.w');
  fragment.push('mul oc, ft0, v1');
  return Program.fromSource(vertex.join('\n'), fragment.join('\n'), branches ? 2 : 1);
}
