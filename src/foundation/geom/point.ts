/** A position or a direction in two dimensions. */
export class Point {
  // `declare` keeps the fields from starting as undefined, which would make engines box every number stored in them.
  declare x: number;
  declare y: number;

  constructor(x = 0, y = 0) {
    this.x = x;
    this.y = y;
  }

  static distance(a: Readonly<Point>, b: Readonly<Point>): number {
    return Math.hypot(a.x - b.x, a.y - b.y);
  }

  /** As in Flash, a `fraction` of 1 gives `a` and 0 gives `b`. */
  static interpolate(a: Readonly<Point>, b: Readonly<Point>, fraction: number, out = new Point()): Point {
    return out.setTo(b.x + (a.x - b.x) * fraction, b.y + (a.y - b.y) * fraction);
  }

  /** The point at `length` from the origin, in the direction of `angle` in radians. */
  static polar(length: number, angle: number, out = new Point()): Point {
    return out.setTo(length * Math.cos(angle), length * Math.sin(angle));
  }

  /** The distance from the origin. */
  get length(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }

  setTo(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  copyFrom(source: Readonly<Point>): this {
    return this.setTo(source.x, source.y);
  }

  clone(): Point {
    return new Point(this.x, this.y);
  }

  add(other: Readonly<Point>, out = new Point()): Point {
    return out.setTo(this.x + other.x, this.y + other.y);
  }

  subtract(other: Readonly<Point>, out = new Point()): Point {
    return out.setTo(this.x - other.x, this.y - other.y);
  }

  equals(other: Readonly<Point>): boolean {
    return this.x === other.x && this.y === other.y;
  }

  /** Scales the point to the given length. The origin stays where it is. */
  normalize(length = 1): void {
    const current = this.length;
    if (current > 0) this.setTo((this.x / current) * length, (this.y / current) * length);
  }

  offset(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
  }

  toString(): string {
    return `(x=${this.x}, y=${this.y})`;
  }
}
