import { Point } from '../../foundation/geom/point.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import type { TouchPhase } from './names.ts';

/** The key of a touch's target and its ancestors, as they were when it got that target. */
export const CHAIN = Symbol('chain');

/**
 * A finger, a pen or the mouse, as Starling's `touch` event describes it. One object follows it from `began` to
 * `ended`, with the same target all the way, so `clone` it to keep a moment.
 *
 * ```ts
 * card.addEventListener(TouchEvent.TOUCH, (event) => {
 *   const delta = event.getTouch(card, TouchPhase.MOVED)?.getMovement(stage);
 *   if (delta) [card.x, card.y] = [card.x + delta.x, card.y + delta.y];
 * });
 * ```
 */
export class Touch {
  phase: TouchPhase = 'hover';
  /** In the stage's points. */
  globalX = 0;
  globalY = 0;
  previousGlobalX = 0;
  previousGlobalY = 0;
  /** Where it began. */
  startGlobalX = 0;
  startGlobalY = 0;
  /** 2 for the second of two quick taps in one place, and so on. */
  tapCount = 0;
  /** In seconds. */
  timestamp = 0;
  /** Seconds since it began. */
  duration = 0;
  /** From 0 to 1. */
  pressure = 1;
  /** The size of the contact, in CSS pixels. */
  width = 1;
  height = 1;
  /** Whether it ended because the browser took it away. */
  cancelled = false;
  /** @internal */
  [CHAIN]: readonly DisplayObject[] = [];

  /** @param id 0 for the mouse. */
  constructor(readonly id: number) {}

  get target(): DisplayObject | null {
    return this[CHAIN][0] ?? null;
  }

  set target(value: DisplayObject | null) {
    const chain: DisplayObject[] = [];
    for (let object = value; object; object = object.parent) chain.push(object);
    this[CHAIN] = chain;
  }

  /** Whether the object is the target, or one of its ancestors. */
  isTouching(object: DisplayObject): boolean {
    return this[CHAIN].includes(object);
  }

  getLocation(space: DisplayObject, out?: Point): Point {
    return space.globalToLocal(new Point(this.globalX, this.globalY), out);
  }

  getPreviousLocation(space: DisplayObject, out?: Point): Point {
    return space.globalToLocal(new Point(this.previousGlobalX, this.previousGlobalY), out);
  }

  getStartLocation(space: DisplayObject, out?: Point): Point {
    return space.globalToLocal(new Point(this.startGlobalX, this.startGlobalY), out);
  }

  /** From the previous location to this one. */
  getMovement(space: DisplayObject, out = new Point()): Point {
    return out.copyFrom(this.getLocation(space).subtract(this.getPreviousLocation(space)));
  }

  getMovementSinceStart(space: DisplayObject, out = new Point()): Point {
    return out.copyFrom(this.getLocation(space).subtract(this.getStartLocation(space)));
  }

  clone(): Touch {
    return Object.assign(new Touch(this.id), this);
  }

  toString(): string {
    return `[Touch ${this.id}: globalX=${this.globalX}, globalY=${this.globalY}, phase=${this.phase}]`;
  }
}
