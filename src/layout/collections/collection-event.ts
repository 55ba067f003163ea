import { outOfBounds, show } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';

export type CollectionChange = 'add' | 'remove' | 'replace' | 'update' | 'updateAll' | 'reset';

/** A collection's `change`, sent after it. */
export class CollectionEvent extends Event {
  /**
   * @param location The index, or in a hierarchy the group's and then the item's. Empty if all may have changed.
   * @param removed The item that was removed or replaced.
   */
  constructor(
    readonly kind: CollectionChange,
    readonly location: readonly number[] = [],
    readonly removed: unknown = undefined,
  ) {
    super('change');
  }
}

/** @internal */
export function checkIndex(index: number, count: number): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  const remedy = count > 0 ? `Use a whole number below ${count}.` : 'There are no items.';
  throw outOfBounds(`It is ${show(index)}. ${remedy}`);
}
