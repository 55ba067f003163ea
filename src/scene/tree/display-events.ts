import type { Event } from '../../foundation/events/event.ts';
import type { FocusEvent, KeyboardEvent } from '../input/keyboard-events.ts';
import type { MouseEvent } from '../input/pointer-events.ts';
import type { TouchEvent } from '../touches/names.ts';
import type { EnterFrameEvent } from './enter-frame-event.ts';

/** The values of an event class's own constants. */
type TypesOf<Class> = Class[Exclude<keyof Class, keyof typeof Event>];
type MouseEventType = TypesOf<typeof MouseEvent>;
type TouchEventType = TypesOf<typeof TouchEvent>;
type FocusEventType = TypesOf<typeof FocusEvent>;

/** What a display object can hear, by type. */
export interface DisplayObjectEvents
  extends Record<MouseEventType, MouseEvent>,
    Record<TouchEventType, TouchEvent>,
    Record<FocusEventType, FocusEvent> {
  /** Bubbles. */
  added: Event;
  /** Bubbles, just before the removal. */
  removed: Event;
  addedToStage: Event;
  removedFromStage: Event;
  /** Sent to each listening object on the stage, once a frame. */
  enterFrame: EnterFrameEvent;
  /** Sent to each listening object on the stage just before a draw, if `stage.invalidate()` was called. */
  render: Event;
  keyDown: KeyboardEvent;
  keyUp: KeyboardEvent;
  /** The stage's size, pixel ratio or scale has changed. */
  resize: Event;
}
