import { invalidParameter } from '../../foundation/arguments.ts';
import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import type { DisplayObject } from './display-object.ts';
import type { DisplayNode } from './node.ts';

export const REACH = Symbol('reach');
export const EXPECTS_TO_RUN = Symbol('expectsToRun');
export const RUN_AHEAD = Symbol('runAhead');
export const MEMBERS = Symbol('members');
export const COMBINE = Symbol('combine');
export const SHOWS_AT = Symbol('showsAt');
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

  /** @internal What `filters` reads as, while this is the object's filter. */
  get [MEMBERS](): readonly ObjectFilter[] {
    return [this as ObjectFilter<unknown> as ObjectFilter];
  }

  /** @internal One filter that runs a list, which starts with this one. */
  [COMBINE](filters: readonly ObjectFilter[]): ObjectFilter {
    if (filters.length > 1) throw invalidParameter('Only FragmentFilters can run in turn.');
    return filters[0];
  }

  /** @internal False where it masks a local point of `node` away. */
  [SHOWS_AT](_node: DisplayNode, _point: Readonly<Point>): boolean {
    return true;
  }

  /**
   * @internal Does the part of `render` that draws into textures, given the same state apart from the mask. It may
   * leave that to a function, to be called once its neighbours have had their turn.
   */
  [RUN_AHEAD](_painter: Painter): (() => void) | null {
    return null;
  }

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
