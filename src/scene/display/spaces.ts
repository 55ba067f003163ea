// Conversions between the coordinates of two display objects.
import { invalidParameter } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import type { DisplayObject } from './display-object.ts';

const step = new Matrix();
const down = new Matrix();

export function depthOf(object: DisplayObject): number {
  let depth = 0;
  for (let node = object.above; node; node = node.above) depth++;
  return depth;
}

/** Null if the two are in different trees. */
export function commonAncestor(first: DisplayObject, second: DisplayObject): DisplayObject | null {
  let a: DisplayObject | null = first;
  let b: DisplayObject | null = second;
  // Each climbs its own branch and then the other's, so both reach the fork after the same number of steps.
  while (a !== b) {
    a = a ? a.above : second;
    b = b ? b.above : first;
  }
  return a;
}

export function requireCommonAncestor(object: DisplayObject, target: DisplayObject | null): DisplayObject | null {
  if (target === null || target === object.above) return target;
  const ancestor = commonAncestor(object, target);
  if (ancestor) return ancestor;
  throw invalidParameter('The two objects are not in the same tree. Add both to one container, or pass null.');
}

function matrixUpTo(object: DisplayObject, ancestor: DisplayObject | null, out: Matrix): Matrix {
  out.identity();
  for (let node: DisplayObject | null = object; node && node !== ancestor; node = node.above) {
    out.concat(node.composeMatrix(step));
  }
  return out;
}

export function matrixBetween(object: DisplayObject, target: DisplayObject | null, out: Matrix): Matrix {
  const ancestor = requireCommonAncestor(object, target);
  matrixUpTo(object, ancestor, out);
  return target && target !== ancestor ? out.concat(matrixUpTo(target, ancestor, down).invert()) : out;
}

/** The bounds in `target` of points given as x and y at every `stride` numbers. It allows for perspective. */
export function boundsOfPoints(
  object: DisplayObject,
  target: DisplayObject | null,
  coordinates: ArrayLike<number>,
  start: number,
  end: number,
  stride: number,
  out?: Rectangle,
): Rectangle {
  const extent = new Extent();
  if (object.nearestSprite3D === (target?.nearestSprite3D ?? null)) {
    const matrix = matrixBetween(object, target, new Matrix());
    for (let at = start; at < end; at += stride) extent.add(coordinates[at], coordinates[at + 1], matrix);
  } else {
    const point = new Point();
    for (let at = start; at < end; at += stride) {
      object.localToGlobal(point.setTo(coordinates[at], coordinates[at + 1]), point);
      target?.globalToLocal(point, point);
      extent.add(point.x, point.y);
    }
  }
  return extent.toRectangle(out);
}
