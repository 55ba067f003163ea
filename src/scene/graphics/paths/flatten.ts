import type { Matrix } from '../../../foundation/geom/matrix.ts';
import type { Subpath } from './path.ts';

/** Enough for a curve across a screen at a thousandfold zoom. */
const MAX_STEPS = 1024;
const MAX_STEPS_FOR_ENDS = 256;
/** Points closer than this many tolerances count as one. */
export const COINCIDENT = 1e-4;

export interface Polyline {
  /** x and y by turns. A closed line does not repeat its first point. */
  readonly points: number[];
  /** For each point, whether it lies within a curve, where a line bends without a joint. */
  readonly smooth: boolean[];
  readonly closed: boolean;
}

const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);

function angleBetween(ax: number, ay: number, bx: number, by: number): number {
  return Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
}

/**
 * Transforms a subpath, replaces its curves by chords that stray at most `tolerance`, and drops points that repeat.
 * @param radius Half the thickness of a line whose caps or joints have corners. Those take the direction of the last
 * chord, so a thick line needs shorter ones.
 */
export function flatten(
  subpath: Subpath,
  { a, b, c, d, tx, ty }: Readonly<Matrix>,
  tolerance: number,
  closed = true,
  radius = 0,
): Polyline {
  const tiny = tolerance * COINCIDENT;
  let x = a * subpath.x + c * subpath.y + tx;
  let y = b * subpath.x + d * subpath.y + ty;
  const points = [x, y];
  const smooth = [false];
  for (const segment of subpath.segments) {
    const end = segment.length - 2;
    const x3 = a * segment[end] + c * segment[end + 1] + tx;
    const y3 = b * segment[end] + d * segment[end + 1] + ty;
    if (segment.length === 6) {
      const [x0, y0] = [x, y];
      const x1 = a * segment[0] + c * segment[1] + tx;
      const y1 = b * segment[0] + d * segment[1] + ty;
      const x2 = a * segment[2] + c * segment[3] + tx;
      const y2 = b * segment[2] + d * segment[3] + ty;
      // Wang's bound on the steps that a cubic needs.
      const bend = Math.max(lengthOf(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), lengthOf(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3));
      let steps = Math.min(MAX_STEPS, Math.ceil(Math.sqrt((0.75 * bend) / tolerance)));
      if (radius > 0) {
        const turn =
          angleBetween(x1 - x0, y1 - y0, x2 - x1, y2 - y1) + angleBetween(x2 - x1, y2 - y1, x3 - x2, y3 - y2);
        steps = Math.max(steps, Math.min(MAX_STEPS_FOR_ENDS, Math.ceil((radius * turn) / (6 * tolerance))));
      }
      for (let step = 1; step < steps; step++) {
        const t = step / steps;
        const s = 1 - t;
        const toX = s * s * (s * x0 + 3 * t * x1) + t * t * (3 * s * x2 + t * x3);
        const toY = s * s * (s * y0 + 3 * t * y1) + t * t * (3 * s * y2 + t * y3);
        if (Math.abs(toX - x) + Math.abs(toY - y) <= tiny) continue;
        x = toX;
        y = toY;
        points.push(x, y);
        smooth.push(true);
      }
    }
    if (Math.abs(x3 - x) + Math.abs(y3 - y) <= tiny) continue;
    x = x3;
    y = y3;
    points.push(x, y);
    smooth.push(false);
  }
  if (closed && points.length > 2 && Math.abs(x - points[0]) + Math.abs(y - points[1]) <= tiny) {
    points.pop();
    points.pop();
    smooth.pop();
  }
  return { points, smooth, closed };
}
