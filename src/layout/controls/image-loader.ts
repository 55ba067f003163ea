import type { ValueOf } from '../../foundation/arguments.ts';
import { messageOf } from '../../foundation/errors.ts';
import { ErrorEvent } from '../../foundation/events/error-event.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Source } from '../../foundation/loading/read-source.ts';
import { Image } from '../../scene/display/image.ts';
import { Texture } from '../../scene/textures/texture.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { SETTING_CHANGED } from '../base/keys.ts';
import { isSet, NO_SIZE, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART, DISPATCH_TYPE } from '../core/keys.ts';

export const ImageScaleMode = { SHOW_ALL: 'showAll', EXACT_FIT: 'exactFit', NONE: 'none' } as const;
export type ImageScaleMode = ValueOf<typeof ImageScaleMode>;

/** Shows a texture, or loads a picture and sends `complete` or `ioError`. It disposes only of what it has loaded. */
export class ImageLoader extends FeathersControl {
  declare source: Texture | Source | null;
  declare loadingTexture: Texture | null;
  declare errorTexture: Texture | null;
  declare scaleMode: ImageScaleMode;
  /** A loaded picture's pixels per point. */
  declare scaleFactor: number;
  /** Tints the picture. */
  declare color: number;

  static {
    defineSettings(ImageLoader, 'data', { source: null, scaleFactor: 1 });
    defineNullable(ImageLoader, 'data', Texture, ['loadingTexture', 'errorTexture']);
    defineSettings(ImageLoader, 'styles', { scaleMode: 'showAll', color: 0xffffff }, { scaleMode: ImageScaleMode });
  }

  readonly #image = this[ADD_PART](new Image(null));
  #loading: AbortController | null = null;
  #loaded: Texture | null = null;
  #failed = false;

  constructor(properties: Partial<ImageLoader> = {}) {
    super();
    this.mouseChildren = false;
    Object.assign(this, properties);
  }

  get isLoaded(): boolean {
    return this.source instanceof Texture || this.#loaded !== null;
  }

  /** What it shows now. */
  get texture(): Texture | null {
    const { source } = this;
    if (!source) return null;
    if (source instanceof Texture) return source;
    return this.#loaded ?? (this.#failed ? this.errorTexture : this.loadingTexture);
  }

  override describe(): Semantics | null {
    return this.accessibleName ? { role: 'img' } : null;
  }

  override dispose(): void {
    this.#unload();
    super.dispose();
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    if (name === 'source' || name === 'scaleFactor') this.#unload();
    super[SETTING_CHANGED](flag, name);
  }

  protected override commit(): void {
    const { source, texture } = this;
    const image = this.#image;
    if (source && !(source instanceof Texture) && !this.#loading) void this.#load(source);
    image.visible = texture !== null;
    image.texture = texture;
    if (texture) image.readjustSize();
    // An atlas may give its pictures a pivot, which an image adopts.
    image.pivotX = image.pivotY = 0;
    image.color = this.color;
  }

  protected override measureContent(width: number): Size {
    if (!this.texture) return NO_SIZE;
    const { frameWidth, frameHeight } = this.texture;
    const fitted = isSet(width) ? width / frameWidth : this.explicitHeight / frameHeight;
    const scale = this.scaleMode === 'showAll' && isSet(fitted) ? fitted : 1;
    return { width: frameWidth * scale, height: frameHeight * scale };
  }

  protected override draw(): void {
    const { texture, actualWidth, actualHeight, scaleMode } = this;
    const image = this.#image;
    if (!texture) return;
    const ratios = [actualWidth / texture.frameWidth, actualHeight / texture.frameHeight];
    const even = scaleMode === 'none' ? 1 : Math.min(...ratios);
    [image.scaleX, image.scaleY] = scaleMode === 'exactFit' ? ratios : [even, even];
    image.x = (actualWidth - texture.frameWidth * image.scaleX) / 2;
    image.y = (actualHeight - texture.frameHeight * image.scaleY) / 2;
  }

  async #load(source: Source): Promise<void> {
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    let failure = '';
    try {
      const picture = await BitmapData.load(source, { signal });
      if (!signal.aborted) this.#loaded = Texture.fromBitmapData(picture, false, false, this.scaleFactor);
    } catch (error) {
      failure = messageOf(error);
    }
    if (signal.aborted) return;
    this.#failed = this.#loaded === null;
    this.invalidate('data');
    if (this.#failed) this.dispatchEvent(new ErrorEvent('ioError', false, false, failure));
    else this[DISPATCH_TYPE]('complete');
  }

  #unload(): void {
    this.#loading?.abort();
    this.#image.texture = null;
    this.#loaded?.dispose();
    this.#loading = this.#loaded = null;
    this.#failed = false;
  }
}
