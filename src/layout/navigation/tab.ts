import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { defineSettings } from '../base/settings.ts';
import type { ThemeColors } from '../controls/button.ts';
import { CONTENT_ALPHA, STATE_SHADE, THEME_COLORS } from '../controls/keys.ts';
import { ToggleButton } from '../controls/toggle-button.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import { STYLE_CLASS } from '../core/keys.ts';
import { drawBox } from '../looks/drawing.ts';
import { CORNER_RADIUS } from '../looks/palettes.ts';
import type { ControlClass } from '../themes/style-provider.ts';

const MARK_THICKNESS = 3;
const MARK_INSET = 8;

/** @internal One tab of a `TabBar`. */
export class Tab extends ToggleButton {
  declare isVertical: boolean;
  declare panel: FeathersControl | null;

  static {
    defineSettings(Tab, 'state', { isToggle: false, isVertical: false, panel: null });
    defineSettings(Tab, 'styles', { minHeight: 44, paddingLeft: 12, paddingRight: 12 });
  }

  override describe(): Semantics {
    const { label: text, isSelected: selected } = this;
    return { role: 'tab', text, fallbackName: 'Tab', aria: { selected }, controls: selected ? this.panel : null };
  }

  protected override get [STYLE_CLASS](): ControlClass {
    return Tab;
  }

  /** A bar often lies at an edge, so the ring is drawn inside. */
  protected override get focusRingRadius(): null {
    return null;
  }

  protected override get [THEME_COLORS](): ThemeColors {
    const { accent, secondaryText } = this.look.palette;
    return { fill: null, border: null, text: this.isSelected ? accent : secondaryText };
  }

  protected override drawBackground(): void {
    const { graphics, actualWidth: width, actualHeight: height } = this;
    const { accent, text } = this.look.palette;
    const inner = { x: 2, y: 4, width: width - 4, height: height - 9, radius: CORNER_RADIUS };
    if (this[STATE_SHADE]) drawBox(graphics, { ...inner, fill: text, alpha: this[STATE_SHADE] });
    if (this.showsFocus) drawBox(graphics, { ...inner, border: accent, borderWidth: 2 });
    if (!this.isSelected) return;
    const side = this[RIGHT_TO_LEFT] ? 0 : width - MARK_THICKNESS;
    const mark = this.isVertical
      ? { x: side, y: MARK_INSET, width: MARK_THICKNESS, height: height - 2 * MARK_INSET }
      : { x: MARK_INSET, y: height - MARK_THICKNESS, width: width - 2 * MARK_INSET, height: MARK_THICKNESS };
    drawBox(graphics, { ...mark, radius: MARK_THICKNESS, fill: accent, alpha: this[CONTENT_ALPHA] });
  }
}
