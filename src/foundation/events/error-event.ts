import { Event } from './event.ts';

/** Reports the failure of an asynchronous call. */
export class ErrorEvent extends Event {
  static readonly ERROR = 'error';

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    readonly text = '',
    readonly errorID = 0,
  ) {
    super(type, bubbles, cancelable);
  }

  override toString(): string {
    return this.formatToString('ErrorEvent', 'type', 'bubbles', 'cancelable', 'eventPhase', 'text', 'errorID');
  }
}
