import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { PerspectiveMatrix3D } from '../../foundation/geom/perspective-matrix3d.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { Bounds } from '../model.ts';
import type { Camera } from './camera.ts';
import { listenForGestures } from './gestures.ts';

/** Just short of straight up, where the camera would flip. */
const MAX_PITCH = 1.56;
/** The near and far planes, as multiples of the distance. They follow it, so a model may be of any size. */
const [NEAR, FAR] = [0.01, 1000];

/** A camera that circles a target, with y up. Angles are in radians. */
export class OrbitCamera implements Camera {
  readonly target = new Vector3D();
  distance = 5;
  /** The limits of zooming. */
  minDistance = 0.01;
  maxDistance = 1000;
  /** About the y axis. At 0 the camera looks along -z. */
  yaw = 0;
  /** Above the target's level. */
  pitch = 0;
  /** From the bottom of the view to its top. */
  fieldOfView = Math.PI / 4;
  readonly #lens = new PerspectiveMatrix3D();

  get position(): Vector3D {
    const { target, distance, yaw, pitch } = this;
    const level = distance * Math.cos(pitch);
    return new Vector3D(
      target.x + level * Math.sin(yaw),
      target.y + distance * Math.sin(pitch),
      target.z + level * Math.cos(yaw),
    );
  }

  getViewProjection(aspectRatio: number, out = new Matrix3D()): Matrix3D {
    const lens = this.#lens;
    const { target, distance } = this;
    lens.perspectiveFieldOfViewRH(this.fieldOfView, aspectRatio, distance * NEAR, distance * FAR);
    out.copyFrom(lens);
    out.prependTranslation(0, 0, -distance);
    out.prependRotation((this.pitch * 180) / Math.PI, Vector3D.X_AXIS);
    out.prependRotation((-this.yaw * 180) / Math.PI, Vector3D.Y_AXIS);
    out.prependTranslation(-target.x, -target.y, -target.z);
    return out;
  }

  /** Moves so that all of `bounds` is in view from every side, and sets the limits of zooming to suit. */
  frame({ min, max }: Bounds, aspectRatio = 1): void {
    const radius = Math.hypot(...max.map((high, i) => high - min[i])) / 2 || 1;
    const halfAngle = Math.atan(Math.tan(this.fieldOfView / 2) * Math.min(1, aspectRatio));
    this.target.setTo((min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2);
    this.distance = radius / Math.sin(halfAngle);
    this.minDistance = radius / 100;
    this.maxDistance = this.distance * 20;
  }

  orbit(yaw: number, pitch: number): void {
    this.yaw += yaw;
    this.pitch = Math.max(-MAX_PITCH, Math.min(MAX_PITCH, this.pitch + pitch));
  }

  /** A `factor` above 1 moves closer. */
  zoom(factor: number): void {
    this.distance = Math.max(this.minDistance, Math.min(this.maxDistance, this.distance / factor));
  }

  /** Slides the target across the picture, by shares of the picture's height. */
  pan(right: number, down: number): void {
    const { target, yaw, pitch } = this;
    const height = 2 * this.distance * Math.tan(this.fieldOfView / 2);
    const forward = down * Math.sin(pitch);
    target.x -= height * (right * Math.cos(yaw) + forward * Math.sin(yaw));
    target.y += height * down * Math.cos(pitch);
    target.z += height * (right * Math.sin(yaw) - forward * Math.cos(yaw));
  }

  /**
   * Follows mouse, pen and touch on `element`, until the function that it returns is called. A drag orbits; the wheel or
   * a pinch zooms; two fingers, another button or Shift pan.
   */
  attach(element: HTMLElement): () => void {
    return listenForGestures(element, {
      drag: (right, down) => this.orbit(-Math.PI * right, Math.PI * down),
      pan: (right, down) => this.pan(right, down),
      zoom: (factor) => this.zoom(factor),
    });
  }
}
