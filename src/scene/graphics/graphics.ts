import { requireEnum, requireInstance } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Texture } from '../textures/texture.ts';
import { Drawing } from './drawing.ts';
import { CapsStyle, GraphicsPathWinding, JointStyle, LineScaleMode, TriangleCulling } from './enums.ts';
import { quadratic, type Radii, roundedRectangle, stepsOfPath, trianglesOf } from './figures.ts';
import type { Paint } from './layers.ts';
import { bitmapPaint, checkCoordinates, dashOf, type GradientArguments, gradientPaint, solidPaint } from './paints.ts';
import type { Segment, Subpath } from './paths/path.ts';

export const DRAWING = Symbol('drawing');

/**
 * Flash's vector drawing, as `Shape.graphics` and `Sprite.graphics`. Calls only record: the meshes are made just
 * before drawing, for the scale on screen. Where the outlines of one fill overlap, they leave a hole.
 */
export class Graphics {
  #drawing = new Drawing();
  readonly #onChange: () => void;

  /** @internal */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** @internal It only ever grows, and is replaced by `clear` and `copyFrom`. */
  get [DRAWING](): Drawing {
    return this.#drawing;
  }

  /** Removes everything, and forgets the fill and the line style. */
  clear(): void {
    this.#drawing = new Drawing();
    this.#onChange();
  }

  /** Replaces this drawing by a copy of another. */
  copyFrom(source: Graphics): void {
    requireInstance(source, Graphics, 'sourceGraphics', 'a Graphics');
    if (source === this) return;
    this.#drawing = source.#drawing.clone();
    this.#onChange();
  }

  beginFill(color = 0, alpha = 1): void {
    this.#setFill(solidPaint(color, alpha));
  }

  /** `ratios` run from 0 to 255. Make the matrix with `Matrix.createGradientBox`. */
  beginGradientFill(...gradient: GradientArguments): void {
    this.#setFill(gradientPaint(...gradient));
  }

  /** A `BitmapData` is copied at the call. Without `repeat`, the edge pixels go on for ever. */
  beginBitmapFill(
    bitmap: BitmapData | Texture,
    matrix: Readonly<Matrix> | null = null,
    repeat = true,
    smooth = false,
  ): void {
    this.#setFill(bitmapPaint(bitmap, matrix, repeat, smooth));
  }

  /** Closes the outline, with the current line style. */
  endFill(): void {
    this.#setFill(null);
  }

  /**
   * Styles the lines that follow. With no thickness there are none, and 0 gives a hairline.
   * @param caps Round by default, as are `joints`.
   */
  lineStyle(
    thickness: number | null = Number.NaN,
    color = 0,
    alpha = 1,
    _pixelHinting = false,
    scaleMode: LineScaleMode | null = 'normal',
    caps: CapsStyle | null = null,
    joints: JointStyle | null = null,
    miterLimit = 3,
  ): void {
    if (thickness === null || Number.isNaN(thickness)) {
      this.#drawing.setLine(null);
      return;
    }
    checkCoordinates('lineStyle', [thickness, miterLimit]);
    requireEnum(scaleMode ?? 'normal', LineScaleMode, 'scaleMode');
    requireEnum(caps ?? 'round', CapsStyle, 'caps');
    requireEnum(joints ?? 'round', JointStyle, 'joints');
    const pen = {
      thickness: Math.max(0, thickness),
      scales: scaleMode !== 'none',
      caps: caps ?? 'round',
      joints: joints ?? 'round',
      miterLimit: Math.max(1, miterLimit),
      dash: null,
    };
    this.#drawing.setLine({ pen, paint: solidPaint(color, alpha) });
  }

  /**
   * Dashes the lines that follow, until the next `lineStyle`. Call that first. Each dash has the line's caps.
   * @param pattern The lengths of dashes and gaps by turns. Null, or a list with no length in it, gives a solid line.
   * @param offset How far into the pattern each subpath starts.
   */
  lineDash(pattern: ArrayLike<number> | null, offset = 0): void {
    const dash = dashOf(pattern, offset);
    const { line } = this.#drawing;
    if (line) this.#drawing.setLine({ pen: { ...line.pen, dash }, paint: line.paint });
  }

  /** Paints the lines that follow with a gradient. Call `lineStyle` first. */
  lineGradientStyle(...gradient: GradientArguments): void {
    this.#setLinePaint(gradientPaint(...gradient));
  }

  /** Paints the lines that follow with a bitmap. Call `lineStyle` first. */
  lineBitmapStyle(
    bitmap: BitmapData | Texture,
    matrix: Readonly<Matrix> | null = null,
    repeat = true,
    smooth = false,
  ): void {
    this.#setLinePaint(bitmapPaint(bitmap, matrix, repeat, smooth));
  }

  moveTo(x: number, y: number): void {
    checkCoordinates('moveTo', [x, y]);
    this.#drawing.moveTo(x, y);
    this.#onChange();
  }

  lineTo(x: number, y: number): void {
    this.#add('lineTo', [x, y]);
  }

