// The touch processor is attached by these exported names, so only an app that imports one of them downloads it.
import type { ValueOf } from '../../foundation/arguments.ts';
import { TouchEvent as PlainTouchEvent } from '../input/pointer-events.ts';
import { enableTouches } from './touch-processor.ts';

function withTouches<T>(exported: T): T {
  enableTouches();
  return exported;
}

/** Flash's event for each finger and pen, and as `TouchEvent.TOUCH`, Starling's for all pointers at once. */
export const TouchEvent: typeof PlainTouchEvent = /* @__PURE__ */ withTouches(PlainTouchEvent);
export type TouchEvent = PlainTouchEvent;

export const TouchPhase = /* @__PURE__ */ withTouches({
  /** The mouse or a pen is over the object, and is not pressed. */
  HOVER: 'hover',
  BEGAN: 'began',
  MOVED: 'moved',
  /** It is down, and another touch is the reason for the event. */
  STATIONARY: 'stationary',
  ENDED: 'ended',
} as const);
export type TouchPhase = ValueOf<typeof TouchPhase>;
