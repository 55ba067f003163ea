import { type FlashError, messageOf } from '../../foundation/errors.ts';
import { ErrorEvent } from '../../foundation/events/error-event.ts';
import { Event } from '../../foundation/events/event.ts';

export class AssetProgressEvent extends Event {
  /** @param ratio From 0 to 1. It never goes back, and every file counts alike. */
  constructor(readonly ratio: number) {
    super('progress');
  }
}

/** One file failed. The others go on loading. */
export class AssetErrorEvent extends ErrorEvent {
  constructor(
    readonly assetName: string,
    readonly error: unknown,
  ) {
    super('error', false, false, messageOf(error), (error as Partial<FlashError>)?.errorID);
  }
}
