import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grown } from '../../scene/geometry/extent.ts';
import type { GraphicsPathWinding } from '../../scene/graphics/enums.ts';
import { isClosed, type Subpath } from '../../scene/graphics/paths/path.ts';
import { type Polygon, transformed } from '../../scene/graphics/paths/polygons.ts';
import { numbers } from '../pdf/objects.ts';
import type { Placement } from './placement.ts';

const FRAME_ROOM = 16;

/** An area to fill or to clip to, with `matrix` from its coordinates to the drawing's. */
export interface Region {
  readonly path: readonly Subpath[];
  readonly winding: GraphicsPathWinding;
  readonly matrix: Readonly<Matrix>;
}

export function subpathOf(polygon: Readonly<Polygon>): Subpath {
  const subpath: Subpath = { x: polygon[0], y: polygon[1], segments: [] };
  for (let at = 2; at <= polygon.length; at += 2) {
    subpath.segments.push([polygon[at % polygon.length], polygon[(at + 1) % polygon.length]]);
  }
  return subpath;
}

export function regionOfRectangle({ x, y, right, bottom }: Readonly<Rectangle>, matrix: Readonly<Matrix>): Region {
  return { path: [subpathOf([x, y, right, y, right, bottom, x, bottom])], winding: 'nonZero', matrix };
}

export function pathOperators(path: readonly Subpath[], matrix: Readonly<Matrix> | null = null): string {
  const operands = (xy: readonly number[]): string => numbers(...(matrix ? transformed(xy, matrix) : xy));
  const lines = path.map((subpath) => {
    const segments = subpath.segments.map((segment) => `${operands(segment)} ${segment.length === 2 ? 'l' : 'c'}`);
    return `${operands([subpath.x, subpath.y])} m ${segments.join(' ')}${isClosed(subpath) ? ' h' : ''}`;
  });
  return lines.join('\n');
}

/** Clips to a region, or to all but an even-odd one, until the scope ends. */
export function clipTo({ content, visible }: Placement, { path, winding, matrix }: Region, inverted = false): void {
  const outline = pathOperators(path, new Matrix(...content.onPaper(matrix)));
  // Where the region's edge met the frame's, readers would leave a hairline.
  const frame = grown(visible, FRAME_ROOM);
  if (inverted) content.add(content.pathAround(frame));
  content.add(`${outline || '0 0 0 0 re'} ${winding === 'evenOdd' ? 'W*' : 'W'} n`);
}
