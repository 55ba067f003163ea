// Where an object can be hit: where its masks and scrollRect let it show. Colours and other filters have no effect.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { isInvertible } from '../geometry/matrices.ts';
import type { DisplayObject } from './display-object.ts';
import { DisplayNode, NODE } from './node.ts';
import { SHOWS_AT } from './object-filter.ts';
import { paint, type Sink } from './paint.ts';
import { hostOfMask, maskMatrix, parentToLocal, planeOf } from './spaces.ts';
import { sortByZIndex } from './z-order.ts';

/** A mask may hold what it masks, so a hit test can come round to it again. */
const masksUnderTest = /* @__PURE__ */ new Set<DisplayNode>();

function pointInMask(mask: DisplayNode, maskee: DisplayNode, point: Readonly<Point>): Point | null {
  if (hostOfMask(mask, maskee) === mask.parent && planeOf(mask) !== planeOf(maskee)) {
    return mask.object.globalToLocal(maskee.object.localToGlobal(point));
  }
  const placement = maskMatrix(mask, maskee, new Matrix());
  return isInvertible(placement) ? placement.invert().transformPoint(point) : null;
}

export function passesMask(node: DisplayNode, point: Readonly<Point>, mask: DisplayNode, inverted: boolean): boolean {
  if (masksUnderTest.has(mask)) return true;
  masksUnderTest.add(mask);
  try {
    const inMask = pointInMask(mask, node, point);
    return (inMask !== null && mask.object.containsPoint(inMask)) !== inverted;
  } finally {
    masksUnderTest.delete(mask);
  }
}

const VISIBILITY: Sink<Readonly<Point>, boolean> = {
  masked: (node, point, showsInside) =>
    showsInside(point) && passesMask(node, point, node.mask as DisplayNode, node.maskInverted),
  filtered: (node, point, showsInside) => showsInside(point) && node.filter?.[SHOWS_AT](node, point) === true,
  cropped: (node, point, showsInside) => node.scrollArea?.containsPoint(point) === true && showsInside(point),
  content: () => true,
};

/** Whether the node's content, if it has any at a local point, shows there. */
export function showsAt(node: DisplayNode, point: Readonly<Point>): boolean {
  return paint(node, VISIBILITY, point);
}

function isInHitArea(node: DisplayNode, point: Readonly<Point>): boolean {
  const { hitArea } = node;
  if (!(hitArea instanceof DisplayNode)) return hitArea?.containsPoint(point) ?? true;
  const inArea = hitArea === node ? point : pointInMask(hitArea, node, point);
  return inArea !== null && hitArea.object.containsPoint(inArea);
}

export function admitsPointer(object: DisplayObject, point: Readonly<Point>): boolean {
  return object.visible && object.touchable && isInHitArea(object[NODE], point) && object.hitTestMask(point);
}

/** Whether a child shows at a point of its parent. Leaves the point in the child's coordinates in `out`. */
export function childShowsAt(child: DisplayNode, inParent: Readonly<Point>, out: Point): boolean {
  const { object, maskee } = child;
  return object.visible && maskee === null && parentToLocal(child, inParent, out) !== null && object.hitTestMask(out);
}

/** The topmost hit among the children that takes the pointer, or else the container if another hit fell through. */
export function hitTestChildren(node: DisplayNode, inParent: Readonly<Point>, takesAll: boolean): DisplayObject | null {
  const { children, object } = node;
  const point = new Point();
  let touched = false;
  sortByZIndex(node);
  for (let i = children.length - 1; i >= 0; i--) {
    const child = children.at(i);
    const hit = child.maskee === null && parentToLocal(child, inParent, point) && child.object.hitTest(point);
    if (!hit) continue;
    if (takesAll) return object;
    if (hit.mouseEnabled) return hit;
    touched = true;
  }
  return touched ? object : null;
}
