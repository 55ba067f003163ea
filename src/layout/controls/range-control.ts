import { invalidParameter, show } from '../../foundation/arguments.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { Direction } from '../core/alignment.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { clamp, type Size } from '../core/numbers.ts';
import { defineSettings } from '../core/settings.ts';
import { drawBox } from '../themes/drawing.ts';
import { DISABLED_ALPHA } from '../themes/palettes.ts';

const TRACK_THICKNESS = 6;

/** A value between two limits, shown on a track. It sends `change` when `value` is set to another. */
export abstract class RangeControl extends FeathersControl {
  declare minimum: number;
  declare maximum: number;
  /** A vertical one fills upwards. */
  declare direction: Direction;

  static {
    defineSettings(RangeControl, 'state', { minimum: 0, maximum: 1 });
    defineSettings(RangeControl, 'styles', { direction: 'horizontal' }, { direction: Direction });
  }

  private wanted = 0;

  /** Reading keeps it within the limits, so they may be set before it or after. */
  get value(): number {
    return clamp(this.wanted, this.minimum, this.maximum);
  }

  set value(value: number) {
    if (typeof value !== 'number' || Number.isNaN(value))
      throw invalidParameter(`value is ${show(value)}. Use a number.`);
    const before = this.value;
    this.wanted = value;
    if (this.value === before) return;
    this.invalidate('state');
    this.dispatchType('change');
  }

  /** @internal */
  protected get share(): number {
    return this.maximum > this.minimum ? (this.value - this.minimum) / (this.maximum - this.minimum) : 0;
  }

  /** @internal */
  protected get trackLength(): number {
    return this.direction === 'vertical' ? this.actualHeight : this.actualWidth;
  }

  /** @internal */
  protected get rangeAria(): Semantics['aria'] {
    return { valuemin: this.minimum, valuemax: this.maximum, valuenow: this.value };
  }

  protected override measureContent(): Size {
    return this.sizeAlong(180, TRACK_THICKNESS);
  }

  /** @internal */
  protected sizeAlong(length: number, thickness: number): Size {
    return this.direction === 'vertical' ? { width: thickness, height: length } : { width: length, height: thickness };
  }

  /** @internal */
  protected drawTrack(filled: number, thickness = TRACK_THICKNESS): void {
    const { graphics, actualWidth, actualHeight } = this;
    const { track, accent } = this.look.palette;
    graphics.clear();
    for (const [length, fill] of [
      [this.trackLength, track],
      [filled, accent],
    ]) {
      const size = this.sizeAlong(length, thickness);
      const [x, y] = [actualWidth - size.width, actualHeight - size.height];
      const corner = this.direction === 'vertical' ? { x: x / 2, y } : { y: y / 2 };
      drawBox(graphics, { ...corner, ...size, radius: thickness, fill, alpha: this.isEnabled ? 1 : DISABLED_ALPHA });
    }
  }
}
