// Markers, such as arrowheads, at the ends and corners of a path.
import type { XmlElement } from '@rgrove/parse-xml';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { isClosed, type Subpath } from '../graphics/paths/path.ts';
import { nameOf } from './markup.ts';
import type { SvgGroup } from './model.ts';
import { lengthIn, type Scope } from './scope.ts';
import { fitted, numbersOf, referenceOf, viewBoxOf } from './values.ts';

/** The angles are those at which the path comes and goes. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  before?: number;
  after?: number;
}

function verticesOf(subpath: Subpath): Vertex[] {
  const vertices: Vertex[] = [{ x: subpath.x, y: subpath.y }];
  for (const segment of subpath.segments) {
    const from = vertices[vertices.length - 1];
    const points = [from.x, from.y, ...segment];
    const steps = [0, 2, 4].map((at) => new Point(points[at + 2] - points[at], points[at + 3] - points[at + 1]));
    const angles = steps.filter(({ length }) => length > 0).map(({ x, y }) => Math.atan2(y, x));
    from.after = angles[0];
    vertices.push({ x: points[points.length - 2], y: points[points.length - 1], before: angles.at(-1) });
  }
  const [first, last] = [vertices[0], vertices[vertices.length - 1]];
  if (isClosed(subpath)) [first.before, last.after] = [last.before, first.after];
  return vertices;
}

function angleAt({ before, after }: Vertex, orient = '0', isStart: boolean): number {
  if (!orient.startsWith('auto')) return ((numbersOf(orient)[0] ?? 0) * Math.PI) / 180;
  const [a, b] = [before ?? after ?? 0, after ?? before ?? 0];
  const between = Math.atan2(Math.sin(a) + Math.sin(b), Math.cos(a) + Math.cos(b));
  return isStart && orient === 'auto-start-reverse' ? between + Math.PI : between;
}

/** `draw` gives the content of a marker, fitted into an area. */
export function markersOn(
  path: readonly Subpath[],
  outer: Scope,
  draw: (marker: XmlElement, area: Rectangle, scope: Scope) => SvgGroup,
): SvgGroup[] {
  const { file, style } = outer;
  const [start, middle, end] = ['start', 'mid', 'end'].map((place) => {
    const element = file.find(referenceOf(style[`marker-${place}`] ?? style.marker)?.id ?? '');
    return element && nameOf(element) === 'marker' ? element : undefined;
  });
  const vertices = start || middle || end ? path.flatMap(verticesOf) : [];
  return vertices.flatMap((vertex, i) => {
    const marker = i === 0 ? start : i === vertices.length - 1 ? end : middle;
    if (!marker) return [];
    const { markerWidth, markerHeight, markerUnits, refX, refY, orient, viewBox, preserveAspectRatio } =
      marker.attributes;
    const scope = { ...outer, style: file.cascade.styleInPlace(marker) };
    const area = new Rectangle(0, 0, lengthIn(scope, markerWidth, 'x') ?? 3, lengthIn(scope, markerHeight, 'y') ?? 3);
    const reference = new Point(lengthIn(scope, refX, 'x'), lengthIn(scope, refY, 'y'));
    const { x, y } = fitted(viewBoxOf(viewBox) ?? area, area, preserveAspectRatio).transformPoint(reference);
    const scale = markerUnits === 'userSpaceOnUse' ? 1 : (lengthIn(outer, style['stroke-width']) ?? 1);
    const matrix = new Matrix()
      .translate(-x, -y)
      .scale(scale, scale)
      .rotate(angleAt(vertex, orient, i === 0));
    return { ...file.within(marker, () => draw(marker, area, scope)), matrix: matrix.translate(vertex.x, vertex.y) };
  });
}
