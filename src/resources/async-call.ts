// An asynchronous call sends Flash's events and returns a promise too.
import { type FlashError, messageOf } from '../foundation/errors.ts';
import { ErrorEvent } from '../foundation/events/error-event.ts';
import { Event } from '../foundation/events/event.ts';

interface Sender {
  dispatchEvent(event: Event): boolean;
  hasEventListener(type: string): boolean;
}

const DISPOSED = 3694;

/** Flash sends events from a later task, so that a listener added after the call, or after an await, hears them. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/**
 * Follows `work` with an event of `successType` or an error event. A caller may ignore the promise: it does not count as
 * an unhandled rejection if the error event was heard, or if the cause is that the sender was disposed of.
 */
export function withEvents<T>(sender: Sender, successType: string, work: Promise<T>): Promise<T> {
  const result = new Promise<T>((resolve, reject) => {
    // The promise is settled first, so that a listener which throws is reported as that and changes no outcome.
    work.then(
      (value) => {
        resolve(value);
        sender.dispatchEvent(new Event(successType));
      },
      (error: Partial<FlashError>) => {
        if (error.errorID === DISPOSED || sender.hasEventListener('error')) result.catch(() => {});
        reject(error);
        if (error.errorID === DISPOSED) return;
        sender.dispatchEvent(new ErrorEvent('error', false, false, messageOf(error), error.errorID));
      },
    );
  });
  return result;
}
