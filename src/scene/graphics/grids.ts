// Which pixels a shape is built for, and how well that build serves when the shape is seen otherwise.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grown, grownByShare, transformRectangle } from '../geometry/extent.ts';
import { scaleOf } from '../geometry/matrices.ts';
import type { ArtworkView } from '../tree/artwork.ts';
import type { Drawing } from './drawing.ts';
import { type PixelGrid, pixelsAround } from './layer-meshes.ts';

/** How far a chord may stray from its curve, in pixels. */
const TOLERANCE = 0.06;
/** A soft edge is built one pixel wide, and is built again when it would be more than this much wider or narrower. */
const SCALE_LEEWAY = 1.12;
/** What is built beyond each side of the view, as a share of it: at first, and for a shape that has gone further. */
const MARGIN = 0.125;
const ROAMING_MARGIN = 1;

const relative = /* @__PURE__ */ new Matrix();
const area = /* @__PURE__ */ new Rectangle();

/** `exact` puts every built pixel on a pixel of the view. `scaled` is beyond the leeway. */
export type Fit = 'exact' | 'shifted' | 'turned' | 'scaled';

export function gridFor(
  { matrix: toView, window, point, isOpaque }: ArtworkView,
  turns: boolean,
  roams: boolean,
): PixelGrid {
  // In perspective a matrix holds only near the origin, so no more than its scale is taken.
  const matrix = window ? toView.clone() : new Matrix(scaleOf(toView), 0, 0, scaleOf(toView));
  const margin = roams ? ROAMING_MARGIN : MARGIN;
  return {
    matrix,
    toShape: matrix.clone().invert(),
    tolerance: TOLERANCE,
    point,
    minThickness: 1,
    window: window && pixelsAround(grownByShare(window, margin)),
    turns: turns || !window,
    isOpaque,
  };
}

const isNearOne = (scale: number): boolean => scale < SCALE_LEEWAY && scale > 1 / SCALE_LEEWAY;
const isWhole = (pixels: number): boolean => Math.abs(pixels - Math.round(pixels)) < 1e-3;

export function fitOf(grid: PixelGrid, view: ArtworkView): Fit {
  if (!grid.window !== !view.window || !isNearOne(view.point / grid.point)) return 'scaled';
  if (!view.window) return isNearOne(scaleOf(view.matrix) / grid.matrix.a) ? 'exact' : 'scaled';
  const { a, b, c, d, tx, ty } = relative.copyFrom(grid.toShape).concat(view.matrix);
  // The sum and the difference of these are the most and the least that any direction is stretched.
  const [even, odd] = [Math.sqrt((a + d) ** 2 + (b - c) ** 2) / 2, Math.sqrt((a - d) ** 2 + (b + c) ** 2) / 2];
  if (!isNearOne(even + odd) || !isNearOne(Math.abs(even - odd))) return 'scaled';
  if (Math.abs(b) + Math.abs(c) > 1e-7) return 'turned';
  return Math.abs(a - 1) + Math.abs(d - 1) < 1e-7 && isWhole(tx) && isWhole(ty) ? 'exact' : 'shifted';
}

/** Whether the grid's window holds all of a drawing that the view can show. */
export function holdsAllOf(drawing: Drawing, grid: PixelGrid, view: ArtworkView): boolean {
  if (!grid.window || !view.window) return true;
  const seen = transformRectangle(view.window, relative.copyFrom(view.matrix).invert().concat(grid.matrix));
  seen.intersection(drawing.hullOn(grid, area), seen);
  return seen.isEmpty() || grid.window.containsRect(grown(seen, 1));
}
