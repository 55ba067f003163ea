import { outOfBounds } from '../arguments.ts';
import { Point } from './point.ts';
import type { Vector3D } from './vector3d.ts';

/** The side of the square in which Flash defines every gradient, centred on the origin. */
const GRADIENT_SQUARE = 1638.4;

function checkIndex(index: number, name: string): void {
  if (index !== 0 && index !== 1 && index !== 2) throw outOfBounds(`${name} is ${index}. Use 0, 1 or 2.`);
}

/**
 * An affine transformation of the plane: x' = a x + c y + tx, y' = b x + d y + ty.
 * Angles are in radians. Each operation takes effect after those that the matrix already holds.
 */
export class Matrix {
  declare a: number;
  declare b: number;
  declare c: number;
  declare d: number;
  declare tx: number;
  declare ty: number;

  constructor(a = 1, b = 0, c = 0, d = 1, tx = 0, ty = 0) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
  }

  setTo(a: number, b: number, c: number, d: number, tx: number, ty: number): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
    return this;
  }

  copyFrom(source: Readonly<Matrix>): this {
    return this.setTo(source.a, source.b, source.c, source.d, source.tx, source.ty);
  }

  clone(): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.tx, this.ty);
  }

  identity(): this {
    return this.setTo(1, 0, 0, 1, 0, 0);
  }

  /** Makes `next` take effect after this matrix. */
  concat(next: Readonly<Matrix>): this {
    const { a, b, c, d, tx, ty } = this;
    return this.setTo(
      a * next.a + b * next.c,
      a * next.b + b * next.d,
      c * next.a + d * next.c,
      c * next.b + d * next.d,
      tx * next.a + ty * next.c + next.tx,
      tx * next.b + ty * next.d + next.ty,
    );
  }

  /** A matrix that has no inverse becomes the identity. */
  invert(): this {
    const { a, b, c, d, tx, ty } = this;
    const det = a * d - b * c;
    if (det === 0) return this.identity();
    // Subtracting from 0, unlike negating, never gives -0.
    return this.setTo(d / det, 0 - b / det, 0 - c / det, a / det, (c * ty - d * tx) / det, (b * tx - a * ty) / det);
  }

  rotate(angle: number): this {
    const { a, b, c, d, tx, ty } = this;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    return this.setTo(
      a * cos - b * sin,
      a * sin + b * cos,
      c * cos - d * sin,
      c * sin + d * cos,
      tx * cos - ty * sin,
      tx * sin + ty * cos,
    );
  }

  scale(sx: number, sy: number): this {
    return this.setTo(this.a * sx, this.b * sy, this.c * sx, this.d * sy, this.tx * sx, this.ty * sy);
  }

  translate(dx: number, dy: number): this {
    this.tx += dx;
    this.ty += dy;
    return this;
  }

  /** Replaces the matrix with a rotation, then a scale, then a translation. */
  createBox(scaleX: number, scaleY: number, rotation = 0, tx = 0, ty = 0): this {
    return this.identity().rotate(rotation).scale(scaleX, scaleY).translate(tx, ty);
  }

  /** Replaces the matrix with the one that fits a gradient fill to a box whose top left corner is at `tx`, `ty`. */
  createGradientBox(width: number, height: number, rotation = 0, tx = 0, ty = 0): this {
    return this.createBox(width / GRADIENT_SQUARE, height / GRADIENT_SQUARE, rotation, tx + width / 2, ty + height / 2);
  }

  transformPoint(point: Readonly<Point>, out = new Point()): Point {
    const { x, y } = point;
    return out.setTo(this.a * x + this.c * y + this.tx, this.b * x + this.d * y + this.ty);
  }

  /** Transforms a direction: the translation is left out. */
  deltaTransformPoint(point: Readonly<Point>, out = new Point()): Point {
    const { x, y } = point;
    return out.setTo(this.a * x + this.c * y, this.b * x + this.d * y);
  }

  /** The rows are (a, c, tx), (b, d, ty) and (0, 0, 1). The last cannot be changed. */
  copyRowFrom(row: number, { x, y, z }: Readonly<Vector3D>): void {
    checkIndex(row, 'row');
    if (row === 0) this.setTo(x, this.b, y, this.d, z, this.ty);
    if (row === 1) this.setTo(this.a, x, this.c, y, this.tx, z);
  }

  copyRowTo(row: number, vector: Vector3D): void {
    checkIndex(row, 'row');
    if (row === 0) vector.setTo(this.a, this.c, this.tx);
    else if (row === 1) vector.setTo(this.b, this.d, this.ty);
    else vector.setTo(0, 0, 1);
  }

  /** The columns are (a, b, 0), (c, d, 0) and (tx, ty, 1). The vector's z is ignored. */
  copyColumnFrom(column: number, { x, y }: Readonly<Vector3D>): void {
    checkIndex(column, 'column');
    if (column === 0) this.setTo(x, y, this.c, this.d, this.tx, this.ty);
    else if (column === 1) this.setTo(this.a, this.b, x, y, this.tx, this.ty);
    else this.setTo(this.a, this.b, this.c, this.d, x, y);
  }

  copyColumnTo(column: number, vector: Vector3D): void {
    checkIndex(column, 'column');
    if (column === 0) vector.setTo(this.a, this.b, 0);
    else if (column === 1) vector.setTo(this.c, this.d, 0);
    else vector.setTo(this.tx, this.ty, 1);
  }

  toString(): string {
    return `(a=${this.a}, b=${this.b}, c=${this.c}, d=${this.d}, tx=${this.tx}, ty=${this.ty})`;
  }
}
