import { requireInstance } from '../../foundation/arguments.ts';
import { lastWhere } from '../../foundation/search.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { SETTING_CHANGED } from '../base/keys.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { type CollectionEvent, checkIndex } from '../collections/collection-event.ts';
import { HierarchicalCollection } from '../collections/hierarchical-collection.ts';
import { CHILDREN_OF } from '../collections/keys.ts';
import { BaseList } from './base-list.ts';
import { DefaultGroupedListHeaderOrFooterRenderer, DefaultGroupedListItemRenderer } from './default-renderers.ts';
import type { IGroupedListItemRenderer, RowKind } from './item-renderer.ts';
import {
  CREATE_RENDERER,
  FOLLOW_ITEMS,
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

/** A list whose items lie in groups, each of which may have a header and a footer. */
export class GroupedList extends BaseList {
  declare headerField: string;
  declare footerField: string;
  declare itemRendererFactory: (() => IGroupedListItemRenderer) | null;
  declare headerRendererFactory: (() => IGroupedListItemRenderer) | null;
  declare footerRendererFactory: (() => IGroupedListItemRenderer) | null;

  static {
    defineSettings(GroupedList, 'data', { headerField: 'header', footerField: 'footer' });
    defineNullable(GroupedList, 'data', Function, [
      'itemRendererFactory',
      'headerRendererFactory',
      'footerRendererFactory',
    ]);
  }

  #collection: HierarchicalCollection | null = null;
  /** The first row of each group, worked out as far as it has been needed. */
  readonly #starts = [0];

  get dataProvider(): HierarchicalCollection | null {
    return this.#collection;
  }

  set dataProvider(value: HierarchicalCollection | null) {
    if (value === this.#collection) return;
    if (value) requireInstance(value, HierarchicalCollection, 'dataProvider', 'a HierarchicalCollection');
    this.#collection = value ?? null;
    this.#starts.length = 1;
    this[WATCH_COLLECTION](this.#collection);
  }

  /** -1 for none. */
  get selectedGroupIndex(): number {
    return this.#firstSelectedLocation[0];
  }

  get selectedItemIndex(): number {
    return this.#firstSelectedLocation[1];
  }

  get selectedLocations(): [groupIndex: number, itemIndex: number][] {
    return this[ROW_SELECTION].rows.map((row) => this.#locationOf(row));
  }

  set selectedLocations(locations: readonly (readonly [number, number])[]) {
    this[SELECT_ROWS](locations.map(([group, item]) => this.#checkedRow(group, item)));
  }

  /** A group of -1 clears the selection. */
  setSelectedLocation(groupIndex: number, itemIndex: number): void {
    this.selectedLocations = groupIndex === -1 ? [] : [[groupIndex, itemIndex]];
  }

  /** Scrolls as little as shows the item or, without one, the group's first row. */
  scrollToDisplayIndex(groupIndex: number, itemIndex = -1): void {
    checkIndex(groupIndex, this.#groups.length);
    this[REVEAL_ROW](itemIndex === -1 ? this.#startOf(groupIndex) : this.#checkedRow(groupIndex, itemIndex));
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    super[SETTING_CHANGED](flag, name);
    if (!name.endsWith('Field')) return;
    this.#starts.length = 1;
    this[FOLLOW_ITEMS]();
  }

  /** @internal */
  protected get [ROW_COUNT](): number {
    return this.#startOf(this.#groups.length);
  }

  /** @internal */
  protected [KIND_AT](row: number): RowKind {
    return this.#kindOf(...this.#locationOf(row));
  }

  /** @internal */
  protected [ITEM_AT](row: number): unknown {
    const [group, item] = this.#locationOf(row);
    const kind = this.#kindOf(group, item);
    return kind === 'item' ? this.#itemsOf(this.#groups[group])[item] : this.#captionOf(this.#groups[group], kind);
  }

  /** @internal */
  protected [CREATE_RENDERER](kind: RowKind): IGroupedListItemRenderer {
    const factory = this[`${kind}RendererFactory`];
    if (factory) return factory();
    return kind === 'item' ? new DefaultGroupedListItemRenderer() : new DefaultGroupedListHeaderOrFooterRenderer();
  }

  /** @internal */
  protected [LOCATE](renderer: IGroupedListItemRenderer, row: number): void {
    [renderer.groupIndex, renderer.itemIndex] = row < 0 ? [-1, -1] : this.#locationOf(row);
  }

  /** @internal */
  protected [ROWS_CHANGED]({ kind, location, removed }: CollectionEvent): [number, number, number] | null {
    const [group = 0, item] = location;
    this.#starts.length = Math.min(this.#starts.length, group + 1);
    if (item !== undefined) return [this.#rowOf(group, item), Number(kind !== 'add'), Number(kind !== 'remove')];
    if (location.length === 0 || kind === 'update') return null;
    return [this.#startOf(group), this.#rowsIn(removed), kind === 'remove' ? 0 : this.#rowsIn(this.#groups[group])];
  }

  #kindOf(group: number, item: number): RowKind {
    return item < 0 ? 'header' : item < this.#itemsOf(this.#groups[group]).length ? 'item' : 'footer';
  }

  get #firstSelectedLocation(): [number, number] {
    const { rows } = this[ROW_SELECTION];
    return rows.length > 0 ? this.#locationOf(rows[0]) : [-1, -1];
  }

  get #groups(): readonly unknown[] {
    return this.#collection?.data ?? [];
  }

  #itemsOf(group: unknown): readonly unknown[] {
    return this.#collection?.[CHILDREN_OF](group) ?? [];
  }

  #captionOf(group: unknown, kind: 'header' | 'footer'): unknown {
    return Reflect.get(Object(group), this[`${kind}Field`]) ?? null;
  }

  #rowsIn(group: unknown): number {
    const captions =
      Number(this.#captionOf(group, 'header') !== null) + Number(this.#captionOf(group, 'footer') !== null);
    return this.#itemsOf(group).length + captions;
  }

  #startOf(group: number): number {
    const starts = this.#starts;
    const groups = this.#groups;
    for (let last = starts.length - 1; last < group; last++) starts.push(starts[last] + this.#rowsIn(groups[last]));
    return starts[group];
  }

  #rowOf(group: number, item: number): number {
    return this.#startOf(group) + Number(this.#captionOf(this.#groups[group], 'header') !== null) + item;
  }

  #checkedRow(group: number, item: number): number {
    checkIndex(item, this.#itemsOf(this.#groups[checkIndex(group, this.#groups.length)]).length);
    return this.#rowOf(group, item);
  }

  /** A header's item index is -1, and a footer's is the number of items. */
  #locationOf(row: number): [number, number] {
    const group = lastWhere(0, this.#groups.length, (index) => this.#startOf(index) <= row);
    return [group, row - this.#rowOf(group, 0)];
  }
}
