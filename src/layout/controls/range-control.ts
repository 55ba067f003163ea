import { invalidParameter, show } from '../../foundation/arguments.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { Direction } from '../base/alignment.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { clamp, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { DISPATCH_TYPE } from '../core/keys.ts';
import { drawBox } from '../looks/drawing.ts';
import { DISABLED_ALPHA } from '../looks/palettes.ts';
import { DRAW_TRACK, RANGE_ARIA, SHARE, SIZE_ALONG, TRACK_LENGTH } from './keys.ts';

const TRACK_THICKNESS = 6;

/** A value between two limits, shown on a track. It sends `change` when `value` is set to another. */
export abstract class RangeControl extends FeathersControl {
  declare minimum: number;
  declare maximum: number;
  /** A vertical one grows upwards, and a horizontal one the way that its `layoutDirection` runs. */
  declare direction: Direction;

  static {
    defineSettings(RangeControl, 'state', { minimum: 0, maximum: 1 });
    defineSettings(RangeControl, 'styles', { direction: 'horizontal' }, { direction: Direction });
  }

  #wanted = 0;

  /** Reading keeps it within the limits, so they may be set before it or after. */
  get value(): number {
    return clamp(this.#wanted, this.minimum, this.maximum);
  }

  set value(value: number) {
    if (typeof value !== 'number' || Number.isNaN(value))
      throw invalidParameter(`value is ${show(value)}. Use a number.`);
    const before = this.value;
    this.#wanted = value;
    if (this.value === before) return;
    this.invalidate('state');
    this[DISPATCH_TYPE]('change');
  }

  /** @internal */
  protected get [SHARE](): number {
    return this.maximum > this.minimum ? (this.value - this.minimum) / (this.maximum - this.minimum) : 0;
  }

  /** @internal */
  protected get [TRACK_LENGTH](): number {
    return this.direction === 'vertical' ? this.actualHeight : this.actualWidth;
  }

  /** @internal */
  protected get [RANGE_ARIA](): Semantics['aria'] {
    return { valuemin: this.minimum, valuemax: this.maximum, valuenow: this.value };
  }

  protected override measureContent(): Size {
    return this[SIZE_ALONG](180, TRACK_THICKNESS);
  }

  /** @internal */
  protected [SIZE_ALONG](length: number, thickness: number): Size {
    return this.direction === 'vertical' ? { width: thickness, height: length } : { width: length, height: thickness };
  }

  /** @internal */
  protected [DRAW_TRACK](filled: number, thickness = TRACK_THICKNESS): void {
    const { graphics, actualWidth, actualHeight } = this;
    const { track, accent } = this.look.palette;
    graphics.clear();
    for (const [length, fill] of [
      [this[TRACK_LENGTH], track],
      [filled, accent],
    ]) {
      const size = this[SIZE_ALONG](length, thickness);
      const [x, y] = [actualWidth - size.width, actualHeight - size.height];
      const corner = this.direction === 'vertical' ? { x: x / 2, y } : { x: this[RIGHT_TO_LEFT] ? x : 0, y: y / 2 };
      drawBox(graphics, { ...corner, ...size, radius: thickness, fill, alpha: this.isEnabled ? 1 : DISABLED_ALPHA });
    }
  }
}
