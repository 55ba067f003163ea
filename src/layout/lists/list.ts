import { requireInstance } from '../../foundation/arguments.ts';
import { type CollectionEvent, checkIndex } from '../collections/collection-event.ts';
import { ListCollection } from '../collections/list-collection.ts';
import { defineNullable } from '../core/settings.ts';
import { BaseList } from './base-list.ts';
import { DefaultListItemRenderer } from './default-renderers.ts';
import type { IListItemRenderer, RowKind } from './item-renderer.ts';

/** A scrolling column of a collection's items. */
export class List<T = unknown> extends BaseList {
  declare itemRendererFactory: (() => IListItemRenderer) | null;

  static {
    defineNullable(List, 'data', Function, ['itemRendererFactory']);
  }

  private collection: ListCollection<T> | null = null;

  /** Another collection clears the selection and scrolls to the top. */
  get dataProvider(): ListCollection<T> | null {
    return this.collection;
  }

  set dataProvider(value: ListCollection<T> | null) {
    if (value === this.collection) return;
    if (value) requireInstance(value, ListCollection, 'dataProvider', 'a ListCollection');
    this.collection = value ?? null;
    this.watchCollection(this.collection);
  }

  /** -1 for none. */
  get selectedIndex(): number {
    return this.rowSelection.rows[0] ?? -1;
  }

  set selectedIndex(index: number) {
    this.selectedIndices = index === -1 ? [] : [index];
  }

  get selectedIndices(): number[] {
    return [...this.rowSelection.rows];
  }

  set selectedIndices(indices: readonly number[]) {
    this.selectRows(indices.map((index) => checkIndex(index, this.rowCount)));
  }

  /** Scrolls as little as shows the item. */
  scrollToDisplayIndex(index: number): void {
    this.revealRow(checkIndex(index, this.rowCount));
  }

  /** @internal */
  protected get rowCount(): number {
    return this.collection?.length ?? 0;
  }

  /** @internal */
  protected kindAt(): RowKind {
    return 'item';
  }

  /** @internal */
  protected itemAt(row: number): unknown {
    return this.collection?.data[row];
  }

  /** @internal */
  protected createRenderer(): IListItemRenderer {
    return this.itemRendererFactory ? this.itemRendererFactory() : new DefaultListItemRenderer();
  }

  /** @internal */
  protected locate(renderer: IListItemRenderer, row: number): void {
    renderer.index = row;
  }

  /** @internal */
  protected rowsChanged({ kind, location }: CollectionEvent): [number, number, number] | null {
    return location.length > 0 ? [location[0], Number(kind !== 'add'), Number(kind !== 'remove')] : null;
  }
}
