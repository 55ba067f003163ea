// Fills and strokes: colours, gradients and pens.
import type { XmlElement } from '@rgrove/parse-xml';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { clamp } from '../../foundation/numbers.ts';
import { isInvertible } from '../geometry/matrices.ts';
import type { GradientStop, Paint } from '../graphics/layers.ts';
import { dashOf, MAX_DASH_LENGTHS, MAX_FOCUS, MAX_STOPS } from '../graphics/paints.ts';
import type { Pen } from '../graphics/paths/path.ts';
import { childrenOf, hrefOf, nameOf } from './markup.ts';
import { toBox } from './model.ts';
import { lengthIn, type Scope, type SvgFile } from './scope.ts';
import type { Style } from './styles.ts';
import { type Color, colorOf, lengthOf, opacityOf, referenceOf, transformOf } from './values.ts';

const BLACK: Color = { color: 0, alpha: 1 };

function colorIn(style: Style, text: string | undefined): Color | undefined {
  return text?.toLowerCase() === 'currentcolor' ? (colorOf(style.color) ?? BLACK) : colorOf(text);
}

/** A gradient, and those that it takes what it lacks from. */
function lineageOf(gradient: XmlElement, file: SvgFile): XmlElement[] {
  const base = file.find(hrefOf(gradient).slice(1));
  return [gradient, ...(base ? file.within(gradient, () => lineageOf(base, file)) : [])];
}

function stopsOf(lineage: readonly XmlElement[], opacity: number, { file }: Scope): GradientStop[] {
  const stopsIn = (gradient: XmlElement) => childrenOf(gradient).filter((child) => nameOf(child) === 'stop');
  const owner = lineage.find((gradient) => stopsIn(gradient).length > 0);
  if (!owner) return [];
  const [stops, outer] = [stopsIn(owner), file.cascade.styleInPlace(owner)];
  if (stops.length > MAX_STOPS) file.leaveOut(`the stops of a gradient after the first ${MAX_STOPS}`);
  file.countSegments(stops.length);
  let offset = 0;
  return stops.slice(0, MAX_STOPS).map((stop) => {
    const style = file.cascade.styleOf(stop, outer);
    const { color, alpha } = colorIn(style, style['stop-color']) ?? BLACK;
    offset = clamp(lengthOf(stop.attributes.offset, 1) ?? 0, offset, 1);
    return { offset, color, alpha: alpha * opacityOf(style['stop-opacity']) * opacity };
  });
}

type Coordinate = (name: string, fallback: string, axis?: 'x' | 'y') => number;

/** From a gradient that runs from -1 to 1 along x. */
function linearPlacement(at: Coordinate): Matrix {
  const [x1, y1, x2, y2] = [at('x1', '0', 'x'), at('y1', '0', 'y'), at('x2', '100%', 'x'), at('y2', '0', 'y')];
  return new Matrix((x2 - x1) / 2, (y2 - y1) / 2, (y1 - y2) / 2, (x2 - x1) / 2, (x1 + x2) / 2, (y1 + y2) / 2);
}

/** From the unit circle, turned so that the focus lies on its x axis. */
function radialPlacement(at: Coordinate): [placement: Matrix, focus: number] {
  const [x, y, radius] = [at('cx', '50%', 'x'), at('cy', '50%', 'y'), Math.max(0, at('r', '50%'))];
  const [dx, dy] = [at('fx', `${x}`, 'x') - x, at('fy', `${y}`, 'y') - y];
  const placement = new Matrix(radius, 0, 0, radius).rotate(Math.atan2(dy, dx)).translate(x, y);
  return [placement, Math.min(Math.hypot(dx, dy) / radius, MAX_FOCUS)];
}

function gradientOf(gradient: XmlElement, opacity: number, box: () => Rectangle, scope: Scope): Paint | null {
  const lineage = lineageOf(gradient, scope.file);
  const attribute = (name: string) => lineage.find(({ attributes }) => name in attributes)?.attributes[name].trim();
  const stops = stopsOf(lineage, opacity, scope);
  const isInBox = attribute('gradientUnits') !== 'userSpaceOnUse';
  const space = isInBox ? { ...scope, width: 1, height: 1 } : scope;
  const at: Coordinate = (name, fallback, axis) =>
    lengthIn(space, attribute(name), axis) ?? (lengthIn(space, fallback, axis) as number);
  const kind = nameOf(gradient) === 'linearGradient' ? 'linear' : 'radial';
  const [matrix, focus] = kind === 'linear' ? [linearPlacement(at), 0] : radialPlacement(at);
  const toUser = (transformOf(attribute('gradientTransform')) ?? new Matrix()).concat(
    isInBox ? toBox(box()) : new Matrix(),
  );
  if (stops.length === 0 || !isInvertible(toUser)) return null;
  if (stops.length === 1 || !isInvertible(matrix)) return { kind: 'solid', ...stops[stops.length - 1] };
  const spread = (['reflect', 'repeat'] as const).find((method) => method === attribute('spreadMethod')) ?? 'pad';
  return { kind, stops, matrix: matrix.concat(toUser), spread, inLinearLight: false, focus };
}

/** Null for none. `box` gives the bounds of what is painted. */
export function paintOf(property: 'fill' | 'stroke', box: () => Rectangle, scope: Scope): Paint | null {
  const { style, file } = scope;
  const opacity = opacityOf(style[`${property}-opacity`]);
  const reference = referenceOf(style[property]);
  const server = reference && file.find(reference.id);
  if (server && nameOf(server).endsWith('Gradient')) return gradientOf(server, opacity, box, scope);
  if (server) file.leaveOut(`<${nameOf(server)}>`);
  const text = reference ? reference.rest || 'none' : style[property];
  const color = text?.toLowerCase() === 'none' ? null : (colorIn(style, text) ?? (property === 'fill' ? BLACK : null));
  return color && { kind: 'solid', color: color.color, alpha: color.alpha * opacity };
}

/** Null if it has no width. */
export function penOf(scope: Scope): Pen | null {
  const { style } = scope;
  const thickness = lengthIn(scope, style['stroke-width']) ?? 1;
  const [caps, joints] = [style['stroke-linecap']?.toLowerCase(), style['stroke-linejoin']?.toLowerCase()];
  const lengths = (style['stroke-dasharray'] ?? '')
    .split(/[\s,]+/, MAX_DASH_LENGTHS)
    .map((part) => lengthIn(scope, part) ?? -1);
  const pen: Pen = {
    thickness,
    scales: style['vector-effect'] !== 'non-scaling-stroke',
    caps: caps === 'round' || caps === 'square' ? caps : 'none',
    joints: joints === 'round' || joints === 'bevel' ? joints : 'miter',
    miterLimit: Math.max(1, lengthOf(style['stroke-miterlimit'], 1) ?? 4),
    dash: lengths.some((length) => length < 0)
      ? null
      : dashOf(lengths, lengthIn(scope, style['stroke-dashoffset']) ?? 0),
  };
  return thickness > 0 ? pen : null;
}
