import type { Sprite } from '../../scene/display/sprite.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { HorizontalAlign } from '../base/alignment.ts';
import { IS_PART } from '../base/keys.ts';
import { defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import type { ThemeColors } from './button.ts';
import { CONTENT_ALPHA, CREATE_LABEL, DRAW_MARK, SIZED_MARK, THEME_COLORS } from './keys.ts';
import { Label } from './label.ts';
import { ToggleButton } from './toggle-button.ts';

/** A toggle with no background, whose state a drawn mark shows, unless it is given icons. */
export abstract class MarkedToggle extends ToggleButton {
  static {
    const padding = { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };
    const choices = { gap: 'unbounded', horizontalAlign: HorizontalAlign } as const;
    defineSettings(MarkedToggle, 'styles', { ...padding, gap: 10, horizontalAlign: 'left' }, choices);
  }

  readonly #mark = Object.assign(new FeathersControl(), { [IS_PART]: true });

  protected override get currentIcon(): DisplayObject {
    return super.currentIcon ?? this.#mark;
  }

  /** @internal */
  protected override get [THEME_COLORS](): ThemeColors {
    return { fill: null, border: null, text: this.look.palette.text };
  }

  /** @internal Paints into `sizedMark`. */
  protected abstract [DRAW_MARK](): void;

  /** @internal */
  protected [SIZED_MARK](width: number, height: number): Sprite {
    this.#mark.setSize(width, height);
    this.#mark.alpha = this[CONTENT_ALPHA];
    this.#mark.graphics.clear();
    return this.#mark;
  }

  /** @internal */
  protected override [CREATE_LABEL](): Label {
    return new Label();
  }

  protected override commit(): void {
    super.commit();
    this[DRAW_MARK]();
  }

  protected override drawBackground(): void {}
}
