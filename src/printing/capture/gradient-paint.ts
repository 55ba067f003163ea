import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { gradientColorAt } from '../../scene/graphics/gradients.ts';
import type { GradientPaint } from '../../scene/graphics/layers.ts';
import type { Content } from '../pdf/content.ts';
import { type PdfDictionary, PdfObject } from '../pdf/objects.ts';
import type { ColorMap } from './colors.ts';
import type { Placement } from './placement.ts';

/** Straight pieces that follow a blend in linear light. */
const PIECES_IN_LINEAR_LIGHT = 16;
const MAX_REPEATS = 4096;
const HAIR = 1e-9;

/** The whole repeats of a gradient that cover `area`, which `matrix` takes the gradient's coordinates to. */
function repeatsOver(paint: GradientPaint, matrix: Readonly<Matrix>, area: Readonly<Rectangle>): [number, number] {
  if (paint.spread === 'pad') return [0, 1];
  const { x, y, right, bottom } = transformRectangle(area, matrix.clone().invert());
  if (paint.kind === 'linear') return [Math.floor((x + 1) / 2), Math.floor((right + 1) / 2) + 1];
  const farthest = Math.hypot(Math.max(paint.focus - x, right - paint.focus), Math.max(-y, bottom));
  return [0, Math.floor(farthest / (1 - Math.abs(paint.focus))) + 1];
}

function stitched(edges: readonly number[], functions: readonly (PdfDictionary | PdfObject)[], encode: number[]) {
  const domain = [edges[0], edges[edges.length - 1]];
  return { FunctionType: 3, Domain: domain, Bounds: edges.slice(1, -1), Functions: functions, Encode: encode };
}

/** The colours, or without a map the alphas, from one end of the gradient to the other. */
function rampOf(paint: GradientPaint, colors: ColorMap | null): PdfObject {
  const corners = [...new Set([0, ...paint.stops.map(({ offset }) => offset), 1])];
  const pieces = paint.inLinearLight ? PIECES_IN_LINEAR_LIGHT : 1;
  const edges = corners.flatMap((end, at) =>
    at === 0 ? [end] : Array.from({ length: pieces }, (_, i) => end - (end - corners[at - 1]) * (1 - (i + 1) / pieces)),
  );
  const valueAt = (place: number): number[] => {
    const channels = gradientColorAt(paint, place);
    return colors ? colors.ofChannels(channels.slice(0, 3)) : channels.slice(3);
  };
  const functions = edges.slice(1).map((end, at) => {
    return { FunctionType: 2, Domain: [0, 1], N: 1, C0: valueAt(edges[at] + HAIR), C1: valueAt(end - HAIR) };
  });
  return new PdfObject(
    stitched(
      edges,
      functions,
      functions.flatMap(() => [0, 1]),
    ),
  );
}

function shadingOf(paint: GradientPaint, [first, end]: [number, number], colors: ColorMap | null): PdfObject {
  const ramp = rampOf(paint, colors);
  const starts = Array.from({ length: end - first }, (_, i) => first + i);
  const directions = starts.flatMap((start) => (paint.spread === 'reflect' && start % 2 !== 0 ? [1, 0] : [0, 1]));
  const ramps = starts.map(() => ramp);
  const { focus, kind } = paint;
  return new PdfObject({
    ShadingType: kind === 'linear' ? 2 : 3,
    ColorSpace: colors ? 'DeviceRGB' : 'DeviceGray',
    Coords: kind === 'linear' ? [first * 2 - 1, 0, end * 2 - 1, 0] : [focus, 0, 0, focus * (1 - end), 0, end],
    Domain: [first, end],
    Function: paint.spread === 'pad' ? ramp : stitched([...starts, end], ramps, directions),
    Extend: [true, true],
  });
}

/** Fills the clip with a gradient, which `matrix` takes to the drawing. */
export function paintGradient(
  { content, visible, colors }: Placement,
  paint: GradientPaint,
  matrix: Readonly<Matrix>,
): void {
  const [first, end] = repeatsOver(paint, matrix, visible);
  const shade = (ofAlpha: boolean) => (target: Content) => {
    const shading = shadingOf(paint, [first, Math.min(end, first + MAX_REPEATS)], ofAlpha ? null : colors);
    target.addTransformed(matrix, `${target.nameOf('Shading', shading)} sh`);
  };
  if (paint.stops.every(({ alpha }) => alpha === 1)) shade(false)(content);
  else content.addMasked(visible, shade(true), shade(false));
}
