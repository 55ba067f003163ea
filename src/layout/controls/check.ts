import type { Semantics } from '../accessibility/semantics.ts';
import { defineSettings } from '../base/settings.ts';
import { STYLE_CLASS } from '../core/keys.ts';
import { drawBox, mix } from '../looks/drawing.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { DRAW_MARK, SIZED_MARK, STATE_SHADE } from './keys.ts';
import { MarkedToggle } from './marked-toggle.ts';

const SIDE = 20;

/** A check box with a label. */
export class Check extends MarkedToggle {
  static {
    defineSettings(Check, 'styles', { paddingTop: 2, paddingBottom: 2 });
  }

  override describe(): Semantics {
    return { role: 'checkbox', text: this.label, fallbackName: 'Check box', aria: { checked: this.isSelected } };
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return Check;
  }

  /** @internal */
  protected [DRAW_MARK](): void {
    const { accent, onAccent, surface, secondaryText, text } = this.look.palette;
    const { graphics } = this[SIZED_MARK](SIDE, SIDE);
    const fill = mix(this.isSelected ? accent : surface, text, this[STATE_SHADE]);
    const border = this.isSelected ? null : mix(secondaryText, surface, 0.25);
    drawBox(graphics, { width: SIDE, height: SIDE, radius: 5, fill, border, borderWidth: 1.5 });
    if (!this.isSelected) return;
    graphics.lineStyle(2, onAccent);
    graphics.drawPath([1, 2, 2], [5.5, 10.5, 8.5, 13.5, 14.5, 6.8]);
  }
}
