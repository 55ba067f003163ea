import { invalidParameter, requireInstance } from '../../foundation/arguments.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { CollectionEvent, checkIndex } from './collection-event.ts';
import { CHILDREN_OF } from './keys.ts';

/** Groups of items, such as `[{ header: 'A', children: [item] }]`. A location is a group's index, and then an item's. */
export class HierarchicalCollection extends EventDispatcher<{ change: CollectionEvent }> {
  #groups: unknown[] = [];

  constructor(
    data: unknown[] = [],
    readonly childrenField = 'children',
  ) {
    super();
    this.data = data;
  }

  /** Assign it again after sorting it or changing it directly. A selection follows its items. */
  get data(): unknown[] {
    return this.#groups;
  }

  set data(value: unknown[]) {
    requireInstance<unknown[]>(value, Array, 'data', 'an array of groups');
    this.#groups = value;
    this.dispatchEvent(new CollectionEvent('reset'));
  }

  /** The number of groups, or of the items in one. */
  getLength(groupIndex?: number): number {
    return groupIndex === undefined ? this.#groups.length : this[CHILDREN_OF](this.getItemAt(groupIndex)).length;
  }

  getItemAt(...location: number[]): unknown {
    const [siblings, index] = this.#find(location, 0);
    return siblings[index];
  }

  /** Empty if it is not there. */
  getItemLocation(item: unknown): number[] {
    for (const [groupIndex, group] of this.#groups.entries()) {
      const index = this[CHILDREN_OF](group).indexOf(item);
      if (group === item || index >= 0) return group === item ? [groupIndex] : [groupIndex, index];
    }
    return [];
  }

  addItemAt(item: unknown, ...location: number[]): void {
    const [siblings, index] = this.#find(location, 1);
    if (location.length > 1) Reflect.set(Object(this.#groups[location[0]]), this.childrenField, siblings);
    siblings.splice(index, 0, item);
    this.dispatchEvent(new CollectionEvent('add', location));
  }

  setItemAt(item: unknown, ...location: number[]): void {
    const [siblings, index] = this.#find(location, 0);
    this.dispatchEvent(new CollectionEvent('replace', location, siblings.splice(index, 1, item)[0]));
  }

  removeItemAt(...location: number[]): unknown {
    const [siblings, index] = this.#find(location, 0);
    const [removed] = siblings.splice(index, 1);
    this.dispatchEvent(new CollectionEvent('remove', location, removed));
    return removed;
  }

  removeItem(item: unknown): void {
    const location = this.getItemLocation(item);
    if (location.length > 0) this.removeItemAt(...location);
  }

  removeAll(): void {
    this.data = [];
  }

  /** Says that the fields of an item or a group have changed. */
  updateItemAt(...location: number[]): void {
    this.#find(location, 0);
    this.dispatchEvent(new CollectionEvent('update', location));
  }

  updateAll(): void {
    this.dispatchEvent(new CollectionEvent('updateAll'));
  }

  /** Calls back for each group and item, so that the app can dispose of the display objects and textures in them. */
  dispose(disposeGroup: ((group: unknown) => void) | null, disposeItem?: (item: unknown) => void): void {
    for (const group of this.#groups) {
      for (const item of this[CHILDREN_OF](group)) disposeItem?.(item);
      disposeGroup?.(group);
    }
  }

  /** @internal */
  [CHILDREN_OF](group: unknown): unknown[] {
    const children: unknown = Reflect.get(Object(group), this.childrenField);
    return Array.isArray(children) ? children : [];
  }

  #find(location: readonly number[], pastTheEnd: number): [siblings: unknown[], index: number] {
    if (location.length < 1 || location.length > 2) throw invalidParameter('A location has one index or two.');
    const siblings = location.length === 1 ? this.#groups : this[CHILDREN_OF](this.getItemAt(location[0]));
    return [siblings, checkIndex(location[location.length - 1], siblings.length + pastTheEnd)];
  }
}
