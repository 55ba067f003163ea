import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import { defaultCamera } from '../effects/render-state.ts';
import { meetPlane } from '../geometry/perspective.ts';
import { normalizeAngle } from '../geometry/rotation.ts';
import type { Painter } from '../rendering/painter.ts';
import { RENDER } from '../tree/display-object.ts';
import { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { NODE } from '../tree/node.ts';
import { depthMatrixOf } from '../tree/spaces.ts';

const DEGREES = 180 / Math.PI;

/**
 * A container whose plane can be turned and moved in space, seen through the stage's camera. The z axis points
 * away. Children are drawn in order, with no depth test. Skew has no effect. Its `scrollRect` turns with it, and so
 * does a mask that is its child or has no parent.
 */
export class Sprite3D extends DisplayObjectContainer {
  readonly #depth = { z: 0, pivotZ: 0, scaleZ: 1, rotationX: 0, rotationY: 0 };

  constructor() {
    super();
    this[NODE].hasDepth = true;
  }

  get z(): number {
    return this.#depth.z;
  }

  set z(value: number) {
    this.#change('z', value);
  }

  get pivotZ(): number {
    return this.#depth.pivotZ;
  }

  set pivotZ(value: number) {
    this.#change('pivotZ', value);
  }

  get scaleZ(): number {
    return this.#depth.scaleZ;
  }

  set scaleZ(value: number) {
    this.#change('scaleZ', value);
  }

  get rotationX(): number {
    return this.#depth.rotationX;
  }

  set rotationX(value: number) {
    this.#change('rotationX', normalizeAngle(value));
  }

  get rotationY(): number {
    return this.#depth.rotationY;
  }

  set rotationY(value: number) {
    this.#change('rotationY', normalizeAngle(value));
  }

  /** The same as `rotation`. */
  get rotationZ(): number {
    return this.rotation;
  }

  set rotationZ(value: number) {
    this.rotation = value;
  }

  /** Scales, turns about x, y and z in that order, and moves. */
  override get transformationMatrix3D(): Matrix3D {
    const { z, pivotZ, scaleZ, rotationX, rotationY } = this.#depth;
    const matrix = new Matrix3D();
    const { x: scrollX = 0, y: scrollY = 0 } = this[NODE].scrollArea ?? {};
    matrix.appendTranslation(-this.pivotX - scrollX, -this.pivotY - scrollY, -pivotZ);
    matrix.appendScale(this.scaleX || 1e-5, this.scaleY || 1e-5, scaleZ || 1e-5);
    matrix.appendRotation(rotationX * DEGREES, Vector3D.X_AXIS);
    matrix.appendRotation(rotationY * DEGREES, Vector3D.Y_AXIS);
    matrix.appendRotation(this.rotation * DEGREES, Vector3D.Z_AXIS);
    matrix.appendTranslation(this.x, this.y, z);
    return matrix;
  }

  override localToGlobal({ x, y }: Readonly<Point>, out = new Point()): Point {
    return meetPlane(this.#camera, this.getTransformationMatrix3D(null).transformVector(new Vector3D(x, y, 0)), out);
  }

  override globalToLocal({ x, y }: Readonly<Point>, out = new Point()): Point {
    const toLocal = this.getTransformationMatrix3D(null);
    toLocal.invert();
    return meetPlane(toLocal.transformVector(this.#camera), toLocal.transformVector(new Vector3D(x, y, 0)), out);
  }

  /** @internal The state already holds the flat part of the transformation. */
  override [RENDER](painter: Painter): void {
    const matrix = depthMatrixOf(this[NODE]);
    if (!Number.isFinite(matrix.determinant + matrix.position.length)) return;
    painter.pushState();
    painter.state.transformModelviewMatrix3D(matrix);
    super[RENDER](painter);
    painter.popState();
  }

  get #camera(): Vector3D {
    return this.stage?.cameraPosition ?? defaultCamera();
  }

  #change(name: 'z' | 'pivotZ' | 'scaleZ' | 'rotationX' | 'rotationY', value: number): void {
    if (this.#depth[name] === value) return;
    this.#depth[name] = value;
    this.setRequiresRedraw();
  }
}
