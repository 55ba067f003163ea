import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';

const raw = new Float64Array([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);

export function toMatrix3D({ a, b, c, d, tx, ty }: Readonly<Matrix>, out = new Matrix3D()): Matrix3D {
  raw[0] = a;
  raw[1] = b;
  raw[4] = c;
  raw[5] = d;
  raw[12] = tx;
  raw[13] = ty;
  out.copyRawDataFrom(raw);
  return out;
}

export function matricesEqual(m: Readonly<Matrix>, n: Readonly<Matrix>): boolean {
  return m.a === n.a && m.b === n.b && m.c === n.c && m.d === n.d && m.tx === n.tx && m.ty === n.ty;
}

export function isInvertible({ a, b, c, d, tx, ty }: Readonly<Matrix>): boolean {
  return a * d !== b * c && Number.isFinite(a + b + c + d + tx + ty);
}

/** Whether rectangles stay parallel to the axes. */
export function isAxisAligned({ a, b, c, d }: Readonly<Matrix>): boolean {
  return Math.abs(b) + Math.abs(c) < 1e-9 || Math.abs(a) + Math.abs(d) < 1e-9;
}

/** Whether circles stay circles, to within a hundredth. */
export function isSimilarity({ a, b, c, d }: Readonly<Matrix>): boolean {
  const [across, down] = [a * a + b * b, c * c + d * d];
  return Math.abs(across - down) + 2 * Math.abs(a * c + b * d) <= 0.01 * (across + down);
}

/** How much the more stretched of the two axes is stretched. */
export function scaleOf({ a, b, c, d }: Readonly<Matrix>): number {
  return Math.sqrt(Math.max(a * a + b * b, c * c + d * d));
}

/** Shifts `matrix` so that its origin lands on a pixel corner, if it keeps to the pixel grid's axes. */
export function snapToPixels(matrix: Matrix, toPixels: Readonly<Matrix>): void {
  if (!isAxisAligned(matrix) || !isAxisAligned(toPixels) || !isInvertible(toPixels)) return;
  const { a, b, c, d, tx, ty } = toPixels;
  const x = a * matrix.tx + c * matrix.ty + tx;
  const y = b * matrix.tx + d * matrix.ty + ty;
  // The bias keeps rounding errors from tipping an exact half either way.
  const dx = Math.round(x + 1e-3) - x;
  const dy = Math.round(y + 1e-3) - y;
  const determinant = a * d - b * c;
  matrix.translate((d * dx - c * dy) / determinant, (a * dy - b * dx) / determinant);
}
