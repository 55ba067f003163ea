import { requireInstance } from '../../foundation/arguments.ts';
import { DisplayObject } from '../../scene/tree/display-object.ts';
import { alignmentOffset, HorizontalAlign } from '../base/alignment.ts';
import { AUTO, clamp, orElse, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { LayoutGroup } from '../containers/layout-group.ts';
import { PADDING_HEIGHT, PADDING_WIDTH } from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { SkinnedControl } from '../controls/skinned-control.ts';
import { ADD_MEMBER } from '../core/keys.ts';
import { placeItem } from '../layouts/items.ts';
import { HorizontalLayout } from '../layouts/linear-layouts.ts';
import { drawBox } from '../looks/drawing.ts';

const GAP = 4;

const createRow = () => new LayoutGroup(new HorizontalLayout({ gap: GAP, verticalAlign: 'middle' }));
const itemsOf = (row: LayoutGroup) => Array.from({ length: row.numChildren }, (_, i) => row.getChildAt(i));

function fill(row: LayoutGroup, items: readonly DisplayObject[], name: string): void {
  requireInstance<DisplayObject[]>(items, Array, name, 'an array of display objects');
  for (const item of items) requireInstance(item, DisplayObject, `An item of ${name}`, 'a display object');
  for (const old of itemsOf(row)) if (!items.includes(old)) row.removeChild(old);
  for (const item of items) row.addChild(item);
}

/** A bar with a title, and with buttons or other items at its ends. It disposes of the items that it holds. */
export class Header extends SkinnedControl {
  /** No background, as in a `Panel`, which paints its own. */
  static readonly ALTERNATE_STYLE_NAME_QUIET = 'quiet';

  declare title: string;
  /** A centred title gives way to the items before it is cut short. */
  declare titleAlign: HorizontalAlign;
  /** Whether a long title takes several lines. */
  declare wordWrap: boolean;

  static {
    defineSettings(Header, 'data', { title: '' });
    defineSettings(Header, 'styles', { titleAlign: 'center', wordWrap: false }, { titleAlign: HorizontalAlign });
    defineSettings(Header, 'styles', { minHeight: 52, paddingTop: 4, paddingBottom: 4 });
    defineSettings(Header, 'styles', { paddingLeft: 6, paddingRight: 6 });
  }

  readonly #left = this[ADD_MEMBER](createRow());
  readonly #label = this[ADD_MEMBER](new Label({ styleName: 'heading', fontSize: 17 }));
  readonly #right = this[ADD_MEMBER](createRow());

  constructor(properties: Partial<Header> = {}) {
    super();
    Object.assign(this, properties);
  }

  /** Assign another array to change them. Those that it lacks are removed, and not disposed of. */
  get leftItems(): readonly DisplayObject[] {
    return itemsOf(this.#left);
  }

  set leftItems(items: readonly DisplayObject[]) {
    fill(this.#left, items, 'leftItems');
  }

  get rightItems(): readonly DisplayObject[] {
    return itemsOf(this.#right);
  }

  set rightItems(items: readonly DisplayObject[]) {
    fill(this.#right, items, 'rightItems');
  }

  protected override commit(): void {
    super.commit();
    Object.assign(this.#label, { text: this.title, wordWrap: this.wordWrap });
  }

  protected override measureContent(width: number): Size {
    const [before, after] = this.#insets;
    const title = this.#titleSizeWithin(orElse(width, Infinity) - before - after);
    const tallest = Math.max(title.height, this.#left.preferredSize().height, this.#right.preferredSize().height);
    const ends = this.titleAlign === 'center' ? 2 * Math.max(before, after) : before + after;
    return { width: Math.max(title.width + ends, this[PADDING_WIDTH]), height: tallest + this[PADDING_HEIGHT] };
  }

  protected override draw(): void {
    super.draw();
    const { actualWidth: width, titleAlign } = this;
    const topOf = ({ height }: Size) =>
      this.paddingTop + alignmentOffset('middle', this.actualHeight - this[PADDING_HEIGHT] - height);
    const [left, right] = [this.#left.preferredSize(), this.#right.preferredSize()];
    const [before, after] = this.#insets;
    const title = this.#titleSizeWithin(width - before - after);
    const x = clamp(alignmentOffset(titleAlign, width - title.width), before, width - after - title.width);
    placeItem(this.#left, this.paddingLeft, topOf(left));
    placeItem(this.#label, x, topOf(title), title.width, AUTO);
    placeItem(this.#right, width - this.paddingRight - right.width, topOf(right));
  }

  protected override drawBackground(): void {
    if (this.styleNameList.contains('quiet')) return;
    const { actualWidth: width, actualHeight: height } = this;
    drawBox(this.graphics, { width, height, fill: this.look.palette.surface });
    drawBox(this.graphics, { y: height - 1, width, height: 1, fill: this.look.palette.divider });
  }

  /** What the title must leave free at each end. Without items there, it lines up with the text of a quiet button. */
  get #insets(): [before: number, after: number] {
    const taken = (row: LayoutGroup) => (row.numChildren > 0 ? row.preferredSize().width + GAP : 10);
    return [this.paddingLeft + taken(this.#left), this.paddingRight + taken(this.#right)];
  }

  #titleSizeWithin(room: number): Size {
    const natural = this.#label.preferredSize();
    return natural.width <= room ? natural : this.#label.preferredSize(Math.max(0, room));
  }
}
