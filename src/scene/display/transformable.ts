import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { setScaledRotation } from '../geometry/rotation.ts';

const TURN = 2 * Math.PI;

const wrap = (angle: number) => angle - TURN * Math.round(angle / TURN);

/** The same angle, from -π to π. */
export function normalizeAngle(angle: number): number {
  return angle > Math.PI || angle < -Math.PI ? wrap(angle % TURN) : angle;
}

/** Where a display object lies in its parent. Angles are in radians, clockwise. */
export abstract class Transformable<Events> extends EventDispatcher<Events> {
  private _x = 0;
  private _y = 0;
  private _rotation = 0;
  private _scaleX = 1;
  private _scaleY = 1;
  private _pivotX = 0;
  private _pivotY = 0;
  private _skewX = 0;
  private _skewY = 0;
  /** @internal The `scrollRect`, not copied. */
  scrollArea: Rectangle | null = null;

  get x(): number {
    return this._x;
  }

  set x(value: number) {
    if (value === this._x) return;
    this._x = value;
    this.moved();
  }

  get y(): number {
    return this._y;
  }

  set y(value: number) {
    if (value === this._y) return;
    this._y = value;
    this.moved();
  }

  get rotation(): number {
    return this._rotation;
  }

  set rotation(value: number) {
    const angle = normalizeAngle(value);
    if (angle === this._rotation) return;
    this._rotation = angle;
    this.moved();
  }

  get scaleX(): number {
    return this._scaleX;
  }

  set scaleX(value: number) {
    this.rescale(value, this._scaleY);
  }

  get scaleY(): number {
    return this._scaleY;
  }

  set scaleY(value: number) {
    this.rescale(this._scaleX, value);
  }

  /** Reads `scaleX`, and sets both. */
  get scale(): number {
    return this._scaleX;
  }

  set scale(value: number) {
    this.rescale(value, value);
  }

  /** The local point that lies at `x`, `y`, and that the object turns and scales about. */
  get pivotX(): number {
    return this._pivotX;
  }

  set pivotX(value: number) {
    if (value === this._pivotX) return;
    this._pivotX = value;
    this.moved();
  }

  get pivotY(): number {
    return this._pivotY;
  }

  set pivotY(value: number) {
    if (value === this._pivotY) return;
    this._pivotY = value;
    this.moved();
  }

  /** Turns the y axis alone. */
  get skewX(): number {
    return this._skewX;
  }

  set skewX(value: number) {
    if (value === this._skewX) return;
    this._skewX = normalizeAngle(value);
    this.moved();
  }

  /** Turns the x axis alone. */
  get skewY(): number {
    return this._skewY;
  }

  set skewY(value: number) {
    if (value === this._skewY) return;
    this._skewY = normalizeAngle(value);
    this.moved();
  }

  /** From local coordinates to the parent's. Reading gives a copy, and assigning moves the pivot to the origin. */
  get transformationMatrix(): Matrix {
    return this.composeMatrix(new Matrix());
  }

  set transformationMatrix({ a, b, c, d, tx, ty }: Readonly<Matrix>) {
    const mirror = a * d < b * c ? -1 : 1;
    const skewX = Math.atan2(-c * mirror, d * mirror) + 0;
    const skewY = Math.atan2(b, a);
    const skewed = Math.abs(skewX - skewY) > 1e-9;
    const { x: scrollX = 0, y: scrollY = 0 } = this.scrollArea ?? {};
    this.rescale(Math.hypot(a, b), Math.hypot(c, d) * mirror);
    this._x = tx + a * scrollX + c * scrollY;
    this._y = ty + b * scrollX + d * scrollY;
    this._pivotX = this._pivotY = 0;
    this._rotation = skewed ? 0 : skewY;
    this._skewX = skewed ? skewX : 0;
    this._skewY = skewed ? skewY : 0;
    this.moved();
  }

  /** @internal `transformationMatrix` without the garbage. */
  composeMatrix(out: Matrix): Matrix {
    if (this._skewX === 0 && this._skewY === 0) setScaledRotation(out, this._scaleX, this._scaleY, this._rotation);
    else this.composeSkewed(out);
    const scroll = this.scrollArea;
    const pivotX = scroll === null ? this._pivotX : this._pivotX + scroll.x;
    const pivotY = scroll === null ? this._pivotY : this._pivotY + scroll.y;
    out.tx = this._x - pivotX * out.a - pivotY * out.c;
    out.ty = this._y - pivotX * out.b - pivotY * out.d;
    return out;
  }

  /** @internal */
  protected moved(): void {}

  /** @internal Called before the scale changes, so it may refuse by throwing. */
  protected rescaling(_scaleX: number, _scaleY: number): void {}

  private composeSkewed(out: Matrix): void {
    out.a = this._scaleX * Math.cos(this._rotation + this._skewY);
    out.b = this._scaleX * Math.sin(this._rotation + this._skewY);
    out.c = 0 - this._scaleY * Math.sin(this._rotation + this._skewX);
    out.d = this._scaleY * Math.cos(this._rotation + this._skewX);
  }

  private rescale(scaleX: number, scaleY: number): void {
    if (scaleX === this._scaleX && scaleY === this._scaleY) return;
    this.rescaling(scaleX, scaleY);
    this._scaleX = scaleX;
    this._scaleY = scaleY;
    this.moved();
  }
}
