import { requireInstance } from '../../foundation/arguments.ts';
import { defineNullable } from '../base/settings.ts';
import { type CollectionEvent, checkIndex } from '../collections/collection-event.ts';
import { ListCollection } from '../collections/list-collection.ts';
import { BaseList } from './base-list.ts';
import { DefaultListItemRenderer } from './default-renderers.ts';
import type { IListItemRenderer, RowKind } from './item-renderer.ts';
import {
  CREATE_RENDERER,
  ITEM_AT,
  KIND_AT,
  LOCATE,
  REVEAL_ROW,
  ROW_COUNT,
  ROW_SELECTION,
  ROWS_CHANGED,
  SELECT_ROWS,
  WATCH_COLLECTION,
} from './keys.ts';

/** A scrolling column of a collection's items. */
export class List<T = unknown> extends BaseList {
  declare itemRendererFactory: (() => IListItemRenderer) | null;

  static {
    defineNullable(List, 'data', Function, ['itemRendererFactory']);
  }

  #collection: ListCollection<T> | null = null;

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
}
