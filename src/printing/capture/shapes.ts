import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { Extent, transformRectangle } from '../../scene/geometry/extent.ts';
import { isInvertible, scaleOf } from '../../scene/geometry/matrices.ts';
import type { BitmapPaint, Layer, Pen, SolidPaint } from '../../scene/graphics/layers.ts';
import { strokePolygons } from '../../scene/graphics/stroke.ts';
import { VectorArtwork } from '../../scene/graphics/vector-artwork.ts';
import { channelsOf, numbers } from '../pdf/objects.ts';
import { paintGradient } from './gradient-paint.ts';
import { clipTo, pathOperators, type Region, subpathOf } from './paths.ts';
import type { Placement } from './placement.ts';
import { paintTexture } from './texture-paint.ts';

/** How far a chord may stray from its curve, in the drawing's units: a dot at 3,600 dpi. */
export const TOLERANCE = 0.02;
const CAPS = { none: 0, round: 1, square: 2 };
const JOINTS = { miter: 0, round: 1, bevel: 2 };

export function layersOf({ artwork }: DisplayObject): Layer[] {
  return artwork instanceof VectorArtwork ? artwork.graphics.layers.filter(({ path }) => path.length > 0) : [];
}

/** In the shape's units. A hairline is as wide as on a stage: a printer's thinnest line would hardly show. */
function thicknessOf({ thickness, scales }: Pen, matrix: Readonly<Matrix>): number {
  return scales && thickness > 0 ? thickness : (thickness || 1) / scaleOf(matrix);
}

/** What a layer covers. */
export function regionOf(layer: Layer, matrix: Readonly<Matrix>): Region {
  if (!layer.pen) return { path: layer.path, winding: layer.winding, matrix };
  const outlines = strokePolygons(layer.path, layer.pen, thicknessOf(layer.pen, matrix), TOLERANCE / scaleOf(matrix));
  return { path: outlines.filter(({ length }) => length > 0).map(subpathOf), winding: 'nonZero', matrix };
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

function drawSolid({ content, matrix }: Placement, layer: Layer, { color }: SolidPaint): void {
  const [rgb, path] = [numbers(...channelsOf(color)), pathOperators(layer.path)];
  if (!layer.pen) {
    content.addTransformed(matrix, `${rgb} rg ${path} ${layer.winding === 'evenOdd' ? 'f*' : 'f'}`);
    return;
  }
  const { caps, joints, miterLimit } = layer.pen;
  const pen = `${numbers(thicknessOf(layer.pen, matrix))} w ${CAPS[caps]} J ${JOINTS[joints]} j`;
  content.addTransformed(matrix, `${rgb} RG ${pen} ${numbers(Math.max(miterLimit, 1))} M ${path} S`);
}

function paintBitmap(placement: Placement, layer: Layer, paint: BitmapPaint, toDrawing: Matrix): void {
  const { storage, scale } = paint.texture;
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

/** Draws an object's `graphics`. */
export function drawShapes(placement: Placement, object: DisplayObject, alpha: number, blendMode: string): void {
  const { content, matrix } = placement;
  for (const layer of layersOf(object)) {
    const { paint, pen } = layer;
    const solid = solidOf(layer);
    const visible = hullOf(layer, matrix, pen ? thicknessOf(pen, matrix) : 0).intersection(placement.visible);
    if (visible.isEmpty() || solid?.alpha === 0) continue;
    content.scoped(() => {
      content.setCompositing(alpha * (solid?.alpha ?? 1), blendMode);
      if (solid) drawSolid(placement, layer, solid);
      else if (paint.kind !== 'solid' && isInvertible(paint.matrix)) {
        const toDrawing = paint.matrix.clone().concat(matrix);
        clipTo(placement, regionOf(layer, matrix));
        if (paint.kind === 'bitmap') paintBitmap({ ...placement, visible }, layer, paint, toDrawing);
        else paintGradient({ ...placement, visible }, paint, toDrawing);
      }
    });
  }
}
