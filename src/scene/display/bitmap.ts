import { requireInstance } from '../../foundation/arguments.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { liveTextureOf } from '../textures/live-storage.ts';
import { Image } from './image.ts';

/**
 * Flash's display object for a `BitmapData`. It follows changes to the pixels, and needs no texture to be disposed of.
 * Bitmaps of one `BitmapData` batch together. Where the pixels never change, an `Image` takes less memory.
 *
 * ```ts
 * const map = stage.addChild(new Bitmap(new BitmapData(64, 64)));
 * map.bitmapData.setPixel(3, 4, 0xff0000); // shows in the next frame
 * ```
 */
export class Bitmap extends Image {
  #bitmapData: BitmapData | null = null;

  constructor(
    bitmapData: BitmapData | null = null,
    pixelSnapping: 'auto' | 'always' | 'never' = 'auto',
    smoothing = false,
  ) {
    super(null);
    this.#show(bitmapData);
    this.pixelSnapping = pixelSnapping !== 'never';
    this.textureSmoothing = smoothing ? 'bilinear' : 'none';
  }

  /** Assigning gives the object the new picture's size, and keeps its scale. */
  get bitmapData(): BitmapData | null {
    return this.#bitmapData;
  }

  set bitmapData(value: BitmapData | null) {
    this.#show(value);
  }

  /** Whether it is filtered when scaled. */
  get smoothing(): boolean {
    return this.textureSmoothing !== 'none';
  }

  set smoothing(value: boolean) {
    this.textureSmoothing = value ? 'bilinear' : 'none';
  }

  #show(bitmapData: BitmapData | null): void {
    if (bitmapData !== null) requireInstance(bitmapData, BitmapData, 'bitmapData', 'a BitmapData');
    this.texture = bitmapData && liveTextureOf(bitmapData);
    this.#bitmapData = bitmapData;
    this.readjustSize(bitmapData?.width ?? 0, bitmapData?.height ?? 0);
  }
}
