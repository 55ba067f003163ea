import { DisplayObject } from '../../scene/tree/display-object.ts';
import { NO_SIZE, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART } from '../core/keys.ts';
import { placeItem } from '../layouts/items.ts';
import { PADDING_HEIGHT, PADDING_WIDTH, REPAINTS_BACKGROUND, SKIN_SIZE } from './keys.ts';

/** A control with padding, and with a background that a display object can replace. */
export abstract class SkinnedControl extends FeathersControl {
  declare paddingTop: number;
  declare paddingRight: number;
  declare paddingBottom: number;
  declare paddingLeft: number;
  /** Stretched behind the content, in place of what the theme would draw. The control disposes of it. */
  declare backgroundSkin: DisplayObject | null;

  static {
    const padding = { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };
    defineSettings(SkinnedControl, 'styles', { ...padding, backgroundSkin: null }, { backgroundSkin: DisplayObject });
  }

  /** @internal The size that the first skin came with. */
  protected [SKIN_SIZE]: Size = NO_SIZE;
  #shownSkin: DisplayObject | null = null;

  /** Reads `paddingTop`, and sets all four. */
  get padding(): number {
    return this.paddingTop;
  }

  set padding(value: number) {
    this.paddingTop = this.paddingRight = this.paddingBottom = this.paddingLeft = value;
  }

  /** @internal */
  protected get [PADDING_WIDTH](): number {
    return this.paddingLeft + this.paddingRight;
  }

  /** @internal */
  protected get [PADDING_HEIGHT](): number {
    return this.paddingTop + this.paddingBottom;
  }

  /** The skin for the present state. */
  protected get currentSkin(): DisplayObject | null {
    return this.backgroundSkin;
  }

  override dispose(): void {
    if (!this.backgroundSkin?.parent) this.backgroundSkin?.dispose();
    super.dispose();
  }

  protected override commit(): void {
    const skin = this.currentSkin;
    if (skin === this.#shownSkin) return;
    if (this.#shownSkin?.parent === this) super.removeChild(this.#shownSkin);
    this.#shownSkin = skin && this[ADD_PART](skin, 0);
    if (!skin) return;
    skin.touchable = false;
    if (this[SKIN_SIZE] === NO_SIZE) this[SKIN_SIZE] = { width: skin.width, height: skin.height };
  }

  protected override draw(): void {
    if (this.#shownSkin) placeItem(this.#shownSkin, 0, 0, this.actualWidth, this.actualHeight);
    if (!this[REPAINTS_BACKGROUND]) return;
    this.graphics.clear();
    if (!this.#shownSkin) this.drawBackground();
  }

  /** @internal */
  protected get [REPAINTS_BACKGROUND](): boolean {
    return true;
  }

  /** Paints the theme's background into `graphics`. It is not called while there is a skin. */
  protected drawBackground(): void {}
}
