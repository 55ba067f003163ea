import { type Matrix3D, PerspectiveMatrix3D, Vector3D } from 'stage3d-webgpu';

/** A left-handed view and projection from `eye` towards `at`, wide enough for an upright screen too. */
export function lookFrom(eye: Vector3D, aspect: number, at = new Vector3D(), fieldOfView = 0.8): Matrix3D {
  const camera = new PerspectiveMatrix3D();
  const projection = new PerspectiveMatrix3D();
  camera.lookAtLH(eye, at, Vector3D.Y_AXIS);
  projection.perspectiveFieldOfViewLH(fieldOfView / Math.min(1, aspect ** 0.7), aspect, 0.1, 200);
  camera.append(projection);
  return camera;
}

export function orbit(angle: number, radius: number, height: number): Vector3D {
  return new Vector3D(Math.sin(angle) * radius, height, -Math.cos(angle) * radius);
}
