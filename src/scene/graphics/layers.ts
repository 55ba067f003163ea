// What Graphics records: layers of fills and strokes, which the screen and printing both read.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Texture } from '../textures/texture.ts';
import type { GradientType, GraphicsPathWinding, SpreadMethod } from './enums.ts';
import type { Pen, Subpath } from './paths/path.ts';
import { Pieces } from './paths/pieces.ts';

export interface SolidPaint {
  readonly kind: 'solid';
  readonly color: number;
  readonly alpha: number;
}

export interface GradientStop {
  /** From 0 to 1, and never below the one before. */
  readonly offset: number;
  readonly color: number;
  readonly alpha: number;
}

export interface GradientPaint {
  /** A linear one runs along x from -1 to 1. A radial one runs from (`focus`, 0) to the unit circle. */
  readonly kind: GradientType;
  readonly stops: readonly GradientStop[];
  /** From the gradient's coordinates to the shape's. */
  readonly matrix: Readonly<Matrix>;
  readonly spread: SpreadMethod;
  readonly inLinearLight: boolean;
  readonly focus: number;
}

export interface BitmapPaint {
  readonly kind: 'bitmap';
  /** Always a root. */
  readonly texture: Texture;
  /** From the texture's points to the shape's coordinates. */
  readonly matrix: Readonly<Matrix>;
  readonly repeat: boolean;
  readonly smooth: boolean;
}

export type Paint = SolidPaint | GradientPaint | BitmapPaint;

interface PaintedPath {
  readonly paint: Paint;
  readonly path: Subpath[];
  /** Goes up with each segment, and with any other change. */
  revision: number;
}

export interface FillLayer extends PaintedPath {
  readonly pen?: undefined;
  winding: GraphicsPathWinding;
  /** Set for the triangles of a textured mesh, between which soft edges would leave seams. */
  readonly hasHardEdges?: boolean;
}

export interface StrokeLayer extends PaintedPath {
  readonly pen: Pen;
}

export type Layer = FillLayer | StrokeLayer;

export function windingOf(layer: Layer): GraphicsPathWinding {
  return layer.pen ? 'nonZero' : layer.winding;
}

export function piecesOf({ path, pen }: Layer): Pieces {
  return new Pieces(path, pen !== undefined && !pen.dash);
}
