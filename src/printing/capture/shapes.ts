import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent, grown, transformRectangle } from '../../scene/geometry/extent.ts';
import { isInvertible, isSimilarity, scaleOf } from '../../scene/geometry/matrices.ts';
import { DRAWING } from '../../scene/graphics/graphics.ts';
import type { BitmapPaint, Layer, SolidPaint } from '../../scene/graphics/layers.ts';
import { outlineOf } from '../../scene/graphics/paths/outline.ts';
import {
  addHull,
  type Dash,
  inkOf,
  keepsThickness,
  type Pen,
  periodOf,
  reachOf,
  type Subpath,
} from '../../scene/graphics/paths/path.ts';
import { transformed } from '../../scene/graphics/paths/polygons.ts';
import { VectorArtwork } from '../../scene/graphics/vector-artwork.ts';

import { STORAGE } from '../../scene/textures/texture-storage.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { numbers, PdfObject } from '../pdf/objects.ts';
import { paintGradient } from './gradient-paint.ts';
import { clipTo, pathOperators, type Region, subpathOf } from './paths.ts';
import type { DrawVectors, Placement, Viewpoint } from './placement.ts';
import { paintTexture, type TexturePaint } from './texture-paint.ts';

/** How far a chord may stray from its curve, in the drawing's units: a dot at 3,600 dpi. */
export const TOLERANCE = 0.02;
/** Operators longer than this are stored once for all the pages that they cross. */
const MAX_REPEATED_LENGTH = 1000;
/** A reader that is given more dashes than this in one line may never finish. */
const MAX_DASHES = 200_000;
const CAPS = { none: 0, round: 1, square: 2 };
const JOINTS = { miter: 0, round: 1, bevel: 2 };

type DrawLayer = (placement: Placement) => void;

interface Printable {
  readonly layer: Layer;
  /** Stands in for dashes that are too fine to print. */
  readonly opacity: number;
}

export function layersOf(node: DisplayNode): Layer[] {
  const artwork = node.artwork?.object;
  if (!(artwork instanceof VectorArtwork)) return [];
  return artwork.graphics[DRAWING].layers.filter(({ path }) => path.length > 0);
}

/** In the shape's units. A hairline is as wide as on a stage: a printer's thinnest line would hardly show. */
export function thicknessOf(pen: Pen, matrix: Readonly<Matrix>): number {
  return keepsThickness(pen) ? (pen.thickness || 1) / scaleOf(matrix) : pen.thickness;
}

/** The outline of a line, in the shape's coordinates. */
function outlinedForm(layer: Layer, matrix: Readonly<Matrix>): Printable {
  const target = { matrix, tolerance: TOLERANCE, point: 1, minThickness: 0, window: null };
  const { polygons, opacity } = outlineOf(layer.path, layer.pen, target);
  const toShape = matrix.clone().invert();
  const path = polygons.map((polygon) => subpathOf(transformed(polygon, toShape)));
  return { layer: { paint: layer.paint, path, winding: 'nonZero', revision: 0 }, opacity };
}

/** What a layer covers. */
export function regionOf(layer: Layer, matrix: Readonly<Matrix>): Region {
  if (layer.pen) return { path: outlinedForm(layer, matrix).layer.path, winding: 'nonZero', matrix };
  return { path: layer.path, winding: layer.winding, matrix };
}

/** No shorter than the path, since a curve is no longer than the way through its control points. */
function lengthOf({ path }: Layer): number {
  let length = 0;
  for (const subpath of path) {
    const points = [subpath.x, subpath.y, ...subpath.segments.flat()];
    for (let at = 2; at < points.length; at += 2) {
      length += Math.hypot(points[at] - points[at - 2], points[at + 1] - points[at - 1]);
    }
  }
  return length;
}

/** In the shape's units. */
function dashOf({ dash, scales }: Pen, matrix: Readonly<Matrix>): Dash | null {
  if (!dash) return null;
  const [unit, period] = [scales ? 1 : 1 / scaleOf(matrix), periodOf(dash)];
  const offset = ((dash.offset % period) + period) % period;
  return { pattern: dash.pattern.map((length) => length * unit), offset: offset * unit };
}

function printableForm(layer: Layer, matrix: Readonly<Matrix>): Printable {
  if (!layer.pen) return { layer, opacity: 1 };
  // PDF's pen would be stretched with the shape, so a line that must not be is filled instead.
  if (keepsThickness(layer.pen) && !isSimilarity(matrix)) return outlinedForm(layer, matrix);
  const pen = { ...layer.pen, dash: dashOf(layer.pen, matrix) };
  const { dash } = pen;
  const isTooFine =
    dash && periodOf(dash) < Math.max(TOLERANCE, (lengthOf(layer) * dash.pattern.length) / 2 / MAX_DASHES);
  if (isTooFine)
    return { layer: { ...layer, pen: { ...pen, dash: null } }, opacity: inkOf(pen, thicknessOf(pen, matrix)) };
  return solidOf(layer) ? { layer: { ...layer, pen }, opacity: 1 } : outlinedForm(layer, matrix);
}

