import earcut from 'earcut';
import { faceNormal, type SourceGeometry } from './source-geometry.ts';

/** Twice the signed area of the triangle of points `a`, `b` and `c`. */
function turn(points: readonly number[], a: number, b: number, c: number): number {
  const x = points[2 * a];
  const y = points[2 * a + 1];
  return (points[2 * b] - x) * (points[2 * c + 1] - y) - (points[2 * b + 1] - y) * (points[2 * c] - x);
}

/** Cuts faces into triangles that stay inside their outline. */
export class Triangulator {
  private readonly normal = new Float64Array(3);
  private readonly points: number[] = [];

  constructor(private readonly geometry: SourceGeometry) {}

  /**
   * The corners, counted from 0, of the n - 2 triangles of a face of n corners, wound like the face.
   * Null means that the face is convex, so that a fan from its first corner will do.
   */
  cut(start: number, end: number): number[] | null {
    const count = (end - start) / 3;
    if (count === 3) return null;
    const points = this.flatten(start, end);
    let convex = true;
    for (let i = 0; i < count && convex; i++) convex = turn(points, i, (i + 1) % count, (i + 2) % count) > 0;
    if (convex) return null;
    const triangles = earcut(points.slice(0, 2 * count));
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = triangles.slice(i, i + 3);
      if (turn(points, a, b, c) < 0) [triangles[i], triangles[i + 2]] = [c, a];
    }
    // Earcut leaves out triangles of no area.
    while (triangles.length < 3 * (count - 2)) triangles.push(0, 0, 0);
    return triangles;
  }

  /** The face as seen along the axis nearest to its normal, from the side on which it runs counter-clockwise. */
  private flatten(start: number, end: number): number[] {
    const { normal, points, geometry } = this;
    faceNormal(geometry, start, end, normal);
    let axis = 0;
    for (let i = 1; i < 3; i++) if (Math.abs(normal[i]) > Math.abs(normal[axis])) axis = i;
    const across = (axis + (normal[axis] < 0 ? 2 : 1)) % 3;
    const up = 3 - axis - across;
    for (let at = start, i = 0; at < end; at += 3) {
      const position = geometry.corners.data[at];
      points[i++] = geometry.positions.data[position + across];
      points[i++] = geometry.positions.data[position + up];
    }
    return points;
  }
}
