import { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';

const MAX_SPARES = 1024;

const points: Point[] = [];
const points3D: Vector3D[] = [];
const matrices: Matrix[] = [];
const matrices3D: Matrix3D[] = [];
const rectangles: Rectangle[] = [];

function keep<T>(spares: T[], object: T | null): void {
  if (object && spares.length < MAX_SPARES) spares.push(object);
}

/** Starling's store of geometry objects. Put back what you get once, and then leave it alone. */
export const Pool = {
  getPoint: (x = 0, y = 0): Point => (points.pop() ?? new Point()).setTo(x, y),
  putPoint: (point: Point | null): void => keep(points, point),

  getPoint3D(x = 0, y = 0, z = 0): Vector3D {
    const point = points3D.pop() ?? new Vector3D();
    point.w = 0;
    return point.setTo(x, y, z);
  },
  putPoint3D: (point: Vector3D | null): void => keep(points3D, point),

  getMatrix: (a = 1, b = 0, c = 0, d = 1, tx = 0, ty = 0): Matrix =>
    (matrices.pop() ?? new Matrix()).setTo(a, b, c, d, tx, ty),
  putMatrix: (matrix: Matrix | null): void => keep(matrices, matrix),

  /** Without `identity` it may hold anything. */
  getMatrix3D(identity = true): Matrix3D {
    const matrix = matrices3D.pop() ?? new Matrix3D();
    if (identity) matrix.identity();
    return matrix;
  },
  putMatrix3D: (matrix: Matrix3D | null): void => keep(matrices3D, matrix),

  getRectangle: (x = 0, y = 0, width = 0, height = 0): Rectangle =>
    (rectangles.pop() ?? new Rectangle()).setTo(x, y, width, height),
  putRectangle: (rectangle: Rectangle | null): void => keep(rectangles, rectangle),
};
