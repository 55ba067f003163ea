// What a path covers once it is filled or stroked, as polygons in the coordinates of some target.
import { Matrix } from '../../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { grown, transformRectangle } from '../../geometry/extent.ts';
import { isSimilarity, scaleOf } from '../../geometry/matrices.ts';
import { Dasher } from './dash.ts';
import { flatten, type Polyline } from './flatten.ts';
import { type Dash, inkOf, isClosed, keepsThickness, type Pen, periodOf, reachOf, type Subpath } from './path.ts';
import { type Polygon, transformed } from './polygons.ts';
import { Stroker } from './stroke.ts';

/** Lengths are in the target's units. A hairline is one of them wide. */
export interface Target {
  /** From the path's coordinates to the target's. */
  readonly matrix: Readonly<Matrix>;
  /** How far a chord may stray from its curve. */
  readonly tolerance: number;
  /** What a thickness of 1 comes to in a line that does not scale. */
  readonly point: number;
  /** A thinner line is drawn this thick, and fainter. */
  readonly minThickness: number;
  /** Only this part needs to be right. */
  readonly window: Readonly<Rectangle> | null;
}

export interface Outline {
  readonly polygons: Polygon[];
  /** The share of the paint's opacity that stands in for detail too fine to draw. */
  readonly opacity: number;
}

/** A pattern that repeats within this many tolerances is drawn as a faint line. */
const MIN_PERIOD = 8;

export function thicknessOf({ thickness, scales }: Pen, { matrix, point }: Target): number {
  return thickness * (scales ? scaleOf(matrix) : point) || 1;
}

/** How far an outline may reach from its path. */
export function reachOn(pen: Pen | undefined, target: Target): number {
  return pen ? Math.max(thicknessOf(pen, target), target.minThickness) * reachOf(pen) : 0;
}

/** Null if they are too fine or too many to draw. */
function dashesOf(lines: readonly Polyline[], dash: Dash, scale: number, tolerance: number, window: Rectangle | null) {
  if (periodOf(dash) * scale < tolerance * MIN_PERIOD) return null;
  const dasher = new Dasher(dash, scale, tolerance, window);
  return lines.every((line) => dasher.add(line)) ? dasher.dashes : null;
}

function outlineOfStroke(path: readonly Subpath[], pen: Pen, target: Target): Outline {
  const { matrix, tolerance } = target;
  const scale = scaleOf(matrix);
  // A pen that is stretched with its shape is round only before the stretch.
  const isStretched = !keepsThickness(pen) && !isSimilarity(matrix);
  const toPen = isStretched ? new Matrix(scale, 0, 0, scale) : matrix;
  const stretch = isStretched ? toPen.clone().invert().concat(matrix) : null;
  const exact = thicknessOf(pen, target);
  const thickness = Math.max(exact, target.minThickness);
  const radius = pen.caps === 'round' && pen.joints === 'round' ? 0 : thickness / 2;
  // Chords are shorter than their curve, and dashes add that up along the whole line.
  const chordTolerance = pen.dash ? tolerance / 4 : tolerance;
  const lines = path.map((subpath) => flatten(subpath, toPen, chordTolerance, isClosed(subpath), radius));
  const stroker = new Stroker(pen, thickness, tolerance);
  let opacity = exact / thickness;
  let dashes: Polyline[] | null = null;
  if (pen.dash) {
    const unit = pen.scales ? scale : target.point;
    const window = target.window && transformRectangle(target.window, stretch?.clone().invert() ?? new Matrix());
    dashes = dashesOf(lines, pen.dash, unit, tolerance, window && grown(window, reachOn(pen, target) + 1));
    if (!dashes) opacity *= inkOf(pen, thickness / unit);
  }
  if (dashes) for (const dash of dashes) stroker.add(dash);
  else for (const [i, line] of lines.entries()) stroker.add(line, path[i].ownEnds);
  return { polygons: stretch ? stroker.polygons.map((xy) => transformed(xy, stretch)) : stroker.polygons, opacity };
}

/** Without a pen it is the outline of a fill. That of a line takes the non-zero rule. */
export function outlineOf(path: readonly Subpath[], pen: Pen | undefined, target: Target): Outline {
  if (pen) return outlineOfStroke(path, pen, target);
  return { polygons: path.map((subpath) => flatten(subpath, target.matrix, target.tolerance).points), opacity: 1 };
}
