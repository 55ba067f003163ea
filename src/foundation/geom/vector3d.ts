/** A position or a direction in three dimensions. As in Flash, most operations neither read nor change `w`. */
export class Vector3D {
  declare x: number;
  declare y: number;
  declare z: number;
  declare w: number;

  constructor(x = 0, y = 0, z = 0, w = 0) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  }

  /** A new vector each time, so that no caller can bend the axis for everyone else. */
  static get X_AXIS(): Vector3D {
    return new Vector3D(1, 0, 0);
  }

  static get Y_AXIS(): Vector3D {
    return new Vector3D(0, 1, 0);
  }

  static get Z_AXIS(): Vector3D {
    return new Vector3D(0, 0, 1);
  }

  /** In radians, from 0 to pi. */
  static angleBetween(a: Readonly<Vector3D>, b: Readonly<Vector3D>): number {
    return Math.acos(Math.max(-1, Math.min(1, a.dotProduct(b) / (a.length * b.length))));
  }

  static distance(a: Readonly<Vector3D>, b: Readonly<Vector3D>): number {
    return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
  }

  get length(): number {
    return Math.sqrt(this.lengthSquared);
  }

  get lengthSquared(): number {
    return this.dotProduct(this);
  }

  setTo(x: number, y: number, z: number, w = this.w): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    return this;
  }

  copyFrom(source: Readonly<Vector3D>): this {
    return this.setTo(source.x, source.y, source.z);
  }

  clone(): Vector3D {
    return new Vector3D(this.x, this.y, this.z, this.w);
  }

  add(other: Readonly<Vector3D>, out = new Vector3D()): Vector3D {
    return out.setTo(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  subtract(other: Readonly<Vector3D>, out = new Vector3D()): Vector3D {
    return out.setTo(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  /** The result's `w` is 1, as in Flash. */
  crossProduct({ x, y, z }: Readonly<Vector3D>, out = new Vector3D()): Vector3D {
    return out.setTo(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x, 1);
  }

  dotProduct(other: Readonly<Vector3D>): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  incrementBy(other: Readonly<Vector3D>): void {
    this.add(other, this);
  }

  decrementBy(other: Readonly<Vector3D>): void {
    this.subtract(other, this);
  }

  scaleBy(factor: number): void {
    this.setTo(this.x * factor, this.y * factor, this.z * factor);
  }

  negate(): void {
    this.scaleBy(-1);
  }

  /** Scales the vector to length 1, unless it is zero, and returns the length that it had. */
  normalize(): number {
    const { length } = this;
    if (length !== 0) this.setTo(this.x / length, this.y / length, this.z / length);
    return length;
  }

  /** Divides x, y and z by `w`. */
  project(): void {
    this.setTo(this.x / this.w, this.y / this.w, this.z / this.w);
  }

  equals(other: Readonly<Vector3D>, allFour = false): boolean {
    return this.x === other.x && this.y === other.y && this.z === other.z && (!allFour || this.w === other.w);
  }

  /** Whether each component differs by less than `tolerance`. */
  nearEquals(other: Readonly<Vector3D>, tolerance: number, allFour = false): boolean {
    return (
      Math.abs(this.x - other.x) < tolerance &&
      Math.abs(this.y - other.y) < tolerance &&
      Math.abs(this.z - other.z) < tolerance &&
      (!allFour || Math.abs(this.w - other.w) < tolerance)
    );
  }

  toString(): string {
    return `Vector3D(${this.x}, ${this.y}, ${this.z})`;
  }
}
