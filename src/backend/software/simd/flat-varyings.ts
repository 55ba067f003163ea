// Most triangles of a 2D scene have no perspective, and vary only in their texture coordinates. A short shader gets a
// second loop for those, which leaves out much of the work and gives the same pixels.
import type { Shader } from '../../../translate/ir.ts';
import { instructionsOf, operandsOf } from '../../../translate/shader.ts';

/** A longer shader would gain little, and take twice as long to compile. */
const MAX_INSTRUCTIONS = 40;

/**
 * The components of varyings that the second loop takes to be the same at all three corners, each as 4 times the
 * varying's index plus the component. Null if there is to be no such loop.
 */
export function flatVaryingsOf(fragment: Shader): ReadonlySet<number> | null {
  const instructions = [...instructionsOf(fragment.body)];
  if (instructions.length > MAX_INSTRUCTIONS) return null;
  const flat = new Set<number>();
  for (const operand of instructions.flatMap(operandsOf)) {
    if (operand.file !== 'varying' || !('swizzle' in operand)) continue;
    for (const component of operand.swizzle) flat.add(4 * operand.index + component);
  }
  for (const instruction of instructions) {
    if (instruction.kind !== 'sample' || instruction.coordinates.file !== 'varying') continue;
    const { index, swizzle } = instruction.coordinates;
    for (const component of swizzle.slice(0, 2)) flat.delete(4 * index + component);
  }
  return flat;
}
