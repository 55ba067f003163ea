import { mat4 } from 'wgpu-matrix';
import { Matrix3D } from './matrix3d.ts';
import type { Vector3D } from './vector3d.ts';

const scratch = /* @__PURE__ */ new Float32Array(16);

/**
 * Adobe's helpers for projections and views. Each replaces the whole matrix. Depth runs from 0 at `zNear` to 1 at
 * `zFar`. A left-handed (LH) camera looks along +z, and a right-handed (RH) one along -z.
 */
export class PerspectiveMatrix3D extends Matrix3D {
  /** The view of a camera at `eye` that looks at the point `at`. */
  lookAtRH(eye: Readonly<Vector3D>, at: Readonly<Vector3D>, up: Readonly<Vector3D>): void {
    this.rawData = mat4.lookAt([eye.x, eye.y, eye.z], [at.x, at.y, at.z], [up.x, up.y, up.z], scratch);
  }

  lookAtLH(eye: Readonly<Vector3D>, at: Readonly<Vector3D>, up: Readonly<Vector3D>): void {
    this.lookAtRH(eye, at, up);
    this.appendScale(-1, 1, -1);
  }

  /** `width` and `height` are those of the view at `zNear`. */
  perspectiveRH(width: number, height: number, zNear: number, zFar: number): void {
    this.perspectiveOffCenterRH(-width / 2, width / 2, -height / 2, height / 2, zNear, zFar);
  }

  perspectiveLH(width: number, height: number, zNear: number, zFar: number): void {
    this.perspectiveRH(width, height, zNear, zFar);
    this.#mirrorDepth();
  }

  /** `fieldOfViewY` is in radians, as in Adobe's class, and `aspectRatio` is width over height. */
  perspectiveFieldOfViewRH(fieldOfViewY: number, aspectRatio: number, zNear: number, zFar: number): void {
    this.rawData = mat4.perspective(fieldOfViewY, aspectRatio, zNear, zFar, scratch);
  }

  perspectiveFieldOfViewLH(fieldOfViewY: number, aspectRatio: number, zNear: number, zFar: number): void {
    this.perspectiveFieldOfViewRH(fieldOfViewY, aspectRatio, zNear, zFar);
    this.#mirrorDepth();
  }

  perspectiveOffCenterRH(left: number, right: number, bottom: number, top: number, zNear: number, zFar: number): void {
    this.rawData = mat4.frustum(left, right, bottom, top, zNear, zFar, scratch);
  }

  perspectiveOffCenterLH(left: number, right: number, bottom: number, top: number, zNear: number, zFar: number): void {
    this.perspectiveOffCenterRH(left, right, bottom, top, zNear, zFar);
    this.#mirrorDepth();
  }

  orthoRH(width: number, height: number, zNear: number, zFar: number): void {
    this.orthoOffCenterRH(-width / 2, width / 2, -height / 2, height / 2, zNear, zFar);
  }

  orthoLH(width: number, height: number, zNear: number, zFar: number): void {
    this.orthoRH(width, height, zNear, zFar);
    this.#mirrorDepth();
  }

  orthoOffCenterRH(left: number, right: number, bottom: number, top: number, zNear: number, zFar: number): void {
    this.rawData = mat4.ortho(left, right, bottom, top, zNear, zFar, scratch);
  }

  orthoOffCenterLH(left: number, right: number, bottom: number, top: number, zNear: number, zFar: number): void {
    this.orthoOffCenterRH(left, right, bottom, top, zNear, zFar);
    this.#mirrorDepth();
  }

  #mirrorDepth(): void {
    this.prependScale(1, 1, -1);
  }
}
