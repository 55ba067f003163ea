import { invalidParameter, outOfBounds, requireEnum, requireNonNull } from '../arguments.ts';
import {
  determinant,
  multiply,
  scaleColumns,
  setInverse,
  setRotation,
  setScaling,
  setTranslation,
  transpose,
} from './matrix4.ts';
import { Orientation3D, orientationOf, rotationMatrix, slerp } from './orientation3d.ts';
import { Vector3D } from './vector3d.ts';

/** An array or a typed array that a call fills. */
export interface WritableNumbers {
  [index: number]: number;
  readonly length: number;
}

// Operands are built in this, so that appending and prepending make no garbage.
const operand = /* @__PURE__ */ new Float32Array(16);

function rotationAbout(degrees: number, axis: Readonly<Vector3D>, pivot?: Readonly<Vector3D> | null): Float32Array {
  requireNonNull(axis, 'axis');
  const m = setRotation(operand, axis.x, axis.y, axis.z, (degrees * Math.PI) / 180);
  if (pivot) {
    const { x, y, z } = pivot;
    m[12] = x - (m[0] * x + m[4] * y + m[8] * z);
    m[13] = y - (m[1] * x + m[5] * y + m[9] * z);
    m[14] = z - (m[2] * x + m[6] * y + m[10] * z);
  }
  return m;
}

/** Some direction at right angles to `vector`, of length 1. */
function perpendicularTo({ x, y, z }: Readonly<Vector3D>): Vector3D {
  // The x axis, less its part along the vector.
  const result = new Vector3D(y * y + z * z, -x * y, -x * z);
  if (result.normalize() > 0) return result;
  return x === 0 ? Vector3D.X_AXIS : Vector3D.Z_AXIS;
}

/** The rotation that takes the x axis to `forward`, and the y axis as near to `up` as it can. */
function frameOf(forward: Vector3D, up: Readonly<Vector3D>): Float64Array {
  forward.normalize();
  const side = forward.crossProduct(up);
  if (side.normalize() < 1e-9) side.copyFrom(perpendicularTo(forward));
  const top = side.crossProduct(forward);
  return Float64Array.of(...[forward, top, side].flatMap(({ x, y, z }) => [x, y, z, 0]), 0, 0, 0, 1);
}

function checkIndex(index: number, name: string): void {
  if ((index & 3) !== index) throw invalidParameter(`${name} is ${index}. Use 0, 1, 2 or 3.`);
}

function checkRoom(vector: ArrayLike<number>, index: number): void {
  if (index >>> 0 === index && index + 16 <= vector.length) return;
  throw outOfBounds(`A matrix takes 16 numbers from index ${index}, but the vector holds ${vector.length}.`);
}

// A symbol, since a test's deep comparison would not see a #private field.
const ELEMENTS = /* @__PURE__ */ Symbol();

/**
 * A 4 by 4 matrix that transforms column vectors, kept in single precision as in Flash.
 * An appended operation takes effect after those that the matrix holds; a prepended one, before them.
 */
export class Matrix3D {
  /** @internal */
  readonly [ELEMENTS] = new Float32Array(16);

  /** @param rawData 16 numbers, column by column. The default is the identity. */
  constructor(rawData?: ArrayLike<number> | null) {
    if (rawData) this.copyRawDataFrom(rawData);
    else this.identity();
  }

  /** Blends translation and scale along a line and rotation along the shorter arc. `percent` runs from 0 to 1. */
  static interpolate(from: Matrix3D, to: Matrix3D, percent: number, out = new Matrix3D()): Matrix3D {
    const ends = to.decompose('quaternion');
    const parts = from.decompose('quaternion').map((a, part) => {
      const b = ends[part];
      if (part === 1) return slerp(a, b, percent);
      return new Vector3D(a.x + (b.x - a.x) * percent, a.y + (b.y - a.y) * percent, a.z + (b.z - a.z) * percent);
    });
    out.recompose(parts, 'quaternion');
    return out;
  }

  /** A copy of the 16 numbers, column by column. Changing the copy changes nothing until it is assigned back. */
  get rawData(): number[] {
    return Array.from(this[ELEMENTS]);
  }

  set rawData(value: ArrayLike<number>) {
    this.copyRawDataFrom(value);
  }

  /** A copy of the translation. */
  get position(): Vector3D {
    return new Vector3D(this[ELEMENTS][12], this[ELEMENTS][13], this[ELEMENTS][14]);
  }

  set position(value: Readonly<Vector3D>) {
    this[ELEMENTS][12] = value.x;
    this[ELEMENTS][13] = value.y;
    this[ELEMENTS][14] = value.z;
  }

