import { Point } from '../../foundation/geom/point.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import type { TextField } from '../../scene/text/text-field.ts';
import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { STAGE_CONTROLS } from '../core/keys.ts';
import { DRAG_THRESHOLD } from '../core/presses.ts';
import { CAN_SCROLL } from './keys.ts';
import { ScrollBar } from './scroll-bar.ts';
import type { Scroller } from './scroller.ts';

/** A fling's speed is that of its last moments. */
const FLING_WINDOW_MS = 100;
/** In points a second. */
const MIN_SPEED = 30;

/** @internal Turns the wheel, drags and flings into a scroller's movement. */
export class ScrollGestures {
  readonly #velocity = new Point();
  /** What rounding to whole pixels has left over. */
  readonly #owed = new Point();
  readonly #scroller: Scroller;

  constructor(scroller: Scroller) {
    this.#scroller = scroller;
    scroller.addEventListener('mouseWheel', (event) => this.#wheel(event));
    // While it moves it takes a press on the way down, ahead of whatever lies inside.
    scroller.addEventListener('mouseDown', (event) => this.#catch(event), true);
    scroller.addEventListener('mouseDown', (event) => this.#press(event));
  }

  stop(): void {
    this.#velocity.setTo(0, 0);
    this.#scroller.removeEventListener('enterFrame', this.#coast);
  }

  get #isMoving(): boolean {
    return this.#velocity.length > 2 * MIN_SPEED;
  }

  /** Turns a distance to the right or down into one along the content. */
  #forward(axis: 'x' | 'y', distance: number): number {
    return axis === 'x' && this.#scroller[RIGHT_TO_LEFT] ? -distance : distance;
  }

  #push(rightward: number, y: number): boolean {
    const x = this.#forward('x', rightward);
    const owed = this.#owed;
    const scroller = this.#scroller;
    const scale = scroller.stage?.contentScaleFactor ?? 1;
    const [wholeX, wholeY] = [owed.x + x, owed.y + y].map((distance) => Math.round(distance * scale) / scale);
    owed.offset(x - wholeX, y - wholeY);
    const [across, down] = [scroller[CAN_SCROLL]('x', x), scroller[CAN_SCROLL]('y', y)];
    if (across || down) scroller.scrollBy(across ? wholeX : 0, down ? wholeY : 0);
    return across || down;
  }

  #wheel(event: MouseEvent): void {
    // With Ctrl the wheel zooms the page.
    if (event.isDefaultPrevented() || event.ctrlKey) return;
    this.#scroller.stopScrolling();
    const { stage } = this.#scroller;
    const pointsPerCssPixel = stage ? stage.pixelRatio / stage.contentScaleFactor : 1;
    const [x, y] = event.shiftKey && event.deltaX === 0 ? [event.deltaY, 0] : [event.deltaX, event.deltaY];
    if (this.#push(x * pointsPerCssPixel, y * pointsPerCssPixel)) event.preventDefault();
  }

  #catch(down: MouseEvent): void {
    if (down.target instanceof ScrollBar) this.stop();
    else if (this.#isMoving) this.#press(down);
  }

  /** A press that catches moving content only stops it, and reaches nothing inside. */
  #press(down: MouseEvent): void {
    const scroller = this.#scroller;
    const isMoving = this.#isMoving;
    const presses = scroller[STAGE_CONTROLS]?.presses;
    const start = down.getLocation(scroller);
    let trail = [{ point: start, time: down.timeStamp }];
    let last = start;
    const passes = (axis: 'x' | 'y', by: number) =>
      Math.abs(by) > DRAG_THRESHOLD && scroller[CAN_SCROLL](axis, this.#forward(axis, by));
    const move = (event: MouseEvent): void => {
      if ((down.target as Partial<TextField>)[TEXT_SOURCE]?.rich?.isSelecting()) return;
      const point = event.getLocation(scroller);
      trail = [
        ...trail.filter(({ time }) => event.timeStamp - time <= FLING_WINDOW_MS),
        { point, time: event.timeStamp },
      ];
      const way = start.subtract(point);
      const axis = Math.abs(way.x) > Math.abs(way.y) ? 'x' : 'y';
      if (passes(axis, way[axis])) presses?.claim(scroller);
      if (presses?.claimant !== scroller) return;
      this.#push(last.x - point.x, last.y - point.y);
      last = point;
    };
    const end = (event: MouseEvent | null): void => {
      const from = event && trail.find(({ time }) => event.timeStamp - time <= FLING_WINDOW_MS);
      if (!from || presses?.claimant !== scroller) return;
      const seconds = Math.max(8, event.timeStamp - from.time) / 1000;
      this.#velocity.setTo((from.point.x - last.x) / seconds, (from.point.y - last.y) / seconds);
      scroller.addEventListener('enterFrame', this.#coast);
    };
    if (!presses?.follow(scroller, { move, end })) return;
    scroller.stopScrolling();
    if (isMoving) presses.claim(scroller);
  }

  /** The exact integral of the decay, so that a fling goes as far at any frame rate. */
  readonly #coast = ({ passedTime }: EnterFrameEvent): void => {
    const velocity = this.#velocity;
    const decay = Math.log(Math.min(this.#scroller.decelerationRate, 0.9999)) * 1000;
    const kept = Math.exp(decay * passedTime);
    const seconds = (kept - 1) / decay;
    if (passedTime === 0) return;
    if (!(velocity.length >= MIN_SPEED) || !this.#push(velocity.x * seconds, velocity.y * seconds)) this.stop();
    velocity.setTo(velocity.x * kept, velocity.y * kept);
  };
}
