import { requireInstance } from '../../foundation/arguments.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { type CollectionChange, CollectionEvent, checkIndex } from './collection-event.ts';

/** An array that tells its lists of changes. It works on the array itself, not on a copy. */
export class ListCollection<T = unknown> extends EventDispatcher<{ change: CollectionEvent }> implements Iterable<T> {
  #items: T[] = [];

  constructor(data: T[] = []) {
    super();
    this.data = data;
  }

  /** Assign it again after changing it directly. */
  get data(): T[] {
    return this.#items;
  }

  set data(value: T[]) {
    requireInstance<T[]>(value, Array, 'data', 'an array');
    this.#items = value;
    this.#announce('reset');
  }

  get length(): number {
    return this.#items.length;
  }

  getItemAt(index: number): T {
    return this.#items[checkIndex(index, this.length)];
  }

  getItemIndex(item: T): number {
    return this.#items.indexOf(item);
  }

  contains(item: T): boolean {
    return this.#items.includes(item);
  }

  setItemAt(item: T, index: number): void {
    const removed = this.getItemAt(index);
    this.#items[index] = item;
    this.#announce('replace', index, removed);
  }

  addItem(item: T): void {
    this.addItemAt(item, this.length);
  }

  addItemAt(item: T, index: number): void {
    this.#items.splice(checkIndex(index, this.length + 1), 0, item);
    this.#announce('add', index);
  }

  addAll(items: Iterable<T>): void {
    for (const item of [...items]) this.addItem(item);
  }

  push(item: T): void {
    this.addItem(item);
  }

  unshift(item: T): void {
    this.addItemAt(item, 0);
  }

  removeItemAt(index: number): T {
    const [removed] = this.#items.splice(checkIndex(index, this.length), 1);
    this.#announce('remove', index, removed);
    return removed;
  }

  removeItem(item: T): void {
    const index = this.getItemIndex(item);
    if (index >= 0) this.removeItemAt(index);
  }

  pop(): T | undefined {
    return this.length > 0 ? this.removeItemAt(this.length - 1) : undefined;
  }

  shift(): T | undefined {
    return this.length > 0 ? this.removeItemAt(0) : undefined;
  }

  removeAll(): void {
    this.#items.length = 0;
    this.#announce('reset');
  }

  /** A selection follows its items. */
  sort(compare: (a: T, b: T) => number): void {
    this.#items.sort(compare);
    this.#announce('reset');
  }

  /** Says that an item's fields have changed. */
  updateItemAt(index: number): void {
    this.#announce('update', checkIndex(index, this.length));
  }

  updateAll(): void {
    this.#announce('updateAll');
  }

  /** Calls back for each item, so that the app can dispose of the display objects and textures in it. */
  dispose(disposeItem: (item: T) => void): void {
    for (const item of [...this.#items]) disposeItem(item);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#items[Symbol.iterator]();
  }

  #announce(kind: CollectionChange, index?: number, removed?: T): void {
    this.dispatchEvent(new CollectionEvent(kind, index === undefined ? [] : [index], removed));
  }
}
