// Shapes and meshes as SVG.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grown } from '../../scene/geometry/extent.ts';
import { isInvertible } from '../../scene/geometry/matrices.ts';
import { gradientColorAt } from '../../scene/graphics/gradients.ts';
import type { GradientPaint, Layer } from '../../scene/graphics/layers.ts';
import type { Mesh } from '../../scene/meshes/mesh.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import type { ColorMap } from '../capture/colors.ts';
import { facetsOf, isExpressible, regionOfFacet, texturePaintOf } from '../capture/meshes.ts';
import { type Region, regionOfRectangle } from '../capture/paths.ts';
import type { Viewpoint } from '../capture/placement.ts';
import { bitmapPaintOf, printablesOf, regionOf, solidOf, thicknessOf } from '../capture/shapes.ts';
import { patchesOf, reductionOf, type TexturePaint } from '../capture/texture-paint.ts';
import { numbers } from '../pdf/objects.ts';
import {
  type Attributes,
  colorOf,
  type Definitions,
  element,
  group,
  pathDataOf,
  transformOf,
  unlessOne,
} from './markup.ts';
import type { Pictures } from './pictures.ts';

/** Straight pieces that follow a blend in linear light, which few programs have. */
const PIECES_IN_LINEAR_LIGHT = 16;

/** Where an object is drawn, and what it inherits. */
export interface Spot extends Viewpoint {
  readonly definitions: Definitions;
  readonly pictures: Pictures;
}

/** The attributes that fade and blend one paint, whose own alpha is given. */
export type Compositing = (alpha: number) => Attributes;

const ruleOf = ({ winding }: Pick<Region, 'winding'>): string | null => (winding === 'evenOdd' ? 'evenodd' : null);

/** The attribute that clips to a region, or to all but an even-odd one. */
export function clipOf({ definitions, visible }: Spot, region: Region, inverted = false): Attributes {
  const frame = inverted ? pathDataOf(regionOfRectangle(grown(visible, 1), new Matrix()).path) : '';
  const path = element('path', { d: frame + pathDataOf(region.path, region.matrix), 'clip-rule': ruleOf(region) });
  return { 'clip-path': `url(#${definitions.add('clipPath', {}, path)})` };
}

/** Shows a picture over `area`, which `matrix` takes to the drawing. */
export function usePicture(id: string, area: Readonly<Rectangle>, matrix: Readonly<Matrix>, smooth = true): string {
  const transform = transformOf(new Matrix(area.width, 0, 0, area.height, area.x, area.y).concat(matrix));
  return element('use', { 'xlink:href': `#${id}`, transform, style: smooth ? null : 'image-rendering:pixelated' });
}

function fillWithTexture(spot: Spot, region: Region, paint: TexturePaint): string {
  const { storage, matrix, smooth, tint } = paint;
  const idOf = (part: Readonly<Rectangle>): string =>
    spot.pictures.addTexture(storage, part, reductionOf(spot, paint, part), spot.colors.decodeFor(tint));
  const patches = patchesOf(paint);
  if (patches) {
    return group(
      clipOf(spot, region),
      patches.map(({ part, area }) => usePicture(idOf(part), area, matrix, smooth)).join(''),
    );
  }
  const { width, height } = storage;
  const cell = new Rectangle(0, 0, width, height);
  const tiling = { width, height, patternUnits: 'userSpaceOnUse', patternTransform: transformOf(matrix) };
  const id = spot.definitions.add('pattern', tiling, usePicture(idOf(cell), cell, new Matrix(), smooth));
  return element('path', {
    d: pathDataOf(region.path, region.matrix),
    'fill-rule': ruleOf(region),
    fill: `url(#${id})`,
  });
}

function stopsOf(paint: GradientPaint, colors: ColorMap): string {
  const stop = (offset: number, channels: readonly number[], alpha: number): string =>
    element('stop', { offset, 'stop-color': colorOf(channels), 'stop-opacity': unlessOne(alpha) });
  const stops = paint.stops.flatMap(({ offset, color, alpha }, at) => {
    const span = (paint.stops[at + 1]?.offset ?? offset) - offset;
    const between = Array.from({ length: paint.inLinearLight && span > 0 ? PIECES_IN_LINEAR_LIGHT - 1 : 0 }, (_, i) => {
      const place = offset + (span * (i + 1)) / PIECES_IN_LINEAR_LIGHT;
      const channels = gradientColorAt(paint, place);
      return stop(place, colors.ofChannels(channels.slice(0, 3)), channels[3]);
    });
    return [stop(offset, colors.of(color), alpha), ...between];
  });
  return stops.join('');
}

function gradientOf({ definitions, colors }: Spot, paint: GradientPaint): string {
  const shape =
    paint.kind === 'linear' ? { x1: -1, y1: 0, x2: 1, y2: 0 } : { cx: 0, cy: 0, r: 1, fx: paint.focus, fy: 0 };
  const placing = { gradientUnits: 'userSpaceOnUse', gradientTransform: transformOf(paint.matrix) };
  const attributes = { ...shape, ...placing, spreadMethod: paint.spread };
  return `url(#${definitions.add(`${paint.kind}Gradient`, attributes, stopsOf(paint, colors))})`;
}

function inked(layer: Layer, ink: string, matrix: Readonly<Matrix>): Attributes {
  if (!layer.pen) return { fill: ink, 'fill-rule': ruleOf(layer) };
  const { caps, joints, miterLimit, dash } = layer.pen;
  return {
    fill: 'none',
    stroke: ink,
    'stroke-width': thicknessOf(layer.pen, matrix),
    'stroke-linecap': caps === 'none' ? null : caps,
    'stroke-linejoin': joints,
    'stroke-miterlimit': joints === 'miter' ? Math.max(miterLimit, 1) : null,
    'stroke-dasharray': dash && numbers(...dash.pattern),
    'stroke-dashoffset': dash?.offset || null,
  };
}

export function shapesOf(node: DisplayNode, spot: Spot, compositing: Compositing): string {
  const { matrix, colors } = spot;
  const layers = printablesOf(node, matrix).map(({ layer, opacity }) => {
    const { paint } = layer;
    if (paint.kind === 'bitmap') {
      if (!isInvertible(paint.matrix)) return '';
      const filled = fillWithTexture(spot, regionOf(layer, matrix), bitmapPaintOf(spot, layer, paint));
      return group(compositing(opacity), filled);
    }
    const solid = solidOf(layer);
    const ink = solid ? colorOf(colors.of(solid.color)) : gradientOf(spot, paint as GradientPaint);
    const placed = { d: pathDataOf(layer.path), transform: transformOf(matrix) };
    return element('path', { ...placed, ...inked(layer, ink, matrix), ...compositing(opacity * (solid?.alpha ?? 1)) });
  });
  return layers.join('');
}

/** Null if SVG cannot express the mesh. It has no way to blend colours across a triangle. */
export function meshOf(mesh: Mesh, spot: Spot, compositing: Compositing): string | null {
  const { matrix, colors } = spot;
  const facets = facetsOf(mesh);
  if (!isExpressible(mesh, facets) || facets.some(({ color, alpha }) => color === null || alpha === null)) return null;
  const parts = facets.map((facet) => {
    const [region, blending] = [regionOfFacet(facet, matrix), compositing(facet.alpha as number)];
    const paint = texturePaintOf(mesh, facet, matrix);
    if (paint) return group(blending, fillWithTexture(spot, region, paint));
    const fill = colorOf(colors.of(facet.color as number));
    return element('path', { d: pathDataOf(region.path, matrix), fill, ...blending });
  });
  return parts.join('');
}
