import { mat4d, quatd } from 'wgpu-matrix';
import type { ValueOf } from '../arguments.ts';
import { Vector3D } from './vector3d.ts';

/** The ways in which `Matrix3D.decompose` and `recompose` write a rotation as a vector. Angles are in radians. */
export const Orientation3D = {
  /** The axis in x, y and z, and the angle in w. */
  AXIS_ANGLE: 'axisAngle',
  /** Rotations about x, then y, then z. */
  EULER_ANGLES: 'eulerAngles',
  QUATERNION: 'quaternion',
} as const;
export type Orientation3D = ValueOf<typeof Orientation3D>;

/** The rotation that a matrix without scale or skew performs. */
export function orientationOf(m: Float64Array, style: Orientation3D): Vector3D {
  if (style === 'eulerAngles') {
    const cosY = Math.hypot(m[0], m[1]);
    const y = Math.atan2(0 - m[2], cosY);
    // At a quarter turn about y, the other two axes coincide and z takes their whole angle.
    if (cosY < 1e-6) return new Vector3D(0, y, Math.atan2(0 - m[4], m[5]));
    return new Vector3D(Math.atan2(m[6], m[10]), y, Math.atan2(m[1], m[0]));
  }
  const q = quatd.normalize(quatd.fromMat(m));
  if (q[3] < 0) quatd.scale(q, -1, q);
  const rotation = new Vector3D(q[0], q[1], q[2], q[3]);
  if (style === 'axisAngle') rotation.w = 2 * Math.atan2(rotation.normalize(), rotation.w);
  return rotation;
}

/** The inverse of `orientationOf`. */
export function rotationMatrix(rotation: Readonly<Vector3D>, style: Orientation3D): Float64Array {
  const { x, y, z, w } = rotation;
  if (style === 'eulerAngles') return mat4d.rotateX(mat4d.rotateY(mat4d.rotationZ(z), y), x);
  if (style === 'quaternion') return mat4d.fromQuat(quatd.normalize([x, y, z, w]));
  return rotation.lengthSquared === 0 ? mat4d.identity() : mat4d.axisRotation([x, y, z], w);
}
