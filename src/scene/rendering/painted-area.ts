// The area that an object paints, which is its bounds and whatever the filters within it add.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { DisplayObject } from '../display/display-object.ts';
import type { Sides } from '../filters/padding.ts';
import { Extent, transformRectangle } from '../geometry/extent.ts';

export function padded({ x, y, width, height }: Readonly<Rectangle>, [left, right, top, bottom]: Sides): Rectangle {
  return new Rectangle(x - left, y - top, width + left + right, height + top + bottom);
}

export function grown(area: Readonly<Rectangle>, margin: number): Rectangle {
  return padded(area, [margin, margin, margin, margin]);
}

export class PaintedArea {
  /** Without the object's own filter. */
  readonly area: Rectangle;
  /** Whether any of it is seen in perspective, and so changes as it moves. */
  hasDepth = false;
  hasFilters = false;

  /** `matrix` takes the object's coordinates to the area's, whose units are the points that filters measure in. */
  constructor(object: DisplayObject, matrix: Readonly<Matrix>) {
    this.area = this.measure(object, matrix);
  }

  private measure(object: DisplayObject, matrix: Readonly<Matrix>): Rectangle {
    const { children, artwork, above, scrollArea } = object;
    if (object.nearestSprite3D === object && !scrollArea) {
      this.hasDepth = true;
      // Its bounds in its parent are those that the camera sees.
      const fromParent = object.transformationMatrix.invert().concat(matrix);
      return transformRectangle(object.getBounds(above), fromParent);
    }
    const extent = new Extent();
    const measuresItself =
      scrollArea || children.length === 0 || object.getBounds !== DisplayObject.prototype.getBounds;
    const own = (measuresItself ? object : artwork)?.getBounds(object);
    if (own && !own.isEmpty()) extent.addRectangle(own, matrix);
    for (const child of scrollArea ? [] : children) {
      if (!child.isShown) continue;
      const area = this.measure(child, child.transformationMatrix.concat(matrix));
      this.hasFilters ||= child.filter !== null;
      if (!area.isEmpty()) extent.addRectangle(child.filter ? padded(area, child.filter.extraSides) : area);
    }
    return extent.toRectangle();
  }
}

/** An object's bounds in its parent, with room for its own filter and for those within it. */
export function boundsWithFilters(object: DisplayObject): Rectangle {
  const { area, hasFilters } = new PaintedArea(object, object.transformationMatrix);
  if (object.filter) return padded(area, object.filter.extraSides);
  return hasFilters ? area.union(object.bounds) : object.bounds;
}
