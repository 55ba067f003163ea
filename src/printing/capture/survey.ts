import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { Mesh } from '../../scene/display/mesh.ts';
import { Sprite3D } from '../../scene/display/sprite3d.ts';
import { Extent, transformRectangle } from '../../scene/geometry/extent.ts';
import { isInvertible } from '../../scene/geometry/matrices.ts';
import { keepsThickness } from '../../scene/graphics/stretch.ts';
import { grown, PaintedArea, padded } from '../../scene/rendering/painted-area.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { drawsItself, needsPainter, someWithin } from './object-kinds.ts';
import { layersOf } from './shapes.ts';

/** In ems: how far glyphs may overhang their lines. */
const OVERHANG = 0.5;
const EVERYWHERE = [-1e9, -1e9, 2e9, 2e9] as const;

/** The farthest that a filter on the object, or within it, paints beyond its own content. */
function filterReachOf({ filter, children }: DisplayObject): number {
  const own = Math.max(0, ...(filter?.extraSides ?? []));
  return children.reduce((reach, child) => (child.isShown ? Math.max(reach, filterReachOf(child)) : reach), own);
}

/** Measures, once each, where the objects of a tree can paint in the drawing, allowing for masks and filters. */
export class Survey {
  private readonly areas = new Map<DisplayObject, Rectangle>();

  /** @param isGenerous Adds room for what bounds leave out, such as overhanging glyphs, so that no ink lies outside. */
  constructor(private readonly isGenerous: boolean) {}

  /** `matrix` takes the object's coordinates to the drawing's. */
  areaOf(object: DisplayObject, matrix: Readonly<Matrix>): Rectangle {
    const area = this.areas.get(object) ?? this.measure(object, matrix);
    this.areas.set(object, area);
    return area;
  }

  private measure(object: DisplayObject, matrix: Readonly<Matrix>): Rectangle {
    if (!isInvertible(matrix)) return new Rectangle();
    const { scrollArea, filter, mask } = object;
    let area = object instanceof Sprite3D ? this.inPerspective(object, matrix) : this.contentOf(object, matrix);
    if (scrollArea) area = area.intersection(transformRectangle(scrollArea, matrix));
    if (filter && !area.isEmpty()) area = padded(area, filter.extraSides);
    if (!mask || object.maskInverted || someWithin(mask, needsPainter)) return area;
    const covered = transformRectangle(mask.getBounds(mask), mask.maskMatrixIn(object, new Matrix()).concat(matrix));
    return area.intersection(grown(covered, this.isGenerous ? 1 : 0));
  }

  private inPerspective(object: Sprite3D, matrix: Readonly<Matrix>): Rectangle {
    return grown(new PaintedArea(object, matrix).area, filterReachOf(object));
  }

  private contentOf(object: DisplayObject, matrix: Readonly<Matrix>): Rectangle {
    const extent = new Extent();
    const add = (area: Readonly<Rectangle>): void => {
      if (!area.isEmpty()) extent.addRectangle(area);
    };
    add(this.ownAreaOf(object, matrix));
    for (const child of object.children) {
      if (child.isShown) add(this.areaOf(child, child.transformationMatrix.concat(matrix)));
    }
    return extent.toRectangle();
  }

  private ownAreaOf(object: DisplayObject, matrix: Readonly<Matrix>): Rectangle {
    const { artwork } = object;
    if (object instanceof Mesh || drawsItself(object)) {
      const bounds = object.getBounds(object);
      const isUnknown = this.isGenerous && bounds.isEmpty() && drawsItself(object);
      return isUnknown ? new Rectangle(...EVERYWHERE) : transformRectangle(bounds, matrix);
    }
    if (object instanceof TextField) {
      const box = object.getBox();
      if (object.length === 0) return transformRectangle(box, matrix);
      if (!this.isGenerous) return transformRectangle(box.union(object.textBounds), matrix);
      const ink = grown(object.textBounds, object.layout.fontSize * OVERHANG);
      return transformRectangle(object.background || object.border || object.style ? ink.union(box) : ink, matrix);
    }
    const layers = layersOf(object);
    if (!artwork || layers.length === 0) return new Rectangle();
    // Bounds know nothing of lines that keep their width at any scale.
    const widths = layers.map(({ pen }) => (pen && keepsThickness(pen) ? pen.thickness || 1 : 0));
    const width = widths.reduce((a, b) => Math.max(a, b));
    return grown(transformRectangle(artwork.getBounds(object), matrix), this.isGenerous ? width + 1 : width / 2);
  }
}
