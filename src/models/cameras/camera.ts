import type { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import type { Vector3D } from '../../foundation/geom/vector3d.ts';

/** What `MeshRenderer` needs of a camera. The world is right-handed, as in OBJ. */
export interface Camera {
  readonly position: Readonly<Vector3D>;
  /** Writes the matrix from the world to clip space to `out`, and returns it. `aspectRatio` is width over height. */
  getViewProjection(aspectRatio: number, out: Matrix3D): Matrix3D;
}
