// Flash's pen: sorts a stream of commands into layers. A fill lies beneath the lines that are drawn while it is open.
import { outOfBounds } from '../../foundation/arguments.ts';
import type { FillLayer, Layer, Paint, Pen, Segment, StrokeLayer, Subpath } from './layers.ts';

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

  /** Ends any open fill. Null opens no other. */
  setFill(paint: Paint | null): void {
    this.#closeOutline();
    this.#stroke = this.#trace = null;
    this.fill = paint && { paint, path: [], winding: 'evenOdd' };
    if (this.fill) this.layers.push(this.fill);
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
    if (this.fill) {
      this.#outline ??= this.#begin(this.fill);
      this.#outline.segments.push(segment);
    }
    if (this.line) {
      if (!this.#stroke) {
        this.#stroke = { ...this.line, path: [] };
        this.layers.push(this.#stroke);
      }
      this.#trace ??= this.#begin(this.#stroke);
      this.#trace.segments.push(segment);
    }
    if (!this.fill && !this.line) this.unpainted.push({ x: this.x, y: this.y, segments: [segment] });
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
    return Object.assign(copy, { x: this.x, y: this.y });
  }

  #begin({ path }: Layer): Subpath {
    const subpath = { x: this.x, y: this.y, segments: [] };
    path.push(subpath);
    return subpath;
  }

  /** As in Flash, the edge that closes a fill is drawn with the line too. */
  #closeOutline(): void {
    const outline = this.#outline;
    if (outline && (outline.x !== this.x || outline.y !== this.y)) this.add([outline.x, outline.y]);
    this.#outline = null;
  }
}
