// Turns a line into the polygons that it covers, under the non-zero rule.
import { isClosed, type Pen, type Subpath } from './layers.ts';
import { flatten, type Polygon, type Polyline, reversed } from './polygons.ts';

const MAX_ARC_STEPS = 512;

/** Walks along one side of a line, at half its thickness, and round its ends. */
class Outliner {
  readonly polygon: Polygon = [];
  readonly #arcStep: number;
  readonly #pen: Pen;
  readonly #radius: number;
  readonly #tolerance: number;

  constructor(pen: Pen, radius: number, tolerance: number) {
    this.#pen = pen;
    this.#radius = radius;
    this.#tolerance = tolerance;
    this.#arcStep = Math.max((2 * Math.PI) / MAX_ARC_STEPS, 2 * Math.acos(Math.max(0.5, 1 - tolerance / radius)));
  }

  /** The left side, and for an open line the cap at its end. */
  follow({ points, smooth }: Polyline, closed: boolean): this {
    const count = smooth.length;
    const stretch = (from: number): [angle: number, length: number] => {
      const to = (from + 1) % count;
      const [dx, dy] = [points[to * 2] - points[from * 2], points[to * 2 + 1] - points[from * 2 + 1]];
      return [Math.atan2(dy, dx), Math.hypot(dx, dy)];
    };
    let [heading, length] = stretch(closed ? count - 1 : 0);
    for (let i = closed ? 0 : 1; i < (closed ? count : count - 1); i++) {
      const [nextHeading, nextLength] = stretch(i);
      const turn = ((nextHeading - heading + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
      this.#join(points[i * 2], points[i * 2 + 1], heading, turn, Math.min(length, nextLength), smooth[i]);
      [heading, length] = [nextHeading, nextLength];
    }
    if (!closed) this.cap(points[count * 2 - 2], points[count * 2 - 1], heading);
    return this;
  }

  cap(x: number, y: number, heading: number): this {
    const left = heading - Math.PI / 2;
    if (this.#pen.caps === 'round') this.#arc(x, y, left, Math.PI);
    else if (this.#pen.caps === 'none') for (const side of [0, Math.PI]) this.#add(x, y, left + side);
    else for (const side of [-1, 1]) this.#add(x, y, heading + (side * Math.PI) / 4, Math.SQRT2);
    return this;
  }

  /** A positive turn is to the right, which puts this side on the outside of the bend. */
  #join(x: number, y: number, heading: number, turn: number, room: number, withinCurve: boolean): void {
    const left = heading - Math.PI / 2;
    const miter = 1 / Math.cos(turn / 2);
    const joints = withinCurve ? 'round' : this.#pen.joints;
    const isSlight = (miter - 1) * this.#radius <= this.#tolerance;
    const edgesMeet =
      turn < 0
        ? this.#radius * Math.tan(-turn / 2) <= room / 2
        : isSlight || (joints === 'miter' && miter <= this.#pen.miterLimit);
    if (edgesMeet) this.#add(x, y, left + turn / 2, miter);
    else if (joints === 'round' && (turn > 0 || turn === -Math.PI)) this.#arc(x, y, left, Math.abs(turn));
    else {
      this.#add(x, y, left);
      // Going through the corner itself keeps the inside of a tight bend covered.
      if (turn < 0) this.polygon.push(x, y);
      this.#add(x, y, left + turn);
    }
  }

  #arc(x: number, y: number, from: number, sweep: number): void {
    const steps = Math.ceil(sweep / this.#arcStep);
    for (let step = 0; step <= steps; step++) this.#add(x, y, from + (sweep * step) / steps);
  }

  #add(x: number, y: number, angle: number, reach = 1): void {
    this.polygon.push(x + Math.cos(angle) * this.#radius * reach, y + Math.sin(angle) * this.#radius * reach);
  }
}

export function strokePolygons(path: readonly Subpath[], pen: Pen, thickness: number, tolerance: number): Polygon[] {
  const outliner = (): Outliner => new Outliner(pen, thickness / 2, tolerance);
  return path.flatMap((subpath) => {
    const there = flatten(subpath, tolerance);
    const back = { points: reversed(there.points), smooth: there.smooth.toReversed() };
    if (there.smooth.length === 1)
      return [outliner().cap(subpath.x, subpath.y, 0).cap(subpath.x, subpath.y, Math.PI).polygon];
    if (isClosed(subpath)) return [there, back].map((side) => outliner().follow(side, true).polygon);
    return [outliner().follow(there, false).follow(back, false).polygon];
  });
}

/** One convex polygon for each straight stretch of the lines. Where they overlap, they make round joints. */
export function* strokePieces(
  path: readonly Subpath[],
  pen: Pen,
  thickness: number,
  tolerance: number,
): Generator<Polygon> {
  const jointPen: Pen = { ...pen, caps: 'round' };
  for (const subpath of path) {
    const { points } = flatten(subpath, tolerance);
    const closed = isClosed(subpath);
    if (closed) points.push(subpath.x, subpath.y);
    const capAt = (i: number, heading: number): Polygon => {
      const isEnd = !closed && (i === 0 || i === points.length - 2);
      return new Outliner(isEnd ? pen : jointPen, thickness / 2, tolerance).cap(points[i], points[i + 1], heading)
        .polygon;
    };
    for (let i = 2; i < points.length; i += 2) {
      const heading = Math.atan2(points[i + 1] - points[i - 1], points[i] - points[i - 2]);
      yield [...capAt(i, heading), ...capAt(i - 2, heading + Math.PI)];
    }
  }
}
