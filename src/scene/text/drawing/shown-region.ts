// Which part of a text gets meshes: what is in view, and a margin around that. The rest is never painted.
import { Matrix } from '../../../foundation/geom/matrix.ts';
import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { grown, grownByShare, transformRectangle } from '../../geometry/extent.ts';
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

/** How far ink may lie from the box of its grapheme. */
function reachOf(layout: TextLayout): number {
  let reach = 0;
  for (const style of layout[CELLS].styles) reach = Math.max(reach, style.above + style.below + style.effectReach);
  return reach;
}

/** The quick test that most labels pass: they are upright, and lie wholly in the window. */
function isPlainlyInView({ matrix: { a, b, c, d, tx, ty }, window }: ArtworkView, { bounds }: TextLayout): boolean {
  if (window === null || b !== 0 || c !== 0 || a < 0 || d < 0) return window === null;
  const fitsAcross = bounds.x * a + tx >= window.x && bounds.right * a + tx <= window.right;
  return fitsAcross && bounds.y * d + ty >= window.y && bounds.bottom * d + ty <= window.bottom;
}

/** Whether a view shows no glyph of a layout. */
export function isOutOfView(view: ArtworkView, layout: TextLayout): boolean {
  return seenBy(view)?.intersects(grown(layout.bounds, reachOf(layout))) === false;
}

/** The part of a text that is near the view, where that is not all of it. */
export class ShownRegion {
  readonly firstLine: number;
  readonly endLine: number;
  /** The cells between these may have ink in it. */
  readonly left: number;
  readonly right: number;
  readonly #area: Rectangle;
  /** Around all of the text. */
  readonly #ink: Rectangle;

  /** Null if all of the text is to be drawn. */
  static of(view: ArtworkView, layout: TextLayout): ShownRegion | null {
    const shown = isPlainlyInView(view, layout) ? null : seenBy(view);
    const area = shown && grownByShare(shown, MARGIN);
    return area && !area.containsRect(layout.bounds) ? new ShownRegion(area, layout) : null;
  }

  private constructor(area: Rectangle, layout: TextLayout) {
    const reach = reachOf(layout);
    this.#area = area;
    this.#ink = grown(layout.bounds, reach);
    this.left = area.x - reach;
    this.right = area.right + reach;
    this.firstLine = layout.lineIndexAt(area.y - reach);
    const endLine = Math.min(layout.numShownLines, layout.lineIndexAt(area.bottom + reach) + 1);
    this.endLine = area.intersects(this.#ink) ? endLine : 0;
  }

  /** Whether it holds all of the text that a view shows. */
  serves(view: ArtworkView): boolean {
    const needed = seenBy(view)?.intersection(this.#ink, seen);
    return needed !== undefined && (needed.isEmpty() || this.#area.containsRect(needed));
  }
}
