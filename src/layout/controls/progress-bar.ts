import type { Semantics } from '../accessibility/semantics.ts';
import { DRAW_TRACK, RANGE_ARIA, SHARE, TRACK_LENGTH } from './keys.ts';
import { RangeControl } from './range-control.ts';

/** Shows how far a job has come, by default from 0 to 1. */
export class ProgressBar extends RangeControl {
  constructor(properties: Partial<ProgressBar> = {}) {
    super();
    Object.assign(this, properties);
  }

  override describe(): Semantics {
    return { role: 'progressbar', fallbackName: 'Progress', aria: this[RANGE_ARIA] };
  }

  protected override draw(): void {
    this[DRAW_TRACK](
      this[SHARE] * this[TRACK_LENGTH],
      this.direction === 'vertical' ? this.actualWidth : this.actualHeight,
    );
  }
}
