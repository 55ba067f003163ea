import { defineNullable, defineSettings } from '../base/settings.ts';
import { labelOf } from '../collections/item-label.ts';
import type { ListCollection } from '../collections/list-collection.ts';
import { SingleSelection } from '../collections/single-selection.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { DISPATCH_TYPE } from '../core/keys.ts';

/** What `TabBar` and `PickerList` share: labelled items, of which one is selected. It sends `change` for that. */
export abstract class ChoiceControl<T> extends FeathersControl {
  declare labelField: string;
  declare labelFunction: ((item: T) => string) | null;

  static {
    defineSettings(ChoiceControl, 'items', { labelField: 'label' });
    defineNullable(ChoiceControl, 'items', Function, ['labelFunction']);
  }

  readonly #selection: SingleSelection<T>;

  protected constructor(properties: Partial<ChoiceControl<T>>, selectsNeighbour: boolean) {
    super();
    const itemsChanged = () => this.invalidate('items');
    const selectionChanged = () => {
      this.invalidate('data');
      this[DISPATCH_TYPE]('change');
    };
    this.#selection = new SingleSelection({ itemsChanged, selectionChanged }, selectsNeighbour);
    // First, since a selection among the properties needs it.
    this.#selection.collection = properties.dataProvider ?? null;
  }

  /** The selected item stays selected if the new collection holds it too. Otherwise the first one is. */
  get dataProvider(): ListCollection<T> | null {
    return this.#selection.collection;
  }

  set dataProvider(value: ListCollection<T> | null) {
    this.#selection.collection = value;
  }

  /** -1 for none. */
  get selectedIndex(): number {
    return this.#selection.index;
  }

  set selectedIndex(index: number) {
    this.#selection.index = index;
  }

  get selectedItem(): T | null {
    return this.#selection.item;
  }

  set selectedItem(item: T | null) {
    this.#selection.item = item;
  }

  /** Without the field, a string, a number or an object with a `toString` is its own label. */
  itemToLabel(item: T): string {
    return labelOf(item, this.labelField, this.labelFunction);
  }

  override dispose(): void {
    this.#selection.dispose();
    super.dispose();
  }
}