  get determinant(): number {
    return determinant(this[ELEMENTS]);
  }

  identity(): void {
    setScaling(this[ELEMENTS], 1, 1, 1);
  }

  clone(): Matrix3D {
    return new Matrix3D(this[ELEMENTS]);
  }

  copyFrom(source: Matrix3D): void {
    requireNonNull(source, 'source');
    this[ELEMENTS].set(source[ELEMENTS]);
  }

  copyToMatrix3D(dest: Matrix3D): void {
    requireNonNull(dest, 'dest');
    dest.copyFrom(this);
  }

  /** Reads 16 numbers from `index` on: column by column, or row by row with `transpose`. */
  copyRawDataFrom(vector: ArrayLike<number>, index = 0, transpose = false): void {
    requireNonNull(vector, 'vector');
    checkRoom(vector, index);
    for (let i = 0; i < 16; i++) this[ELEMENTS][i] = vector[index + i];
    if (transpose) this.transpose();
  }

  /** Writes 16 numbers from `index` on: column by column, or row by row with `transpose`. A plain array grows to fit. */
  copyRawDataTo(out: WritableNumbers, index = 0, transpose = false): void {
    if (!(index >= 0 && index + 16 <= out?.length)) {
      requireNonNull(out, 'vector');
      if (Array.isArray(out)) while (out.length < index + 16) out.push(0);
      checkRoom(out, index);
    }
    const m = this[ELEMENTS];
    const step = transpose ? 4 : 1;
    const stride = transpose ? 1 : 4;
    for (let i = 0, at = index; i < 16; i += 4, at += stride) {
      out[at] = m[i];
      out[at + step] = m[i + 1];
      out[at + 2 * step] = m[i + 2];
      out[at + 3 * step] = m[i + 3];
    }
  }

  copyColumnFrom(column: number, vector: Readonly<Vector3D>): void {
    checkIndex(column, 'column');
    this.#writeLine(column * 4, 1, vector);
  }

  copyColumnTo(column: number, vector: Vector3D): void {
    checkIndex(column, 'column');
    this.#readLine(column * 4, 1, vector);
  }

  copyRowFrom(row: number, vector: Readonly<Vector3D>): void {
    checkIndex(row, 'row');
    this.#writeLine(row, 4, vector);
  }

  copyRowTo(row: number, vector: Vector3D): void {
    checkIndex(row, 'row');
    this.#readLine(row, 4, vector);
  }

  append(lhs: Matrix3D): void {
    requireNonNull(lhs, 'lhs');
    multiply(this[ELEMENTS], lhs[ELEMENTS], this[ELEMENTS]);
  }

  prepend(rhs: Matrix3D): void {
    requireNonNull(rhs, 'rhs');
    multiply(this[ELEMENTS], this[ELEMENTS], rhs[ELEMENTS]);
  }

  appendTranslation(x: number, y: number, z: number): void {
    multiply(this[ELEMENTS], setTranslation(operand, x, y, z), this[ELEMENTS]);
  }

  prependTranslation(x: number, y: number, z: number): void {
    const m = this[ELEMENTS];
    for (let row = 0; row < 4; row++) m[row + 12] += m[row] * x + m[row + 4] * y + m[row + 8] * z;
  }

  appendScale(x: number, y: number, z: number): void {
    multiply(this[ELEMENTS], setScaling(operand, x, y, z), this[ELEMENTS]);
  }

  prependScale(x: number, y: number, z: number): void {
    scaleColumns(this[ELEMENTS], x, y, z);
  }

  appendRotation(degrees: number, axis: Readonly<Vector3D>, pivotPoint?: Readonly<Vector3D> | null): void {
    multiply(this[ELEMENTS], rotationAbout(degrees, axis, pivotPoint), this[ELEMENTS]);
  }

  prependRotation(degrees: number, axis: Readonly<Vector3D>, pivotPoint?: Readonly<Vector3D> | null): void {
    multiply(this[ELEMENTS], this[ELEMENTS], rotationAbout(degrees, axis, pivotPoint));
  }

  /** Returns false, and changes nothing, if the matrix has no inverse. */
  invert(): boolean {
    setInverse(operand, this[ELEMENTS]);
    for (let i = 0; i < 16; i++) if (!Number.isFinite(operand[i])) return false;
    this[ELEMENTS].set(operand);
    return true;
  }

  transpose(): void {
    transpose(this[ELEMENTS]);
  }

  /** Transforms a position, taking its w as 1. The result is not divided by its `w`: see `Vector3D.project`. */
  transformVector(vector: Readonly<Vector3D>, out = new Vector3D()): Vector3D {
    return this.#transform(vector, 1, out);
  }

