import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { channelsOf } from '../../scene/geometry/color.ts';
import { Extent, transformRectangle } from '../../scene/geometry/extent.ts';
import { isInvertible, scaleOf } from '../../scene/geometry/matrices.ts';
import { LAYERS } from '../../scene/graphics/graphics.ts';
import type { BitmapPaint, Layer, Pen, SolidPaint } from '../../scene/graphics/layers.ts';
import { EVEN, keepsThickness, type Stretch, stretched, stretchOf } from '../../scene/graphics/stretch.ts';
import { strokePolygons } from '../../scene/graphics/stroke.ts';
import { VectorArtwork } from '../../scene/graphics/vector-artwork.ts';
import { STORAGE } from '../../scene/textures/texture-storage.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { numbers, PdfObject } from '../pdf/objects.ts';
import { paintGradient } from './gradient-paint.ts';
import { clipTo, pathOperators, type Region, subpathOf } from './paths.ts';
import type { DrawVectors, Placement } from './placement.ts';
import { paintTexture } from './texture-paint.ts';

/** How far a chord may stray from its curve, in the drawing's units: a dot at 3,600 dpi. */
export const TOLERANCE = 0.02;
/** Operators longer than this are stored once for all the pages that they cross. */
const MAX_REPEATED_LENGTH = 1000;
const CAPS = { none: 0, round: 1, square: 2 };
const JOINTS = { miter: 0, round: 1, bevel: 2 };

type DrawLayer = (placement: Placement) => void;

export function layersOf(node: DisplayNode): Layer[] {
  const artwork = node.artwork?.object;
  return artwork instanceof VectorArtwork ? artwork.graphics[LAYERS].filter(({ path }) => path.length > 0) : [];
}

/** In the shape's units. A hairline is as wide as on a stage: a printer's thinnest line would hardly show. */
function thicknessOf(pen: Pen, matrix: Readonly<Matrix>): number {
  return keepsThickness(pen) ? (pen.thickness || 1) / scaleOf(matrix) : pen.thickness;
}

function stretchFor({ pen }: Layer, matrix: Readonly<Matrix>): Stretch {
  return pen && keepsThickness(pen) ? stretchOf(matrix) : EVEN;
}

/** What a layer covers. */
export function regionOf(layer: Layer, matrix: Readonly<Matrix>): Region {
  if (!layer.pen) return { path: layer.path, winding: layer.winding, matrix };
  const stretch = stretchFor(layer, matrix);
  const thickness = thicknessOf(layer.pen, matrix);
  const outlines = strokePolygons(stretched(layer.path, stretch), layer.pen, thickness, TOLERANCE / scaleOf(matrix));
  const path = outlines.filter(({ length }) => length > 0).map(subpathOf);
  return { path: stretched(path, [1 / stretch[0], 1 / stretch[1]]), winding: 'nonZero', matrix };
}

/** PDF's pen would be stretched with the shape, so a line that must not be is filled instead. */
function printableForm(layer: Layer, matrix: Readonly<Matrix>): Layer {
  if (stretchFor(layer, matrix) === EVEN) return layer;
  return { paint: layer.paint, path: [...regionOf(layer, matrix).path], winding: 'nonZero' };
}

/** A box that holds the layer once `matrix` has moved it. Curves lie within their control points. */
function hullOf({ path, pen }: Layer, matrix: Readonly<Matrix>, thickness: number): Rectangle {
  const extent = new Extent();
  for (const { x, y, segments } of path) {
    extent.add(x, y, matrix);
    for (const xy of segments) for (let at = 0; at < xy.length; at += 2) extent.add(xy[at], xy[at + 1], matrix);
  }
  const hull = extent.toRectangle();
  const reach = thickness * scaleOf(matrix) * Math.max(1, pen?.joints === 'miter' ? pen.miterLimit : 1);
  hull.inflate(reach, reach);
  return hull;
}

function solidOperators(layer: Layer, { color }: SolidPaint, thickness: number): string {
  const [rgb, path] = [numbers(...channelsOf(color)), pathOperators(layer.path)];
  if (!layer.pen) return `${rgb} rg ${path} ${layer.winding === 'evenOdd' ? 'f*' : 'f'}`;
  const { caps, joints, miterLimit } = layer.pen;
  const pen = `${numbers(thickness)} w ${CAPS[caps]} J ${JOINTS[joints]} j ${numbers(Math.max(miterLimit, 1))} M`;
  return `${rgb} RG ${pen} ${path} S`;
}

function prepareSolid(layer: Layer, paint: SolidPaint, thickness: number, { grid }: Placement): DrawLayer {
  const operators = solidOperators(layer, paint, thickness);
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

function paintBitmap(placement: Placement, layer: Layer, paint: BitmapPaint, toDrawing: Matrix): void {
  const { [STORAGE]: storage, scale } = paint.texture;
  const matrix = new Matrix(1 / scale, 0, 0, 1 / scale).concat(toDrawing);
  const toPixels = matrix.clone().invert();
  const inView = transformRectangle(placement.visible, toPixels);
  const needed = layer.pen ? inView : hullOf(layer, placement.matrix.clone().concat(toPixels), 0).intersection(inView);
  const region = new Rectangle(0, 0, storage.width, storage.height);
  paintTexture(placement, {
    storage,
    matrix,
    needed,
    region,
    repeat: paint.repeat,
    smooth: paint.smooth,
    tint: 0xffffff,
  });
}

/** A gradient that is squeezed flat shows its last colour. */
function solidOf({ paint }: Layer): SolidPaint | null {
  if (paint.kind === 'solid') return paint;
  if (paint.kind === 'bitmap' || isInvertible(paint.matrix)) return null;
  return { kind: 'solid', ...paint.stops[paint.stops.length - 1] };
}

function drawPatterned(placement: Placement, layer: Layer): void {
  const { paint } = layer;
  if (paint.kind === 'solid' || !isInvertible(paint.matrix)) return;
  const toDrawing = paint.matrix.clone().concat(placement.matrix);
  clipTo(placement, regionOf(layer, placement.matrix));
  if (paint.kind === 'bitmap') paintBitmap(placement, layer, paint, toDrawing);
  else paintGradient(placement, paint, toDrawing);
}

/** For an object's `graphics`. */
export function prepareShapes(node: DisplayNode, first: Placement): DrawVectors {
  const { grid, matrix } = first;
  const layers = layersOf(node).map((drawn) => {
    const layer = printableForm(drawn, matrix);
    const solid = solidOf(layer);
    const thickness = layer.pen ? thicknessOf(layer.pen, matrix) : 0;
    const draw: DrawLayer = solid
      ? prepareSolid(layer, solid, thickness, first)
      : (placement) => drawPatterned(placement, layer);
    return { draw, alpha: solid?.alpha ?? 1, area: hullOf(layer, matrix, thickness) };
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
