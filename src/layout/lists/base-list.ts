import { requireInstance } from '../../foundation/arguments.ts';
import type { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { RIGHT_TO_LEFT, SETTING_CHANGED } from '../base/keys.ts';
import { defineLiveProperties, type LiveProperties } from '../base/live-properties.ts';
import type { Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import type { CollectionEvent } from '../collections/collection-event.ts';
import { SCROLL_OFFSET, SET_CONTENT_SIZE, VIEW_LEFT, VIEW_SIZE } from '../containers/keys.ts';
import { Scroller } from '../containers/scroller.ts';
import { PADDING_HEIGHT, PADDING_WIDTH } from '../controls/keys.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART, DISPATCH_TYPE, STAGE_CONTROLS } from '../core/keys.ts';
import { drawBox } from '../looks/drawing.ts';
import type { IItemRenderer, RowKind } from './item-renderer.ts';
import {
  CREATE_RENDERER,
  FOLLOW_ITEMS,
  ITEM_AT,
  KIND_AT,
  LIST_VIEW,
  LOCATE,
  REVEAL_ROW,
  ROW_COUNT,
  ROW_SELECTION,
  ROWS_CHANGED,
  SELECT_ROWS,
  SHOWS_CURSOR_ON,
  WATCH_COLLECTION,
} from './keys.ts';
import { stepForKey, steppedTo } from './list-navigation.ts';
import { ListView } from './list-view.ts';
import { RendererPool } from './renderer-pool.ts';
import { movedRow, RowSelection } from './row-selection.ts';

const RADIUS = 12;
const NEIGHBOUR_GLIMPSE = 8;

type Collection = EventDispatcher<{ change: CollectionEvent }>;

/** What `List` and `GroupedList` share. Only the rows that show have renderers. It sends `change` for its selection. */
export abstract class BaseList extends Scroller {
  declare isSelectable: boolean;
  /** Then a click or Space adds or removes a row, Shift extends, and Ctrl+A selects all. */
  declare allowMultipleSelection: boolean;
  declare customItemRendererStyleName: string;
  /** Assigned to each new item renderer. */
  declare itemRendererProperties: LiveProperties;

  static {
    defineSettings(BaseList, 'data', { isSelectable: true, allowMultipleSelection: false, isFocusEnabled: true });
    defineSettings(BaseList, 'data', { customItemRendererStyleName: '' });
    defineLiveProperties(BaseList, 'data', 'itemRendererProperties');
    defineSettings(BaseList, 'styles', { paddingTop: 5, paddingRight: 5, paddingBottom: 5, paddingLeft: 5 });
  }

  /** @internal */
  protected [ROW_SELECTION] = new RowSelection([], () => null);
  readonly #pool = new RendererPool({
    kindAt: (row) => this[KIND_AT](row),
    itemAt: (row) => this[ITEM_AT](row),
    createRenderer: (kind) => this.#prepareRenderer(kind),
    bind: (renderer, row) => this.#bind(renderer, row),
  });
  /** @internal */
  protected readonly [LIST_VIEW]: ListView = new ListView(this.#pool);
  #watched: Collection | null = null;
  #activeRow = -1;
  #anchorRow = -1;
  #extending = false;

  constructor() {
    super();
    this[ADD_PART](this.#pool.view, 0);
    this.addEventListener('keyDown', (event) => event.target === this && this.#keyDown(event));
    this.addEventListener('mouseDown', ({ shiftKey }) => (this.#extending = shiftKey), true);
    this.addEventListener('focusIn', ({ target }) => {
      const row = [...this.#pool.live].find(([, renderer]) => renderer.contains(target as DisplayObject))?.[0];
      if (row !== undefined && this[STAGE_CONTROLS]?.focus.isFocusVisible) this.#revealWithNeighbours(row);
    });
  }

  /** The renderers of the rows that show, in the order of their items. */
  get visibleRenderers(): IItemRenderer[] {
    return [...this.#pool.live].sort(([a], [b]) => a - b).map(([, renderer]) => renderer);
  }

  get selectedItems(): unknown[] {
    return [...this[ROW_SELECTION].items];
  }

  set selectedItems(items: readonly unknown[]) {
    this[SELECT_ROWS](this.#rowsOf(items));
  }

  get selectedItem(): unknown {
    return this[ROW_SELECTION].items[0] ?? null;
  }

  set selectedItem(item: unknown) {
    this.selectedItems = item === null ? [] : [item];
  }

  override describe(): Semantics {
    const shared = { fallbackName: 'List', clips: true };
    if (!this.isSelectable) return { ...shared, role: 'list' };
    const orientation = this[LIST_VIEW].axis === 'x' ? 'horizontal' : undefined;
    const aria = { multiselectable: this.allowMultipleSelection || undefined, orientation };
    return { ...shared, role: 'listbox', aria, activeDescendant: this.#pool.live.get(this.#activeRow) };
  }

  override dispose(): void {
    this.#watched?.removeEventListener('change', this.#onCollectionChange);
    super.dispose();
  }

  /** @internal Whether the keyboard is at that renderer's row. */
  [SHOWS_CURSOR_ON](renderer: IItemRenderer): boolean {
    return this.showsFocus && this.#pool.live.get(this.#activeRow) === renderer;
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    super[SETTING_CHANGED](flag, name);
    // The factories, the renderers' properties and style name, and a grouped list's fields.
    if (/Renderer|Field$/.test(name)) {
      this.#pool.clear();
      this[LIST_VIEW].reset();
    }
    if (name === 'isSelectable' || name === 'allowMultipleSelection') {
      this[SELECT_ROWS](this[ROW_SELECTION].rows);
      for (const renderer of this.#pool.live.values()) renderer.invalidate('state');
    }
  }

  /** @internal */
  protected abstract get [ROW_COUNT](): number;
  /** @internal */
  protected abstract [KIND_AT](row: number): RowKind;
  /** @internal */
  protected abstract [ITEM_AT](row: number): unknown;
  /** @internal */
  protected abstract [CREATE_RENDERER](kind: RowKind): IItemRenderer;
  /** @internal Tells a renderer where its row is. */
  protected abstract [LOCATE](renderer: IItemRenderer, row: number): void;
  /** @internal The rows that a change has touched, or null for all. */
  protected abstract [ROWS_CHANGED](event: CollectionEvent): [row: number, removed: number, added: number] | null;

  /** @internal */
  protected [WATCH_COLLECTION](collection: Collection | null): void {
    this.#watched?.removeEventListener('change', this.#onCollectionChange);
    this.#watched = collection;
    collection?.addEventListener('change', this.#onCollectionChange, false, 1);
    for (const renderer of this.#pool.live.values()) renderer.invalidate('data');
    this.#pool.splice(0, Infinity, 0);
    this[LIST_VIEW].reset();
    this.scrollToPosition(0, 0);
    this.#activeRow = this.#anchorRow = -1;
    this.invalidate('data');
    this[SELECT_ROWS](this.#rowsOf(this[ROW_SELECTION].items));
  }

  /** @internal */
  protected [SELECT_ROWS](rows: readonly number[], movesCursor = true): void {
    const allowed = !this.isSelectable ? [] : this.allowMultipleSelection ? rows : rows.slice(0, 1);
    const before = this[ROW_SELECTION];
    this[ROW_SELECTION] = new RowSelection(allowed, (row) => this[ITEM_AT](row));
    if (movesCursor && allowed.length > 0) this.#activeRow = this.#anchorRow = allowed[0];
    this.invalidate('selected');
    if (!this[ROW_SELECTION].equals(before)) this[DISPATCH_TYPE]('change');
  }

  /** @internal */
  protected [REVEAL_ROW](row: number): void {
    this.stopScrolling();
    this[LIST_VIEW].reveal(row);
    this.invalidate('scroll');
  }

  /** @internal Looks for the selected items again, after a change that may have moved any of them. */
  protected [FOLLOW_ITEMS](): void {
    const { rows, items } = this[ROW_SELECTION];
    const stays = (row: number, i: number) =>
      row < this[ROW_COUNT] && this[KIND_AT](row) === 'item' && this[ITEM_AT](row) === items[i];
    this.#activeRow = this.#anchorRow = -1;
    this.#pool.splice(0, Infinity, 0);
    this[LIST_VIEW].forget();
    this[SELECT_ROWS](rows.every(stays) ? rows : this.#rowsOf(items));
  }

  protected override get focusRingRadius(): number | null {
    return this.#activeRow >= 0 && this.isSelectable ? null : RADIUS;
  }

  protected override measureContent(width: number): Size {
    const view = { width: width - this[PADDING_WIDTH], height: this.explicitHeight - this[PADDING_HEIGHT] };
    const size = this[LIST_VIEW].measure(this[ROW_COUNT], view);
    return { width: size.width + this[PADDING_WIDTH], height: size.height + this[PADDING_HEIGHT] };
  }

  protected override draw(): void {
    super.draw();
    const items = this[LIST_VIEW];
    const { axis } = items;
    const view = this[VIEW_SIZE];
    const offset = this[SCROLL_OFFSET];
    if (this.isInvalid('styles')) items.forget();
    const shown = items.update(this[ROW_COUNT], view, offset[axis], this[RIGHT_TO_LEFT]);
    // A row shows the keyboard's place, and tells a screen reader how many rows there are.
    if (this.isInvalid('focus') || this.isInvalid('selected') || this.isInvalid('data')) {
      for (const renderer of shown) renderer.invalidate('state');
    }
    Object.assign(this.#pool.view, { x: this[VIEW_LEFT], y: this.paddingTop });
    offset[axis] = items.position;
    if (axis === 'y') this[SET_CONTENT_SIZE](view.width, items.contentLength);
    else this[SET_CONTENT_SIZE](items.contentLength, view.height);
    items.position = offset[axis];
  }

  protected override drawBackground(): void {
    const { surface, divider } = this.look.palette;
    drawBox(this.graphics, {
      width: this.actualWidth,
      height: this.actualHeight,
      radius: RADIUS,
      fill: surface,
      border: divider,
    });
  }

  #rowsOf(items: readonly unknown[]): number[] {
    const places = new Map<unknown, number[]>(items.map((item) => [item, []]));
    for (let row = 0, count = items.length && this[ROW_COUNT]; row < count; row++) {
      if (this[KIND_AT](row) === 'item') places.get(this[ITEM_AT](row))?.push(row);
    }
    for (const rows of places.values()) rows.reverse();
    return items.flatMap((item) => places.get(item)?.pop() ?? []);
  }

  #prepareRenderer(kind: RowKind): IItemRenderer {
    const renderer = this[CREATE_RENDERER](kind);
    requireInstance<FeathersControl>(renderer, FeathersControl, "the factory's result", 'an item renderer');
    renderer.owner = this;
    if (kind !== 'item') return renderer;
    Object.assign(renderer, this.itemRendererProperties);
    renderer.styleNameList.add(this.customItemRendererStyleName);
    renderer.addEventListener('triggered', () => this.#choose(this.#pool.rowOf(renderer), this.#extending, true));
    return renderer;
  }

  #bind(renderer: IItemRenderer, row: number): void {
    this[LOCATE](renderer, row);
    renderer.data = row < 0 ? null : this[ITEM_AT](row);
    renderer.isSelected = this[ROW_SELECTION].has(row);
    renderer.isEnabled = this.isEnabled;
  }

  #choose(row: number, extending: boolean, toggles: boolean): void {
    if (row < 0 || !this.isSelectable) return;
    const { rows } = this[ROW_SELECTION];
    this.#activeRow = row;
    this.#extending = false;
    if (!extending || this.#anchorRow < 0) this.#anchorRow = row;
    if (!this.allowMultipleSelection) this[SELECT_ROWS]([row]);
    else if (extending) this[SELECT_ROWS](this.#itemRowsBetween(this.#anchorRow, row), false);
    else if (toggles)
      this[SELECT_ROWS](this[ROW_SELECTION].has(row) ? rows.filter((other) => other !== row) : [...rows, row], false);
    else this.invalidate('selected');
  }

  #itemRowsBetween(from: number, to: number): number[] {
    const rows = Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => Math.min(from, to) + i);
    return rows.filter((row) => this[KIND_AT](row) === 'item');
  }

  #keyDown(event: KeyboardEvent): void {
    const count = this[ROW_COUNT];
    const activeRow = this.#activeRow;
    const step = stepForKey(event.key, this[LIST_VIEW], count, this[RIGHT_TO_LEFT]);
    const selectsAll = this.allowMultipleSelection && event.key === 'a' && (event.ctrlKey || event.metaKey);
    if (count === 0 || !(step || selectsAll || event.key === ' ' || event.key === 'Enter')) return;
    event.preventDefault();
    this.#extending = false;
    if (selectsAll) this[SELECT_ROWS](this.#itemRowsBetween(0, count - 1), false);
    else if (!step) this.#activateRow(activeRow);
    else if (!this.isSelectable) this.#scrollAlong((step * this[LIST_VIEW].contentLength) / count);
    else {
      const row = this.#nearestItem(
        steppedTo(activeRow, step, event.key, this[LIST_VIEW].itemsPerLine, count),
        Math.sign(step),
      );
      this.#choose(row, event.shiftKey, false);
      if (row >= 0) this.#revealWithCaptions(row, Math.sign(step));
    }
  }

  /** The keys stop at items only, so the first brings the headers above it into view, and the last the footers. */
  #revealWithCaptions(row: number, direction: number): void {
    const end = direction < 0 ? 0 : this[ROW_COUNT] - 1;
    if (row !== end && this.#nearestItem(end, -direction) === row) {
      this[REVEAL_ROW](end);
      this.validate();
    }
    this[REVEAL_ROW](row);
  }

  /** Only rows that show have controls for Tab to go on to, so a little of the next row must show too. */
  #revealWithNeighbours(row: number): void {
    this[REVEAL_ROW](row);
    this.validate();
    const { itemsPerLine } = this[LIST_VIEW];
    const [before, after] = [this.#pool.live.has(row - itemsPerLine), this.#pool.live.has(row + itemsPerLine)];
    if (before !== after) this.#scrollAlong(before ? NEIGHBOUR_GLIMPSE : -NEIGHBOUR_GLIMPSE);
    this.validate();
  }

  #scrollAlong(distance: number): void {
    if (this[LIST_VIEW].axis === 'y') this.scrollBy(0, distance);
    else this.scrollBy(distance, 0);
  }

  /** The row may have been scrolled away, or not have been laid out since the keys reached it. */
  #activateRow(row: number): void {
    if (row < 0) return;
    this[REVEAL_ROW](row);
    this.validate();
    this.#pool.live.get(row)?.activate();
  }

  /** Passes over headers and footers, turning back at an end. */
  #nearestItem(from: number, direction: number): number {
    for (const step of [direction, -direction]) {
      for (let row = from; row >= 0 && row < this[ROW_COUNT]; row += step)
        if (this[KIND_AT](row) === 'item') return row;
    }
    return -1;
  }

  readonly #onCollectionChange = (event: CollectionEvent): void => {
    const touched = this[ROWS_CHANGED](event);
    this.invalidate('data');
    if (event.kind !== 'add') for (const renderer of this.#pool.live.values()) renderer.invalidate('data');
    if (!touched) this[FOLLOW_ITEMS]();
    if (!touched || event.kind === 'update') return;
    this.#activeRow = movedRow(this.#activeRow, ...touched);
    this.#anchorRow = movedRow(this.#anchorRow, ...touched);
    this[LIST_VIEW].splice(...touched);
    this.#pool.splice(...touched);
    if (this[ROW_SELECTION].splice(...touched)) this[DISPATCH_TYPE]('change');
  };
}
