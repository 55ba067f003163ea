import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Artwork } from '../display/artwork.ts';
import type { DisplayObject } from '../display/display-object.ts';
import { Extent } from '../geometry/extent.ts';
import { currentPainterOrNull } from '../rendering/current-painter.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { createStrip } from './gradients.ts';
import { Graphics } from './graphics.ts';
import { extentOf } from './islands.ts';
import type { FillLayer, GradientPaint, Layer, StrokeLayer } from './layers.ts';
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

function measure(layers: readonly Layer[]): Measures {
  const [all, paths] = [new Extent(), new Extent()];
  const areas = layers.map((layer) => {
    const { pen, path } = layer;
    const lines = fillPolygons(layer, MEASURING_TOLERANCE);
    const area = pen ? strokePolygons(path, pen, pen.thickness || 1, MEASURING_TOLERANCE) : lines;
    extentOf(lines, paths);
    extentOf(pen?.thickness ? area : lines, all);
    return area;
  });
  return { areas, bounds: all.toRectangle(), boundsWithoutStrokes: paths.toRectangle() };
}

/** @internal The meshes of a {@link Graphics}. */
export class VectorArtwork extends Artwork {
  readonly graphics: Graphics = new Graphics(() => this.drawingChanged());
  private measured: Measures | null = null;
  /** Kept from one build to the next, since a shape that is redrawn on every frame mostly keeps its gradients. */
  private strips = new Map<string, Texture>();
  private builtAsMask = false;
  private stretch = EVEN;
  /** Null if no line depends on it. */
  private builtStretch: Stretch | null = null;

  override getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return this.boundsOfRectangle(this.measures.bounds, targetSpace, out);
  }

  override getRect(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return this.boundsOfRectangle(this.measures.boundsWithoutStrokes, targetSpace, out);
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    const { areas, bounds } = this.measures;
    if (x < bounds.x - 1 || y < bounds.y - 1 || x > bounds.right + 1 || y > bounds.bottom + 1) return false;
    return this.graphics.layers.some((layer, i) => covers(areas[i], layer.pen ? 'nonZero' : layer.winding, x, y));
  }

  override getSolidRectangle(out: Rectangle): boolean {
    const { areas, bounds } = this.measures;
    const [corners] = areas[0] ?? [];
    if (areas.length !== 1 || areas[0].length !== 1 || corners.length !== 8) return false;
    out.copyFrom(bounds);
    const isUpright = (i: number): boolean =>
      corners[i] === corners[(i + 2) % 8] || corners[i + 1] === corners[(i + 3) % 8];
    return [0, 2, 4, 6].every(isUpright) && corners[0] !== corners[4] && corners[1] !== corners[5];
  }

  override prepareForScale(pixelScale: number, toPixels?: Readonly<Matrix>): void {
    this.stretch = toPixels ? stretchOf(toPixels) : EVEN;
    super.prepareForScale(pixelScale);
  }

  override render(painter: Painter): void {
    this.stretch = stretchOf(painter.state.modelviewMatrix);
    super.render(painter);
  }

  override dispose(): void {
    this.graphics.clear();
    for (const strip of this.strips.values()) strip.dispose();
    this.strips.clear();
    super.dispose();
  }

  protected override suitsScale(pixelScale: number): boolean {
    const keepsStretch = this.builtStretch?.every((share, axis) => isNear(share, this.stretch[axis])) ?? true;
    return isNear(pixelScale, this.builtScale) && keepsStretch && this.builtAsMask === this.isMask;
  }

  protected build(pixelScale: number): void {
    const oldStrips = this.strips;
    this.strips = new Map();
    this.builtAsMask = this.isMask;
    this.builtStretch = null;
    const builder = new MeshBuilder((paint) => this.stripFor(paint, oldStrips));
    for (const layer of this.graphics.layers) {
      if (layer.pen) this.addStroke(builder, layer, 1 / pixelScale);
      else this.addFill(builder, layer, 1 / pixelScale);
    }
    this.removeChildren(0, undefined, true);
    for (const mesh of builder.meshes) this.addChild(mesh);
    for (const [key, strip] of oldStrips) if (!this.strips.has(key)) strip.dispose();
  }

  private get measures(): Measures {
    this.measured ??= measure(this.graphics.layers);
    return this.measured;
  }

  /** A mask counts every triangle in full, so it must have no fringe. */
  private get isMask(): boolean {
    for (let owner = this.above; owner; owner = owner.above) if (owner.maskee) return true;
    return false;
  }

  private drawingChanged(): void {
    this.measured = null;
    this.invalidate();
  }

  private addFill(builder: MeshBuilder, layer: FillLayer, pixel: number): void {
    const fringe = this.builtAsMask || layer.hasHardEdges ? 0 : pixel;
    builder.beginLayer(layer.paint, 1);
    tessellate(fillPolygons(layer, pixel * DRAWING_TOLERANCE), layer.winding, fringe, builder);
  }

  private addStroke(builder: MeshBuilder, layer: StrokeLayer, pixel: number): void {
    const tolerance = pixel * DRAWING_TOLERANCE;
    const fringe = this.builtAsMask ? 0 : pixel;
    const { pen, paint } = layer;
    if (keepsThickness(pen)) this.builtStretch = this.stretch;
    const stretch = keepsThickness(pen) ? this.stretch : EVEN;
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

  private stripFor(paint: GradientPaint, oldStrips: ReadonlyMap<string, Texture>): Texture {
    const key = JSON.stringify([paint.stops, paint.spread, paint.inLinearLight]);
    const strip = this.strips.get(key) ?? oldStrips.get(key) ?? createStrip(paint);
    this.strips.set(key, strip);
    return strip;
  }
}
