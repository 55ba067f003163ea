import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import { childrenOf, type DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { NO_SIZE, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { PADDING_HEIGHT, PADDING_WIDTH } from '../controls/keys.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART, IMPOSE_SIZE, STAGE_CONTROLS } from '../core/keys.ts';
import { Layout } from '../layouts/layout.ts';
import { CAN_SCROLL, NEEDED_SIZE, REVEAL, SCROLL_OFFSET, SET_CONTENT_SIZE, VIEW_LEFT, VIEW_SIZE } from './keys.ts';
import { LayoutGroup } from './layout-group.ts';
import { Scroller } from './scroller.ts';

const ARROW_STEP = 40;
const FAR = 1e9;
const KEY_DISTANCES: Readonly<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-ARROW_STEP, 0],
  ArrowRight: [ARROW_STEP, 0],
  ArrowUp: [0, -ARROW_STEP],
  ArrowDown: [0, ARROW_STEP],
  Home: [0, -FAR],
  End: [0, FAR],
};

const hasTabStop = (object: DisplayObject): boolean => object.tabEnabled || childrenOf(object).some(hasTabStop);

/** A `LayoutGroup` that scrolls. Its children's `parent` is a group inside it. */
export class ScrollContainer extends Scroller {
  declare layout: Layout | null;

  static {
    defineSettings(ScrollContainer, 'layout', { layout: null }, { layout: Layout });
  }

  readonly #viewPort = this[ADD_PART](new LayoutGroup(), 0);
  #contentSize = NO_SIZE;

  constructor(layout: Layout | null = null) {
    super();
    if (layout) this.layout = layout;
    this.addEventListener('keyDown', (event) => this.#keyDown(event));
    this.addEventListener('focusIn', ({ target }) => {
      if (target === this || this[STAGE_CONTROLS]?.focus.cameByPress) return;
      this.validate();
      this[REVEAL](target as DisplayObject);
    });
  }

  override get numChildren(): number {
    return this.#viewPort.numChildren;
  }

  override addChild<T extends DisplayObject>(child: T): T {
    return this.#viewPort.addChild(child);
  }

  override addChildAt<T extends DisplayObject>(child: T, index: number): T {
    return this.#viewPort.addChildAt(child, index);
  }

  override removeChild<T extends DisplayObject>(child: T, dispose = false): T {
    return child?.parent === this ? super.removeChild(child, dispose) : this.#viewPort.removeChild(child, dispose);
  }

  override removeChildAt(index: number, dispose = false): DisplayObject {
    return this.#viewPort.removeChildAt(index, dispose);
  }

  override removeChildren(beginIndex?: number, endIndex?: number, dispose?: boolean): void {
    this.#viewPort.removeChildren(beginIndex, endIndex, dispose);
  }

  override getChildAt(index: number): DisplayObject {
    return this.#viewPort.getChildAt(index);
  }

  override getChildByName(name: string): DisplayObject | null {
    return this.#viewPort.getChildByName(name);
  }

  override getChildIndex(child: DisplayObject): number {
    return child?.parent === this ? super.getChildIndex(child) : this.#viewPort.getChildIndex(child);
  }

  override setChildIndex(child: DisplayObject, index: number): void {
    this.#viewPort.setChildIndex(child, index);
  }

  override swapChildrenAt(index1: number, index2: number): void {
    this.#viewPort.swapChildrenAt(index1, index2);
  }

  override sortChildren(compare: (a: DisplayObject, b: DisplayObject) => number): void {
    this.#viewPort.sortChildren(compare);
  }

  /** Lays the children out again. Call it after moving one, or after resizing one that is not a control. */
  readjustLayout(): void {
    this.#viewPort.readjustLayout();
  }

  override describe(): Semantics {
    return this.accessibleName || this.tabEnabled ? { role: 'group', clips: true } : { clips: true };
  }

  protected override commit(): void {
    super.commit();
    this.#viewPort.layout = this.layout;
  }

  protected override measureContent(width: number): Size {
    const needed = this.#viewPort[NEEDED_SIZE](width - this[PADDING_WIDTH], this.explicitHeight - this[PADDING_HEIGHT]);
    return { width: needed.width + this[PADDING_WIDTH], height: needed.height + this[PADDING_HEIGHT] };
  }

  protected override draw(): void {
    super.draw();
    const viewPort = this.#viewPort;
    const view = this[VIEW_SIZE];
    const position = this[SCROLL_OFFSET];
    const reflows = this.isInvalid('layout') || this.isInvalid('size') || this.isInvalid('styles');
    if (reflows) {
      const needed = viewPort[NEEDED_SIZE](view.width, view.height);
      const width = this.horizontalScrollPolicy === 'off' ? view.width : Math.max(view.width, needed.width);
      const height = this.verticalScrollPolicy === 'off' ? view.height : Math.max(view.height, needed.height);
      this.#contentSize = { width, height };
      viewPort[IMPOSE_SIZE](width, height);
    }
    this[SET_CONTENT_SIZE](this.#contentSize.width, this.#contentSize.height);
    viewPort.move(this[VIEW_LEFT], this.paddingTop);
    const left = this[RIGHT_TO_LEFT] ? this.maxHorizontalScrollPosition - position.x : position.x;
    viewPort.scrollRect = new Rectangle(left, position.y, view.width, view.height);
    // With nothing inside to take the focus, the keyboard could not scroll it otherwise.
    const overflows = this.maxVerticalScrollPosition + this.maxHorizontalScrollPosition > 0;
    if (reflows) this.tabEnabled = this.isEnabled && (this.isFocusEnabled || (overflows && !hasTabStop(viewPort)));
  }

  #keyDown(event: KeyboardEvent): void {
    // A native editor pages through its own text.
    if (event.target instanceof FeathersControl && event.target.describe()?.element) return;
    const [rightward, y] = this.#distanceFor(event) ?? [0, 0];
    const x = this[RIGHT_TO_LEFT] ? -rightward : rightward;
    if (event.isDefaultPrevented() || !(this[CAN_SCROLL]('x', x) || this[CAN_SCROLL]('y', y))) return;
    event.preventDefault();
    this.scrollBy(x, y);
  }

  /** The arrows, Home and End are left to a descendant that has the focus. */
  #distanceFor({ key, target }: KeyboardEvent): readonly [number, number] | undefined {
    const page = Math.round(0.9 * this[VIEW_SIZE].height);
    if (key === 'PageDown' || key === 'PageUp') return [0, key === 'PageDown' ? page : -page];
    return target === this ? KEY_DISTANCES[key] : undefined;
  }
}