  /** Transforms a direction: the translation is left out. */
  deltaTransformVector(vector: Readonly<Vector3D>, out = new Vector3D()): Vector3D {
    return this.#transform(vector, 0, out);
  }

  /** Transforms positions stored as x, y, z, x, y, z and so on. `output` may be `input`; a plain array grows to fit. */
  transformVectors(input: ArrayLike<number>, output: WritableNumbers): void {
    requireNonNull(input, 'vin');
    requireNonNull(output, 'vout');
    const count = input.length - (input.length % 3);
    if (output.length < count && !Array.isArray(output)) {
      throw outOfBounds(`The output holds ${output.length} numbers, but ${count} are needed.`);
    }
    const m = this[ELEMENTS];
    for (let i = 0; i < count; i += 3) {
      const x = input[i];
      const y = input[i + 1];
      const z = input[i + 2];
      for (let row = 0; row < 3; row++) output[i + row] = m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12];
    }
  }

  /** The translation, the rotation and the scale, in that order. Skew is dropped, and a mirror shows as a negative z scale. */
  decompose(orientationStyle: Orientation3D = 'eulerAngles'): [Vector3D, Vector3D, Vector3D] {
    requireEnum(orientationStyle, Orientation3D, 'orientationStyle');
    const [x, y, z] = [0, 4, 8].map((at) => this.#readLine(at, 1, new Vector3D()));
    // An axis that is scaled to nothing takes its direction from the other two.
    const forward = x.length > 0 ? x.clone() : y.crossProduct(z);
    if (forward.length === 0) forward.copyFrom(perpendicularTo(y.add(z)));
    const frame = frameOf(forward, y.length > 0 ? y : z.crossProduct(forward));
    const scales = [x, y, z].map((axis, i) => axis.dotProduct(new Vector3D(...frame.subarray(4 * i, 4 * i + 3))));
    return [this.position, orientationOf(frame, orientationStyle), new Vector3D(...scales)];
  }

  /** The inverse of `decompose`. Returns false, and changes nothing, if one of the three components is missing. */
  recompose(components: ArrayLike<Readonly<Vector3D>>, orientationStyle: Orientation3D = 'eulerAngles'): boolean {
    requireNonNull(components, 'components');
    requireEnum(orientationStyle, Orientation3D, 'orientationStyle');
    const [translation, rotation, scale] = Array.from(components);
    if (!translation || !rotation || !scale) return false;
    this.#place(translation, rotationMatrix(rotation, orientationStyle), scale);
    return true;
  }

  interpolateTo(to: Matrix3D, percent: number): void {
    Matrix3D.interpolate(this, to, percent, this);
  }

  /**
   * Turns an object, keeping its position and scale, so that its own direction `at` (by default +y) points to `target`,
   * and its own direction `up` (by default +z) is as near as it can be to the top of Flash's stage, which is -y.
   */
  pointAt(target: Readonly<Vector3D>, at?: Readonly<Vector3D> | null, up?: Readonly<Vector3D> | null): void {
    requireNonNull(target, 'pos');
    const [position, , scale] = this.decompose();
    const direction = target.subtract(position);
    if (direction.length === 0) return;
    const own = frameOf(at?.clone() ?? Vector3D.Y_AXIS, up ?? Vector3D.Z_AXIS);
    this.#place(position, multiply(own, frameOf(direction, new Vector3D(0, -1, 0)), transpose(own)), scale);
  }

  #place(translation: Readonly<Vector3D>, rotation: Float64Array, scale: Readonly<Vector3D>): void {
    this[ELEMENTS].set(scaleColumns(rotation, scale.x, scale.y, scale.z));
    this.position = translation;
  }

  #transform({ x, y, z }: Readonly<Vector3D>, w: number, out: Vector3D): Vector3D {
    const m = this[ELEMENTS];
    return out.setTo(
      m[0] * x + m[4] * y + m[8] * z + m[12] * w,
      m[1] * x + m[5] * y + m[9] * z + m[13] * w,
      m[2] * x + m[6] * y + m[10] * z + m[14] * w,
      m[3] * x + m[7] * y + m[11] * z + m[15] * w,
    );
  }

  #readLine(at: number, step: number, out: Vector3D): Vector3D {
    const m = this[ELEMENTS];
    return out.setTo(m[at], m[at + step], m[at + 2 * step], m[at + 3 * step]);
  }

  #writeLine(at: number, step: number, vector: Readonly<Vector3D>): void {
    const m = this[ELEMENTS];
    m[at] = vector.x;
    m[at + step] = vector.y;
    m[at + 2 * step] = vector.z;
    m[at + 3 * step] = vector.w;
  }
}
