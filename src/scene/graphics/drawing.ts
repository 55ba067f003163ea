// Flash's pen: sorts a stream of commands into layers. A fill lies beneath the lines that are drawn while it is open.
import { outOfBounds } from '../../foundation/arguments.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent, transformRectangle } from '../geometry/extent.ts';
import { scaleOf } from '../geometry/matrices.ts';
import type { GraphicsPathWinding } from './enums.ts';
import type { FillLayer, Layer, Paint, StrokeLayer } from './layers.ts';
import type { Target } from './paths/outline.ts';
import { addHull, type Pen, reachOf, type Segment, type Subpath } from './paths/path.ts';

const MAX_SEGMENTS = 1_000_000;

export class Drawing {
  readonly layers: Layer[] = [];
  /** What was drawn with neither fill nor line. As in Flash, it only adds to the bounds. */
  readonly unpainted: Subpath[] = [];
  x = 0;
  y = 0;
  fill: FillLayer | null = null;
  line: { readonly paint: Paint; readonly pen: Pen } | null = null;
  #stroke: StrokeLayer | null = null;
  #outline: Subpath | null = null;
  #trace: Subpath | null = null;
  #segmentCount = 0;
  /** Of the painted control points. */
  readonly #extent = new Extent();
  /** How far lines reach beyond those: in the shape's units, in the stage's points, and in pixels. */
  #reach = { scaled: 0, unscaled: 0, hairline: 0 };

  get numSegments(): number {
    return this.#segmentCount;
  }

  /** Whether more may be added to a layer. */
  isOpen(layer: Layer): boolean {
    return layer === this.fill || layer === this.#stroke;
  }

  /** A box that is sure to hold all that is painted on a target, with its soft edges. It takes no time to find. */
  hullOn({ matrix, point }: Pick<Target, 'matrix' | 'point'>, out = new Rectangle()): Rectangle {
    if (this.#extent.isEmpty) return out.setEmpty();
    const { scaled, unscaled, hairline } = this.#reach;
    const reach = Math.max(scaled * scaleOf(matrix) * Math.SQRT2, unscaled * point, hairline) + 1;
    transformRectangle(this.#extent.toRectangle(out), matrix, out).inflate(reach, reach);
    return out;
  }

  /** Ends any open fill. Null opens no other. */
  setFill(paint: Paint | null): void {
    this.#closeOutline();
    this.#stroke = this.#trace = null;
    this.fill = paint && { paint, path: [], winding: 'evenOdd', revision: 0 };
    if (this.fill) this.layers.push(this.fill);
  }

  setWinding(winding: GraphicsPathWinding): void {
    if (!this.fill || this.fill.winding === winding) return;
    this.fill.winding = winding;
    this.fill.revision++;
  }

  /** Adds a finished triangle of a textured mesh. */
  addFacet(paint: Paint, outline: Subpath): void {
    this.#segmentCount += outline.segments.length;
    addHull(outline, null, this.#extent);
    this.layers.push({ paint, path: [outline], winding: 'nonZero', hasHardEdges: true, revision: 0 });
  }

  setLine(line: Drawing['line']): void {
    this.line = line;
    this.#stroke = this.#trace = null;
  }

  moveTo(x: number, y: number): void {
    this.#closeOutline();
    this.#trace = null;
    this.x = x;
    this.y = y;
  }

  /** Throws unless there is room for so many more segments. */
  reserve(count: number): void {
    if (this.#segmentCount + count <= MAX_SEGMENTS) return;
    throw outOfBounds(`A Graphics holds at most ${MAX_SEGMENTS} segments. Call clear(), or use several shapes.`);
  }

  add(segment: Segment): void {
    this.#segmentCount++;
    const { fill, line } = this;
    if (fill) {
      this.#outline ??= this.#begin(fill);
      this.#extend(fill, this.#outline, segment);
    }
    if (line) {
      this.#stroke ??= this.#beginStroke(line);
      this.#trace ??= this.#begin(this.#stroke);
      this.#extend(this.#stroke, this.#trace, segment);
    }
    if (fill || line) for (let at = 0; at < segment.length; at += 2) this.#extent.add(segment[at], segment[at + 1]);
    else this.unpainted.push({ x: this.x, y: this.y, segments: [segment] });
    this.x = segment[segment.length - 2];
    this.y = segment[segment.length - 1];
  }

  /** A copy that goes on from the same pen position and styles. */
  clone(): Drawing {
    const copy = new Drawing();
    for (const layer of this.layers) {
      const path = layer.path.map((subpath) => ({ ...subpath, segments: [...subpath.segments] }));
      copy.layers.push({ ...layer, path });
    }
    for (const subpath of this.unpainted) copy.unpainted.push(subpath);
    copy.line = this.line;
    copy.fill = this.fill && (copy.layers[this.layers.indexOf(this.fill)] as FillLayer);
    copy.#outline = this.#outline && (copy.fill?.path.at(-1) as Subpath);
    copy.#segmentCount = this.#segmentCount;
    copy.#reach = { ...this.#reach };
    if (!this.#extent.isEmpty) copy.#extent.addRectangle(this.#extent.toRectangle());
    return Object.assign(copy, { x: this.x, y: this.y });
  }

  #begin({ path }: Layer): Subpath {
    const subpath = { x: this.x, y: this.y, segments: [] };
    path.push(subpath);
    this.#extent.add(this.x, this.y);
    return subpath;
  }

  #beginStroke({ paint, pen }: NonNullable<Drawing['line']>): StrokeLayer {
    const stroke = { paint, pen, path: [], revision: 0 };
    const reach = this.#reach;
    const kind = pen.scales ? 'scaled' : 'unscaled';
    reach[kind] = Math.max(reach[kind], pen.thickness * reachOf(pen));
    reach.hairline = Math.max(reach.hairline, reachOf(pen));
    this.layers.push(stroke);
    return stroke;
  }

  /** A segment that goes nowhere counts only as the first, where it makes a dot. */
  #extend(layer: Layer, { segments }: Subpath, segment: Segment): void {
    let moves = segments.length === 0;
    for (let at = 0; !moves && at < segment.length; at += 2)
      moves = segment[at] !== this.x || segment[at + 1] !== this.y;
    if (!moves) return;
    segments.push(segment);
    layer.revision++;
  }

  /** As in Flash, the edge that closes a fill is drawn with the line too. */
  #closeOutline(): void {
    const outline = this.#outline;
    if (outline && (outline.x !== this.x || outline.y !== this.y)) this.add([outline.x, outline.y]);
    this.#outline = null;
  }
}
