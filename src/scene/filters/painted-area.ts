// The area that an object paints, which is its bounds and whatever the filters within it add.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { DisplayObject } from '../display/display-object.ts';
import { Extent, transformRectangle } from '../geometry/extent.ts';
import type { Sides } from './padding.ts';

export function padded({ x, y, width, height }: Readonly<Rectangle>, [left, right, top, bottom]: Sides): Rectangle {
  return new Rectangle(x - left, y - top, width + left + right, height + top + bottom);
}

export class PaintedArea {
  /** Without the object's own filter. */
  readonly area: Rectangle;
  /** Whether any of it is seen in perspective, and so changes as it moves. */
  hasDepth = false;

  /** `matrix` takes the object's coordinates to the area's, whose units are the points that filters measure in. */
  constructor(object: DisplayObject, matrix: Readonly<Matrix>) {
    this.area = this.measure(object, matrix);
  }

  private measure(object: DisplayObject, matrix: Readonly<Matrix>): Rectangle {
    const { children, artwork, above, scrollArea } = object;
    if (object.nearestSprite3D === object && !scrollArea) {
      this.hasDepth = true;
      const fromGlobal = above?.getTransformationMatrix(null).invert().concat(matrix) ?? matrix;
      return transformRectangle(
        object.getBounds(above?.nearestSprite3D ? above : null),
        above?.nearestSprite3D ? matrix : fromGlobal,
      );
    }
    const extent = new Extent();
    const measuresItself =
      scrollArea || children.length === 0 || object.getBounds !== DisplayObject.prototype.getBounds;
    const own = (measuresItself ? object : artwork)?.getBounds(object);
    if (own && !own.isEmpty()) extent.addRectangle(own, matrix);
    for (const child of scrollArea ? [] : children) {
      if (!child.isShown) continue;
      const area = this.measure(child, child.transformationMatrix.concat(matrix));
      if (!area.isEmpty()) extent.addRectangle(child.filter ? padded(area, child.filter.extraSides) : area);
    }
    return extent.toRectangle();
  }
}
