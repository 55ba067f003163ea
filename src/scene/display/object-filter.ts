import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Painter } from '../rendering/painter.ts';
import type { DisplayObject } from './display-object.ts';

/** What `DisplayObject.filter` takes: something that draws the object in its stead. */
export abstract class ObjectFilter<Events = Record<string, Event>> extends EventDispatcher<Events> {
  /** The one object that the filter is assigned to. */
  target: DisplayObject | null = null;

  /** @internal How far it paints beyond the target, in the stage's points: left, right, top and bottom. */
  get extraSides(): readonly [number, number, number, number] {
    return [0, 0, 0, 0];
  }

  /** @internal Whether `runAhead` is likely to find work. */
  get expectsToRun(): boolean {
    return false;
  }

  /** @internal Does the part of `render` that draws into textures, given the same state apart from the mask. */
  runAhead(_painter: Painter): void {}

  /** Draws the target. The state already holds its matrix, alpha, blend mode and mask. */
  abstract render(painter: Painter): void;

  /** The target looks different in its own coordinates. Moving it, fading it or changing its mask does not count. */
  abstract invalidate(): void;

  abstract dispose(): void;

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  setTarget(target: DisplayObject | null): void {
    this.target = target;
    this.invalidate();
  }
}
