// Chooses how a layer is drawn. Triangles with a soft fringe need no texture, and stay sharp however their shape moves or
// turns. But they are quick to find, and true to the pixel, only for a plump convex outline. A long, thin and opaque line
// is a ribbon. The rest is drawn as coverage.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grown } from '../geometry/extent.ts';
import { isSimilarity } from '../geometry/matrices.ts';
import { isAtlasCrowded, type Lease } from './coverage/atlas.ts';
import { CellGrid } from './coverage/cell-grid.ts';
import { addStrips } from './coverage/strips.ts';
import { type Layer, piecesOf, windingOf } from './layers.ts';
import type { MeshBuilder } from './mesh-builder.ts';
import { flatten } from './paths/flatten.ts';
import { outlineOf, type Target, thicknessOf } from './paths/outline.ts';
import { isClosed, keepsThickness, type Subpath } from './paths/path.ts';
import { extentOf, type Polygon } from './paths/polygons.ts';
import { MAX_RIBBON_THICKNESS, Ribbon, suitsRibbon } from './ribbon.ts';
import { suitsFringe, tessellate, WORK_LIMITS } from './tessellate.ts';

/** A shorter line is quick enough as coverage, which is exact. */
const MIN_RIBBON_SEGMENTS = 256;
/** In perspective there is no window, so coverage is made coarser to fit within this many pixels. */
const MAX_UNCROPPED_SIZE = 2048;

/** Pixels for layers to be drawn on. The window is made of whole ones, and is null in perspective. */
export interface PixelGrid extends Target {
  readonly toShape: Readonly<Matrix>;
  /** Whether the meshes must bear being turned. */
  readonly turns: boolean;
  /** Whether what is drawn twice looks the same, as it does with no alpha and the normal blend mode. */
  readonly isOpaque: boolean;
}

/** What the meshes of some layers depend on, besides the grid's scale. */
export interface Dependencies {
  /** Coverage is sharp only on the pixels that it was made for. */
  onPixels: boolean;
  /** Something outside the window was left out. */
  onWindow: boolean;
  onOpacity: boolean;
}

/** Where layers go. */
export interface Canvas {
  readonly lease: Lease;
  readonly builder: MeshBuilder;
  readonly dependencies: Dependencies;
}

function suitsTriangles(polygons: readonly Polygon[], grid: PixelGrid): boolean {
  return !grid.window || isAtlasCrowded() || (polygons.length === 1 && suitsFringe(polygons[0]));
}

/** The whole pixels that an area touches, and two more on each side: one that filtering reaches, and one that it reads. */
export function pixelsAround({ x, y, right, bottom }: Readonly<Rectangle>): Rectangle {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  return grown(new Rectangle(left, top, Math.ceil(right) - left, Math.ceil(bottom) - top), 2);
}

/** A mask counts every triangle in full, and may cover a pixel twice. So a line can go in pieces, which is quick. */
export function addMask(layer: Layer, pieces: readonly Subpath[] | null, grid: PixelGrid, builder: MeshBuilder): void {
  builder.beginLayer(layer.paint, 1, grid.toShape, false);
  if (!layer.pen) {
    tessellate(outlineOf(layer.path, undefined, grid).polygons, layer.winding, 0, builder);
    return;
  }
  for (const piece of pieces ?? piecesOf(layer).all()) {
    const { polygons } = outlineOf([piece], layer.pen, grid);
    if (layer.pen.dash) for (const dash of polygons) tessellate([dash], 'nonZero', 0, builder);
    else tessellate(polygons, 'nonZero', 0, builder);
  }
}

/** False, with nothing added, if the layer is no line that suits a ribbon. */
function addRibbon(
  { pen, paint, revision }: Layer,
  path: readonly Subpath[],
  grid: PixelGrid,
  canvas: Canvas,
): boolean {
  if (!pen || pen.dash || paint.kind !== 'solid' || paint.alpha < 1 || revision < MIN_RIBBON_SEGMENTS) return false;
  const thickness = thicknessOf(pen, grid);
  if (thickness < 1 || thickness > MAX_RIBBON_THICKNESS) return false;
  if (!keepsThickness(pen) && !isSimilarity(grid.matrix)) return false;
  canvas.dependencies.onOpacity = true;
  if (!grid.isOpaque) return false;
  const lines = path.map((subpath) => flatten(subpath, grid.matrix, grid.tolerance, isClosed(subpath)));
  if (!suitsRibbon(lines, thickness)) return false;
  canvas.builder.beginLayer(paint, 1, grid.toShape, true);
  const ribbon = new Ribbon(pen, thickness, canvas.lease, canvas.builder);
  for (const line of lines) ribbon.add(line);
  return true;
}

/** Draws some subpaths of a layer. */
export function addLayer(layer: Layer, path: readonly Subpath[], grid: PixelGrid, canvas: Canvas): void {
  if (addRibbon(layer, path, grid, canvas)) return;
  const { lease, builder, dependencies } = canvas;
  const { polygons, opacity } = outlineOf(path, layer.pen, grid);
  const winding = windingOf(layer);
  const isHard = !layer.pen && layer.hasHardEdges;
  if (isHard || suitsTriangles(polygons, grid)) {
    builder.beginLayer(layer.paint, opacity, grid.toShape, false);
    if (tessellate(polygons, winding, isHard ? 0 : 1, builder, WORK_LIMITS.brief)) return;
  }
  const whole = pixelsAround(extentOf(polygons).toRectangle());
  const excess = Math.max(whole.width, whole.height) / MAX_UNCROPPED_SIZE;
  if (!grid.window && excess > 1) {
    const matrix = grid.matrix.clone().scale(0.9 / excess, 0.9 / excess);
    const coarser = { ...grid, matrix, toShape: matrix.clone().invert(), point: (grid.point * 0.9) / excess };
    addLayer(layer, path, coarser, canvas);
    return;
  }
  const box = grid.window ? whole.intersection(grid.window) : whole;
  dependencies.onWindow ||= !box.equals(whole);
  if (box.width <= 2 || box.height <= 2) return;
  dependencies.onPixels = true;
  builder.beginLayer(layer.paint, opacity, grid.toShape, true);
  if (grid.turns) {
    const cells = new CellGrid(lease);
    cells.paint(polygons, winding, CellGrid.boxAround(grown(box, -1)));
    cells.addTo(builder);
  } else addStrips(polygons, winding, box, lease, builder);
}
