// Finds how much of each pixel some polygons cover, a row at a time.
//
// Adding up the signed area of every edge is quick, but wrong wherever outlines overlap. So the chains of a row are
// sorted, and only those that divide the inside from the outside are added. A chain that passes no other in the row
// is added exactly. Chains that overlap form a cluster, which is sorted again on several lines within the row.
import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import type { GraphicsPathWinding } from '../enums.ts';
import type { Polygon } from '../paths/polygons.ts';
import { BAND_ROWS, Band, ONE, SHIFT } from './band.ts';
import { Chains } from './chains.ts';
import { KeyedList } from './sort.ts';

const MAX_SAMPLES = 16;
/** Where dozens of edges share each pixel, fewer lines give as true an average. */
const CROSSINGS_A_CLUSTER = 32;
const CROSSINGS_A_PIXEL = 8;
/** The memory of a larger job is not kept for the next. */
const MAX_KEPT_CORNERS = 2 ** 17;

class Sweep {
  readonly chains = new Chains();
  readonly #band = new Band();
  /** The chains in the row, by how far left they reach. */
  #active = new KeyedList(0);
  #numActive = 0;
  /** Where the chains of a cluster cross one line, and their directions. */
  #crossings = new KeyedList(0);
  /** For each chain: the edge that it is on at the row's top and bottom, its x there, and how far right it reaches. */
  #topEdge = new Int32Array(0);
  #bottomEdge = new Int32Array(0);
  #topX = new Int32Array(0);
  #bottomX = new Int32Array(0);
  #right = new Int32Array(0);
  /** A winding number is inside if it has any of these bits. */
  #insideBits = 0;

  run(winding: GraphicsPathWinding, width: number, height: number, onBand: (band: Band) => void): void {
    const band = this.#band;
    this.#reserve(this.chains.count);
    this.#insideBits = winding === 'evenOdd' ? 1 : -1;
    this.#numActive = 0;
    band.reset(width);
    for (let row = 0; row < height; row++) {
      band.beginRow(row);
      this.#enter(row);
      this.#addClusters(row);
      if (band.numRows < BAND_ROWS && row < height - 1) continue;
      onBand(band);
      if (row < height - 1) band.advance();
    }
  }

  #reserve(count: number): void {
    if (count <= this.#right.length) return;
    const capacity = Math.ceil(count * 1.5);
    [this.#active, this.#crossings] = [new KeyedList(capacity), new KeyedList(capacity)];
    [this.#topEdge, this.#bottomEdge] = [new Int32Array(capacity), new Int32Array(capacity)];
    [this.#topX, this.#bottomX, this.#right] = [0, 1, 2].map(() => new Int32Array(capacity));
  }

  /**
   * Moves every chain down through a row, and sorts them. One that starts or ends within the row is taken to go straight
   * on to its border. Its partner does the same in the other direction, so the two cancel out.
   */
  #enter(row: number): void {
    const { xs, ys, slopes, first, last, nextInRow, firstInRow } = this.chains;
    const { keys, values } = this.#active;
    const topEdge = this.#topEdge;
    const bottomEdge = this.#bottomEdge;
    const topX = this.#topX;
    const bottomX = this.#bottomX;
    const rights = this.#right;
    const bottom = (row + 1) << SHIFT;
    let numEntering = this.#numActive;
    for (let chain = firstInRow[row]; chain >= 0; chain = nextInRow[chain]) {
      bottomEdge[chain] = first[chain];
      bottomX[chain] = xs[first[chain]];
      values[numEntering++] = chain;
    }
    let count = 0;
    for (let i = 0; i < numEntering; i++) {
      const chain = values[i];
      const end = last[chain];
      let edge = bottomEdge[chain];
      if (edge === end) continue;
      let x = bottomX[chain];
      let left = x;
      let right = x;
      topEdge[chain] = edge;
      topX[chain] = x;
      while (edge < end && ys[edge + 1] <= bottom) {
        x = xs[++edge];
        if (x < left) left = x;
        if (x > right) right = x;
      }
      if (edge < end) x = xs[edge] + (((bottom - ys[edge]) * slopes[edge]) | 0);
      bottomEdge[chain] = edge;
      bottomX[chain] = x;
      rights[chain] = Math.max(x, right);
      keys[count] = Math.min(x, left);
      values[count++] = chain;
    }
    this.#numActive = count;
    this.#active.sort(0, count);
  }

  #addClusters(row: number): void {
    const { keys, values } = this.#active;
    const { direction } = this.chains;
    const rights = this.#right;
    const insideBits = this.#insideBits;
    const count = this.#numActive;
    for (let from = 0, winding = 0; from < count;) {
      const before = winding;
      let right = rights[values[from]];
      let to = from + 1;
      winding += direction[values[from]];
      for (; to < count && keys[to] <= right; to++) {
        if (rights[values[to]] > right) right = rights[values[to]];
        winding += direction[values[to]];
      }
      if (to - from > 1) this.#sample(row, from, to, before, right);
      else if (((before & insideBits) === 0) !== ((winding & insideBits) === 0)) {
        this.#band.mark(keys[from], right);
        this.#addChain(row, values[from], (winding & insideBits) === 0 ? -1 : 1);
      }
      from = to;
    }
  }

  #addChain(row: number, chain: number, sign: number): void {
    const { xs, ys } = this.chains;
    let x = this.#topX[chain];
    let y = row << SHIFT;
    for (let edge = this.#topEdge[chain] + 1; edge <= this.#bottomEdge[chain]; edge++) {
      this.#band.addEdge(x, xs[edge], Math.imul(ys[edge] - y, sign));
      x = xs[edge];
      y = ys[edge];
    }
    this.#band.addEdge(x, this.#bottomX[chain], Math.imul(((row + 1) << SHIFT) - y, sign));
  }

