import { Matrix } from '../../../foundation/geom/matrix.ts';
import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../geometry/extent.ts';
import { isInvertible } from '../../geometry/matrices.ts';
import type { ArtworkView } from '../../tree/artwork.ts';
import { CELLS, type TextLayout } from '../layout/text-layout.ts';

/** How far the view may move, as a share of its size, before other glyphs are needed. */
const MARGIN = 0.25;

const inverse = new Matrix();
const seen = new Rectangle();

/** What the view shows, in the field's coordinates, or null if that cannot be told. It lasts until the next call. */
function seenBy({ matrix, window }: ArtworkView): Rectangle | null {
  return window && isInvertible(matrix) ? transformRectangle(window, inverse.copyFrom(matrix).invert(), seen) : null;
}

/** The part of a text that gets meshes: what is in view, and a margin around that. The rest is never painted. */
export class ShownRegion {
  firstLine = 0;
  endLine = 0;
  /** Whether it holds the whole text. */
  isWhole = true;
  /** The cells between these may have ink in it. */
  left = 0;
  right = 0;
  /** Around all that the field may paint. */
  readonly #ink = new Rectangle();
  /** Null while it `isWhole`. */
  #area: Rectangle | null = null;

  /** `backdrop` is the box, if the field paints that. */
  choose(view: ArtworkView, layout: TextLayout | null, backdrop: Readonly<Rectangle> | null): void {
    const ink = this.#ink.setEmpty();
    let reach = 0;
    if (layout) {
      for (const style of layout[CELLS].styles) reach = Math.max(reach, style.above + style.below + style.effectReach);
      ink.copyFrom(layout.bounds).inflate(reach, reach);
    }
    if (backdrop) ink.union(backdrop, ink);
    const area = seenBy(view);
    area?.inflate(area.width * MARGIN, area.height * MARGIN);
    this.firstLine = 0;
    this.endLine = layout?.numShownLines ?? 0;
    this.isWhole = !layout || !area || area.containsRect(ink);
    this.#area = this.isWhole ? null : (area as Rectangle).clone();
    if (!layout || !this.#area) return;
    const { x, y, right, bottom } = this.#area;
    this.left = x - reach;
    this.right = right + reach;
    this.firstLine = layout.lineIndexAt(y - reach);
    this.endLine = this.#area.intersects(ink) ? Math.min(this.endLine, layout.lineIndexAt(bottom + reach) + 1) : 0;
  }

  /** Whether it holds all of the text that a view shows. */
  serves(view: ArtworkView): boolean {
    if (this.#area === null) return true;
    const needed = seenBy(view)?.intersection(this.#ink, seen);
    return needed !== undefined && (needed.isEmpty() || this.#area.containsRect(needed));
  }

  /** Whether a view shows nothing of the field. */
  isOutside(view: ArtworkView): boolean {
    return seenBy(view)?.intersects(this.#ink) === false;
  }
}
