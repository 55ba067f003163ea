import { invalidParameter, show, type ValueOf } from '../../foundation/arguments.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { clamp, type Size } from '../core/numbers.ts';
import { defineSettings } from '../core/settings.ts';
import { SkinnedControl } from '../core/skinned-control.ts';
import { ScrollBar } from './scroll-bar.ts';
import { ScrollGestures } from './scroll-gestures.ts';

export const ScrollPolicy = { AUTO: 'auto', OFF: 'off' } as const;
export type ScrollPolicy = ValueOf<typeof ScrollPolicy>;

const REVEAL_MARGIN = 12;

function checkedDistance(value: number): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw invalidParameter(`A scroll position is a number, not ${show(value)}.`);
}

/** The least scroll that brings a stretch into a view. One that fills the view already stays. */
function distanceToShow(start: number, length: number, room: number): number {
  if (length > room && start <= 0 && start + length >= room) return 0;
  return Math.min(start - REVEAL_MARGIN, Math.max(0, start + length + REVEAL_MARGIN - room));
}

/** Shows a part of something larger, with the wheel, drags, inertia and scroll bars. It sends `scroll` as it moves. */
export abstract class Scroller extends SkinnedControl {
  /** With "off" the user cannot scroll that way, and there is no bar. */
  declare horizontalScrollPolicy: ScrollPolicy;
  declare verticalScrollPolicy: ScrollPolicy;
  /** The share of a fling's speed that is left after a millisecond. */
  declare decelerationRate: number;

  static {
    const choices = { horizontalScrollPolicy: ScrollPolicy, verticalScrollPolicy: ScrollPolicy };
    defineSettings(Scroller, 'layout', { horizontalScrollPolicy: 'auto', verticalScrollPolicy: 'auto' }, choices);
    defineSettings(Scroller, 'state', { decelerationRate: 0.998 });
  }

  /** @internal What has been asked for, until a layout brings it within the limits. */
  protected readonly scrollOffset = { x: 0, y: 0 };
  private readonly max = { x: 0, y: 0 };
  private readonly announced = { x: 0, y: 0 };
  private readonly gestures = new ScrollGestures(this);
  private readonly bars = (['x', 'y'] as const).map((axis) =>
    this.addPart(new ScrollBar(axis, (share) => this.jumpTo(axis, Math.round(share * this.max[axis])))),
  );

  /** It is brought within its limits at the next layout. */
  get horizontalScrollPosition(): number {
    return this.scrollOffset.x;
  }

  set horizontalScrollPosition(value: number) {
    this.jumpTo('x', value);
  }

  get verticalScrollPosition(): number {
    return this.scrollOffset.y;
  }

  set verticalScrollPosition(value: number) {
    this.jumpTo('y', value);
  }

  /** As of the last layout. */
  get maxHorizontalScrollPosition(): number {
    return this.max.x;
  }

  get maxVerticalScrollPosition(): number {
    return this.max.y;
  }

  scrollToPosition(horizontal: number, vertical: number): void {
    checkedDistance(vertical);
    this.jumpTo('x', horizontal);
    this.jumpTo('y', vertical);
  }

  scrollBy(horizontal: number, vertical: number): void {
    checkedDistance(horizontal);
    this.scrollOffset.y += checkedDistance(vertical);
    this.scrollOffset.x += horizontal;
    this.invalidate('scroll');
  }

  /** Ends a fling. */
  stopScrolling(): void {
    this.gestures.stop();
  }

  /** @internal Whether the user could scroll that way. */
  canScroll(axis: 'x' | 'y', distance: number): boolean {
    const policy = axis === 'x' ? this.horizontalScrollPolicy : this.verticalScrollPolicy;
    const position = this.scrollOffset[axis];
    const hasRoom = distance < 0 ? position > 0 : distance > 0 && position < this.max[axis];
    return this.isEnabled && policy !== 'off' && hasRoom;
  }

  /** @internal The room inside the padding. */
  protected get viewSize(): Size {
    const [width, height] = [this.actualWidth - this.paddingWidth, this.actualHeight - this.paddingHeight];
    return { width: Math.max(0, width), height: Math.max(0, height) };
  }

  /** @internal */
  protected override get repaintsBackground(): boolean {
    return this.isInvalid('size') || this.isInvalid('styles') || this.isInvalid('state');
  }

  /** @internal Brings the position within the content, and shows the bars. */
  protected setContentSize(width: number, height: number): void {
    const { scrollOffset: position, max, viewSize } = this;
    max.x = Math.max(0, width - viewSize.width);
    max.y = Math.max(0, height - viewSize.height);
    for (const [i, axis] of (['x', 'y'] as const).entries()) {
      if (max[axis] < 1e-6) max[axis] = 0;
      position[axis] = clamp(position[axis], 0, max[axis]);
      const range = [this.horizontalScrollPolicy, this.verticalScrollPolicy][i] === 'off' ? 0 : max[axis];
      this.bars[i].show(this.actualWidth, this.actualHeight, position[axis], range, this.look.palette.secondaryText);
    }
  }

  /** @internal Scrolls as little as shows a descendant. */
  protected reveal(descendant: DisplayObject): void {
    const box = descendant.getBounds(this);
    const { width, height } = this.viewSize;
    this.scrollBy(
      distanceToShow(box.x - this.paddingLeft, box.width, width),
      distanceToShow(box.y - this.paddingTop, box.height, height),
    );
  }

  /** @internal */
  protected override laidOut(): void {
    super.laidOut();
    const { scrollOffset: position, announced } = this;
    if (position.x === announced.x && position.y === announced.y) return;
    Object.assign(announced, position);
    this.dispatchType('scroll');
  }

  private jumpTo(axis: 'x' | 'y', value: number): void {
    if (checkedDistance(value) === this.scrollOffset[axis]) return;
    this.stopScrolling();
    this.scrollOffset[axis] = value;
    this.invalidate('scroll');
  }
}
