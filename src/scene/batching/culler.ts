import { Rectangle } from '../../foundation/geom/rectangle.ts';

/** Smaller pages are not worth the look. */
const MIN_CULLED_VERTICES = 256;
const SAMPLES = 16;
/** Meshes that only move are sampled once in so many frames. */
const FRAMES_BETWEEN_LOOKS = 16;
/** How far the view may move, as a share of its size, before the page is sorted again. */
const MARGIN = 0.25;

const candidate = new Rectangle();

/**
 * Decides which meshes of a page are left out of its indices. It keeps no bounds, which would tax every move:
 * it samples a few vertices, and sorts the meshes against a window round the view only if many lie outside.
 */
export class Culler {
  #window: Rectangle | null = null;
  /** What the last look was taken of. */
  readonly #view = new Rectangle();
  #numVertices = 0;
  #framesToWait = 0;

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
