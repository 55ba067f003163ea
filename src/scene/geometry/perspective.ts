import type { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';

/** Where the line through two points meets the plane z = 0. */
export function meetPlane(from: Readonly<Vector3D>, to: Readonly<Vector3D>, out = new Point()): Point {
  const share = from.z / (from.z - to.z);
  return out.setTo(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
}

/** Where a camera sees a point of a flat object that `matrix` has placed in space. */
export function project(x: number, y: number, matrix: Matrix3D | null, camera: Readonly<Vector3D>): Point {
  const point = new Vector3D(x, y);
  return meetPlane(camera, matrix?.transformVector(point) ?? point);
}
