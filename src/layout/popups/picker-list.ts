import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { HorizontalAlign, RelativePosition } from '../base/alignment.ts';
import { LABEL_TEXT } from '../base/keys.ts';
import { clamp, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { Button, type ThemeColors } from '../controls/button.ts';
import { ChoiceControl } from '../controls/choice-control.ts';
import type { GlyphShape } from '../controls/glyph.ts';
import { CREATE_LABEL, GLYPH_SHAPE, THEME_COLORS } from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { ADD_PART, DISPATCH_TYPE } from '../core/keys.ts';
import { placeItem } from '../layouts/items.ts';
import type { IListItemRenderer } from '../lists/item-renderer.ts';
import { List } from '../lists/list.ts';
import { drawBox } from '../looks/drawing.ts';
import { CORNER_RADIUS } from '../looks/palettes.ts';
import { placeBeside } from './placement.ts';
import { PopUpStack } from './pop-up-stack.ts';
import { drawShadow } from './shadow.ts';
import { TypeAhead } from './type-ahead.ts';

const LIST_RADIUS = 12;
const PAGE = 10;
/** A picker is as wide as the longest of this many labels, so that it keeps its width as the selection changes. */
const MEASURED_LABELS = 50;

class PickerButton extends Button {
  declare showsPrompt: boolean;

  static {
    const choices = { gap: 'unbounded', horizontalAlign: HorizontalAlign, iconPosition: RelativePosition } as const;
    defineSettings(PickerButton, 'styles', { gap: Infinity, horizontalAlign: 'left', iconPosition: 'right' }, choices);
    defineSettings(PickerButton, 'state', { isFocusEnabled: false, showsPrompt: false });
    defineSettings(PickerButton, 'styles', { paddingLeft: 12, paddingRight: 12 });
  }

  protected override get [GLYPH_SHAPE](): GlyphShape {
    return 'down';
  }

  protected override get [THEME_COLORS](): ThemeColors {
    const colors = super[THEME_COLORS];
    return this.showsPrompt ? { ...colors, text: this.look.palette.secondaryText } : colors;
  }

  protected override [CREATE_LABEL](): Label {
    return new Label();
  }
}

class DropDown<T> extends List<T> {
  protected override drawBackground(): void {
    const { surface: fill, border } = this.look.palette;
    const box = { width: this.actualWidth, height: this.actualHeight, radius: LIST_RADIUS };
    drawShadow(this.graphics, box, box.radius);
    drawBox(this.graphics, { ...box, fill, border });
  }
}

/**
 * Shows the selected item, and opens a list to choose another from, as HTML's `select` does. It sends `change` once a
 * choice is made, and `open` and `close` for its list.
 */
export class PickerList<T = unknown> extends ChoiceControl<T> {
  /** Shows while nothing is selected. */
  declare prompt: string;
  /** Makes the rows of the list. They then need their own `labelField` or `labelFunction`. */
  declare itemRendererFactory: (() => IListItemRenderer) | null;

  static {
    defineSettings(PickerList, 'data', { prompt: '', isFocusEnabled: true });
    defineNullable(PickerList, 'data', Function, ['itemRendererFactory']);
  }

  readonly #button = this[ADD_PART](new PickerButton());
  /** Measures labels as the button would draw them. */
  readonly #ruler = this[ADD_PART](new PickerButton({ visible: false }));
  readonly #typeAhead = new TypeAhead();
  #list: List<T> | null = null;

  constructor(properties: Partial<PickerList<T>> = {}) {
    super(properties, false);
    this.#button.addEventListener('triggered', () => this.activate());
    this.addEventListener('keyDown', (event) => this.#keyDown(event));
    this.addEventListener('focusOut', () => this.closeList());
    Object.assign(this, properties);
  }

  get isOpen(): boolean {
    return this.#list !== null;
  }

  /** Also takes the focus. It does nothing while the picker is disabled, empty or on no stage. */
  openList(): void {
    const { stage, dataProvider, itemRendererFactory } = this;
    if (this.#list || !stage || !this.isEnabled || !dataProvider?.length) return;
    this.setFocus();
    if (!this.hasFocus) return;
    const accessibleName = this.accessibleName || this[LABEL_TEXT] || this.prompt;
    const list = Object.assign(new DropDown<T>(), { isFocusEnabled: false, accessibleName, itemRendererFactory });
    if (!itemRendererFactory) list.itemRendererProperties = { labelFunction: (item: T) => this.itemToLabel(item) };
    list.dataProvider = dataProvider;
    list.addEventListener('triggered', ({ target }) => this.#choose((target as IListItemRenderer).index), true);
    list.addEventListener('scroll', () => this.invalidate('state'));
    this.#list = list;
    PopUpStack.of(stage).open(list, {
      owner: this,
      isAnchored: true,
      leavesFocusWithOwner: true,
      closesOnPressOutside: true,
      place: (room, anchor) => {
        list.minWidth = Math.min(anchor.width, room.width);
        placeBeside(list, anchor, room, ['bottom', 'top'], 4);
      },
      closed: () => this.#closed(list),
    });
    list.parent?.validate();
    this.#highlight(this.selectedIndex);
    this[DISPATCH_TYPE]('open');
  }

  /** Leaves the selection as it was. */
  closeList(): void {
    this.#list?.removeFromParent();
  }

  override activate(): void {
    if (this.#list) this.closeList();
    else this.openList();
  }

  override describe(): Semantics {
    const list = this.#list;
    return {
      role: 'combobox',
      text: this.#text,
      name: this.prompt || 'Choice',
      aria: { haspopup: 'listbox', expanded: list !== null },
      controls: list,
      activeDescendant: list?.describe().activeDescendant,
    };
  }

  override dispose(): void {
    this.closeList();
    super.dispose();
  }

  protected override get focusRingRadius(): number | null {
    return CORNER_RADIUS;
  }

  protected override commit(): void {
    // A blank keeps the arrow at the end, and the height of a line.
    Object.assign(this.#button, {
      label: this.#text || ' ',
      isEnabled: this.isEnabled,
      showsPrompt: this.selectedIndex < 0,
    });
    if (this.#list) this.#list.dataProvider = this.dataProvider;
  }

  protected override measureContent(): Size {
    const labels = (this.dataProvider?.data.slice(0, MEASURED_LABELS) ?? []).map((item) => this.itemToLabel(item));
    const widths = [this.prompt, ...labels].map((label) => Object.assign(this.#ruler, { label }).preferredSize().width);
    const { width, height } = this.#button.preferredSize();
    return { width: Math.max(width, ...widths), height };
  }

  protected override draw(): void {
    placeItem(this.#button, 0, 0, this.actualWidth, this.actualHeight);
  }

  get #text(): string {
    return this.selectedIndex < 0 ? this.prompt : this.itemToLabel(this.selectedItem as T);
  }

  #closed(list: List<T>): void {
    this.#list = null;
    this.#typeAhead.reset();
    list.dispose();
    this.invalidate('state');
    this[DISPATCH_TYPE]('close');
  }

  #highlight(index: number): void {
    const list = this.#list;
    this.invalidate('state');
    if (!list || index < 0) return;
    list.selectedIndex = index;
    list.scrollToDisplayIndex(index);
    list.validate();
  }

  /** A button inside a row has no index, and chooses nothing. */
  #choose(index: number | undefined): void {
    if (index === undefined) return;
    this.closeList();
    if (index >= 0 && index < (this.dataProvider?.length ?? 0)) this.selectedIndex = index;
  }

  #keyDown(event: KeyboardEvent): void {
    const { key, altKey } = event;
    const list = this.#list;
    if (event.ctrlKey || event.metaKey || event.isDefaultPrevented()) return;
    const isLetter = [...key].length === 1 && !altKey && (key !== ' ' || this.#typeAhead.isInWord);
    const confirms = !isLetter && (key === 'Enter' || key === ' ');
    if (list && key === 'Tab') this.#choose(list.selectedIndex);
    else if (list && key === 'Escape') this.closeList();
    else if (list && ((confirms && !event.repeat) || (altKey && key === 'ArrowUp'))) this.#choose(list.selectedIndex);
    else if (confirms) event.repeat || this.openList();
    else if (isLetter || /^(Arrow(Up|Down)|Home|End)$/.test(key) || (list && /^Page/.test(key))) this.#browse(key);
    else return;
    if (key !== 'Tab') event.preventDefault();
  }

  /** The first arrow only opens the list. */
  #browse(key: string): void {
    const items = this.dataProvider?.data ?? [];
    const step = this.#list ? 1 : 0;
    this.openList();
    if (!this.#list) return;
    const at = this.#list.selectedIndex;
    const far = items.length;
    const move = { ArrowDown: step, ArrowUp: -step, PageDown: PAGE, PageUp: -PAGE, Home: -far, End: far }[key];
    if (move === undefined) this.#highlight(this.#typeAhead.find(key, at, far, (i) => this.itemToLabel(items[i])));
    else {
      this.#typeAhead.reset();
      this.#highlight(far > 0 ? clamp(at + move, 0, far - 1) : -1);
    }
  }
}
