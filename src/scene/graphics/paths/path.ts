// Paths as an app draws them, and the pens that turn them into lines.
import type { Matrix } from '../../../foundation/geom/matrix.ts';
import { Extent } from '../../geometry/extent.ts';
import type { CapsStyle, JointStyle } from '../enums.ts';

/** A line to x, y, or a cubic curve through two control points to x, y. */
export type Segment = readonly [number, number] | readonly [number, number, number, number, number, number];

/** It is closed if it ends where it starts. A fill closes it anyway. */
export interface Subpath {
  readonly x: number;
  readonly y: number;
  readonly segments: Segment[];
  /** Set on a piece of a longer line. Only the ends that are the line's own get caps. */
  readonly ownEnds?: readonly [start: boolean, end: boolean];
}

export interface Dash {
  /** An even number of lengths, drawn and left out by turns. Their sum is positive. */
  readonly pattern: readonly number[];
  readonly offset: number;
}

export interface Pen {
  /** 0 is a hairline, one pixel wide at any scale. */
  readonly thickness: number;
  readonly scales: boolean;
  readonly caps: CapsStyle;
  readonly joints: JointStyle;
  /** A miter longer than this many thicknesses becomes a bevel. */
  readonly miterLimit: number;
  readonly dash: Dash | null;
}

export function isClosed({ x, y, segments, ownEnds }: Subpath): boolean {
  const last = segments.at(-1);
  return !ownEnds && last !== undefined && last.at(-2) === x && last.at(-1) === y;
}

export function keepsThickness({ scales, thickness }: Pen): boolean {
  return !scales || thickness === 0;
}

/** How far a line may reach from its path, in thicknesses. */
export function reachOf({ caps, joints, miterLimit }: Pen): number {
  return Math.max(caps === 'square' ? Math.SQRT2 : 1, joints === 'miter' ? miterLimit : 1) / 2;
}

export function periodOf({ pattern }: Dash): number {
  return pattern.reduce((sum, length) => sum + length);
}

/** The share of a line that its dashes and their caps cover. `thickness` is in the pattern's units. */
export function inkOf({ dash, caps }: Pen, thickness: number): number {
  if (!dash) return 1;
  const capsLength = caps === 'none' ? 0 : thickness;
  const gaps = dash.pattern.reduce((sum, length, i) => (i % 2 ? sum + Math.max(0, length - capsLength) : sum), 0);
  return 1 - gaps / periodOf(dash);
}

/** Adds the control points, within which the curves lie. */
export function addHull({ x, y, segments }: Subpath, matrix: Readonly<Matrix> | null, out = new Extent()): Extent {
  out.add(x, y, matrix);
  for (const xy of segments) for (let at = 0; at < xy.length; at += 2) out.add(xy[at], xy[at + 1], matrix);
  return out;
}
