import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { AUTO, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { unmirroredKey } from '../core/arrow-keys.ts';
import { STAGE_CONTROLS } from '../core/keys.ts';
import { DRAG_THRESHOLD } from '../core/presses.ts';
import { drawBox, drawKnob } from '../looks/drawing.ts';
import { DRAW_TRACK, RANGE_ARIA, SHARE, SIZE_ALONG, TRACK_LENGTH } from './keys.ts';
import { RangeControl } from './range-control.ts';
import { nearestStep, valueAfterKey } from './steps.ts';

const KNOB_RADIUS = 10;

/** Lets the user choose a value, by default from 0 to 100. */
export class Slider extends RangeControl {
  /** The user's values are `minimum` plus a multiple of it. With 0 they are free. */
  declare step: number;
  /** What Page Up adds. NaN is a tenth of the range. */
  declare page: number;

  static {
    defineSettings(Slider, 'state', { maximum: 100, step: 0, page: AUTO, isFocusEnabled: true });
  }

  constructor(properties: Partial<Slider> = {}) {
    super();
    this.useHandCursor = true;
    this.addEventListener('mouseDown', (event) => this.isEnabled && this.#press(event));
    this.addEventListener('keyDown', (event) => this.#keyDown(event));
    Object.assign(this, properties);
  }

  override describe(): Semantics {
    return { role: 'slider', fallbackName: 'Slider', aria: { ...this[RANGE_ARIA], orientation: this.direction } };
  }

  protected override get focusRingRadius(): number {
    return KNOB_RADIUS;
  }

  protected override measureContent(): Size {
    return this[SIZE_ALONG](180, 26);
  }

  protected override draw(): void {
    const { accent, track } = this.look.palette;
    const along = KNOB_RADIUS + this[SHARE] * (this[TRACK_LENGTH] - 2 * KNOB_RADIUS);
    const [x, y] =
      this.direction === 'vertical'
        ? [this.actualWidth / 2, this.actualHeight - along]
        : [this.#fromStart(along), this.actualHeight / 2];
    this[DRAW_TRACK](along);
    drawKnob(this.graphics, x, y, KNOB_RADIUS, 0xffffff);
    drawBox(this.graphics, {
      x: x - 4,
      y: y - 4,
      width: 8,
      height: 8,
      radius: 4,
      fill: this.isEnabled ? accent : track,
    });
  }

  /** Turns a distance from the left into one from the minimum's end, and back. */
  #fromStart(x: number): number {
    return this[RIGHT_TO_LEFT] ? this.actualWidth - x : x;
  }

  #press(down: MouseEvent): void {
    const presses = this[STAGE_CONTROLS]?.presses;
    const along = (event: MouseEvent): number => {
      const { x, y } = event.getLocation(this);
      return this.direction === 'vertical' ? this.actualHeight - y : this.#fromStart(x);
    };
    const follow = (event: MouseEvent): void => {
      const share = (along(event) - KNOB_RADIUS) / Math.max(1, this[TRACK_LENGTH] - 2 * KNOB_RADIUS);
      if (this.isEnabled) this.value = nearestStep(this, this.minimum + share * (this.maximum - this.minimum));
    };
    // A finger may mean to scroll, so the way in which it sets out decides.
    const move = (event: MouseEvent): void => {
      const way = event.getLocation(this).subtract(down.getLocation(this));
      const sideways = Math.abs(this.direction === 'vertical' ? way.x : way.y);
      const lengthways = Math.abs(along(event) - along(down));
      if (event.pointerType !== 'touch' || lengthways > Math.max(DRAG_THRESHOLD, sideways)) presses?.claim(this);
      if (presses?.claimant === this) follow(event);
      else if (sideways > DRAG_THRESHOLD) presses?.cancelFor(this);
    };
    if (presses?.follow(this, { move, end: (event) => event && follow(event) })) move(down);
  }

  #keyDown(event: KeyboardEvent): void {
    const value = valueAfterKey(this, unmirroredKey(event.key, this));
    if (value === null) return;
    event.preventDefault();
    this.value = value;
  }
}
