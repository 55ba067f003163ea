import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { NO_SIZE, type Size } from '../core/numbers.ts';
import { defineSettings } from '../core/settings.ts';
import { Layout } from '../layouts/layout.ts';
import { LayoutGroup } from './layout-group.ts';
import { Scroller } from './scroller.ts';

const ARROW_STEP = 40;

const hasTabStop = (object: DisplayObject): boolean => object.tabEnabled || object.children.some(hasTabStop);

/** A `LayoutGroup` that scrolls. Its children's `parent` is a group inside it. */
export class ScrollContainer extends Scroller {
  declare layout: Layout | null;

  static {
    defineSettings(ScrollContainer, 'layout', { layout: null }, { layout: Layout });
  }

  private readonly content = this.addPart(new LayoutGroup(), 0);
  private contentSize = NO_SIZE;

  constructor(layout: Layout | null = null) {
    super();
    if (layout) this.layout = layout;
    this.addEventListener('keyDown', (event) => this.keyDown(event));
    this.addEventListener('focusIn', ({ target }) => {
      if (target === this || !this.stageControls?.focus.isFocusVisible) return;
      this.validate();
      this.reveal(target as DisplayObject);
    });
  }

  override get numChildren(): number {
    return this.content.numChildren;
  }

  override addChild<T extends DisplayObject>(child: T): T {
    return this.content.addChild(child);
  }

  override addChildAt<T extends DisplayObject>(child: T, index: number): T {
    return this.content.addChildAt(child, index);
  }

  override removeChild<T extends DisplayObject>(child: T, dispose = false): T {
    return child?.parent === this ? super.removeChild(child, dispose) : this.content.removeChild(child, dispose);
  }

  override removeChildAt(index: number, dispose = false): DisplayObject {
    return this.content.removeChildAt(index, dispose);
  }

  override removeChildren(beginIndex?: number, endIndex?: number, dispose?: boolean): void {
    this.content.removeChildren(beginIndex, endIndex, dispose);
  }

  override getChildAt(index: number): DisplayObject {
    return this.content.getChildAt(index);
  }

  override getChildByName(name: string): DisplayObject | null {
    return this.content.getChildByName(name);
  }

  override getChildIndex(child: DisplayObject): number {
    return child?.parent === this ? super.getChildIndex(child) : this.content.getChildIndex(child);
  }

  override setChildIndex(child: DisplayObject, index: number): void {
    this.content.setChildIndex(child, index);
  }

  override swapChildrenAt(index1: number, index2: number): void {
    this.content.swapChildrenAt(index1, index2);
  }

  override sortChildren(compare: (a: DisplayObject, b: DisplayObject) => number): void {
    this.content.sortChildren(compare);
  }

  override describe(): Semantics {
    return this.accessibleName || this.tabEnabled ? { role: 'group', clips: true } : { clips: true };
  }

  protected override commit(): void {
    super.commit();
    this.content.layout = this.layout;
  }

  protected override measureContent(width: number): Size {
    const needed = this.content.neededSize(width - this.paddingWidth);
    return { width: needed.width + this.paddingWidth, height: needed.height + this.paddingHeight };
  }

  protected override draw(): void {
    super.draw();
    const { content, viewSize: view, position } = this;
    const reflows = this.isInvalid('layout') || this.isInvalid('size') || this.isInvalid('styles');
    if (reflows) {
      const needed = content.neededSize(view.width);
      const width = this.horizontalScrollPolicy === 'off' ? view.width : Math.max(view.width, needed.width);
      const height = this.verticalScrollPolicy === 'off' ? view.height : Math.max(view.height, needed.height);
      this.contentSize = { width, height };
      content.imposeSize(width, height);
    }
    this.setContentSize(this.contentSize.width, this.contentSize.height);
    content.move(this.paddingLeft, this.paddingTop);
    content.scrollRect = new Rectangle(position.x, position.y, view.width, view.height);
    // With nothing inside to take the focus, the keyboard could not scroll it otherwise.
    const overflows = this.maxVerticalScrollPosition + this.maxHorizontalScrollPosition > 0;
    if (reflows) this.tabEnabled = this.isEnabled && (this.isFocusEnabled || (overflows && !hasTabStop(content)));
  }

  private keyDown(event: KeyboardEvent): void {
    // A native editor pages through its own text.
    if (event.target instanceof FeathersControl && event.target.describe()?.element) return;
    const page = 0.9 * this.viewSize.height;
    const own = event.target === this ? { ArrowDown: ARROW_STEP, ArrowUp: -ARROW_STEP, End: 1e9, Home: -1e9 } : {};
    const sideways = event.target === this ? { ArrowRight: ARROW_STEP, ArrowLeft: -ARROW_STEP } : {};
    const [x = 0, y = 0] = [
      Reflect.get(sideways, event.key),
      Reflect.get({ ...own, PageDown: page, PageUp: -page }, event.key),
    ];
    if (event.isDefaultPrevented() || !(this.canScroll('x', x) || this.canScroll('y', y))) return;
    event.preventDefault();
    this.scrollBy(x, Math.round(y));
  }
}
