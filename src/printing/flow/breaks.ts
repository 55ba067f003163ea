// Chooses where each page of a flowing document ends.
import { lastWhere } from '../../foundation/search.ts';
import { type Band, HAIR } from '../capture/page-grid.ts';
import type { Placed } from '../capture/placed.ts';
import { Obstacles, type Repeat } from './obstacles.ts';

/** The share of a page that repeated objects may take. */
const MOST_REPEATED = 0.5;

/** What a page shows above its own part of the drawing. */
export interface Repeats {
  /** Each with its distance from the top of the page. */
  readonly repeats: readonly (Repeat & { readonly offset: number })[];
  readonly inset: number;
}

export type FlowRow = Band & Repeats;

const byTop = (a: Band, b: Band): number => a.top - b.top;
const lastAbove = (bands: readonly Band[], y: number): number =>
  lastWhere(0, bands.length, (at) => bands[at].top < y - HAIR);
const isCut = (band: Band | undefined, y: number): band is Band =>
  !!band && band.top < y - HAIR && band.bottom > y + HAIR;

/** Joins the bands that overlap. */
function merged(bands: readonly Band[]): Band[] {
  const result: { top: number; bottom: number }[] = [];
  for (const { top, bottom } of bands.toSorted(byTop)) {
    const last = result.at(-1);
    if (last && top < last.bottom - HAIR) last.bottom = Math.max(last.bottom, bottom);
    else result.push({ top, bottom });
  }
  return result;
}

export class Flow {
  readonly #height: number;
  readonly #obstacles: Obstacles;
  /** What to keep whole, from all that is wished for down to the lines alone. */
  readonly #wishes: Band[][] = [];
  readonly #lines: Band[];
  readonly #tallestLine: number;
  /** Just inside the top and the bottom of everything that is painted, in order. */
  readonly #edges: number[];

  /** @param height What a page holds of the drawing. */
  constructor(root: Placed, height: number) {
    this.#height = height;
    this.#obstacles = new Obstacles(root, height);
    const { lines, pictures, linePairs, blocks, ties, shapes, backgrounds } = this.#obstacles;
    this.#edges = [...lines, ...pictures, ...shapes, ...backgrounds]
      .flatMap(({ top, bottom }) => [top + HAIR, bottom - HAIR])
      .sort((a, b) => a - b);
    for (const bands of [lines, pictures, linePairs, blocks, ties, shapes]) {
      const fitting = bands.filter((band) => this.#fitsAPage(band));
      this.#wishes.unshift(merged([...(this.#wishes[0] ?? []), ...fitting]));
    }
    this.#lines = lines.filter(({ top, bottom }) => bottom - top < height * (1 - MOST_REPEATED)).sort(byTop);
    this.#tallestLine = this.#lines.reduce((most, { top, bottom }) => Math.max(most, bottom - top), 0);
  }

  /**
   * The pages that cover `area`.
   * @param contentTop Where the first thing is painted. A break before that would leave a blank page.
   * @param sliver Less overflow than this starts no further page.
   */
  *rows(area: Band, contentTop: number, sliver: number): Generator<FlowRow> {
    const { breaks } = this.#obstacles;
    let [top, done, nextBreak, isWanted] = [area.top, area.top, 0, true];
    for (;;) {
      const repeated = this.#repeatsAt(top);
      const edge = top + this.#height - repeated.inset;
      while (breaks[nextBreak] <= Math.max(done, contentTop) + HAIR) nextBreak++;
      const isForced = breaks[nextBreak] <= edge && breaks[nextBreak] < area.bottom - HAIR;
      const isLast = !isForced && area.bottom <= edge + sliver;
      const bottom = isForced ? breaks[nextBreak] : isLast ? edge : this.#cutAbove(edge, Math.max(done, contentTop));
      // The gap before a break, or at the very end, gets no page of its own.
      if (isWanted || !(isForced || isLast) || this.#hasEdgeWithin(top, bottom)) yield { top, bottom, ...repeated };
      if (isLast) return;
      [top, done, isWanted] = [this.#startAfter(bottom), bottom, isForced];
    }
  }

  #hasEdgeWithin(top: number, bottom: number): boolean {
    const edges = this.#edges;
    const last = edges[lastWhere(0, edges.length, (at) => edges[at] < bottom)];
    return last > top && last < bottom;
  }

  #fitsAPage({ top, bottom }: Band): boolean {
    return bottom - top <= this.#height + HAIR;
  }

  /** The lowest cut that grants the most wishes. What would not fit on the next page either is not moved there. */
  #cutAbove(edge: number, done: number): number {
    for (const bands of this.#wishes) {
      const band = bands[lastAbove(bands, edge)];
      if (!isCut(band, edge)) return edge;
      const { top, bottom } = band;
      if (top > done + HAIR && this.#fitsAPage({ top, bottom: bottom + this.#repeatsAt(top).inset })) return top;
    }
    return edge;
  }

  /** Columns whose lines are out of step leave no gap to cut in. The next page then starts with the lines that were cut. */
  #startAfter(cut: number): number {
    const lines = this.#lines;
    let start = cut;
    for (let at = lastAbove(lines, cut); at >= 0 && lines[at]?.top > cut - this.#tallestLine; at--) {
      if (isCut(lines[at], cut)) start = lines[at].top;
    }
    return start;
  }

  /** Those that lie side by side stay so, and the others are stacked. */
  #repeatsAt(top: number): Repeats {
    const repeats: Repeats['repeats'][number][] = [];
    const lowest = (some: typeof repeats) => some.reduce((y, { offset, area }) => Math.max(y, offset + area.height), 0);
    for (const repeat of this.#obstacles.repeats) {
      const { area, until } = repeat;
      if (top < area.bottom - HAIR || top >= until - HAIR) continue;
      const offset = lowest(repeats.filter((other) => other.area.x < area.right && area.x < other.area.right));
      if (offset + area.height <= this.#height * MOST_REPEATED) repeats.push({ ...repeat, offset });
    }
    return { repeats, inset: lowest(repeats) };
  }
}
