import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { clipped, type Polygon } from '../paths/polygons.ts';
import { ONE, SHIFT } from './band.ts';

/** The parts of polygons that lie in a box, split into chains: runs of edges that only go down, or only up. */
export class Chains {
  /** The points of every chain from its top to its bottom, in subpixels from the box's corner. */
  xs = new Int32Array(0);
  ys = new Int32Array(0);
  /** How far x moves for each step of y, on the edge that starts at each point. */
  slopes = new Float64Array(0);
  /** For each chain: its first and last point, 1 if it runs down or else -1, and the next that starts in its row. */
  first = new Int32Array(0);
  last = new Int32Array(0);
  direction = new Int32Array(0);
  nextInRow = new Int32Array(0);
  /** For each row, the first chain that starts there, or -1. */
  firstInRow = new Int32Array(0);
  count = 0;
  #numPoints = 0;

  reset(polygons: readonly Polygon[], box: Readonly<Rectangle>): void {
    const inside = polygons.map((polygon) => within(polygon, box));
    this.#reserve(inside.reduce((sum, { length }) => sum + length / 2, 0));
    if (this.firstInRow.length <= box.height) this.firstInRow = new Int32Array(box.height * 2 + 1);
    this.firstInRow.fill(-1, 0, box.height + 1);
    this.count = this.#numPoints = 0;
    for (const polygon of inside) if (polygon.length >= 6) this.#add(polygon, box.x, box.y);
  }

  #reserve(numCorners: number): void {
    if (numCorners <= this.first.length) return;
    const capacity = Math.ceil(numCorners * 1.5);
    // A corner at which two chains meet is a point of each.
    [this.xs, this.ys] = [new Int32Array(capacity * 2), new Int32Array(capacity * 2)];
    this.slopes = new Float64Array(capacity * 2);
    [this.first, this.last, this.direction, this.nextInRow] = [0, 1, 2, 3].map(() => new Int32Array(capacity));
  }

  /** Starts at the top, where a chain starts for certain. Level edges stay with the chain that comes to them. */
  #add(polygon: Polygon, left: number, top: number): void {
    const { xs, ys } = this;
    const { length } = polygon;
    let at = 0;
    for (let i = 2; i < length; i += 2) if (polygon[i + 1] < polygon[at + 1]) at = i;
    let first = this.#numPoints;
    let last = first;
    let direction = 1;
    xs[last] = (polygon[at] - left) * ONE + 0.5;
    ys[last] = (polygon[at + 1] - top) * ONE + 0.5;
    for (let i = 0; i < length; i += 2) {
      at = at + 2 === length ? 0 : at + 2;
      const y = ((polygon[at + 1] - top) * ONE + 0.5) | 0;
      if ((y - ys[last]) * direction < 0) {
        xs[last + 1] = xs[last];
        ys[last + 1] = ys[last];
        this.#finish(first, last, direction);
        first = ++last;
        direction = -direction;
      }
      xs[++last] = (polygon[at] - left) * ONE + 0.5;
      ys[last] = y;
    }
    if (direction < 0) this.#finish(first, last, direction);
  }

  #finish(first: number, last: number, direction: number): void {
    const { xs, ys, slopes } = this;
    for (let i = first, j = last; direction < 0 && i < j; i++, j--) {
      const x = xs[i];
      const y = ys[i];
      xs[i] = xs[j];
      ys[i] = ys[j];
      xs[j] = x;
      ys[j] = y;
    }
    for (let i = first; i < last; i++) slopes[i] = ys[i + 1] > ys[i] ? (xs[i + 1] - xs[i]) / (ys[i + 1] - ys[i]) : 0;
    const chain = this.count++;
    const row = ys[first] >> SHIFT;
    this.first[chain] = first;
    this.last[chain] = last;
    this.direction[chain] = direction;
    this.nextInRow[chain] = this.firstInRow[row];
    this.firstInRow[row] = chain;
    this.#numPoints = last + 1;
  }
}

function within(polygon: Polygon, { x: left, y: top, right, bottom }: Readonly<Rectangle>): Polygon {
  let sides = 0;
  for (let i = 0; i < polygon.length; i += 2) {
    const x = polygon[i];
    const y = polygon[i + 1];
    sides |= (x < left ? 1 : 0) | (x > right ? 2 : 0) | (y < top ? 4 : 0) | (y > bottom ? 8 : 0);
  }
  let kept = polygon;
  if (sides & 1) kept = clipped(kept, 0, left, 1);
  if (sides & 2) kept = clipped(kept, 0, right, -1);
  if (sides & 4) kept = clipped(kept, 1, top, 1);
  if (sides & 8) kept = clipped(kept, 1, bottom, -1);
  return kept;
}
