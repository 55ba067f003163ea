import type { DisplayObject } from '../../scene/display/display-object.ts';
import type { Sprite } from '../../scene/display/sprite.ts';
import { HorizontalAlign } from '../core/alignment.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { defineSettings } from '../core/settings.ts';
import type { Button } from './button.ts';
import { Label } from './label.ts';
import { ToggleButton } from './toggle-button.ts';

/** A toggle with no background, whose state a drawn mark shows, unless it is given icons. */
export abstract class MarkedToggle extends ToggleButton {
  static {
    const padding = { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };
    const choices = { gap: 'unbounded', horizontalAlign: HorizontalAlign } as const;
    defineSettings(MarkedToggle, 'styles', { ...padding, gap: 10, horizontalAlign: 'left' }, choices);
  }

  private readonly mark = Object.assign(new FeathersControl(), { isPart: true });

  protected override get currentIcon(): DisplayObject {
    return super.currentIcon ?? this.mark;
  }

  /** @internal */
  protected override get themeColors(): Button['themeColors'] {
    return { fill: null, border: null, text: this.look.palette.text };
  }

  /** @internal Paints into `sizedMark`. */
  protected abstract drawMark(): void;

  /** @internal */
  protected sizedMark(width: number, height: number): Sprite {
    this.mark.setSize(width, height);
    this.mark.alpha = this.contentAlpha;
    this.mark.graphics.clear();
    return this.mark;
  }

  /** @internal */
  protected override createLabel(): Label {
    return new Label();
  }

  protected override commit(): void {
    super.commit();
    this.drawMark();
  }

  protected override drawBackground(): void {}
}
