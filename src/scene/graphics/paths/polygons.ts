// Geometry on polygons, each a flat list of x and y whose last point joins its first.
import type { Matrix } from '../../../foundation/geom/matrix.ts';
import { Extent } from '../../geometry/extent.ts';

export type Polygon = number[];

export function extentOf(polygons: readonly Polygon[], out = new Extent()): Extent {
  for (const polygon of polygons) out.addPoints(polygon);
  return out;
}

export function transformed(points: readonly number[], { a, b, c, d, tx, ty }: Readonly<Matrix>): Polygon {
  return points.map((value, at) =>
    at & 1 ? b * points[at - 1] + d * value + ty : a * value + c * points[at + 1] + tx,
  );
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
    length += Math.sqrt((polygon[i] - polygon[before]) ** 2 + (polygon[i + 1] - polygon[before + 1]) ** 2);
  }
  return length;
}

/**
 * 1 for a convex polygon that runs clockwise, -1 for one that runs the other way, and 0 for any other.
 * @param minCosine A turn with a lower cosine gives 0 too.
 */
export function convexTurnOf(polygon: Polygon, minCosine = -1): number {
  const { length } = polygon;
  let [turn, reversals, heading] = [0, 0, 0];
  let ax = polygon[length - 2] - polygon[length - 4];
  let ay = polygon[length - 1] - polygon[length - 3];
  for (let i = 0, before = length - 2; i < length; before = i, i += 2) {
    const bx = polygon[i] - polygon[before];
    const by = polygon[i + 1] - polygon[before + 1];
    const cross = ax * by - ay * bx;
    const dot = ax * bx + ay * by;
    if (Math.abs(cross) > 1e-9 * Math.abs(dot)) {
      if (cross * turn < 0) return 0;
      turn = Math.sign(cross);
    } else if (dot < 0) return 0;
    if (dot < 0 && dot < minCosine * Math.sqrt(dot * dot + cross * cross)) return 0;
    // A star turns one way throughout, but goes round more than once.
    if (by * heading < 0 && ++reversals > 2) return 0;
    if (by !== 0) heading = by;
    ax = bx;
    ay = by;
  }
  return turn;
}

export function reversed(polygon: Polygon): Polygon {
  return polygon.map((_, i) => polygon[polygon.length - 2 - (i & ~1) + (i & 1)]);
}

/** How often the polygons wind round a point. */
export function windingAt(polygons: readonly Polygon[], x: number, y: number): number {
  let turns = 0;
  for (const polygon of polygons) {
    for (let i = 0, before = polygon.length - 2; i < polygon.length; before = i, i += 2) {
      const [fromY, toY] = [polygon[before + 1], polygon[i + 1]];
      if (fromY <= y === toY <= y) continue;
      const crossing = polygon[before] + ((y - fromY) / (toY - fromY)) * (polygon[i] - polygon[before]);
      if (crossing > x) turns += toY > fromY ? 1 : -1;
    }
  }
  return turns;
}

/** The part of a polygon whose x (axis 0) or y (axis 1) lies above (side 1) or below (side -1) a limit. */
export function clipped(polygon: Polygon, axis: 0 | 1, limit: number, side: 1 | -1): Polygon {
  const kept: Polygon = [];
  for (let i = 0, before = polygon.length - 2; i < polygon.length; before = i, i += 2) {
    const from = (polygon[before + axis] - limit) * side;
    const to = (polygon[i + axis] - limit) * side;
    if (from < 0 !== to < 0) {
      const start = polygon[before + 1 - axis];
      const across = start + ((polygon[i + 1 - axis] - start) * from) / (from - to);
      kept.push(axis === 0 ? limit : across, axis === 0 ? across : limit);
    }
    if (to >= 0) kept.push(polygon[i], polygon[i + 1]);
  }
  return kept;
}