const isDot = ({ x, y, segments }: Subpath): boolean =>
  segments.length > 0 && segments.every((xy) => xy.every((value, at) => value === (at & 1 ? y : x)));

/** The layers of an object's `graphics`, in forms that a document can hold. */
export function printablesOf(node: DisplayNode, matrix: Readonly<Matrix>): Printable[] {
  return layersOf(node).map((layer) =>
    // A line of no length has no direction, so PDF gives it no square cap.
    layer.pen?.caps === 'square' && layer.path.some(isDot) ? outlinedForm(layer, matrix) : printableForm(layer, matrix),
  );
}

/** A box that holds the layer once `matrix` has moved it. */
function hullOf({ path, pen }: Layer, matrix: Readonly<Matrix>, thickness: number): Rectangle {
  const extent = new Extent();
  for (const subpath of path) addHull(subpath, matrix, extent);
  return grown(extent.toRectangle(), pen ? 2 * thickness * scaleOf(matrix) * reachOf(pen) : 0);
}

function solidOperators(layer: Layer, channels: readonly number[], thickness: number): string {
  const [rgb, path] = [numbers(...channels), pathOperators(layer.path)];
  if (!layer.pen) return `${rgb} rg ${path} ${layer.winding === 'evenOdd' ? 'f*' : 'f'}`;
  const { caps, joints, miterLimit, dash } = layer.pen;
  const pen = `${numbers(thickness)} w ${CAPS[caps]} J ${JOINTS[joints]} j ${numbers(Math.max(miterLimit, 1))} M`;
  return `${rgb} RG ${pen}${dash ? ` [${numbers(...dash.pattern)}] ${numbers(dash.offset)} d` : ''} ${path} S`;
}

function prepareSolid(layer: Layer, paint: SolidPaint, thickness: number, { grid, colors }: Placement): DrawLayer {
  const operators = solidOperators(layer, colors.of(paint.color), thickness);
  if (grid.numPages === 1 || operators.length <= MAX_REPEATED_LENGTH) {
    return ({ content, matrix }) => content.addTransformed(matrix, operators);
  }
  const { x, y, right, bottom } = hullOf(layer, new Matrix(), thickness);
  // A form clips to its box, which must leave room for soft edges.
  const room = right - x + (bottom - y);
  const box = [x - room, y - room, right + room, bottom + room];
  const form = new PdfObject({ Type: 'XObject', Subtype: 'Form', BBox: box, Resources: {} }, operators);
  return ({ content, matrix }) => content.addTransformed(matrix, `${content.nameOf('XObject', form)} Do`);
}

export function bitmapPaintOf(placement: Viewpoint, layer: Layer, paint: BitmapPaint): TexturePaint {
  const { [STORAGE]: storage, scale } = paint.texture;
  const matrix = new Matrix(1 / scale, 0, 0, 1 / scale).concat(paint.matrix).concat(placement.matrix);
  const toPixels = matrix.clone().invert();
  const inView = transformRectangle(placement.visible, toPixels);
  const needed = layer.pen ? inView : hullOf(layer, placement.matrix.clone().concat(toPixels), 0).intersection(inView);
  const region = new Rectangle(0, 0, storage.width, storage.height);
  return { storage, matrix, needed, region, repeat: paint.repeat, smooth: paint.smooth, tint: 0xffffff };
}

/** A gradient that is squeezed flat shows its last colour. */
export function solidOf({ paint }: Layer): SolidPaint | null {
  if (paint.kind === 'solid') return paint;
  if (paint.kind === 'bitmap' || isInvertible(paint.matrix)) return null;
  return { kind: 'solid', ...paint.stops[paint.stops.length - 1] };
}

function drawPatterned(placement: Placement, layer: Layer): void {
  const { paint } = layer;
  if (paint.kind === 'solid' || !isInvertible(paint.matrix)) return;
  clipTo(placement, regionOf(layer, placement.matrix));
  if (paint.kind === 'bitmap') paintTexture(placement, bitmapPaintOf(placement, layer, paint));
  else paintGradient(placement, paint, paint.matrix.clone().concat(placement.matrix));
}

/** For an object's `graphics`. */
export function prepareShapes(node: DisplayNode, first: Placement): DrawVectors {
  const { grid, matrix } = first;
  const layers = printablesOf(node, matrix).map(({ layer, opacity }) => {
    const solid = solidOf(layer);
    const thickness = layer.pen ? thicknessOf(layer.pen, matrix) : 0;
    const draw: DrawLayer = solid
      ? prepareSolid(layer, solid, thickness, first)
      : (placement) => drawPatterned(placement, layer);
    return { draw, alpha: (solid?.alpha ?? 1) * opacity, area: hullOf(layer, matrix, thickness) };
  });
  const layersOn = grid.deal(layers, ({ area }) => area);
  return (placement, alpha, blendMode) => {
    for (const layer of layersOn(placement.page)) {
      const visible = layer.area.intersection(placement.visible);
      if (visible.isEmpty() || layer.alpha === 0) continue;
      placement.content.scoped(() => {
        placement.content.setCompositing(alpha * layer.alpha, blendMode);
        layer.draw({ ...placement, visible });
      });
    }
  };
}
