import type { CapsStyle } from '../enums.ts';
import type { Polyline } from './flatten.ts';
import type { Pen } from './path.ts';
import type { Polygon } from './polygons.ts';

const MAX_ARC_STEPS = 512;
const BOTH_ENDS = [true, true] as const;

/**
 * Turns lines into polygons that cover them under the non-zero rule. It walks along the left of a line at half its
 * thickness, round the end, and back along the other side. The left of the direction (x, y) is (y, -x).
 */
export class Stroker {
  readonly polygons: Polygon[] = [];
  #polygon: Polygon = [];
  readonly #pen: Pen;
  readonly #radius: number;
  /** The cosine and sine of one step of an arc. */
  readonly #cos: number;
  readonly #sin: number;
  /** From these values of 1 + cos(turn) up, the outer edges of a bend simply meet. */
  readonly #meetAtCurve: number;
  readonly #meetAtJoint: number;

  constructor(pen: Pen, thickness: number, tolerance: number) {
    const radius = thickness / 2;
    const step = Math.max((2 * Math.PI) / MAX_ARC_STEPS, 2 * Math.acos(Math.max(0.5, 1 - tolerance / radius)));
    this.#pen = pen;
    this.#radius = radius;
    this.#cos = Math.cos(step);
    this.#sin = Math.sin(step);
    this.#meetAtCurve = 2 / (1 + tolerance / radius) ** 2;
    this.#meetAtJoint = Math.min(this.#meetAtCurve, pen.joints === 'miter' ? 2 / pen.miterLimit ** 2 : 2);
  }

  add(line: Polyline, [capsStart, capsEnd]: readonly [boolean, boolean] = BOTH_ENDS): void {
    const { points } = line;
    const { caps } = this.#pen;
    this.#begin();
    if (points.length === 2) {
      this.#cap(points[0], points[1], 1, 0, capsEnd ? caps : 'none');
      this.#cap(points[0], points[1], -1, 0, capsStart ? caps : 'none');
      return;
    }
    this.#follow(line, 1, capsEnd ? caps : 'none');
    if (line.closed) this.#begin();
    this.#follow(line, -1, capsStart ? caps : 'none');
  }

  #begin(): void {
    this.#polygon = [];
    this.polygons.push(this.#polygon);
  }

  /** One side of a line, forwards or backwards, and for an open one the cap that it comes to. */
  #follow({ points, smooth, closed }: Polyline, step: 1 | -1, caps: CapsStyle): void {
    const count = smooth.length;
    const numEdges = closed ? count + 1 : count - 1;
    let at = step > 0 ? 0 : count - 1;
    let [headingX, headingY, lastLength] = [0, 0, 0];
    for (let edge = 0; edge < numEdges; edge++) {
      const next = at + step === count ? 0 : at + step < 0 ? count - 1 : at + step;
      const x = points[at * 2];
      const y = points[at * 2 + 1];
      const dx = points[next * 2] - x;
      const dy = points[next * 2 + 1] - y;
      const length = Math.sqrt(dx * dx + dy * dy);
      const ux = dx / length;
      const uy = dy / length;
      if (edge > 0) this.#join(x, y, headingX, headingY, ux, uy, Math.min(length, lastLength), smooth[at]);
      headingX = ux;
      headingY = uy;
      lastLength = length;
      at = next;
    }
    if (!closed) this.#cap(points[at * 2], points[at * 2 + 1], headingX, headingY, caps);
  }

  #cap(x: number, y: number, ux: number, uy: number, caps: CapsStyle): void {
    const r = this.#radius;
    const ahead = caps === 'square' ? r : 0;
    this.#polygon.push(x + uy * r + ux * ahead, y - ux * r + uy * ahead);
    if (caps === 'round') this.#arc(x, y, uy, -ux, -uy, ux);
    this.#polygon.push(x - uy * r + ux * ahead, y + ux * r + uy * ahead);
  }

  /** From the direction a to b. A turn to the right puts this side on the outside of the bend. */
  #join(x: number, y: number, ax: number, ay: number, bx: number, by: number, room: number, inCurve: boolean): void {
    const polygon = this.#polygon;
    const r = this.#radius;
    const turn = ax * by - ay * bx;
    const straightness = 1 + ax * bx + ay * by;
    const edgesMeet =
      straightness > 1e-6 &&
      (turn < 0
        ? -turn * r <= (straightness * room) / 2
        : straightness >= (inCurve ? this.#meetAtCurve : this.#meetAtJoint));
    if (edgesMeet) {
      polygon.push(x + ((ay + by) * r) / straightness, y - ((ax + bx) * r) / straightness);
      return;
    }
    polygon.push(x + ay * r, y - ax * r);
    if (turn < 0) {
      // Going through the corner itself keeps the inside of a tight bend covered.
      polygon.push(x, y);
      if (inCurve) this.#sweepInside(x, y, ax, ay, bx, by);
    } else if (inCurve || this.#pen.joints === 'round') this.#arc(x, y, ay, -ax, by, -bx);
    polygon.push(x + by * r, y - bx * r);
  }

  /** Where a curve is tighter than the line is thick, the pen's inner half swings backwards over a wedge. */
  #sweepInside(x: number, y: number, ax: number, ay: number, bx: number, by: number): void {
    const r = this.#radius;
    this.#polygon.push(x + by * r, y - bx * r);
    this.#arc(x, y, by, -bx, ay, -ax);
    this.#polygon.push(x + ay * r, y - ax * r, x, y);
  }

  /** The points between two unit vectors, clockwise, for at most half a turn. */
  #arc(x: number, y: number, fromX: number, fromY: number, toX: number, toY: number): void {
    for (let [vx, vy] = [fromX, fromY]; ;) {
      const turnedX = vx * this.#cos - vy * this.#sin;
      vy = vx * this.#sin + vy * this.#cos;
      vx = turnedX;
      if (!(vx * toY - vy * toX > 0.01 * this.#sin)) return;
      this.#polygon.push(x + vx * this.#radius, y + vy * this.#radius);
    }
  }
}
