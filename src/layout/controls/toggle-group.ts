import { invalidParameter, requireInstance } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { checkIndex } from '../collections/collection-event.ts';
import { GROUP_CHANGED, LEAVE_GROUP } from './keys.ts';
import { ToggleButton } from './toggle-button.ts';

/** An item that wants to know of its group, as a radio does. */
type Member = ToggleButton & { [GROUP_CHANGED]?(): void };

const groups = /* @__PURE__ */ new WeakMap<ToggleButton, unknown>();

/** @internal */
export const groupOf = <T extends ToggleButton>(item: T) => (groups.get(item) ?? null) as ToggleGroup<T> | null;

/** Keeps one of several radios or toggle buttons selected. It sends `change` when `selectedItem` becomes another. */
export class ToggleGroup<T extends ToggleButton = ToggleButton>
  extends EventDispatcher<{ change: Event }>
  implements Iterable<T>
{
  readonly #items: T[] = [];
  #selected: T | null = null;
  #isRequired = true;

  /** While it is true, as at first, a group that has items has a selected one. */
  get isSelectionRequired(): boolean {
    return this.#isRequired;
  }

  set isSelectionRequired(value: boolean) {
    this.#isRequired = Boolean(value);
    this.#select(this.#selected ?? this.#fallback);
  }

  get numItems(): number {
    return this.#items.length;
  }

  get selectedItem(): T | null {
    return this.#selected;
  }

  set selectedItem(item: T | null) {
    if (item && !this.hasItem(item)) throw invalidParameter('selectedItem is not in the group. Add it first.');
    if (!item && this.#fallback)
      throw invalidParameter('The group needs a selected item. Turn isSelectionRequired off to have none.');
    this.#select(item ?? null);
  }

  /** -1 for none. */
  get selectedIndex(): number {
    return this.#selected ? this.getItemIndex(this.#selected) : -1;
  }

  set selectedIndex(index: number) {
    this.selectedItem = index === -1 ? null : this.getItemAt(index);
  }

  /** Takes it from any other group. If it is selected, it becomes the group's selected item. */
  addItem(item: T): void {
    requireInstance(item, ToggleButton, 'item', 'a Radio or a ToggleButton');
    if (this.hasItem(item)) return;
    groupOf(item)?.removeItem(item);
    groups.set(item, this);
    this.#items.push(item);
    // Ahead of the app's listeners, so that they find the group up to date.
    item.addEventListener('change', this.#itemChanged, false, 1);
    this.#select(item.isSelected ? item : (this.#selected ?? this.#fallback));
    this.#tell([item]);
  }

  removeItem(item: T): void {
    const wasSelected = item === this.#selected;
    this[LEAVE_GROUP](item);
    if (!wasSelected) return;
    if (this.#fallback) this.#select(this.#fallback);
    else this.dispatchEvent(new Event('change'));
  }

  removeAllItems(): void {
    const selected = this.#selected;
    for (const item of this.#items.toReversed()) if (item !== selected) this.removeItem(item);
    if (selected) this.removeItem(selected);
  }

  hasItem(item: T): boolean {
    return groups.get(item) === this;
  }

  getItemAt(index: number): T {
    return this.#items[checkIndex(index, this.numItems)];
  }

  getItemIndex(item: T): number {
    return this.#items.indexOf(item);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#items[Symbol.iterator]();
  }

  /** @internal Selects no other and sends no event, so that disposing of a screen changes none of its settings. */
  [LEAVE_GROUP](item: T): void {
    if (!this.hasItem(item)) return;
    groups.delete(item);
    this.#items.splice(this.#items.lastIndexOf(item), 1);
    item.removeEventListener('change', this.#itemChanged);
    if (item === this.#selected) this.#selected = null;
    this.#tell(item.tabEnabled ? [item, ...this.#items] : [item]);
  }

  get #fallback(): T | null {
    return this.#isRequired ? (this.#items[0] ?? null) : null;
  }

  /** Which radio is the stop of Tab may have changed. */
  #tell(items: readonly Member[]): void {
    for (const item of items) item[GROUP_CHANGED]?.();
  }

  #select(item: T | null): void {
    const previous = this.#selected;
    if (item === previous) return;
    this.#selected = item;
    if (previous) previous.isSelected = false;
    // A listener of the last may have chosen yet another.
    if (item) item.isSelected = item === this.#selected;
    this.#tell(this.#items);
    if (item === this.#selected) this.dispatchEvent(new Event('change'));
  }

  readonly #itemChanged = ({ target }: Event): void => {
    const item = target as T;
    if (item.isSelected) this.#select(item);
    else if (item === this.#selected && this.#isRequired) item.isSelected = true;
    else if (item === this.#selected) this.#select(null);
  };
}
