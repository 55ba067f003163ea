// What Graphics records: layers of fills and strokes, which the tessellator and printing both read.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Texture } from '../textures/texture.ts';
import type { CapsStyle, GradientType, GraphicsPathWinding, JointStyle, SpreadMethod } from './enums.ts';

/** A line to x, y, or a cubic curve through two control points to x, y. */
export type Segment = readonly [number, number] | readonly [number, number, number, number, number, number];

/** It is closed if it ends where it starts. A fill closes it anyway. */
export interface Subpath {
  readonly x: number;
  readonly y: number;
  readonly segments: Segment[];
}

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

export interface Pen {
  /** 0 is a hairline, one pixel wide at any scale. */
  readonly thickness: number;
  readonly scales: boolean;
  readonly caps: CapsStyle;
  readonly joints: JointStyle;
  /** A miter longer than this many thicknesses becomes a bevel. */
  readonly miterLimit: number;
}

export interface FillLayer {
  readonly paint: Paint;
  readonly path: Subpath[];
  readonly pen?: undefined;
  winding: GraphicsPathWinding;
  /** Set for the triangles of a textured mesh, between which soft edges would leave seams. */
  readonly hasHardEdges?: boolean;
}

export interface StrokeLayer {
  readonly paint: Paint;
  readonly path: Subpath[];
  readonly pen: Pen;
}

export type Layer = FillLayer | StrokeLayer;

export function isClosed({ x, y, segments }: Subpath): boolean {
  const last = segments.at(-1);
  return last !== undefined && last.at(-2) === x && last.at(-1) === y;
}
