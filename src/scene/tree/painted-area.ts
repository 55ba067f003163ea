// The area that an object paints, which is its bounds and whatever the filters within it add.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent, grown, padded, transformRectangle } from '../geometry/extent.ts';
import type { Artwork } from './artwork.ts';
import { isOverridden } from './display-object.ts';
import type { DisplayNode } from './node.ts';
import { type ObjectFilter, REACH } from './object-filter.ts';
import { paint, paintWithin, type Sink, shownChildrenOf } from './paint.ts';

type Placement = Readonly<Matrix>;

export function withFilterReach(node: DisplayNode, area: Rectangle): Rectangle {
  return area.isEmpty() ? area : padded(area, (node.filter as ObjectFilter)[REACH]);
}

/** Joins `own` to the areas of the children that show. */
export function withChildren(
  node: DisplayNode,
  matrix: Placement,
  own: Readonly<Rectangle> | null,
  areaOf: (child: DisplayNode, matrix: Placement) => Readonly<Rectangle>,
): Rectangle {
  const extent = new Extent();
  if (own?.isEmpty() === false) extent.addRectangle(own);
  for (const child of shownChildrenOf(node)) {
    const area = areaOf(child, child.composeMatrix(new Matrix()).concat(matrix));
    if (!area.isEmpty()) extent.addRectangle(area);
  }
  return extent.toRectangle();
}

/** A mask does not narrow it, so that a filter's output outlasts a change of mask. */
export class PaintedArea implements Sink<Placement, Rectangle> {
  /** Without the object's own filter. */
  readonly area: Rectangle;
  /** Whether any of it is seen in perspective, and so changes as it moves. */
  hasDepth = false;
  /** Whether a filter, or an outline, paints beyond the bounds. */
  hasFilters = false;
  /** Whether something in it draws for itself and does not say where. */
  isOpenEnded = false;

  /** `matrix` takes the node's coordinates to the area's, whose units are the points that filters measure in. */
  constructor(node: DisplayNode, matrix: Placement) {
    this.area = paintWithin('filtered', node, this, matrix);
  }

  filtered(node: DisplayNode, matrix: Placement, areaInside: (matrix: Placement) => Rectangle): Rectangle {
    this.hasFilters = true;
    return withFilterReach(node, areaInside(matrix));
  }

  cropped(node: DisplayNode, matrix: Placement): Rectangle {
    return node.hasDepth ? this.#inPerspective(node, matrix) : transformRectangle(node.scrollArea as Rectangle, matrix);
  }

  content(node: DisplayNode, matrix: Placement): Rectangle {
    if (node.hasDepth) return this.#inPerspective(node, matrix);
    const { object, artwork, children } = node;
    const measured = children.length === 0 || isOverridden(object, 'getBounds') ? object : artwork?.object;
    const bounds = measured?.getBounds(object);
    const overhang = (artwork?.object as Artwork | undefined)?.overhang ?? 0;
    this.hasFilters ||= overhang > 0;
    const own = bounds?.isEmpty() === false ? transformRectangle(grown(bounds, overhang), matrix) : null;
    this.isOpenEnded ||= own === null && measured === object && isOverridden(object, 'render');
    return withChildren(node, matrix, own, (child, placement) => paint(child, this, placement));
  }

  /** Its bounds in its parent are those that the camera sees. */
  #inPerspective(node: DisplayNode, matrix: Placement): Rectangle {
    this.hasDepth = true;
    const fromParent = node.composeMatrix(new Matrix()).invert().concat(matrix);
    return transformRectangle(node.object.bounds, fromParent);
  }
}

/** A node's bounds in its parent, with room for its own filter and for those within it. */
export function boundsWithFilters(node: DisplayNode): Rectangle {
  const { area, hasFilters } = new PaintedArea(node, node.composeMatrix(new Matrix()));
  if (node.filter) return padded(area, node.filter[REACH]);
  return hasFilters ? area.union(node.object.bounds) : node.object.bounds;
}
