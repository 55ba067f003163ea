import { invalidParameter, show, type ValueOf } from '../../foundation/arguments.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { clamp, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { PADDING_HEIGHT, PADDING_WIDTH, REPAINTS_BACKGROUND } from '../controls/keys.ts';
import { SkinnedControl } from '../controls/skinned-control.ts';
import { ADD_PART, DISPATCH_TYPE, LAID_OUT } from '../core/keys.ts';
import { CAN_SCROLL, REVEAL, SCROLL_OFFSET, SET_CONTENT_SIZE, VIEW_LEFT, VIEW_SIZE } from './keys.ts';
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
  protected readonly [SCROLL_OFFSET] = { x: 0, y: 0 };
  readonly #max = { x: 0, y: 0 };
  readonly #announced = { x: 0, y: 0 };
  readonly #gestures = new ScrollGestures(this);
  readonly #bars = (['x', 'y'] as const).map((axis) =>
    this[ADD_PART](new ScrollBar(axis, (share) => this.#jumpTo(axis, Math.round(share * this.#max[axis])))),
  );

  /** From the left or, from right to left, from the right. It is brought within its limits at the next layout. */
  get horizontalScrollPosition(): number {
    return this[SCROLL_OFFSET].x;
  }

  set horizontalScrollPosition(value: number) {
    this.#jumpTo('x', value);
  }

  get verticalScrollPosition(): number {
    return this[SCROLL_OFFSET].y;
  }

  set verticalScrollPosition(value: number) {
    this.#jumpTo('y', value);
  }

  /** As of the last layout. */
  get maxHorizontalScrollPosition(): number {
    return this.#max.x;
  }

  get maxVerticalScrollPosition(): number {
    return this.#max.y;
  }

  scrollToPosition(horizontal: number, vertical: number): void {
    checkedDistance(vertical);
    this.#jumpTo('x', horizontal);
    this.#jumpTo('y', vertical);
  }

  scrollBy(horizontal: number, vertical: number): void {
    checkedDistance(horizontal);
    this[SCROLL_OFFSET].y += checkedDistance(vertical);
    this[SCROLL_OFFSET].x += horizontal;
    this.invalidate('scroll');
  }

  /** Ends a fling. */
  stopScrolling(): void {
    this.#gestures.stop();
  }

  /** @internal Whether the user could scroll that way. */
  [CAN_SCROLL](axis: 'x' | 'y', distance: number): boolean {
    const policy = axis === 'x' ? this.horizontalScrollPolicy : this.verticalScrollPolicy;
    const position = this[SCROLL_OFFSET][axis];
    const hasRoom = distance < 0 ? position > 0 : distance > 0 && position < this.#max[axis];
    return this.isEnabled && policy !== 'off' && hasRoom;
  }

  /** @internal Where the view starts, inside the padding. */
  protected get [VIEW_LEFT](): number {
    return this[RIGHT_TO_LEFT] ? this.paddingRight : this.paddingLeft;
  }

  /** @internal The room inside the padding. */
  protected get [VIEW_SIZE](): Size {
    const [width, height] = [this.actualWidth - this[PADDING_WIDTH], this.actualHeight - this[PADDING_HEIGHT]];
    return { width: Math.max(0, width), height: Math.max(0, height) };
  }

  /** @internal */
  protected override get [REPAINTS_BACKGROUND](): boolean {
    return this.isInvalid('size') || this.isInvalid('styles') || this.isInvalid('state');
  }

  /** @internal Brings the position within the content, and shows the bars. */
  protected [SET_CONTENT_SIZE](width: number, height: number): void {
    const position = this[SCROLL_OFFSET];
    const max = this.#max;
    const viewSize = this[VIEW_SIZE];
    max.x = Math.max(0, width - viewSize.width);
    max.y = Math.max(0, height - viewSize.height);
    for (const [i, axis] of (['x', 'y'] as const).entries()) {
      if (max[axis] < 1e-6) max[axis] = 0;
      position[axis] = clamp(position[axis], 0, max[axis]);
      const range = [this.horizontalScrollPolicy, this.verticalScrollPolicy][i] === 'off' ? 0 : max[axis];
      this.#bars[i].show(this.actualWidth, this.actualHeight, position[axis], range, this.look.palette.secondaryText);
    }
  }

  /** @internal Scrolls as little as shows a descendant. */
  protected [REVEAL](descendant: DisplayObject): void {
    const box = descendant.getBounds(this);
    const { width, height } = this[VIEW_SIZE];
    const start = this[RIGHT_TO_LEFT] ? this.actualWidth - box.right : box.x;
    this.scrollBy(
      distanceToShow(start - this.paddingLeft, box.width, width),
      distanceToShow(box.y - this.paddingTop, box.height, height),
    );
  }

  /** @internal */
  protected override [LAID_OUT](): void {
    super[LAID_OUT]();
    const position = this[SCROLL_OFFSET];
    const announced = this.#announced;
    if (position.x === announced.x && position.y === announced.y) return;
    Object.assign(announced, position);
    this[DISPATCH_TYPE]('scroll');
  }

  #jumpTo(axis: 'x' | 'y', value: number): void {
    if (checkedDistance(value) === this[SCROLL_OFFSET][axis]) return;
    this.stopScrolling();
    this[SCROLL_OFFSET][axis] = value;
    this.invalidate('scroll');
  }
}
