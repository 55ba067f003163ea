import { requireInstance } from '../../foundation/arguments.ts';
import { type CollectionEvent, checkIndex } from './collection-event.ts';
import { ListCollection } from './list-collection.ts';

/** @internal */
export interface SelectionListener {
  itemsChanged(): void;
  selectionChanged(): void;
}

/** @internal The one selected item of a collection, which it follows through every change. */
export class SingleSelection<T> {
  #collection: ListCollection<T> | null = null;
  #index = -1;
  #item: T | null = null;
  /** Whether there were no items at the last change, so that the first to come is selected. */
  #wasEmpty = true;
  readonly #listener: SelectionListener;
  readonly #passesOn: boolean;

  /** @param passesOn Whether a neighbour is selected when the selected item is removed. */
  constructor(listener: SelectionListener, passesOn: boolean) {
    this.#listener = listener;
    this.#passesOn = passesOn;
  }

  get collection(): ListCollection<T> | null {
    return this.#collection;
  }

  set collection(value: ListCollection<T> | null) {
    if (value) requireInstance(value, ListCollection, 'dataProvider', 'a ListCollection');
    if (value === this.#collection) return;
    this.dispose();
    this.#collection = value ?? null;
    // Weakly, since a collection may outlive the controls that show it.
    value?.addEventListener('change', this.#follow, false, 1, true);
    this.#settle(Math.max(0, this.#indexOf(this.#item)));
  }

  get items(): readonly T[] {
    return this.#collection?.data ?? [];
  }

  get index(): number {
    return this.#index;
  }

  set index(index: number) {
    this.#select(index === -1 ? index : checkIndex(index, this.items.length));
  }

  get item(): T | null {
    return this.#item;
  }

  /** As in a list, an item that is not there selects nothing. */
  set item(item: T | null) {
    this.#select(this.#indexOf(item));
  }

  dispose(): void {
    this.#collection?.removeEventListener('change', this.#follow);
  }

  #indexOf(item: T | null): number {
    return item === null ? -1 : this.items.indexOf(item);
  }

  #select(index: number): void {
    const item = this.items[index] ?? null;
    if (index === this.#index && Object.is(item, this.#item)) return;
    this.#index = index;
    this.#item = item;
    this.#listener.selectionChanged();
  }

  #settle(index: number): void {
    this.#wasEmpty = this.items.length === 0;
    this.#listener.itemsChanged();
    this.#select(Math.min(index, this.items.length - 1));
  }

  /** Where the selected item is after a change, or -1 if it has gone. */
  #indexAfter({ kind, location: [at] }: CollectionEvent): number {
    const index = this.#index;
    if (kind === 'add') return at <= index ? index + 1 : index;
    if (kind === 'remove') return at === index ? -1 : at < index ? index - 1 : index;
    return this.items[index] === this.#item ? index : this.#indexOf(this.#item);
  }

  readonly #follow = (event: CollectionEvent): void => {
    const index = this.#indexAfter(event);
    this.#settle(this.#wasEmpty ? 0 : index < 0 && this.#passesOn ? this.#index : index);
  };
}
