import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grown, transformRectangle } from '../../scene/geometry/extent.ts';
import { isInvertible } from '../../scene/geometry/matrices.ts';
import { keepsThickness } from '../../scene/graphics/paths/path.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import { CELLS } from '../../scene/text/layout/text-layout.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { Artwork } from '../../scene/tree/artwork.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { REACH } from '../../scene/tree/object-filter.ts';
import { paint, type Sink, shownChildrenOf } from '../../scene/tree/paint.ts';
import { PaintedArea, withChildren, withFilterReach } from '../../scene/tree/painted-area.ts';
import { isMaskFlat, maskMatrix } from '../../scene/tree/spaces.ts';
import { drawsItself, needsPainter, someWithin } from './object-kinds.ts';
import { layersOf } from './shapes.ts';

/** In ems: how far glyphs may overhang their lines. */
const OVERHANG = 0.5;
const EVERYWHERE = [-1e9, -1e9, 2e9, 2e9] as const;

/** The farthest that a filter on the object, or within it, paints beyond its own content. */
function filterReachOf(node: DisplayNode): number {
  const own = Math.max(0, ...(node.filter?.[REACH] ?? []));
  return shownChildrenOf(node).reduce((reach, child) => Math.max(reach, filterReachOf(child)), own);
}

type AreaInside = (matrix: Readonly<Matrix>) => Rectangle;

/** Measures, once each, where the objects of a tree can paint in the drawing, allowing for masks and filters. */
export class Survey implements Sink<Readonly<Matrix>, Rectangle> {
  readonly #areas = new Map<DisplayNode, Rectangle>();
  readonly #isGenerous: boolean;

  /** @param isGenerous Adds room for what bounds leave out, such as overhanging glyphs, so that no ink lies outside. */
  constructor(isGenerous: boolean) {
    this.#isGenerous = isGenerous;
  }

  /** `matrix` takes the node's coordinates to the drawing's. */
  areaOf(node: DisplayNode, matrix: Readonly<Matrix>): Rectangle {
    const area = this.#areas.get(node) ?? (isInvertible(matrix) ? paint(node, this, matrix) : new Rectangle());
    this.#areas.set(node, area);
    return area;
  }

  masked(node: DisplayNode, matrix: Readonly<Matrix>, areaInside: AreaInside): Rectangle {
    const [mask, area] = [node.mask as DisplayNode, areaInside(matrix)];
    if (node.maskInverted || !isMaskFlat(mask, node) || someWithin(mask, needsPainter)) return area;
    const placement = maskMatrix(mask, node, new Matrix()).concat(matrix);
    const covered = transformRectangle(mask.object.getBounds(mask.object), placement);
    return area.intersection(grown(covered, this.#isGenerous ? 1 : 0));
  }

  filtered(node: DisplayNode, matrix: Readonly<Matrix>, areaInside: AreaInside): Rectangle {
    return withFilterReach(node, areaInside(matrix));
  }

  cropped(node: DisplayNode, matrix: Readonly<Matrix>, areaInside: AreaInside): Rectangle {
    const area = areaInside(matrix);
    // In perspective, the content's area allows for the crop already.
    return node.hasDepth ? area : area.intersection(transformRectangle(node.scrollArea as Rectangle, matrix));
  }

  content(node: DisplayNode, matrix: Readonly<Matrix>): Rectangle {
    if (node.hasDepth) return grown(new PaintedArea(node, matrix).area, filterReachOf(node));
    return withChildren(node, matrix, this.#ownAreaOf(node, matrix), (child, inner) => this.areaOf(child, inner));
  }

  #ownAreaOf(node: DisplayNode, matrix: Readonly<Matrix>): Rectangle {
    const { object, artwork } = node;
    if (object instanceof Mesh || drawsItself(node)) {
      const bounds = object.getBounds(object);
      const isUnknown = this.#isGenerous && bounds.isEmpty() && drawsItself(node);
      return isUnknown ? new Rectangle(...EVERYWHERE) : transformRectangle(bounds, matrix);
    }
    if (object instanceof TextField) {
      const box = object[TEXT_SOURCE].box();
      if (object.length === 0) return transformRectangle(box, matrix);
      if (!this.#isGenerous)
        return transformRectangle(
          box.union(grown(object.textBounds, (artwork?.object as Artwork | undefined)?.overhang ?? 0)),
          matrix,
        );
      const { styles } = object.layout[CELLS];
      const reach = styles.reduce((most, { size, effectReach }) => Math.max(most, size * OVERHANG + effectReach), 0);
      const ink = grown(object.textBounds, reach);
      return transformRectangle(object.background || object.border || object.style ? ink.union(box) : ink, matrix);
    }
    const layers = layersOf(node);
    if (!artwork || layers.length === 0) return new Rectangle();
    // Bounds know nothing of lines that keep their width at any scale.
    const widths = layers.map(({ pen }) => (pen && keepsThickness(pen) ? pen.thickness || 1 : 0));
    const width = widths.reduce((a, b) => Math.max(a, b));
    return grown(
      transformRectangle(artwork.object.getBounds(object), matrix),
      this.#isGenerous ? width + 1 : width / 2,
    );
  }
}
