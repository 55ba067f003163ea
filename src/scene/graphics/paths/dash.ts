import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { COINCIDENT, type Polyline } from './flatten.ts';
import type { Dash } from './path.ts';

/** More dashes than this in one view cannot be told from a faint line. */
const MAX_DASHES = 200_000;

/** The shares of the way from a to b at which it enters and leaves the range from `min` to `max`. */
function spanWithin(a: number, b: number, min: number, max: number): [enter: number, leave: number] {
  if (a === b) return a >= min && a <= max ? [0, 1] : [1, 0];
  const [first, second] = [(min - a) / (b - a), (max - a) / (b - a)];
  return [Math.min(first, second), Math.max(first, second)];
}

/** Cuts lines into dashes. What lies outside the window costs no more than its points. */
export class Dasher {
  readonly dashes: Polyline[] = [];
  readonly #pattern: readonly number[];
  readonly #period: number;
  readonly #offset: number;
  readonly #window: Readonly<Rectangle> | null;
  readonly #tiny: number;
  /** The place in the pattern, and how much of that length is left. */
  #index = 0;
  #left = 0;
  #open: Polyline | null = null;

  constructor({ pattern, offset }: Dash, scale: number, tolerance: number, window: Readonly<Rectangle> | null) {
    this.#pattern = pattern.map((length) => length * scale);
    this.#period = this.#pattern.reduce((sum, length) => sum + length);
    this.#offset = ((offset * scale) % this.#period) + (offset < 0 ? this.#period : 0);
    this.#window = window;
    this.#tiny = tolerance * COINCIDENT;
  }

  /** False if there are too many dashes. */
  add(line: Polyline): boolean {
    const { points, smooth, closed } = line;
    const { dashes } = this;
    const first = dashes.length;
    this.#index = 0;
    this.#left = this.#pattern[0];
    this.#skip(this.#offset);
    if (smooth.length === 1 && this.#index % 2 === 0) dashes.push(line);
    for (let at = 0; at < smooth.length - (closed && smooth.length > 1 ? 0 : 1); at++) {
      const to = (at + 1) % smooth.length;
      this.#follow(points[at * 2], points[at * 2 + 1], points[to * 2], points[to * 2 + 1], smooth[to]);
      if (dashes.length > MAX_DASHES) return false;
    }
    const last = this.#open;
    const start = dashes[first]?.points;
    if (closed && last && start[0] === points[0] && start[1] === points[1]) {
      // The dash that reaches the end of a loop goes on into the first.
      dashes.pop();
      dashes[first] =
        dashes.length === first
          ? line
          : {
              points: last.points.concat(start.slice(2)),
              smooth: last.smooth.concat(dashes[first].smooth.slice(1)),
              closed: false,
            };
    }
    return true;
  }

  /** Moves on in the pattern, and ends the dash that was being drawn. */
  #skip(distance: number): void {
    this.#open = null;
    let rest = distance % this.#period;
    while (rest > 0 && rest >= this.#left) {
      rest -= this.#left;
      this.#advance();
    }
    this.#left -= rest;
  }

  #advance(): void {
    this.#open = null;
    this.#index = (this.#index + 1) % this.#pattern.length;
    this.#left = this.#pattern[this.#index];
  }

  #follow(x0: number, y0: number, x1: number, y1: number, endsInCurve: boolean): void {
    const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const [ux, uy] = [(x1 - x0) / length, (y1 - y0) / length];
    const window = this.#window;
    let [at, end] = [0, length];
    if (window) {
      const [across, down] = [spanWithin(x0, x1, window.x, window.right), spanWithin(y0, y1, window.y, window.bottom)];
      at = Math.min(1, Math.max(0, across[0], down[0])) * length;
      end = Math.max(at, Math.min(1, across[1], down[1]) * length);
    }
    if (at > 0) this.#skip(at);
    const [x, y] = [x0 + ux * at, y0 + uy * at];
    const visible = end - at;
    for (let done = 0; done < visible && this.dashes.length <= MAX_DASHES;) {
      const isLast = this.#left > visible - done;
      const step = isLast ? visible - done : this.#left;
      if (this.#index % 2 === 0) this.#draw(x + ux * done, y + uy * done, ux, uy, step, isLast && endsInCurve);
      done = isLast ? visible : done + step;
      if (isLast) this.#left -= step;
      else this.#advance();
    }
    if (end < length) this.#skip(length - end);
  }

  #draw(x: number, y: number, ux: number, uy: number, length: number, endsInCurve: boolean): void {
    if (!this.#open) {
      this.#open = { points: [x, y], smooth: [false], closed: false };
      this.dashes.push(this.#open);
    } else if (length < this.#tiny * 4) return;
    // Even a dot needs a direction, for its caps.
    const reach = Math.max(length, this.#tiny * 4);
    this.#open.points.push(x + ux * reach, y + uy * reach);
    this.#open.smooth.push(endsInCurve);
  }
}
