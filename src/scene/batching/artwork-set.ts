import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grownByShare, transformRectangle } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import { type Artwork, ArtworkView } from '../tree/artwork.ts';
import type { Branch, Entry } from './entry.ts';

/** How far the view may move, as a share of its size, before the artwork is looked at again. */
const MARGIN = 0.125;

/** The artwork in a render list. It is built for a window round the view, so that a pan within that visits little of it. */
export class ArtworkSet {
  readonly #all = new Set<Entry>();
  readonly #followingPixels = new Set<Entry>();
  readonly #outdated = new Set<Entry>();
  /** Those that the view's last change concerns. */
  #affected: ReadonlySet<Entry> | null = null;
  readonly #toPixels = new Matrix();
  /** In the coordinates of the list's root. */
  #window: Rectangle | null = null;
  readonly #windowInPixels = new Rectangle();
  #isOpaque = true;
  readonly #view = new ArtworkView();

  /** Takes the root's place on screen and what shows of it. */
  follow(
    painter: Painter,
    toPixels: Readonly<Matrix>,
    view: Readonly<Rectangle> | null,
    motion: 'none' | 'pan' | 'any',
  ): void {
    const before = this.#window;
    const serves = view && before?.containsRect(view) && before.width < view.width * 2;
    if (!serves) this.#window = view && grownByShare(view, MARGIN);
    this.#toPixels.copyFrom(toPixels);
    const wasOpaque = this.#isOpaque;
    this.#view.follow(painter, this.#window && transformRectangle(this.#window, toPixels, this.#windowInPixels));
    this.#isOpaque = this.#view.isOpaque;
    if (motion === 'any' || this.#window !== before || this.#isOpaque !== wasOpaque) this.#affected = this.#all;
    else if (motion === 'pan') this.#affected = this.#followingPixels;
  }

  outdate(entry: Entry): void {
    this.#outdated.add(entry);
  }

  /** Tells whether any artwork was built. */
  prepareOutdated(): boolean {
    const outdated = this.#outdated;
    let hasBuilt = false;
    if (this.#affected) for (const entry of this.#affected) hasBuilt = this.#prepare(entry) || hasBuilt;
    this.#affected = null;
    if (outdated.size === 0) return hasBuilt;
    for (const entry of outdated) {
      this.#all.add(entry);
      hasBuilt = this.#prepare(entry) || hasBuilt;
    }
    outdated.clear();
    return hasBuilt;
  }

  delete(entry: Entry): void {
    for (const set of [this.#all, this.#followingPixels, this.#outdated]) set.delete(entry);
  }

  #prepare(entry: Entry): boolean {
    const artwork = entry.node.object as Artwork;
    const { matrix, alpha, blendMode } = entry.branch as Branch;
    this.#view.matrix.copyFrom(matrix).concat(this.#toPixels);
    this.#view.isOpaque = this.#isOpaque && alpha === 1 && (blendMode === 'auto' || blendMode === 'normal');
    const hasBuilt = artwork.prepare(this.#view);
    if (artwork.followsPixels) this.#followingPixels.add(entry);
    else this.#followingPixels.delete(entry);
    return hasBuilt;
  }
}
