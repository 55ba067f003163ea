import { Vertex } from '../geometry/vertex.ts';
import { saturate } from '../rounding.ts';
import type { Address } from '../storage/heap.ts';

const { fround } = Math;

/** Float offsets into a vertex record. */
const X = 0;
const Y = 1;
const DEPTH = 2;
const INVERSE_W = 3;
const VARYINGS = Vertex.VARYINGS / 4;

/** A triangle on the screen, with corners a, b and c, and a point on it at which values are interpolated. */
export class Triangle {
  /** Twice the area, positive if the corners run clockwise. */
  readonly area: number;
  readonly top: number;
  readonly bottom: number;

  readonly #floats: Float32Array;
  readonly #a: number;
  readonly #b: number;
  readonly #c: number;
  /** How the weights of b and c change with x and y. */
  readonly #slopes: readonly [bx: number, by: number, cx: number, cy: number];
  #weightB = 0;
  #weightC = 0;

  constructor(floats: Float32Array, a: Address, b: Address, c: Address) {
    this.#floats = floats;
    this.#a = a >> 2;
    this.#b = b >> 2;
    this.#c = c >> 2;
    const [ax, bx, cx] = [a, b, c].map((vertex) => floats[(vertex >> 2) + X]);
    const [ay, by, cy] = [a, b, c].map((vertex) => floats[(vertex >> 2) + Y]);
    this.area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    this.top = Math.min(ay, by, cy);
    this.bottom = Math.max(ay, by, cy);
    const perArea = (length: number) => fround(fround(length) / fround(this.area));
    this.#slopes = [perArea(cy - ay), perArea(ax - cx), perArea(ay - by), perArea(bx - ax)];
  }

  /** A range of x that holds all of the triangle between two heights, with a pixel to spare for rounding. */
  extentBetween(top: number, bottom: number): [left: number, right: number] {
    const floats = this.#floats;
    const corners = [this.#a, this.#b, this.#c];
    const xs: number[] = [];
    corners.forEach((from, corner) => {
      const to = corners[(corner + 1) % 3];
      const [x, y] = [floats[from + X], floats[from + Y]];
      if (y >= top && y <= bottom) xs.push(x);
      for (const height of [top, bottom]) {
        const share = (height - y) / (floats[to + Y] - y);
        if (share >= 0 && share <= 1) xs.push(x + share * (floats[to + X] - x));
      }
    });
    return [Math.min(...xs) - 1, Math.max(...xs) + 1];
  }

  /** A point exactly on an edge is covered only if that is a left edge, or a level one at the top. */
  covers(x: number, y: number): boolean {
    return (
      this.#inside(this.#a, this.#b, x, y) &&
      this.#inside(this.#b, this.#c, x, y) &&
      this.#inside(this.#c, this.#a, x, y)
    );
  }

  /** Goes to a point. Values then vary evenly over the screen, as depth and 1 / w do. */
  moveTo(x: number, y: number): void {
    const dx = fround(x - this.#floats[this.#a + X]);
    const dy = fround(y - this.#floats[this.#a + Y]);
    const slopes = this.#slopes;
    this.#weightB = fround(fround(dx * slopes[0]) + fround(dy * slopes[1]));
    this.#weightC = fround(fround(dx * slopes[2]) + fround(dy * slopes[3]));
  }

  /** Makes values vary evenly over the triangle in space, as varyings do. */
  correctPerspective(): void {
    const inverseWB = this.#floats[this.#b + INVERSE_W];
    const inverseWC = this.#floats[this.#c + INVERSE_W];
    if (inverseWB === this.#floats[this.#a + INVERSE_W] && inverseWB === inverseWC) return;
    const w = fround(1 / this.inverseW());
    this.#weightB = fround(fround(this.#weightB * inverseWB) * w);
    this.#weightC = fround(fround(this.#weightC * inverseWC) * w);
  }

  depth(): number {
    return saturate(this.#interpolate(DEPTH));
  }

  inverseW(): number {
    return this.#interpolate(INVERSE_W);
  }

  /** Writes the varying at `place` in the vertex records to `out[at]` and every fourth float after it. */
  writeVarying(place: number, out: Float32Array, at: number): void {
    for (let c = 0; c < 4; c++) out[at + 4 * c] = this.#interpolate(VARYINGS + 4 * place + c);
  }

  #interpolate(offset: number): number {
    const atA = this.#floats[this.#a + offset];
    const towardsB = fround(fround(this.#floats[this.#b + offset] - atA) * this.#weightB);
    const towardsC = fround(fround(this.#floats[this.#c + offset] - atA) * this.#weightC);
    return fround(fround(towardsB + towardsC) + atA);
  }

  #inside(from: number, to: number, x: number, y: number): boolean {
    const floats = this.#floats;
    const clockwise = this.area > 0 ? 1 : -1;
    const dx = clockwise * (floats[to + X] - floats[from + X]);
    const dy = clockwise * (floats[to + Y] - floats[from + Y]);
    const side = dx * (y - floats[from + Y]) - dy * (x - floats[from + X]);
    return side > 0 || (side === 0 && (dy < 0 || (dy === 0 && dx > 0)));
  }
}
