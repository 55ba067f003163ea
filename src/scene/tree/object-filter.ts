import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import type { DisplayObject } from './display-object.ts';

export const REACH = Symbol('reach');
export const EXPECTS_TO_RUN = Symbol('expectsToRun');
export const RUN_AHEAD = Symbol('runAhead');
export const SET_FILTER_TARGET = Symbol('setTarget');

/** What `DisplayObject.filter` takes: something that draws the object in its stead. */
export abstract class ObjectFilter<Events = Record<string, Event>> extends EventDispatcher<Events> {
  /** The one object that the filter is assigned to. */
  target: DisplayObject | null = null;

  /** @internal How far it paints beyond the target, in the stage's points. */
  get [REACH](): Sides {
    return [0, 0, 0, 0];
  }

  /** @internal Whether running ahead is likely to find work. */
  get [EXPECTS_TO_RUN](): boolean {
    return false;
  }

  /** @internal Does the part of `render` that draws into textures, given the same state apart from the mask. */
  [RUN_AHEAD](_painter: Painter): void {}

  /** Draws the target. The state already holds its matrix, alpha, blend mode and mask. */
  abstract render(painter: Painter): void;

  /** The target looks different in its own coordinates. Moving it, fading it or changing its mask does not count. */
  abstract invalidate(): void;

  abstract dispose(): void;

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  [SET_FILTER_TARGET](target: DisplayObject | null): void {
    this.target = target;
    this.invalidate();
  }
}
