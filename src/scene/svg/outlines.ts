// The outlines of paths and basic shapes.

import type { XmlElement } from '@rgrove/parse-xml';
import svgpath from 'svgpath';
import { quadratic, roundedRectangle } from '../graphics/figures.ts';
import { MAX_COORDINATE } from '../graphics/paints.ts';
import type { Segment, Subpath } from '../graphics/paths/path.ts';
import { lengthIn, type Scope } from './scope.ts';
import { numbersOf } from './values.ts';

const MAX_REPAIRS = 16;

/** As in a browser, a path is drawn up to its first fault. The reader also takes a leading zero for one. */
function parsed(data: string, scope: Scope): ReturnType<typeof svgpath> {
  let text = data;
  for (let repairs = 0; ; repairs++) {
    const path = svgpath(text);
    const { err } = path as unknown as { err: string };
    if (!err) return path;
    const at = Number(err.match(/at pos (\d+)/)?.[1] ?? 0);
    if (err.includes('numbers started with') && repairs < MAX_REPAIRS) {
      const [before, after] = [text.slice(0, at), text.slice(at)];
      // In an arc, flags may run into the next number.
      text = before + after.replace(/a/i.test(after) ? /0+(?=\d)/ : /(?<![\d.])0+(?=\d)/g, '');
      continue;
    }
    scope.file.leaveOut('the rest of a path after a fault in its data');
    // What comes before the fault may end in half a command, which then loses a value at a time.
    const kept =
      at < text.trimEnd().length ? text.slice(0, at) : text.trimEnd().replace(/([a-z]|[^a-z\s,]{1,40})?,?$/i, '');
    text = repairs < MAX_REPAIRS * 2 ? kept : '';
  }
}

function pathOf(data: string, scope: Scope): Subpath[] {
  const subpaths: Subpath[] = [];
  let open: Subpath | null = null;
  parsed(data, scope)
    .abs()
    .unarc()
    .unshort()
    .iterate(([command, ...values], _, x, y) => {
      if (command === 'M') open = null;
      else {
        open ??= subpaths[subpaths.push({ x, y, segments: [] }) - 1];
        open.segments.push(segmentOf(command, values as number[], x, y, open));
        if (/z/i.test(command)) open = null;
      }
    });
  return subpaths;
}

function segmentOf(command: string, values: number[], x: number, y: number, start: Subpath): Segment {
  if (command === 'H') return [values[0], y];
  if (command === 'V') return [x, values[0]];
  if (command === 'Q') return quadratic(x, y, values[0], values[1], values[2], values[3]);
  if (!/z/i.test(command)) return values as unknown as Segment;
  // Relative steps add up to rounding errors, and a sliver of an edge would bend the last joint.
  const last = start.segments.at(-1) as unknown as number[] | undefined;
  const isThere = Math.abs(x - start.x) + Math.abs(y - start.y) < 1e-9 * (Math.abs(x) + Math.abs(y) + 1);
  if (last && isThere) last.splice(-2, 2, start.x, start.y);
  return [start.x, start.y];
}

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
  path: ({ d = '' }, _x, _y, scope) => pathOf(d, scope),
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
