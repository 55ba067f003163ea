// Geometry on polygons, each a flat list of x and y whose last point joins its first.
import type { GraphicsPathWinding } from './enums.ts';
import type { Subpath } from './layers.ts';

export type Polygon = number[];

/** Enough for a curve across a screen at a thousandfold zoom. */
const MAX_STEPS = 1024;

export interface Polyline {
  readonly points: Polygon;
  /** For each point, whether it lies within a curve, where a line bends without a joint. */
  readonly smooth: boolean[];
}

/** Replaces curves by chords that stray at most `tolerance`, and drops points that repeat. */
export function flatten({ x, y, segments }: Subpath, tolerance: number): Polyline {
  const points = [x, y];
  const smooth = [false];
  const tiny = tolerance * 1e-4;
  const add = (toX: number, toY: number, withinCurve: boolean): void => {
    if (Math.abs(toX - points[points.length - 2]) + Math.abs(toY - points[points.length - 1]) <= tiny) return;
    points.push(toX, toY);
    smooth.push(withinCurve);
  };
  for (const segment of segments) {
    if (segment.length === 6) {
      const [x1, y1, x2, y2, x3, y3] = segment;
      // Wang's bound on the steps that a cubic needs.
      const bend = Math.max(
        Math.hypot(x - 2 * x1 + x2, y - 2 * y1 + y2),
        Math.hypot(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3),
      );
      const steps = Math.min(MAX_STEPS, Math.ceil(Math.sqrt((0.75 * bend) / tolerance)));
      for (let step = 1; step < steps; step++) {
        const t = step / steps;
        const s = 1 - t;
        const [a, b, c, d] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
        add(a * x + b * x1 + c * x2 + d * x3, a * y + b * y1 + c * y2 + d * y3, true);
      }
    }
    x = segment[segment.length - 2];
    y = segment[segment.length - 1];
    add(x, y, false);
  }
  if (points.length > 2 && Math.abs(x - points[0]) + Math.abs(y - points[1]) <= tiny) {
    points.length -= 2;
    smooth.pop();
  }
  return { points, smooth };
}

/** Positive if the polygon runs clockwise on screen. */
export function areaOf(polygon: Polygon): number {
  let twice = 0;
  for (let i = 0, before = polygon.length - 2; i < polygon.length; before = i, i += 2) {
    twice +=
      (polygon[before] - polygon[0]) * (polygon[i + 1] - polygon[1]) -
      (polygon[i] - polygon[0]) * (polygon[before + 1] - polygon[1]);
  }
  return twice / 2;
}

export function perimeterOf(polygon: Polygon): number {
  let length = 0;
  for (let i = 0, before = polygon.length - 2; i < polygon.length; before = i, i += 2) {
    length += Math.hypot(polygon[i] - polygon[before], polygon[i + 1] - polygon[before + 1]);
  }
  return length;
}

/** Whether it turns clockwise at every corner, and only once in all. */
export function isConvexClockwise(polygon: Polygon): boolean {
  const { length } = polygon;
  let turned = 0;
  for (let i = 0; i < length; i += 2) {
    const [next, after] = [(i + 2) % length, (i + 4) % length];
    const [ax, ay] = [polygon[next] - polygon[i], polygon[next + 1] - polygon[i + 1]];
    const [bx, by] = [polygon[after] - polygon[next], polygon[after + 1] - polygon[next + 1]];
    const angle = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    if (angle < -1e-9) return false;
    turned += angle;
  }
  return turned < 7;
}

export function reversed(polygon: Polygon): Polygon {
  return polygon.map((_, i) => polygon[polygon.length - 2 - (i & ~1) + (i & 1)]);
}

export function covers(polygons: readonly Polygon[], winding: GraphicsPathWinding, x: number, y: number): boolean {
  let turns = 0;
  for (const polygon of polygons) {
    for (let i = 0, before = polygon.length - 2; i < polygon.length; before = i, i += 2) {
      const [fromY, toY] = [polygon[before + 1], polygon[i + 1]];
      if (fromY <= y === toY <= y) continue;
      const crossing = polygon[before] + ((y - fromY) / (toY - fromY)) * (polygon[i] - polygon[before]);
      if (crossing > x) turns += toY > fromY ? 1 : -1;
    }
  }
  return winding === 'nonZero' ? turns !== 0 : turns % 2 !== 0;
}