  curveTo(controlX: number, controlY: number, anchorX: number, anchorY: number): void {
    checkCoordinates('curveTo', [controlX, controlY, anchorX, anchorY]);
    this.#add('curveTo', quadratic(this.#drawing.x, this.#drawing.y, controlX, controlY, anchorX, anchorY));
  }

  cubicCurveTo(
    controlX1: number,
    controlY1: number,
    controlX2: number,
    controlY2: number,
    anchorX: number,
    anchorY: number,
  ): void {
    this.#add('cubicCurveTo', [controlX1, controlY1, controlX2, controlY2, anchorX, anchorY]);
  }

  drawRect(x: number, y: number, width: number, height: number): void {
    this.#addBox('drawRect', [x, y, width, height], new Array(4).fill([0, 0]));
  }

  /** The corners are quarters of an ellipse of the given size, so twice the radius. */
  drawRoundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    ellipseWidth: number,
    ellipseHeight = Number.NaN,
  ): void {
    const radii = [ellipseWidth / 2, (Number.isNaN(ellipseHeight) ? ellipseWidth : ellipseHeight) / 2];
    this.#addBox('drawRoundRect', [x, y, width, height], new Array(4).fill(radii));
  }

  drawRoundRectComplex(
    x: number,
    y: number,
    width: number,
    height: number,
    topLeftRadius: number,
    topRightRadius: number,
    bottomLeftRadius: number,
    bottomRightRadius: number,
  ): void {
    const most = Math.min(Math.abs(width), Math.abs(height)) / 2;
    const radii = [topLeftRadius, topRightRadius, bottomRightRadius, bottomLeftRadius].map((radius) =>
      Math.min(radius, most),
    );
    this.#addBox(
      'drawRoundRectComplex',
      [x, y, width, height],
      radii.map((radius) => [radius, radius]),
    );
  }

  drawCircle(x: number, y: number, radius: number): void {
    checkCoordinates('drawCircle', [x, y, radius]);
    this.drawEllipse(x - radius, y - radius, radius * 2, radius * 2);
  }

  /** `x` and `y` are the top left of the ellipse's box. */
  drawEllipse(x: number, y: number, width: number, height: number): void {
    this.#addBox('drawEllipse', [x, y, width, height], new Array(4).fill([Math.abs(width), Math.abs(height)]));
  }

  /** Runs a list of `GraphicsPathCommand`s. `winding` holds for the whole of the open fill. */
  drawPath(commands: ArrayLike<number>, data: ArrayLike<number>, winding: GraphicsPathWinding = 'evenOdd'): void {
    const drawing = this.#drawing;
    requireEnum(winding, GraphicsPathWinding, 'winding');
    drawing.reserve(commands?.length ?? 0);
    for (const { moves, segment } of stepsOfPath(commands, data, [drawing.x, drawing.y])) {
      if (moves) drawing.moveTo(segment[0], segment[1]);
      else drawing.add(segment);
    }
    drawing.setWinding(winding);
    this.#onChange();
  }

  /** With a bitmap fill, `uvtData` maps the bitmap onto each triangle, without perspective. */
  drawTriangles(
    vertices: ArrayLike<number>,
    indices: ArrayLike<number> | null = null,
    uvtData: ArrayLike<number> | null = null,
    culling: TriangleCulling = 'none',
  ): void {
    const drawing = this.#drawing;
    requireEnum(culling, TriangleCulling, 'culling');
    drawing.reserve(indices?.length ?? (vertices?.length ?? 0) / 2);
    const triangles = trianglesOf(vertices, indices, uvtData, culling);
    const paint = drawing.fill?.paint;
    if (paint?.kind === 'bitmap' && uvtData) {
      drawing.setFill(null);
      const toUnit = new Matrix(1 / paint.texture.width, 0, 0, 1 / paint.texture.height, 0, 0);
      for (const { outline, mapping } of triangles) {
        const matrix = toUnit.clone().concat(mapping as Matrix);
        drawing.addFacet({ ...paint, matrix }, outline);
      }
    } else drawing.setWinding('nonZero');
    for (const { outline } of triangles) this.#addSubpath(outline);
    if (paint && !drawing.fill) drawing.setFill(paint);
  }

  #setFill(paint: Paint | null): void {
    this.#drawing.setFill(paint);
    this.#onChange();
  }

  #setLinePaint(paint: Paint): void {
    const { line } = this.#drawing;
    if (line) this.#drawing.setLine({ pen: line.pen, paint });
  }

  #add(call: string, segment: Segment): void {
    checkCoordinates(call, segment);
    this.#drawing.reserve(1);
    this.#drawing.add(segment);
    this.#onChange();
  }

  #addBox(call: string, box: readonly [number, number, number, number], radii: Radii): void {
    checkCoordinates(call, [...box, ...radii.flat()]);
    const outline = roundedRectangle(...box, radii);
    this.#drawing.reserve(outline.segments.length);
    this.#addSubpath(outline);
  }

  #addSubpath({ x, y, segments }: Subpath): void {
    this.#drawing.moveTo(x, y);
    for (const segment of segments) this.#drawing.add(segment);
    this.#onChange();
  }
}
