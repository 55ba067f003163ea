import earcut from 'earcut';
import { invalidParameter, outOfBounds, show } from '../../foundation/arguments.ts';
import { Point } from '../../foundation/geom/point.ts';
import { IndexData } from './index-data.ts';
import { crossesItself, ellipseOutline, roundRectangleOutline } from './outlines.ts';
import { MAX_VERTICES, type VertexData } from './vertex-data.ts';

/** Points, or x and y by turns. */
export type PolygonVertices = ArrayLike<number> | ArrayLike<Readonly<Point>>;

function coordinatesOf(vertices: PolygonVertices): number[] {
  const coordinates = Array.from(vertices as ArrayLike<number | Point>).flatMap((item) =>
    typeof item === 'object' && item !== null ? [item.x, item.y] : item,
  );
  const wrong = coordinates.findIndex((value) => !Number.isFinite(value));
  if (wrong >= 0)
    throw invalidParameter(`A polygon's coordinates are finite numbers, not ${show(coordinates[wrong])}.`);
  if (coordinates.length % 2 === 0) return coordinates;
  throw invalidParameter(`A polygon needs an x and a y for each vertex, but there are ${coordinates.length} numbers.`);
}

/**
 * A closed outline of straight edges, for hit tests, `Canvas.drawPolygon` and `Mesh.fromPolygon`.
 *
 * ```ts
 * const roof = new Polygon([0, 40, 50, 0, 100, 40]);
 * roof.contains(50, 20); // true
 * stage.addChild(Mesh.fromPolygon(roof));
 * ```
 */
export class Polygon {
  #xy: number[];

  constructor(vertices: PolygonVertices | null = null) {
    this.#xy = coordinatesOf(vertices ?? []);
  }

  /** `x` and `y` are the centre. By default the number of sides suits the size. */
  static createEllipse(x: number, y: number, radiusX: number, radiusY: number, numSides = -1): Polygon {
    return new Polygon(ellipseOutline(x, y, radiusX, radiusY, numSides));
  }

  static createCircle(x: number, y: number, radius: number, numSides = -1): Polygon {
    return Polygon.createEllipse(x, y, radius, radius, numSides);
  }

  static createRectangle(x: number, y: number, width: number, height: number): Polygon {
    return new Polygon([x, y, x + width, y, x + width, y + height, x, y + height]);
  }

  static createRoundRectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    radiusX: number,
    radiusY = Number.NaN,
  ): Polygon {
    return new Polygon(roundRectangleOutline(x, y, width, height, radiusX, Number.isNaN(radiusY) ? radiusX : radiusY));
  }

  /** New vertices lie at the origin. */
  get numVertices(): number {
    return this.#xy.length / 2;
  }

  set numVertices(value: number) {
    if (value >>> 0 !== value || value > Math.max(MAX_VERTICES, this.numVertices)) {
      throw outOfBounds(`A polygon can be resized to 0 to ${MAX_VERTICES} vertices, not ${value}.`);
    }
    const { length } = this.#xy;
    this.#xy.length = value * 2;
    this.#xy.fill(0, length);
  }

  /** The most that `triangulate` gives. */
  get numTriangles(): number {
    return Math.max(this.numVertices - 2, 0);
  }

  /** Positive if the vertices run clockwise on screen. It is meaningful for a simple polygon. */
  get area(): number {
    const xy = this.#xy;
    let sum = 0;
    for (let at = 0, before = xy.length - 2; at < xy.length; before = at, at += 2) {
      sum += xy[before] * xy[at + 1] - xy[at] * xy[before + 1];
    }
    return sum / 2;
  }

  /** Whether no edges cross. */
  get isSimple(): boolean {
    return !crossesItself(this.#xy);
  }

  /** Whether every corner turns clockwise on screen. */
  get isConvex(): boolean {
    const xy = this.#xy;
    for (let a = 0; a < xy.length; a += 2) {
      const [b, c] = [(a + 2) % xy.length, (a + 4) % xy.length];
      if ((xy[b] - xy[a]) * (xy[c + 1] - xy[b + 1]) < (xy[b + 1] - xy[a + 1]) * (xy[c] - xy[b])) return false;
    }
    return true;
  }

  clone(): Polygon {
    return new Polygon(this.#xy);
  }

  reverse(): void {
    this.#xy = this.#xy.map((_, at, xy) => xy[(xy.length - 1 - at) ^ 1]);
  }

  addVertices(...vertices: number[] | Readonly<Point>[]): void {
    for (const value of coordinatesOf(vertices)) this.#xy.push(value);
  }

  /** An index of `numVertices` adds one. */
  setVertex(index: number, x: number, y: number): void {
    if (index !== this.numVertices) this.#requireVertex(index);
    this.#xy.splice(index * 2, 2, ...coordinatesOf([x, y]));
  }

  getVertex(index: number, out = new Point()): Point {
    this.#requireVertex(index);
    return out.setTo(this.#xy[index * 2], this.#xy[index * 2 + 1]);
  }

  /** By the even-odd rule. */
  contains(x: number, y: number): boolean {
    const xy = this.#xy;
    let isInside = false;
    for (let at = 0, before = xy.length - 2; at < xy.length; before = at, at += 2) {
      const [fromY, toY] = [xy[before + 1], xy[at + 1]];
      if (fromY > y === toY > y) continue;
      if (x < xy[before] + ((xy[at] - xy[before]) * (y - fromY)) / (toY - fromY)) isInside = !isInside;
    }
    return isInside;
  }

  containsPoint({ x, y }: Readonly<Point>): boolean {
    return this.contains(x, y);
  }

  /** Appends triangles that cover a simple polygon, whichever way it runs, with `offset` added to each index. */
  triangulate(indexData: IndexData | null = null, offset = 0): IndexData {
    if (offset + this.numVertices > MAX_VERTICES) {
      throw outOfBounds(`A mesh has up to ${MAX_VERTICES} vertices, not ${offset + this.numVertices}.`);
    }
    const corners = earcut(this.#xy);
    const out = indexData ?? new IndexData(corners.length);
    for (let i = 0; i < corners.length; i += 3) {
      out.addTriangle(corners[i] + offset, corners[i + 1] + offset, corners[i + 2] + offset);
    }
    return out;
  }

  copyToVertexData(target: VertexData, targetVertexID = 0, name = 'position'): void {
    target.numVertices = Math.max(target.numVertices, targetVertexID + this.numVertices);
    const xy = this.#xy;
    for (let at = 0; at < xy.length; at += 2) target.setPoint(targetVertexID + at / 2, name, xy[at], xy[at + 1]);
  }

  toString(): string {
    return `[Polygon ${this.#xy.map((value, at) => (at % 2 ? `${value})` : `(${value}`)).join(', ')}]`;
  }

  #requireVertex(index: number): void {
    if (index >>> 0 === index && index < this.numVertices) return;
    throw outOfBounds(`There is no vertex ${show(index)} among ${this.numVertices}.`);
  }
}
