import { Point } from './point.ts';

/** An area given by its top left corner and its size. Setting an edge or a corner leaves the opposite one in place. */
export class Rectangle {
  declare x: number;
  declare y: number;
  declare width: number;
  declare height: number;

  constructor(x = 0, y = 0, width = 0, height = 0) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  get left(): number {
    return this.x;
  }

  set left(value: number) {
    this.width += this.x - value;
    this.x = value;
  }

  get top(): number {
    return this.y;
  }

  set top(value: number) {
    this.height += this.y - value;
    this.y = value;
  }

  get right(): number {
    return this.x + this.width;
  }

  set right(value: number) {
    this.width = value - this.x;
  }

  get bottom(): number {
    return this.y + this.height;
  }

  set bottom(value: number) {
    this.height = value - this.y;
  }

  get topLeft(): Point {
    return new Point(this.x, this.y);
  }

  set topLeft(value: Readonly<Point>) {
    this.left = value.x;
    this.top = value.y;
  }

  get bottomRight(): Point {
    return new Point(this.right, this.bottom);
  }

  set bottomRight(value: Readonly<Point>) {
    this.right = value.x;
    this.bottom = value.y;
  }

  get size(): Point {
    return new Point(this.width, this.height);
  }

  set size(value: Readonly<Point>) {
    this.width = value.x;
    this.height = value.y;
  }

  setTo(x: number, y: number, width: number, height: number): this {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    return this;
  }

  setEmpty(): this {
    return this.setTo(0, 0, 0, 0);
  }

  copyFrom(source: Readonly<Rectangle>): this {
    return this.setTo(source.x, source.y, source.width, source.height);
  }

  clone(): Rectangle {
    return new Rectangle(this.x, this.y, this.width, this.height);
  }

  isEmpty(): boolean {
    return this.width <= 0 || this.height <= 0;
  }

  equals(other: Readonly<Rectangle>): boolean {
    return this.x === other.x && this.y === other.y && this.width === other.width && this.height === other.height;
  }

  /** The left and top edges are inside; the right and bottom edges are not. */
  contains(x: number, y: number): boolean {
    return x >= this.x && y >= this.y && x < this.right && y < this.bottom;
  }

  containsPoint(point: Readonly<Point>): boolean {
    return this.contains(point.x, point.y);
  }

  /** As in Flash, an empty rectangle that lies on an edge is not contained. */
  containsRect(other: Readonly<Rectangle>): boolean {
    const { right, bottom } = other;
    return (
      this.contains(other.x, other.y) &&
      right > this.x &&
      bottom > this.y &&
      right <= this.right &&
      bottom <= this.bottom
    );
  }

  /** Moves each edge outwards. */
  inflate(dx: number, dy: number): void {
    this.setTo(this.x - dx, this.y - dy, this.width + 2 * dx, this.height + 2 * dy);
  }

  inflatePoint(point: Readonly<Point>): void {
    this.inflate(point.x, point.y);
  }

  offset(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
  }

  offsetPoint(point: Readonly<Point>): void {
    this.offset(point.x, point.y);
  }

  /** Whether the two share some area. Touching is not enough. */
  intersects(other: Readonly<Rectangle>): boolean {
    return (
      Math.max(this.x, other.x) < Math.min(this.right, other.right) &&
      Math.max(this.y, other.y) < Math.min(this.bottom, other.bottom)
    );
  }

  /** The shared area, or all zeros if there is none. */
  intersection(other: Readonly<Rectangle>, out = new Rectangle()): Rectangle {
    const x = Math.max(this.x, other.x);
    const y = Math.max(this.y, other.y);
    const width = Math.min(this.right, other.right) - x;
    const height = Math.min(this.bottom, other.bottom) - y;
    return width > 0 && height > 0 ? out.setTo(x, y, width, height) : out.setEmpty();
  }

  /** The smallest rectangle that holds both. An empty one is ignored. */
  union(other: Readonly<Rectangle>, out = new Rectangle()): Rectangle {
    if (this.isEmpty()) return out.copyFrom(other);
    if (other.isEmpty()) return out.copyFrom(this);
    const x = Math.min(this.x, other.x);
    const y = Math.min(this.y, other.y);
    return out.setTo(x, y, Math.max(this.right, other.right) - x, Math.max(this.bottom, other.bottom) - y);
  }

  /** AIR's name for `intersection` with an output. */
  intersectionToOutput(other: Readonly<Rectangle>, output: Rectangle | null): Rectangle {
    return this.intersection(other, output ?? undefined);
  }

  /** AIR's name for `union` with an output. */
  unionToOutput(other: Readonly<Rectangle>, output: Rectangle | null): Rectangle {
    return this.union(other, output ?? undefined);
  }

  toString(): string {
    return `(x=${this.x}, y=${this.y}, w=${this.width}, h=${this.height})`;
  }
}
