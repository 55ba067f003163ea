import type { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import { clamp } from '../../foundation/numbers.ts';
import type { KeyboardEvent } from '../input/keyboard-events.ts';
import type { MouseEvent, PointerEvent, TouchEvent } from '../input/pointer-events.ts';
import { MOUSE } from '../input/stage-input.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import type { EnterFrameEvent } from '../tree/enter-frame-event.ts';
import type { Viewport } from './viewport.ts';

/** In points. A press that moves less is a click. */
const SLOP = 5;
/** The wheel's pixels that double the zoom. A touchpad's pinch arrives as a wheel with Ctrl, in far smaller steps. */
const WHEEL_DOUBLING = { plain: 350, pinch: 70 };
const KEY_PANS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};
const KEY_ZOOMS: Readonly<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.8 };
/** In seconds: how soon a glide loses all but 1/e of its speed, and how far back a release looks for that speed. */
const GLIDE_TIME = 0.25;
const SPEED_WINDOW = 0.1;
const MIN_SPEED = 20;

const idOf = (event: PointerEvent): number => (event as TouchEvent).touchPointID ?? MOUSE;
/** The first finger is also sent as the mouse. */
const isEcho = (event: PointerEvent): boolean => idOf(event) === MOUSE && event.pointerType !== 'mouse';

/** Turns drags, pinches, the wheel and keys into calls on a viewport. An event that a child prevents is left alone. */
export class PanZoomGestures {
  readonly #viewport: Viewport;
  /** Where each pointer that is down last moved the view to, in the viewport's coordinates. */
  readonly #pointers = new Map<number, Point>();
  #stage: DisplayObject | null = null;
  #isDragging = false;
  /** The latest moves of a single pointer. */
  #trail: { readonly position: Point; readonly time: number }[] = [];
  readonly #speed = new Point();

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
    viewport.addEventListener('mouseDown', this.#press);
    viewport.addEventListener('touchBegin', this.#press);
    viewport.addEventListener('mouseWheel', this.#turnWheel);
    viewport.addEventListener('keyDown', this.#pressKey);
    viewport.addEventListener('removedFromStage', () => this.#follow(null));
    for (const type of ['click', 'doubleClick', 'touchTap']) {
      viewport.addEventListener(type, this.#swallowAfterDrag, true, Infinity);
      viewport.addEventListener(type, this.#swallowAfterDrag, false, Infinity);
    }
  }

  stopGliding(): void {
    this.#viewport.removeEventListener('enterFrame', this.#glide);
  }

  /** Listens on the stage while a pointer is down, since that may leave the viewport. */
  #follow(stage: DisplayObject | null): void {
    const listeners = { mouseMove: this.#move, touchMove: this.#move, mouseUp: this.#lift, touchEnd: this.#lift };
    for (const [type, listener] of Object.entries(listeners)) {
      for (const captures of [true, false]) {
        this.#stage?.removeEventListener(type as 'mouseMove', listener, captures);
        stage?.addEventListener(type as 'mouseMove', listener, captures);
      }
    }
    this.#stage = stage;
    this.#pointers.clear();
  }

  readonly #press = (event: PointerEvent): void => {
    const viewport = this.#viewport;
    if (event.isDefaultPrevented() && !this.#isDragging) this.#follow(null);
    if (event.isDefaultPrevented() || !viewport.interactive || isEcho(event)) return;
    if (this.#pointers.size === 0) {
      this.#follow(viewport.stage);
      this.#isDragging = false;
    }
    this.stopGliding();
    this.#trail = [];
    this.#pointers.set(idOf(event), event.getLocation(viewport));
  };

  readonly #move = (event: PointerEvent): void => {
    const viewport = this.#viewport;
    const from = this.#pointers.get(idOf(event));
    if (!from || isEcho(event) || !viewport.interactive) return;
    const to = event.getLocation(viewport);
    this.#isDragging ||= Point.distance(from, to) >= SLOP;
    if (!this.#isDragging) return;
    const other = [...this.#pointers.values()].find((position) => position !== from);
    this.#pointers.set(idOf(event), to);
    if (!other) {
      viewport.panBy(to.x - from.x, to.y - from.y);
      this.#trail = [...this.#recentTrail(event), { position: to, time: event.timeStamp / 1000 }];
    } else if (this.#pointers.size === 2) {
      viewport.panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
      const spread = Math.max(1, Point.distance(to, other)) / Math.max(1, Point.distance(from, other));
      viewport.zoomBy(spread, (to.x + other.x) / 2, (to.y + other.y) / 2);
    }
  };

  readonly #lift = (event: PointerEvent): void => {
    if (isEcho(event) || !this.#pointers.delete(idOf(event)) || this.#pointers.size > 0) return;
    this.#follow(null);
    const [first, ...later] = this.#recentTrail(event);
    const last = later.at(-1);
    if (!last || last.time - first.time < 0.01 || event.isCanceled) return;
    const { x, y } = last.position.subtract(first.position);
    this.#speed.setTo(x / (last.time - first.time), y / (last.time - first.time));
    this.#viewport.addEventListener('enterFrame', this.#glide);
  };

  #recentTrail({ timeStamp }: PointerEvent) {
    return this.#trail.filter(({ time }) => timeStamp / 1000 - time <= SPEED_WINDOW);
  }

  readonly #glide = ({ passedTime }: EnterFrameEvent): void => {
    const speed = this.#speed;
    const kept = Math.exp(-Math.max(0, passedTime) / GLIDE_TIME);
    this.#viewport.panBy(speed.x * GLIDE_TIME * (1 - kept), speed.y * GLIDE_TIME * (1 - kept));
    if (speed.setTo(speed.x * kept, speed.y * kept).length < MIN_SPEED) this.stopGliding();
  };

  readonly #swallowAfterDrag = (event: Event): void => {
    if (this.#isDragging) event.stopImmediatePropagation();
  };

  readonly #turnWheel = (event: MouseEvent): void => {
    const viewport = this.#viewport;
    if (!viewport.interactive || event.isDefaultPrevented()) return;
    const { x, y } = event.getLocation(viewport);
    event.preventDefault();
    viewport.zoomBy(2 ** clamp(-event.deltaY / WHEEL_DOUBLING[event.ctrlKey ? 'pinch' : 'plain'], -0.5, 0.5), x, y);
  };

  readonly #pressKey = (event: KeyboardEvent): void => {
    const viewport = this.#viewport;
    const [pan, zoom] = [KEY_PANS[event.key], KEY_ZOOMS[event.key]];
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!viewport.interactive || event.target !== viewport || isShortcut || !(pan || zoom)) return;
    event.preventDefault();
    if (pan) viewport.panBy(...pan);
    else viewport.zoomBy(zoom);
  };
}
