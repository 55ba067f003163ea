// What an SVG file draws, with its styles, units and references resolved. It never changes, so sprites can share it.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import type { GraphicsPathWinding } from '../graphics/enums.ts';
import type { Paint } from '../graphics/layers.ts';
import { flatten } from '../graphics/paths/flatten.ts';
import type { Pen, Subpath } from '../graphics/paths/path.ts';
import type { TextFormat } from '../text/text-format.ts';

export interface SvgShape {
  readonly kind: 'shape';
  readonly path: readonly Subpath[];
  /** In the order that they are painted. */
  readonly passes: readonly (
    | { readonly paint: Paint; readonly winding: GraphicsPathWinding; readonly pen?: undefined }
    | { readonly paint: Paint; readonly pen: Pen }
  )[];
}

/** Some words in one format. Without an `x` it follows the run before, and shares that one's anchoring. */
export interface SvgRun {
  text: string;
  readonly format: TextFormat;
  readonly alpha: number;
  readonly x: number | undefined;
  readonly y: number | undefined;
  readonly dx: number;
  readonly dy: number;
  /** The share of the width that lies before `x`, and of the size that the baseline lies below `y`. */
  readonly anchor: number;
  readonly drop: number;
}

export interface SvgText {
  readonly kind: 'text';
  readonly runs: readonly SvgRun[];
}

export interface SvgMask {
  readonly content: SvgItem;
  readonly mode: 'alpha' | 'luminance';
}

/** Its crop and masks are in its own coordinates, as its children are. */
export interface SvgGroup {
  readonly kind: 'group';
  readonly children: readonly SvgItem[];
  readonly matrix?: Readonly<Matrix>;
  readonly opacity?: number;
  readonly blendMode?: string;
  readonly crop?: Readonly<Rectangle>;
  readonly masks?: readonly SvgMask[];
}

export type SvgItem = SvgShape | SvgText | SvgGroup;

/** A box need not be as exact as a picture. This is a share of the size of a path's hull. */
const BOX_TOLERANCE = 1e-4;

function addPath(path: readonly Subpath[], matrix: Readonly<Matrix>, out: Extent): void {
  const hull = new Extent();
  for (const { segments } of path) for (const segment of segments) hull.add(segment[0], segment[1], matrix);
  const { width, height } = hull.toRectangle();
  for (const subpath of path) out.addPoints(flatten(subpath, matrix, (width + height) * BOX_TOLERANCE || 0.01).points);
}

function addItem(item: SvgItem, matrix: Readonly<Matrix>, out: Extent): Extent {
  if (item.kind === 'shape') addPath(item.path, matrix, out);
  else if (item.kind === 'group') {
    const inner = item.matrix?.clone().concat(matrix) ?? matrix;
    for (const child of item.children) addItem(child, inner, out);
  } else {
    // Fonts may come later, so the size of text is a guess.
    const { x = 0, y = 0, format } = item.runs[0];
    const width = item.runs.reduce((sum, run) => sum + run.text.length * run.format.size * 0.6, 0);
    out.add(x - width * item.runs[0].anchor, y - format.size, matrix);
    out.add(x + width * (1 - item.runs[0].anchor), y + format.size / 4, matrix);
  }
  return out;
}

/** SVG's object bounding box, which leaves out strokes. */
export function boxOf(item: SvgItem): Rectangle {
  return addItem(item, new Matrix(), new Extent()).toRectangle();
}

/** From the unit square to a box. */
export function toBox({ x, y, width, height }: Readonly<Rectangle>): Matrix {
  return new Matrix(width, 0, 0, height, x, y);
}
