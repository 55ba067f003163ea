import { Event } from '../../foundation/events/event.ts';

export class EnterFrameEvent extends Event {
  /** @param passedTime Seconds since the previous frame. */
  constructor(
    type: string,
    readonly passedTime: number,
    bubbles = false,
  ) {
    super(type, bubbles);
  }
}
