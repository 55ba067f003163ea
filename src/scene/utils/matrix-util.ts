import { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import { RenderState } from '../effects/render-state.ts';
import { isAxisAligned, toMatrix3D } from '../geometry/matrices.ts';

const step = /* @__PURE__ */ new Matrix();

const skewing = (skewX: number, skewY: number): Matrix =>
  step.setTo(Math.cos(skewY), Math.sin(skewY), -Math.sin(skewX), Math.cos(skewX), 0, 0);

function prepend(base: Matrix, first: Readonly<Matrix>): void {
  base.copyFrom(step.copyFrom(first).concat(base));
}

function tabulate(name: string, rows: number[][], precision: number): string {
  const cells = rows.map((row) => row.map((value) => value.toFixed(precision)));
  const width = Math.max(...cells.flat().map(({ length }) => length));
  const lines = cells.map((row) => `  ${row.map((cell) => cell.padStart(width)).join(', ')}\n`);
  return `[${name} rawData=\n${lines.join('')}]`;
}

/** Starling's helpers for `Matrix` and `Matrix3D`. What is prepended takes effect first. Angles are in radians. */
export const MatrixUtil = {
  convertTo3D: (matrix: Readonly<Matrix>, out?: Matrix3D): Matrix3D => toMatrix3D(matrix, out),

  /** Leaves depth and perspective out. */
  convertTo2D({ rawData: raw }: Matrix3D, out = new Matrix()): Matrix {
    return out.setTo(raw[0], raw[1], raw[4], raw[5], raw[12], raw[13]);
  },

  isIdentity: ({ a, b, c, d, tx, ty }: Readonly<Matrix>): boolean =>
    a === 1 && b === 0 && c === 0 && d === 1 && tx === 0 && ty === 0,

  isIdentity3D: ({ rawData }: Matrix3D): boolean => rawData.every((value, i) => value === (i % 5 === 0 ? 1 : 0)),

  transformPoint: (matrix: Readonly<Matrix>, point: Readonly<Point>, out?: Point): Point =>
    matrix.transformPoint(point, out),

  transformPoint3D: (matrix: Matrix3D, { x, y, z }: Readonly<Vector3D>, out?: Vector3D): Vector3D =>
    MatrixUtil.transformCoords3D(matrix, x, y, z, out),

  transformCoords: (matrix: Readonly<Matrix>, x: number, y: number, out = new Point()): Point =>
    matrix.transformPoint(out.setTo(x, y), out),

  transformCoords3D: (matrix: Matrix3D, x: number, y: number, z: number, out = new Vector3D()): Vector3D =>
    matrix.transformVector(out.setTo(x, y, z), out),

  /** Appends a skew: `skewX` turns the y axis, and `skewY` the x axis. */
  skew(matrix: Matrix, skewX: number, skewY: number): void {
    matrix.concat(skewing(skewX, skewY));
  },

  prependMatrix: (base: Matrix, first: Readonly<Matrix>): void => prepend(base, first),
  prependTranslation: (matrix: Matrix, tx: number, ty: number): void => prepend(matrix, step.setTo(1, 0, 0, 1, tx, ty)),
  prependScale: (matrix: Matrix, sx: number, sy: number): void => prepend(matrix, step.setTo(sx, 0, 0, sy, 0, 0)),
  prependRotation: (matrix: Matrix, angle: number): void => prepend(matrix, skewing(angle, angle)),
  prependSkew: (matrix: Matrix, skewX: number, skewY: number): void => prepend(matrix, skewing(skewX, skewY)),

  /** Rounds the position to a multiple of `pixelSize`, unless the matrix scales, or turns off the axes. */
  snapToPixels(matrix: Matrix, pixelSize: number): void {
    const keepsSize = [matrix.a + matrix.b, matrix.c + matrix.d].every((axis) => Math.abs(axis * axis - 1) < 1e-4);
    if (!keepsSize || !isAxisAligned(matrix)) return;
    matrix.tx = Math.round(matrix.tx / pixelSize) * pixelSize;
    matrix.ty = Math.round(matrix.ty / pixelSize) * pixelSize;
  },

  /** The projection that `RenderState.setProjectionMatrix` sets for these arguments. */
  createPerspectiveProjectionMatrix(
    x: number,
    y: number,
    width: number,
    height: number,
    stageWidth = 0,
    stageHeight = 0,
    cameraPos: Readonly<Vector3D> | null = null,
    out = new Matrix3D(),
  ): Matrix3D {
    const state = new RenderState();
    state.setProjectionMatrix(x, y, width, height, stageWidth, stageHeight, cameraPos);
    out.copyFrom(state.projectionMatrix3D);
    return out;
  },

  /** From a rectangle to clip space, where y points up. */
  createOrthographicProjectionMatrix: (
    x: number,
    y: number,
    width: number,
    height: number,
    out = new Matrix(),
  ): Matrix => out.setTo(1, 0, 0, 1, -x - width / 2, -y - height / 2).scale(2 / width, -2 / height),

  toString: ({ a, b, c, d, tx, ty }: Readonly<Matrix>, precision = 3): string =>
    tabulate(
      'Matrix',
      [
        [a, c, tx],
        [b, d, ty],
      ],
      precision,
    ),

  /** With `transpose`, the translation is the last column, as mathematicians write it. */
  toString3D({ rawData }: Matrix3D, transpose = true, precision = 3): string {
    const places = [0, 1, 2, 3];
    const rows = places.map((row) => places.map((column) => rawData[transpose ? column * 4 + row : row * 4 + column]));
    return tabulate('Matrix3D', rows, precision);
  },
};
