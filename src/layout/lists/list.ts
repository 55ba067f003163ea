import { requireInstance } from '../../foundation/arguments.ts';
import { defineNullable } from '../base/settings.ts';
import { type CollectionEvent, checkIndex } from '../collections/collection-event.ts';
import { ListCollection } from '../collections/list-collection.ts';
import { SCROLL_OFFSET } from '../containers/keys.ts';
import { Layout } from '../layouts/layout.ts';
import { BaseList } from './base-list.ts';
import { DefaultListItemRenderer } from './default-renderers.ts';
import type { IListItemRenderer, RowKind } from './item-renderer.ts';
import {
  CREATE_RENDERER,
  ITEM_AT,
  KIND_AT,
  LIST_VIEW,
  LOCATE,
  REVEAL_ROW,
  ROW_COUNT,
  ROW_SELECTION,
  ROWS_CHANGED,
  SELECT_ROWS,
  WATCH_COLLECTION,
} from './keys.ts';
import { listStyleOf } from './line-plan.ts';

/** A scrolling column of a collection's items or, with a `layout`, a row or a grid of them. */
export class List<T = unknown> extends BaseList {
  declare itemRendererFactory: (() => IListItemRenderer) | null;

  static {
    defineNullable(List, 'data', Function, ['itemRendererFactory']);
  }

  #collection: ListCollection<T> | null = null;
  #layout: Layout | null = null;

  /**
   * A `VerticalLayout`, `HorizontalLayout`, `TiledRowsLayout` or `TiledColumnsLayout`. With each, only the items that
   * show have renderers. Null gives a column of rows as wide as the list.
   */
  get layout(): Layout | null {
    return this.#layout;
  }

  set layout(value: Layout | null) {
    if (value) requireInstance<Layout>(value, Layout, 'layout', 'a Layout or null');
    const style = listStyleOf(value);
    this.#layout?.removeEventListener('change', this.#layoutChanged);
    this.#layout = value ?? null;
    value?.addEventListener('change', this.#layoutChanged);
    // Carrying the position over to the other axis keeps the first item in view.
    this[SCROLL_OFFSET][style.axis] = this[SCROLL_OFFSET][this[LIST_VIEW].axis];
    this.#layoutChanged();
  }

  /** Another collection scrolls to the top. Selected items that it holds too stay selected. */
  get dataProvider(): ListCollection<T> | null {
    return this.#collection;
  }

  set dataProvider(value: ListCollection<T> | null) {
    if (value === this.#collection) return;
    if (value) requireInstance(value, ListCollection, 'dataProvider', 'a ListCollection');
    this.#collection = value ?? null;
    this[WATCH_COLLECTION](this.#collection);
  }

  /** -1 for none. */
  get selectedIndex(): number {
    return this[ROW_SELECTION].rows[0] ?? -1;
  }

  set selectedIndex(index: number) {
    this.selectedIndices = index === -1 ? [] : [index];
  }

  get selectedIndices(): number[] {
    return [...this[ROW_SELECTION].rows];
  }

  set selectedIndices(indices: readonly number[]) {
    this[SELECT_ROWS](indices.map((index) => checkIndex(index, this[ROW_COUNT])));
  }

  override get selectedItem(): T | null {
    return super.selectedItem as T | null;
  }

  override set selectedItem(item: unknown) {
    super.selectedItem = item;
  }

  override get selectedItems(): T[] {
    return super.selectedItems as T[];
  }

  override set selectedItems(items: readonly unknown[]) {
    super.selectedItems = items;
  }

  /** Scrolls as little as shows the item. */
  scrollToDisplayIndex(index: number): void {
    this[REVEAL_ROW](checkIndex(index, this[ROW_COUNT]));
  }

  override dispose(): void {
    this.#layout?.removeEventListener('change', this.#layoutChanged);
    super.dispose();
  }

  /** @internal */
  protected get [ROW_COUNT](): number {
    return this.#collection?.length ?? 0;
  }

  /** @internal */
  protected [KIND_AT](): RowKind {
    return 'item';
  }

  /** @internal */
  protected [ITEM_AT](row: number): unknown {
    return this.#collection?.data[row];
  }

  /** @internal */
  protected [CREATE_RENDERER](): IListItemRenderer {
    return this.itemRendererFactory ? this.itemRendererFactory() : new DefaultListItemRenderer();
  }

  /** @internal */
  protected [LOCATE](renderer: IListItemRenderer, row: number): void {
    renderer.index = row;
  }

  /** @internal */
  protected [ROWS_CHANGED]({ kind, location }: CollectionEvent): [number, number, number] | null {
    return location.length > 0 ? [location[0], Number(kind !== 'add'), Number(kind !== 'remove')] : null;
  }

  readonly #layoutChanged = (): void => {
    this[LIST_VIEW].setStyle(listStyleOf(this.#layout));
    this.invalidate('layout');
  };
}
