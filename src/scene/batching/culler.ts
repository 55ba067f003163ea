import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import type { Entry } from './entry.ts';

/** Smaller pages are not worth the look. */
const MIN_CULLED_VERTICES = 256;
const SAMPLES = 16;
/** Meshes that only move are sampled once in so many frames. */
const FRAMES_BETWEEN_LOOKS = 16;
/** How far the view may move, as a share of its size, before the page is sorted again. */
const MARGIN = 0.25;
const STRETCH_LENGTH = 32;

const candidate = new Rectangle();

/** Consecutive sprites, which a moving view can pass over together. */
interface Stretch {
  readonly first: Entry;
  last: Entry;
  readonly extent: Extent;
  isCulled: boolean;
}

/**
 * Decides which meshes of a page are left out of its indices. It keeps no bounds that a move must update: it samples a
 * few vertices, and sorts the meshes against a window round the view only if many lie outside. While the page itself
 * does not change, it remembers the bounds of short stretches, so that a pan visits little more than what comes in view.
 */
export class Culler {
  #window: Rectangle | null = null;
  /** What the last look was taken of. */
  readonly #view = new Rectangle();
  #numVertices = 0;
  #framesToWait = 0;
  #stretches: Stretch[] | null = null;
  #nextStretch = 0;
  #isNew = true;
  /** Whether the page has changed since it was last sorted. */
  hasChanged = true;

  /** Whether the set of meshes to draw may have changed. A null view shows everything. */
  follow(view: Readonly<Rectangle> | null, positions: Float32Array, numVertices: number): boolean {
    const previous = this.#window;
    if (view && previous?.containsRect(view) && previous.width < view.width * 3) return false;
    if (!previous && numVertices === this.#numVertices && this.#framesToWait-- > 0 && view?.equals(this.#view))
      return false;
    this.#window = null;
    this.#numVertices = numVertices;
    this.#framesToWait = FRAMES_BETWEEN_LOOKS;
    if (view && numVertices >= MIN_CULLED_VERTICES) {
      this.#view.copyFrom(view);
      candidate.copyFrom(view).inflate(view.width * MARGIN, view.height * MARGIN);
      let outside = 0;
      for (let sample = 0; sample < SAMPLES; sample++) {
        const at = Math.floor(((sample + 0.5) * numVertices) / SAMPLES) * 2;
        if (!candidate.contains(positions[at], positions[at + 1])) outside++;
      }
      if (outside * 3 >= SAMPLES) this.#window = candidate.clone();
    }
    return this.#window !== previous;
  }

  /** Call it before going through the entries from `first` up to `end` with `skip`. */
  beginSort(first: Entry | null, end: Entry | null, positions: Float32Array): void {
    if (this.hasChanged || !this.#window) this.#stretches = null;
    // A new page is taken to be still, which spares its first pan a long frame.
    if (this.#window && (this.#isNew || !this.hasChanged)) this.#stretches ??= stretchesOf(first, end, positions);
    this.#nextStretch = 0;
    this.hasChanged = this.#isNew = false;
  }

  /** If the entry starts a stretch that was culled and stays so, gives that one's last entry. */
  skip(entry: Entry): Entry | null {
    const stretch = this.#stretches?.at(this.#nextStretch);
    if (stretch?.first !== entry) return null;
    const wasCulled = stretch.isCulled;
    this.#nextStretch++;
    stretch.isCulled = !stretch.extent.isNear(this.#window as Rectangle, 1e-3);
    return wasCulled && stretch.isCulled ? stretch.last : null;
  }

  hides(positions: Float32Array, firstVertex: number, numVertices: number): boolean {
    if (this.#window === null) return false;
    const { x: left, y: top, right, bottom } = this.#window;
    let sides = 15;
    for (let at = firstVertex * 2, end = at + numVertices * 2; at < end && sides !== 0; at += 2) {
      const x = positions[at];
      const y = positions[at + 1];
      sides &= (x < left ? 1 : 0) | (x > right ? 2 : 0) | (y < top ? 4 : 0) | (y > bottom ? 8 : 0);
    }
    return sides !== 0;
  }
}

function stretchesOf(first: Entry | null, end: Entry | null, positions: Float32Array): Stretch[] {
  const stretches: Stretch[] = [];
  let room = 0;
  for (let entry = first; entry && entry !== end; entry = entry.next) {
    if (entry.role !== 'sprite') {
      if (entry.role !== 'branch') room = 0;
      continue;
    }
    if (room-- === 0) {
      stretches.push({ first: entry, last: entry, extent: new Extent(), isCulled: true });
      room = STRETCH_LENGTH - 1;
    }
    const stretch = stretches[stretches.length - 1];
    stretch.last = entry;
    stretch.isCulled &&= entry.culled;
    for (let at = entry.firstVertex * 2, stop = at + entry.numVertices * 2; at < stop; at += 2) {
      stretch.extent.add(positions[at], positions[at + 1]);
    }
  }
  return stretches;
}
