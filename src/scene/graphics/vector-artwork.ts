import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import { currentPainterOrNull } from '../gpu/current-painter.ts';
import { Artwork } from '../tree/artwork.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../tree/bounds.ts';
import { SOLID_RECTANGLE } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { Graphics, LAYERS, UNPAINTED } from './graphics.ts';
import { extentOf } from './islands.ts';
import type { FillLayer, Layer, StrokeLayer } from './layers.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { covers, flatten, type Polygon } from './polygons.ts';
import { EVEN, keepsThickness, type Stretch, stretched, stretchOf } from './stretch.ts';
import { strokePieces, strokePolygons } from './stroke.ts';
import { type TriangleSink, tessellate, WORK_LIMITS } from './tessellate.ts';

/** How far a chord may stray from its curve: in pixels when drawing, and in units when measuring. */
const DRAWING_TOLERANCE = 0.06;
const MEASURING_TOLERANCE = 0.01;
/** A soft edge is built one pixel wide, and is built again when it would be more than this much wider or narrower. */
const SCALE_LEEWAY = 1.12;

interface Measures {
  /** What each layer covers. */
  readonly areas: readonly (readonly Polygon[])[];
  readonly bounds: Rectangle;
  readonly boundsWithoutStrokes: Rectangle;
}

function isNear(scale: number, other: number): boolean {
  return scale < other * SCALE_LEEWAY && scale > other / SCALE_LEEWAY;
}

function fillPolygons({ path }: Layer, tolerance: number): Polygon[] {
  return path.map((subpath) => flatten(subpath, tolerance).points);
}

function measure(graphics: Graphics): Measures {
  const [all, paths] = [new Extent(), new Extent()];
  const unpainted = graphics[UNPAINTED].map((subpath) => flatten(subpath, MEASURING_TOLERANCE).points);
  extentOf(unpainted, all);
  extentOf(unpainted, paths);
  const areas = graphics[LAYERS].map((layer) => {
    const { pen, path } = layer;
    const lines = fillPolygons(layer, MEASURING_TOLERANCE);
    const area = pen ? strokePolygons(path, pen, pen.thickness || 1, MEASURING_TOLERANCE) : lines;
    extentOf(lines, paths);
    extentOf(pen?.thickness ? area : lines, all);
    return area;
  });
  return { areas, bounds: all.toRectangle(), boundsWithoutStrokes: paths.toRectangle() };
}

/** The meshes of a {@link Graphics}. */
export class VectorArtwork extends Artwork {
  readonly graphics: Graphics = new Graphics(() => this.#drawingChanged());
  #measured: Measures | null = null;
  #builtAsMask = false;
  #stretch = EVEN;
  /** Null if no line depends on it. */
  #builtStretch: Stretch | null = null;

  override [MEASURE]({ targetSpace, withStrokes, out }: BoundsQuery): Rectangle {
    const { bounds, boundsWithoutStrokes } = this.#measures;
    return boundsOfRectangle(this[NODE], withStrokes ? bounds : boundsWithoutStrokes, targetSpace, out);
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    const { areas, bounds } = this.#measures;
    if (x < bounds.x - 1 || y < bounds.y - 1 || x > bounds.right + 1 || y > bounds.bottom + 1) return false;
    return this.graphics[LAYERS].some((layer, i) => covers(areas[i], layer.pen ? 'nonZero' : layer.winding, x, y));
  }

  override [SOLID_RECTANGLE](out: Rectangle): boolean {
    const { areas, bounds } = this.#measures;
    if (this.graphics[UNPAINTED].length > 0) return false;
    const [corners] = areas[0] ?? [];
    if (areas.length !== 1 || areas[0].length !== 1 || corners.length !== 8) return false;
    out.copyFrom(bounds);
    const isUpright = (i: number): boolean =>
      corners[i] === corners[(i + 2) % 8] || corners[i + 1] === corners[(i + 3) % 8];
    return [0, 2, 4, 6].every(isUpright) && corners[0] !== corners[4] && corners[1] !== corners[5];
  }

  override prepare(pixelScale: number, orientation: Readonly<Matrix>): boolean {
    this.#stretch = stretchOf(orientation);
    return super.prepare(pixelScale, orientation);
  }

  override dispose(): void {
    this.graphics.clear();
    super.dispose();
  }

  protected override suitsScale(pixelScale: number): boolean {
    const keepsStretch = this.#builtStretch?.every((share, axis) => isNear(share, this.#stretch[axis])) ?? true;
    return isNear(pixelScale, this.builtScale) && keepsStretch && this.#builtAsMask === this.#isMask;
  }

  protected build(pixelScale: number): void {
    this.#builtAsMask = this.#isMask;
    this.#builtStretch = null;
    const builder = new MeshBuilder();
    for (const layer of this.graphics[LAYERS]) {
      if (layer.pen) this.#addStroke(builder, layer, 1 / pixelScale);
      else this.#addFill(builder, layer, 1 / pixelScale);
    }
    this.removeChildren(0, undefined, true);
    for (const mesh of builder.meshes) this.addChild(mesh);
  }

  get #measures(): Measures {
    this.#measured ??= measure(this.graphics);
    return this.#measured;
  }

  /** A mask counts every triangle in full, so it must have no fringe. */
  get #isMask(): boolean {
    for (let owner = this[NODE].parent; owner; owner = owner.parent) if (owner.maskee) return true;
    return false;
  }

  #drawingChanged(): void {
    this.#measured = null;
    this.invalidate();
  }

  #addFill(builder: MeshBuilder, layer: FillLayer, pixel: number): void {
    const fringe = this.#builtAsMask || layer.hasHardEdges ? 0 : pixel;
    builder.beginLayer(layer.paint, 1);
    tessellate(fillPolygons(layer, pixel * DRAWING_TOLERANCE), layer.winding, fringe, builder);
  }

  #addStroke(builder: MeshBuilder, layer: StrokeLayer, pixel: number): void {
    const tolerance = pixel * DRAWING_TOLERANCE;
    const fringe = this.#builtAsMask ? 0 : pixel;
    const { pen, paint } = layer;
    if (keepsThickness(pen)) this.#builtStretch = this.#stretch;
    const stretch = keepsThickness(pen) ? this.#stretch : EVEN;
    const path = stretched(layer.path, stretch);
    const sink: TriangleSink = {
      vertex: (x, y, coverage) => builder.vertex(x / stretch[0], y / stretch[1], coverage),
      triangle: (a, b, c) => builder.triangle(a, b, c),
    };
    const thickness = pen.thickness * (pen.scales ? 1 : pixel / (currentPainterOrNull()?.pixelSize ?? 1)) || pixel;
    // A line thinner than a pixel is drawn one pixel wide, and fainter.
    builder.beginLayer(paint, Math.min(1, thickness / pixel));
    const width = Math.max(thickness, pixel);
    const isOpaque = paint.kind === 'solid' && paint.alpha === 1 && thickness >= pixel;
    // A tangle is drawn in overlapping pieces. Those show in a translucent line, so it is worth more work.
    const maxWork = isOpaque ? WORK_LIMITS.brief : WORK_LIMITS.patient;
    if (tessellate(strokePolygons(path, pen, width, tolerance), 'nonZero', fringe, sink, maxWork)) return;
    for (const piece of strokePieces(path, pen, width, tolerance)) tessellate([piece], 'nonZero', fringe, sink);
  }
}