  /** A power of two. Steep chains change little within a row, and need few lines. */
  #numSamples(from: number, to: number, right: number): number {
    const { keys, values } = this.#active;
    let widest = 0;
    for (let i = from; i < to; i++) widest = Math.max(widest, this.#right[values[i]] - keys[i]);
    const affordable = CROSSINGS_A_CLUSTER + ((CROSSINGS_A_PIXEL * (right - keys[from])) >> SHIFT);
    let count = 1;
    while (count < MAX_SAMPLES && count * ONE < widest * 4 && (count === 1 || count * (to - from) < affordable))
      count *= 2;
    return count;
  }

  #sample(row: number, from: number, to: number, before: number, right: number): void {
    const { xs, ys, slopes, last, direction } = this.chains;
    const band = this.#band;
    const chains = this.#active.values;
    const { keys, values } = this.#crossings;
    const edges = this.#topEdge;
    const insideBits = this.#insideBits;
    const numSamples = this.#numSamples(from, to, right);
    const count = to - from;
    const height = (ONE / numSamples) | 0;
    band.mark(this.#active.keys[from], right);
    for (let sample = 0; sample < numSamples; sample++) {
      const y = (row << SHIFT) + sample * height + (height >> 1);
      for (let i = 0; i < count; i++) {
        const chain = chains[from + i];
        const end = last[chain];
        let edge = edges[chain];
        while (edge < end && ys[edge + 1] <= y) edge++;
        edges[chain] = edge;
        keys[i] = edge === end || y <= ys[edge] ? xs[edge] : xs[edge] + (((y - ys[edge]) * slopes[edge]) | 0);
        values[i] = direction[chain];
      }
      this.#crossings.sort(0, count);
      for (let i = 0, winding = before; i < count; i++) {
        const wasOutside = (winding & insideBits) === 0;
        winding += values[i];
        if (wasOutside !== ((winding & insideBits) === 0)) band.addStep(keys[i], wasOutside ? height : -height);
      }
    }
  }
}

let kept: Sweep | undefined;

/** Hands out the coverage within a box of whole pixels, band by band from the top. */
export function rasterize(
  polygons: readonly Polygon[],
  winding: GraphicsPathWinding,
  box: Readonly<Rectangle>,
  onBand: (band: Band) => void,
): void {
  const sweep = kept ?? new Sweep();
  sweep.chains.reset(polygons, box);
  // A rectangle holds even whole numbers as doubles, which would spread to every index.
  sweep.run(winding, box.width | 0, box.height | 0, onBand);
  kept = sweep.chains.first.length > MAX_KEPT_CORNERS ? undefined : sweep;
}
