// The outlines of paths and basic shapes.

import type { XmlElement } from '@rgrove/parse-xml';
import { roundedRectangle } from '../graphics/figures.ts';
import { MAX_COORDINATE } from '../graphics/paints.ts';
import type { Segment, Subpath } from '../graphics/paths/path.ts';
import { pathOf } from './path-data.ts';
import { lengthIn, type Scope } from './scope.ts';
import { numbersOf } from './values.ts';

function polylineOf(points: string | undefined, closes: boolean): Subpath[] {
  const [x, y, ...rest] = numbersOf(points);
  const segments = Array.from({ length: rest.length >> 1 }, (_, i): Segment => [rest[2 * i], rest[2 * i + 1]]);
  return segments.length === 0 ? [] : [{ x, y, segments: closes ? [...segments, [x, y]] : segments }];
}

/** SVG starts an ellipse at its right and goes clockwise, which shows in its dashes. */
function ellipseOf(x: number, y: number, rx: number, ry: number): Subpath[] {
  const handle = (4 * (Math.SQRT2 - 1)) / 3;
  const quarters = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([u, v]) =>
    [u - v * handle, v + u * handle, u * handle - v, v * handle + u, 0 - v, u].map((unit, i) =>
      i % 2 ? y + unit * ry : x + unit * rx,
    ),
  );
  return rx > 0 && ry > 0 ? [{ x: x + rx, y, segments: quarters as unknown as Segment[] }] : [];
}

export function rectangleOf(x: number, y: number, width: number, height: number, rx = 0, ry = 0): Subpath[] {
  const radii = rx > 0 && ry > 0 ? [Math.min(rx, width / 2), Math.min(ry, height / 2)] : [0, 0];
  return width > 0 && height > 0 ? [roundedRectangle(x, y, width, height, new Array(4).fill(radii))] : [];
}

type Outliner = (attributes: XmlElement['attributes'], x: Measure, y: Measure, scope: Scope) => Subpath[];
type Measure = (text: string | undefined, fallback?: string) => number;

const OUTLINERS: Readonly<Record<string, Outliner>> = {
  path: ({ d = '' }, _x, _y, scope) =>
    pathOf(d, () => scope.file.leaveOut('the rest of a path after a fault in its data')),
  rect: (a, x, y) => rectangleOf(x(a.x), y(a.y), x(a.width), y(a.height), x(a.rx, a.ry), y(a.ry, a.rx)),
  circle: (a, x, y, scope) => ellipseOf(x(a.cx), y(a.cy), lengthIn(scope, a.r) ?? 0, lengthIn(scope, a.r) ?? 0),
  ellipse: (a, x, y) => ellipseOf(x(a.cx), y(a.cy), x(a.rx, a.ry), y(a.ry, a.rx)),
  line: (a, x, y) => [{ x: x(a.x1), y: y(a.y1), segments: [[x(a.x2), y(a.y2)]] }],
  polyline: ({ points }) => polylineOf(points, false),
  polygon: ({ points }) => polylineOf(points, true),
};

export const isFigure = (name: string): boolean => Object.hasOwn(OUTLINERS, name);

export function outlineOf(name: string, { attributes }: XmlElement, scope: Scope): Subpath[] {
  const [x, y] = (['x', 'y'] as const).map(
    (axis): Measure =>
      (text, fallback) =>
        lengthIn(scope, text, axis) ?? lengthIn(scope, fallback, axis) ?? 0,
  );
  const path = OUTLINERS[name](attributes, x, y, scope);
  const isNear = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;
  scope.file.countSegments(path.reduce((sum, { segments }) => sum + segments.length, 0));
  if (path.every((part) => isNear(part.x) && isNear(part.y) && part.segments.every((xy) => xy.every(isNear))))
    return path;
  scope.file.leaveOut(`a <${name}> that reaches further than ${MAX_COORDINATE}`);
  return [];
}
