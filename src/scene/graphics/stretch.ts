// Hairlines and unscaled lines are as thick along one axis as along the other, however unevenly their shape is scaled.
// So their paths are stretched as the shape is, outlined there, and brought back.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import { scaleOf } from '../geometry/matrices.ts';
import type { Pen, Segment, Subpath } from './layers.ts';

/** The scale of each axis, as a share of the larger. */
export type Stretch = readonly [x: number, y: number];

export const EVEN: Stretch = [1, 1];
const MIN_SHARE = 1e-4;

export function stretchOf(matrix: Readonly<Matrix>): Stretch {
  const shareOf = (length: number) => Math.max(length / scaleOf(matrix), MIN_SHARE) || 1;
  const [x, y] = [shareOf(Math.hypot(matrix.a, matrix.b)), shareOf(Math.hypot(matrix.c, matrix.d))];
  return Math.abs(x - y) < 0.01 ? EVEN : [x, y];
}

export function keepsThickness({ scales, thickness }: Pen): boolean {
  return !scales || thickness === 0;
}

export function stretched(path: readonly Subpath[], stretch: Stretch): readonly Subpath[] {
  if (stretch === EVEN) return path;
  return path.map(({ x, y, segments }) => ({
    x: x * stretch[0],
    y: y * stretch[1],
    segments: segments.map(
      (segment) => segment.map((value, i) => value * stretch[i % 2]) as readonly number[] as Segment,
    ),
  }));
}
