import { requireEnum, requireInstance, type ValueOf, wrongType } from '../../foundation/arguments.ts';
import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { KeyboardEvent } from '../input/keyboard-events.ts';
import type { TouchEvent } from '../input/pointer-events.ts';
import { enableTouches } from '../touches/touch-processor.ts';
import { DisplayObject } from '../tree/display-object.ts';
import { admitsPointer } from '../tree/hit-test.ts';

export const ButtonState = { UP: 'up', DOWN: 'down', OVER: 'over', DISABLED: 'disabled' } as const;
export type ButtonState = ValueOf<typeof ButtonState>;

/**
 * Makes any object act as a button: it follows the pointer through the four states, and has the object send
 * `triggered`, which bubbles. If the object is `tabEnabled`, Space and Enter press it too.
 *
 * ```ts
 * new ButtonBehavior(card, (state) => (card.alpha = state === 'down' ? 0.6 : 1));
 * card.addEventListener('triggered', () => console.log('chosen'));
 * ```
 */
export class ButtonBehavior {
  #state: ButtonState = 'up';
  #enabled = true;
  /** While the button is disabled, this is what the target's `useHandCursor` was. */
  #hadHandCursor = true;
  /** Where the finger may be lifted, in global coordinates. */
  readonly #reach = new Rectangle();
  /** The id of the touch, or the name of the key, that is pressing it. */
  #pressedBy: number | string | null = null;

  /**
   * @param minHitAreaSize The least width and height that `hitTest` answers for, in the target's points.
   * @param abortDistance How far outside the target a finger may be lifted and still trigger it.
   */
  constructor(
    readonly target: DisplayObject,
    public onStateChange: (state: ButtonState) => void,
    public minHitAreaSize = 44,
    public abortDistance = 50,
  ) {
    requireInstance(target, DisplayObject, 'target', 'a display object');
    if (typeof onStateChange !== 'function') throw wrongType(onStateChange, 'onStateChange', 'a function');
    enableTouches();
    target.useHandCursor = true;
    target.addEventListener('touch', (event) => this.#onTouch(event));
    target.addEventListener('keyDown', (event) => this.#onKey(event));
    target.addEventListener('keyUp', (event) => this.#onKey(event));
    target.addEventListener('focusOut', () => typeof this.#pressedBy === 'string' && this.#release(false));
  }

  get state(): ButtonState {
    return this.#state;
  }

  set state(value: ButtonState) {
    requireEnum(value, ButtonState, 'state');
    if (value === this.#state) return;
    this.#state = value;
    this.onStateChange(value);
  }

  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(value: boolean) {
    if (value === this.#enabled) return;
    const { useHandCursor } = this;
    this.#enabled = value;
    this.#pressedBy = null;
    this.useHandCursor = useHandCursor;
    this.state = value ? 'up' : 'disabled';
  }

  /** Whether the target shows a hand cursor while it is enabled. */
  get useHandCursor(): boolean {
    return this.#enabled ? this.target.useHandCursor : this.#hadHandCursor;
  }

  set useHandCursor(value: boolean) {
    this.#hadHandCursor = value;
    this.target.useHandCursor = value && this.#enabled;
  }

  /** For the target's own `hitTest` to return, so that a small button is easy to hit. */
  hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    const { target, minHitAreaSize } = this;
    if (!admitsPointer(target, localPoint)) return null;
    const area = target.getBounds(target);
    area.inflate(Math.max(minHitAreaSize - area.width, 0) / 2, Math.max(minHitAreaSize - area.height, 0) / 2);
    return area.containsPoint(localPoint) ? target : null;
  }

  #onTouch(event: TouchEvent): void {
    if (!this.#enabled || typeof this.#pressedBy === 'string') return;
    const { target } = this;
    const pressing = event.getTouches(target).find(({ id, phase }) => id === this.#pressedBy && phase !== 'hover');
    const touch = pressing ?? event.getTouch(target, 'began');
    if (!touch) {
      this.#pressedBy = null;
      this.state = event.getTouch(target, 'hover') ? 'over' : 'up';
      return;
    }
    if (touch.phase === 'began') {
      this.#pressedBy = touch.id;
      target.getBounds(null, this.#reach).inflate(this.abortDistance, this.abortDistance);
    }
    const isNear = this.#reach.contains(touch.globalX, touch.globalY);
    if (touch.phase === 'ended') this.#release(isNear && !touch.cancelled);
    else this.state = isNear ? 'down' : 'up';
  }

  #onKey(event: KeyboardEvent): void {
    const { key, type, target } = event;
    if (!this.#enabled || target !== this.target || (key !== ' ' && key !== 'Enter')) return;
    event.preventDefault();
    if (type === 'keyUp') {
      if (this.#pressedBy === key) this.#release(true);
    } else if (this.#pressedBy === null) {
      this.#pressedBy = key;
      this.state = 'down';
    }
  }

  #release(triggers: boolean): void {
    this.#pressedBy = null;
    this.state = 'up';
    if (triggers) this.target.dispatchEventWith('triggered', true);
  }
}
