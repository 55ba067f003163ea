// Flash's bounds. A scrollRect replaces them, hidden children count, and masks and filters have no effect.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import type { DisplayObject } from './display-object.ts';
import { type DisplayNode, NODE } from './node.ts';
import { numParts, paint, partAt, type Sink } from './paint.ts';
import { matrixBetween, planeOf } from './spaces.ts';

/** The key of the method that gives the bounds of an object's content. */
export const MEASURE = Symbol('measure');

export interface BoundsQuery {
  readonly targetSpace: DisplayObject | null;
  readonly withStrokes: boolean;
  readonly out: Rectangle | undefined;
}

const BOUNDS: Sink<BoundsQuery, Rectangle> = {
  cropped: (node, { targetSpace, out }) => boundsOfRectangle(node, node.scrollArea as Rectangle, targetSpace, out),
  content: (node, query) => node.object[MEASURE](query),
};

export function boundsOf(node: DisplayNode, query: BoundsQuery): Rectangle {
  return paint(node, BOUNDS, query);
}

export function boundsOfParts(node: DisplayNode, query: BoundsQuery): Rectangle {
  const { targetSpace, withStrokes, out = new Rectangle() } = query;
  const extent = new Extent();
  for (let i = 0; i < numParts(node); i++) {
    const { object } = partAt(node, i);
    const bounds = withStrokes ? object.getBounds(targetSpace, out) : object.getRect(targetSpace, out);
    if (bounds.width > 0 || bounds.height > 0) extent.addRectangle(bounds);
  }
  return extent.isEmpty ? boundsOfRectangle(node, out.setEmpty(), targetSpace, out) : extent.toRectangle(out);
}

/** The bounds in `targetSpace` of a rectangle in the node's coordinates. */
export function boundsOfRectangle(
  node: DisplayNode,
  { x, y, right, bottom }: Readonly<Rectangle>,
  targetSpace: DisplayObject | null,
  out?: Rectangle,
): Rectangle {
  return boundsOfPoints(node, targetSpace, [x, y, right, y, x, bottom, right, bottom], 0, 8, 2, out);
}

/** The bounds in `targetSpace` of points given as x and y at every `stride` numbers. It allows for perspective. */
export function boundsOfPoints(
  node: DisplayNode,
  targetSpace: DisplayObject | null,
  coordinates: ArrayLike<number>,
  start: number,
  end: number,
  stride: number,
  out?: Rectangle,
): Rectangle {
  const extent = new Extent();
  const target = targetSpace?.[NODE] ?? null;
  if (planeOf(node) === planeOf(target)) {
    const matrix = matrixBetween(node, target, new Matrix());
    for (let at = start; at < end; at += stride) extent.add(coordinates[at], coordinates[at + 1], matrix);
  } else {
    const point = new Point();
    for (let at = start; at < end; at += stride) {
      node.object.localToGlobal(point.setTo(coordinates[at], coordinates[at + 1]), point);
      targetSpace?.globalToLocal(point, point);
      extent.add(point.x, point.y);
    }
  }
  return extent.toRectangle(out);
}
