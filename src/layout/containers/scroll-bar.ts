import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { clamp } from '../base/numbers.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART, STAGE_CONTROLS } from '../core/keys.ts';
import { drawBox } from '../looks/drawing.ts';

const THICKNESS = 12;
const MIN_THUMB_LENGTH = 28;

/** @internal A thin bar over a scroller's edge. Its thumb can be dragged, and a click on its track goes there. */
export class ScrollBar extends FeathersControl {
  readonly #thumb = this[ADD_PART](new FeathersControl());
  #travel = 0;
  #painted = '';
  readonly #axis: 'x' | 'y';
  readonly #scrollTo: (share: number) => void;

  constructor(axis: 'x' | 'y', scrollTo: (share: number) => void) {
    super();
    this.#axis = axis;
    this.#scrollTo = scrollTo;
    this.visible = this.mouseChildren = false;
    this.addEventListener('mouseDown', (event) => this.#press(event));
  }

  show(viewWidth: number, viewHeight: number, position: number, max: number, color: number): void {
    this.visible = max > 0;
    if (!this.visible) return;
    const isVertical = this.#axis === 'y';
    const page = isVertical ? viewHeight : viewWidth;
    const length = Math.round(Math.min(page, Math.max(MIN_THUMB_LENGTH, (page * page) / (page + max))));
    const turned = (along: number, across: number): [number, number] =>
      isVertical ? [across, along] : [along, across];
    const isOnLeft = isVertical && this[RIGHT_TO_LEFT];
    this.move(...turned(0, isOnLeft ? 0 : (isVertical ? viewWidth : viewHeight) - THICKNESS));
    this.setSize(...turned(page, THICKNESS));
    this.#travel = page - length;
    this.#thumb[this.#axis] = this.#travel * this.#mirrored(position / max);
    const looks = `${length} ${color} ${isOnLeft}`;
    if (this.#painted === looks) return;
    this.#painted = looks;
    const [[x, y], [width, height]] = [turned(4, isOnLeft ? 3 : 4), turned(length - 8, 5)];
    this.#thumb.setSize(...turned(length, THICKNESS));
    this.#thumb.graphics.clear();
    drawBox(this.#thumb.graphics, { x, y, width, height, radius: THICKNESS, fill: color, alpha: 0.45 });
  }

  /** Between a share of the scroll range and a share of the track, in either direction. */
  #mirrored(share: number): number {
    return this.#axis === 'x' && this[RIGHT_TO_LEFT] ? 1 - share : share;
  }

  #press(down: MouseEvent): void {
    const axis = this.#axis;
    const thumb = this.#thumb;
    const length = axis === 'y' ? thumb.height : thumb.width;
    const offset = down.getLocation(thumb)[axis];
    const grip = offset >= 0 && offset <= length ? offset : length / 2;
    // A finger beside the thumb means to swipe the content.
    if (down.pointerType === 'touch' && grip !== offset) return;
    const move = (event: MouseEvent) =>
      this.#scrollTo(this.#mirrored(clamp((event.getLocation(this)[axis] - grip) / (this.#travel || 1), 0, 1)));
    if (!this[STAGE_CONTROLS]?.presses.follow(this, { move, end: () => {} })) return;
    this[STAGE_CONTROLS].presses.claim(this);
    if (grip !== offset) move(down);
  }
}
