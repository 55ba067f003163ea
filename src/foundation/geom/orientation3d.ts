import type { ValueOf } from '../arguments.ts';
import { multiply, setRotation } from './matrix4.ts';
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
  const rotation = quaternionOf(m);
  if (style === 'axisAngle') rotation.w = 2 * Math.atan2(rotation.normalize(), rotation.w);
  return rotation;
}

/** The inverse of `orientationOf`. */
export function rotationMatrix(rotation: Readonly<Vector3D>, style: Orientation3D): Float64Array {
  const { x, y, z, w } = rotation;
  const m = new Float64Array(16);
  if (style === 'axisAngle') return setRotation(m, x, y, z, w);
  if (style === 'quaternion') return setRotation(m, x, y, z, 2 * Math.atan2(rotation.length, w));
  const turn = new Float64Array(16);
  multiply(m, setRotation(m, 0, 0, 1, z), setRotation(turn, 0, 1, 0, y));
  return multiply(m, m, setRotation(turn, 1, 0, 0, x));
}

/** Blends two unit quaternions along the shorter arc. */
export function slerp(from: Readonly<Vector3D>, to: Readonly<Vector3D>, ratio: number): Vector3D {
  const cos = from.dotProduct(to) + from.w * to.w;
  const angle = Math.acos(Math.min(1, Math.abs(cos)));
  const weight = (share: number): number => (angle > 1e-3 ? Math.sin(share * angle) / Math.sin(angle) : share);
  const a = weight(1 - ratio);
  const b = cos < 0 ? -weight(ratio) : weight(ratio);
  return new Vector3D(a * from.x + b * to.x, a * from.y + b * to.y, a * from.z + b * to.z, a * from.w + b * to.w);
}

/** Of the two unit quaternions that stand for a rotation, the one whose w is not negative. */
function quaternionOf(m: Float64Array): Vector3D {
  // Each row is the quaternion times four times one of its own parts. The largest part gives the most exact row.
  const rows = [
    [1 + m[0] - m[5] - m[10], m[1] + m[4], m[8] + m[2], m[6] - m[9]],
    [m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[8] - m[2]],
    [m[8] + m[2], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[1] - m[4]],
    [m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + m[0] + m[5] + m[10]],
  ];
  const squares = rows.map((row, part) => row[part]);
  const row = rows[squares.indexOf(Math.max(...squares))];
  const length = row[3] < 0 ? -Math.hypot(...row) : Math.hypot(...row);
  return new Vector3D(...row.map((part) => part / length + 0));
}
