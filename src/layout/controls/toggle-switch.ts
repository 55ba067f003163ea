import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { clamp } from '../base/numbers.ts';
import { STYLE_CLASS } from '../core/keys.ts';
import { drawBox, drawKnob, mix } from '../looks/drawing.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { DRAW_MARK, SIZED_MARK, STATE_SHADE } from './keys.ts';
import { MarkedToggle } from './marked-toggle.ts';

const [WIDTH, HEIGHT] = [44, 26];
const SLIDE_SECONDS = 0.12;

/** An on and off switch, with or without a label. */
export class ToggleSwitch extends MarkedToggle {
  /** Where the knob is while it slides, from 0 to 1. */
  #sliding: number | null = null;

  override describe(): Semantics {
    return { role: 'switch', text: this.label, fallbackName: 'Switch', aria: { checked: this.isSelected } };
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return ToggleSwitch;
  }

  protected override get focusRingRadius(): number | null {
    return this.label ? super.focusRingRadius : HEIGHT / 2;
  }

  protected override trigger(): void {
    this.#sliding ??= Number(this.isSelected);
    this.addEventListener('enterFrame', this.#slide);
    super.trigger();
  }

  /** @internal */
  protected [DRAW_MARK](): void {
    const { accent, track, text } = this.look.palette;
    const { graphics } = this[SIZED_MARK](WIDTH, HEIGHT);
    const on = this.#sliding ?? Number(this.isSelected);
    drawBox(graphics, {
      width: WIDTH,
      height: HEIGHT,
      radius: HEIGHT,
      fill: mix(mix(track, accent, on), text, this[STATE_SHADE]),
    });
    const fromLeft = this[RIGHT_TO_LEFT] ? 1 - on : on;
    drawKnob(graphics, HEIGHT / 2 + fromLeft * (WIDTH - HEIGHT), HEIGHT / 2, HEIGHT / 2 - 3, 0xffffff);
  }

  readonly #slide = ({ passedTime }: EnterFrameEvent): void => {
    const goal = Number(this.isSelected);
    const next = clamp((this.#sliding ?? goal) + ((2 * goal - 1) * passedTime) / SLIDE_SECONDS, 0, 1);
    this.#sliding = next === goal || passedTime === 0 ? null : next;
    if (this.#sliding === null) this.removeEventListener('enterFrame', this.#slide);
    this.invalidate('state');
  };
}
