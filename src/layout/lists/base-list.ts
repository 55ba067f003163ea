import { requireInstance } from '../../foundation/arguments.ts';
import type { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { CollectionEvent } from '../collections/collection-event.ts';
import { Scroller } from '../containers/scroller.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import type { InvalidationFlag } from '../core/invalidation.ts';
import { defineLiveProperties, type LiveProperties } from '../core/live-properties.ts';
import { AUTO, clamp, type Size } from '../core/numbers.ts';
import { defineSettings } from '../core/settings.ts';
import { drawBox } from '../themes/drawing.ts';
import type { IItemRenderer, RowKind } from './item-renderer.ts';
import { RendererPool } from './renderer-pool.ts';
import { movedRow, RowSelection } from './row-selection.ts';
import { RowWindow } from './row-window.ts';

/** A list that has no height set is as high as this many rows. */
const NATURAL_ROWS = 10;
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
  protected rowSelection = new RowSelection([], () => null);
  private readonly window = new RowWindow();
  private readonly pool = new RendererPool({
    kindAt: (row) => this.kindAt(row),
    itemAt: (row) => this.itemAt(row),
    createRenderer: (kind) => this.prepareRenderer(kind),
    bind: (renderer, row) => this.bind(renderer, row),
  });
  private watched: Collection | null = null;
  private activeRow = -1;
  private anchorRow = -1;
  private rowWidth = 0;
  private extending = false;

  constructor() {
    super();
    this.addPart(this.pool.view, 0);
    this.addEventListener('keyDown', (event) => event.target === this && this.keyDown(event));
    this.addEventListener('mouseDown', ({ shiftKey }) => (this.extending = shiftKey), true);
    this.addEventListener('focusIn', ({ target }) => {
      const row = [...this.pool.live].find(([, renderer]) => renderer.isAncestorOf(target as DisplayObject))?.[0];
      if (row !== undefined && this.stageControls?.focus.isFocusVisible) this.revealWithNeighbours(row);
    });
  }

  /** The renderers of the rows that show, from the top. */
  get visibleRenderers(): IItemRenderer[] {
    return [...this.pool.live].sort(([a], [b]) => a - b).map(([, renderer]) => renderer);
  }

  get selectedItems(): unknown[] {
    return [...this.rowSelection.items];
  }

  set selectedItems(items: readonly unknown[]) {
    this.selectRows(this.rowsOf(items));
  }

  get selectedItem(): unknown {
    return this.rowSelection.items[0] ?? null;
  }

  set selectedItem(item: unknown) {
    this.selectedItems = item === null ? [] : [item];
  }

  override describe(): Semantics {
    const shared = { fallbackName: 'List', clips: true };
    if (!this.isSelectable) return { ...shared, role: 'list' };
    const aria = { multiselectable: this.allowMultipleSelection || undefined };
    return { ...shared, role: 'listbox', aria, activeDescendant: this.pool.live.get(this.activeRow) };
  }

  override dispose(): void {
    this.watched?.removeEventListener('change', this.onCollectionChange);
    super.dispose();
  }

  /** @internal Whether the keyboard is at that renderer's row. */
  showsCursorOn(renderer: IItemRenderer): boolean {
    return this.showsFocus && this.pool.live.get(this.activeRow) === renderer;
  }

  /** @internal */
  override settingChanged(flag: InvalidationFlag, name: string): void {
    super.settingChanged(flag, name);
    // The factories, the renderers' properties and style name, and a grouped list's fields.
    if (/Renderer|Field$/.test(name)) {
      this.pool.clear();
      this.window.reset();
    }
    if (name === 'isSelectable' || name === 'allowMultipleSelection') {
      this.selectRows(this.rowSelection.rows);
      for (const renderer of this.pool.live.values()) renderer.invalidate('state');
    }
  }

  /** @internal */
  protected abstract get rowCount(): number;
  /** @internal */
  protected abstract kindAt(row: number): RowKind;
  /** @internal */
  protected abstract itemAt(row: number): unknown;
  /** @internal */
  protected abstract createRenderer(kind: RowKind): IItemRenderer;
  /** @internal Tells a renderer where its row is. */
  protected abstract locate(renderer: IItemRenderer, row: number): void;
  /** @internal The rows that a change has touched, or null for all. */
  protected abstract rowsChanged(event: CollectionEvent): [row: number, removed: number, added: number] | null;

  /** @internal */
  protected watchCollection(collection: Collection | null): void {
    this.watched?.removeEventListener('change', this.onCollectionChange);
    this.watched = collection;
    collection?.addEventListener('change', this.onCollectionChange, false, 1);
    for (const renderer of this.pool.live.values()) renderer.invalidate('data');
    this.pool.splice(0, Infinity, 0);
    this.window.reset();
    this.verticalScrollPosition = 0;
    this.activeRow = this.anchorRow = -1;
    this.invalidate('data');
    this.selectRows([]);
  }

  /** @internal */
  protected selectRows(rows: readonly number[], movesCursor = true): void {
    const allowed = !this.isSelectable ? [] : this.allowMultipleSelection ? rows : rows.slice(0, 1);
    const before = this.rowSelection;
    this.rowSelection = new RowSelection(allowed, (row) => this.itemAt(row));
    if (movesCursor && allowed.length > 0) this.activeRow = this.anchorRow = allowed[0];
    this.invalidate('selected');
    if (!this.rowSelection.equals(before)) this.dispatchType('change');
  }

  /** @internal */
  protected revealRow(row: number): void {
    this.stopScrolling();
    this.window.reveal(row);
    this.invalidate('scroll');
  }

  /** @internal Looks for the selected items again, after a change that may have moved any of them. */
  protected followItems(): void {
    const { rows, items } = this.rowSelection;
    const stays = (row: number, i: number) =>
      row < this.rowCount && this.kindAt(row) === 'item' && this.itemAt(row) === items[i];
    this.activeRow = this.anchorRow = -1;
    this.pool.splice(0, Infinity, 0);
    this.window.forget();
    this.selectRows(rows.every(stays) ? rows : this.rowsOf(items));
  }

  protected override get focusRingRadius(): number | null {
    return this.activeRow >= 0 && this.isSelectable ? null : RADIUS;
  }

  protected override measureContent(width: number): Size {
    const size = { width: 0, height: 0 };
    for (let row = 0; row < Math.min(this.rowCount, NATURAL_ROWS); row++) {
      const preferred = this.pool.borrow(row).preferredSize(width - this.paddingWidth);
      size.width = Math.max(size.width, preferred.width);
      size.height += preferred.height;
    }
    return { width: size.width + this.paddingWidth, height: size.height + this.paddingHeight };
  }

  protected override draw(): void {
    super.draw();
    const { window, pool, viewSize: view } = this;
    if (view.width !== this.rowWidth || this.isInvalid('styles')) window.forget();
    this.rowWidth = view.width;
    const measure = (row: number) => pool.borrow(row).preferredSize(view.width).height;
    let shown: IItemRenderer[] = [];
    // A row that comes into view may no longer have the height that was remembered.
    for (let pass = 0; pass < 3; pass++) {
      window.update(this.rowCount, view.height, this.scrollOffset.y, measure, (row) => pool.live.has(row));
      this.scrollOffset.y = window.position;
      shown = pool.show(window.first, window.heights.length);
      if (shown.every((renderer, i) => renderer.preferredSize(view.width).height === window.heights[i])) break;
    }
    // A row shows the keyboard's place, and tells a screen reader how many rows there are.
    const restates = this.isInvalid('focus') || this.isInvalid('selected') || this.isInvalid('data');
    // Rows lie in the view's coordinates, since the GPU's floats cannot tell pixels apart millions of points down.
    let y = window.top;
    for (const [i, renderer] of shown.entries()) {
      renderer.imposeSize(view.width, AUTO);
      renderer.move(0, y);
      if (restates) renderer.invalidate('state');
      y += window.heights[i];
    }
    Object.assign(pool.view, {
      x: this.paddingLeft,
      y: this.paddingTop,
      scrollRect: new Rectangle(0, 0, view.width, view.height),
    });
    this.setContentSize(view.width, window.contentHeight);
    window.position = this.scrollOffset.y;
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

  private rowsOf(items: readonly unknown[]): number[] {
    const places = new Map<unknown, number[]>(items.map((item) => [item, []]));
    for (let row = 0, count = items.length && this.rowCount; row < count; row++) {
      if (this.kindAt(row) === 'item') places.get(this.itemAt(row))?.push(row);
    }
    for (const rows of places.values()) rows.reverse();
    return items.flatMap((item) => places.get(item)?.pop() ?? []);
  }

  private prepareRenderer(kind: RowKind): IItemRenderer {
    const renderer = this.createRenderer(kind);
    requireInstance<FeathersControl>(renderer, FeathersControl, "the factory's result", 'an item renderer');
    renderer.owner = this;
    if (kind !== 'item') return renderer;
    Object.assign(renderer, this.itemRendererProperties);
    renderer.styleNameList.add(this.customItemRendererStyleName);
    renderer.addEventListener('triggered', () => this.choose(this.pool.rowOf(renderer), this.extending, true));
    return renderer;
  }

  private bind(renderer: IItemRenderer, row: number): void {
    this.locate(renderer, row);
    renderer.data = row < 0 ? null : this.itemAt(row);
    renderer.isSelected = this.rowSelection.has(row);
    renderer.isEnabled = this.isEnabled;
  }

  private choose(row: number, extending: boolean, toggles: boolean): void {
    if (row < 0 || !this.isSelectable) return;
    const { rows } = this.rowSelection;
    this.activeRow = row;
    this.extending = false;
    if (!extending || this.anchorRow < 0) this.anchorRow = row;
    if (!this.allowMultipleSelection) this.selectRows([row]);
    else if (extending) this.selectRows(this.itemRowsBetween(this.anchorRow, row), false);
    else if (toggles)
      this.selectRows(this.rowSelection.has(row) ? rows.filter((other) => other !== row) : [...rows, row], false);
    else this.invalidate('selected');
  }

  private itemRowsBetween(from: number, to: number): number[] {
    const rows = Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => Math.min(from, to) + i);
    return rows.filter((row) => this.kindAt(row) === 'item');
  }

  private keyDown(event: KeyboardEvent): void {
    const { rowCount: count, activeRow } = this;
    const page = Math.max(1, this.window.heights.length - 1);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count }[event.key];
    const selectsAll = this.allowMultipleSelection && event.key === 'a' && (event.ctrlKey || event.metaKey);
    if (count === 0 || !(step || selectsAll || event.key === ' ' || event.key === 'Enter')) return;
    event.preventDefault();
    this.extending = false;
    if (selectsAll) this.selectRows(this.itemRowsBetween(0, count - 1), false);
    else if (!step) this.activateRow(activeRow);
    else if (!this.isSelectable) this.scrollBy(0, (step * this.window.contentHeight) / count);
    else {
      const row = this.nearestItem(clamp(activeRow + step, 0, count - 1), Math.sign(step));
      this.choose(row, event.shiftKey, false);
      if (row >= 0) this.revealRow(row);
    }
  }

  /** Only rows that show have controls for Tab to go on to, so a little of the next row must show too. */
  private revealWithNeighbours(row: number): void {
    this.revealRow(row);
    this.validate();
    const [above, below] = [this.pool.live.has(row - 1), this.pool.live.has(row + 1)];
    if (above !== below) this.scrollBy(0, above ? NEIGHBOUR_GLIMPSE : -NEIGHBOUR_GLIMPSE);
    this.validate();
  }

  /** The row may have been scrolled away, or not have been laid out since the keys reached it. */
  private activateRow(row: number): void {
    if (row < 0) return;
    this.revealRow(row);
    this.validate();
    this.pool.live.get(row)?.activate();
  }

  /** Passes over headers and footers, turning back at an end. */
  private nearestItem(from: number, direction: number): number {
    for (const step of [direction, -direction]) {
      for (let row = from; row >= 0 && row < this.rowCount; row += step) if (this.kindAt(row) === 'item') return row;
    }
    return -1;
  }

  private readonly onCollectionChange = (event: CollectionEvent): void => {
    const touched = this.rowsChanged(event);
    this.invalidate('data');
    if (event.kind !== 'add') for (const renderer of this.pool.live.values()) renderer.invalidate('data');
    if (!touched) this.followItems();
    if (!touched || event.kind === 'update') return;
    this.activeRow = movedRow(this.activeRow, ...touched);
    this.anchorRow = movedRow(this.anchorRow, ...touched);
    this.window.splice(...touched);
    this.pool.splice(...touched);
    if (this.rowSelection.splice(...touched)) this.dispatchType('change');
  };
}
