import { requireInstance } from '../../foundation/arguments.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { Direction } from '../base/alignment.ts';
import { LENT_ROLE, RIGHT_TO_LEFT } from '../base/keys.ts';
import type { Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { ChoiceControl } from '../controls/choice-control.ts';
import type { ToggleButton } from '../controls/toggle-button.ts';
import { isShortcut, unmirroredKey } from '../core/arrow-keys.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { isWithin } from '../core/reach.ts';
import { placeItem } from '../layouts/items.ts';
import { drawBox } from '../looks/drawing.ts';
import { Tab } from './tab.ts';

/** The length to which the longest must be cut for all to fit. */
function fairLimit(lengths: readonly number[], room: number): number {
  let left = room;
  for (const [i, length] of lengths.toSorted((a, b) => a - b).entries()) {
    const share = left / (lengths.length - i);
    if (length > share) return share;
    left -= length;
  }
  return Infinity;
}

/** A row or a column of tabs. Tab stops at the selected one, and the arrow keys, Home and End select the others. */
export class TabBar<T = unknown> extends ChoiceControl<T> {
  declare direction: Direction;
  /** Whether the tabs of a row are equally wide and fill it. If not, each is as wide as its label. */
  declare distributeTabSizes: boolean;
  /** Sets up a tab for an item, after its label: an icon, a skin or `isEnabled`. A tab may go on to another item. */
  declare tabInitializer: ((tab: ToggleButton, item: T) => void) | null;

  static {
    defineSettings(TabBar, 'items', { direction: 'horizontal', distributeTabSizes: true }, { direction: Direction });
    defineSettings(TabBar, 'items', { isEnabled: true });
    defineNullable(TabBar, 'items', Function, ['tabInitializer']);
  }

  readonly #tabs: Tab[] = [];
  #panel: FeathersControl | null = null;

  constructor(properties: Partial<TabBar<T>> = {}) {
    super(properties, true);
    this.addEventListener('keyDown', (event) => this.#keyDown(event));
    Object.assign(this, properties);
  }

  /** The container that shows the selected tab's content. A screen reader calls it a tab panel, by the tab's label. */
  get tabPanel(): FeathersControl | null {
    return this.#panel;
  }

  set tabPanel(panel: FeathersControl | null) {
    if (panel) requireInstance<FeathersControl>(panel, FeathersControl, 'tabPanel', 'a control');
    this.#lendRole(null);
    this.#panel = panel ?? null;
    this.invalidate('state');
  }

  override describe(): Semantics {
    return { role: 'tablist', aria: { orientation: this.direction } };
  }

  override setFocus(): void {
    this.validate();
    this.#tabs.find((tab) => tab.tabEnabled)?.setFocus();
  }

  override dispose(): void {
    this.tabPanel = null;
    super.dispose();
  }

  protected override commit(): void {
    const tabs = this.#tabs;
    const hadFocus = isWithin(this, this.stage?.focus ?? null);
    if (this.isInvalid('items')) this.#matchItems();
    const shared = { isVertical: this.direction === 'vertical', panel: this.#panel };
    for (const [index, tab] of tabs.entries())
      Object.assign(tab, { ...shared, isSelected: index === this.selectedIndex });
    const selected: Tab | undefined = tabs[this.selectedIndex];
    const stop = selected?.isEnabled ? selected : tabs.find((tab) => tab.isEnabled);
    for (const tab of tabs) tab.isFocusEnabled = tab === stop;
    this.#lendRole({ role: 'tabpanel', fallbackName: selected?.label });
    if (hadFocus) stop?.setFocus();
  }

  protected override measureContent(): Size {
    const sizes = this.#tabs.map((tab) => tab.preferredSize());
    const largest = (side: keyof Size) => sizes.reduce((most, size) => Math.max(most, size[side]), 0);
    const total = (side: keyof Size) => sizes.reduce((sum, size) => sum + size[side], 0);
    if (this.direction === 'vertical') return { width: largest('width'), height: total('height') };
    const width = this.distributeTabSizes ? sizes.length * largest('width') : total('width');
    return { width, height: largest('height') };
  }

  protected override draw(): void {
    const { actualWidth: width, actualHeight: height } = this;
    const isVertical = this.direction === 'vertical';
    const lengths = isVertical ? this.#tabs.map((tab) => tab.preferredSize().height) : this.#widthsWithin(width);
    let along = 0;
    for (const [i, tab] of this.#tabs.entries()) {
      const [start, end] = [Math.round(along), Math.round(along + lengths[i])];
      if (isVertical) placeItem(tab, 0, start, width, end - start);
      else placeItem(tab, start, 0, end - start, height);
      along += lengths[i];
    }
    const side = this[RIGHT_TO_LEFT] ? 0 : width - 1;
    const line = isVertical ? { x: side, width: 1, height } : { y: height - 1, width, height: 1 };
    this.graphics.clear();
    drawBox(this.graphics, { ...line, fill: this.look.palette.divider });
  }

  /** Tabs are equal only where that cuts no label short. Where they do not fit, the widest give way. */
  #widthsWithin(room: number): number[] {
    const wanted = this.#tabs.map((tab) => tab.preferredSize().width);
    const spare = room - wanted.reduce((sum, width) => sum + width, 0);
    if (spare < 0) {
      const limit = fairLimit(wanted, room);
      return wanted.map((width) => Math.min(width, limit));
    }
    if (!this.distributeTabSizes) return wanted;
    const share = room / wanted.length;
    const canBeEqual = wanted.every((width) => width <= share);
    return wanted.map((width) => (canBeEqual ? share : width + spare / wanted.length));
  }

  #matchItems(): void {
    const tabs = this.#tabs;
    const items = this.dataProvider?.data ?? [];
    const horizontalAlign = this.direction === 'vertical' ? 'left' : 'center';
    for (const spare of tabs.splice(items.length)) spare.removeFromParent(true);
    for (const [index, item] of items.entries()) {
      tabs[index] ??= this.#createTab(index);
      const tab = Object.assign(tabs[index], { label: this.itemToLabel(item), isEnabled: true, horizontalAlign });
      this.tabInitializer?.(tab, item);
      tab.isEnabled &&= this.isEnabled;
    }
  }

  #createTab(index: number): Tab {
    const tab = this.addChild(new Tab());
    tab.addEventListener('triggered', () => {
      tab.setFocus();
      if (index < (this.dataProvider?.length ?? 0)) this.selectedIndex = index;
    });
    return tab;
  }

  #lendRole(role: FeathersControl[typeof LENT_ROLE]): void {
    if (!this.#panel) return;
    this.#panel[LENT_ROLE] = role;
    this.#panel.invalidate('state');
  }

  #keyDown(event: KeyboardEvent): void {
    const usable = this.#tabs.filter((tab) => tab.isEnabled);
    const at = usable.indexOf(event.target as Tab);
    const [back, on] = this.direction === 'vertical' ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight'];
    const next = { [back]: at - 1, [on]: at + 1, Home: 0, End: -1 }[unmirroredKey(event.key, this)];
    if (at < 0 || next === undefined || isShortcut(event)) return;
    event.preventDefault();
    usable.at(next % usable.length)?.activate();
  }
}
