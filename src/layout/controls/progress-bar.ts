import type { Semantics } from '../accessibility/semantics.ts';
import { RangeControl } from './range-control.ts';

/** Shows how far a job has come, by default from 0 to 1. */
export class ProgressBar extends RangeControl {
  constructor(properties: Partial<ProgressBar> = {}) {
    super();
    Object.assign(this, properties);
  }

  override describe(): Semantics {
    return { role: 'progressbar', fallbackName: 'Progress', aria: this.rangeAria };
  }

  protected override draw(): void {
    this.drawTrack(this.share * this.trackLength, this.direction === 'vertical' ? this.actualWidth : this.actualHeight);
  }
}
