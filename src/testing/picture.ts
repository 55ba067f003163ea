import { invalidParameter } from '../foundation/arguments.ts';
import { BitmapData } from '../foundation/image/bitmap-data.ts';
import type { Source } from '../foundation/loading/read-source.ts';

/** Premultiplied RGBA bytes, in rows from the top. */
export interface RawPicture {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

/** Playwright's `Page` and `Locator` are such things. */
export interface Screenshottable {
  screenshot(): Promise<Uint8Array>;
}

/** Pixels, an image file by its path, URL or bytes, or something to take a screenshot of. */
export type Picture = BitmapData | ImageData | RawPicture | Screenshottable | Source;

/** Pixels that are already in memory are copied before this returns. */
export async function readPicture(picture: Picture): Promise<BitmapData> {
  if (typeof picture !== 'object' || picture === null) return BitmapData.load(picture);
  if ('screenshot' in picture) return BitmapData.load(await picture.screenshot());
  if (!('width' in picture)) return BitmapData.load(picture);
  // Unlike the others, its alpha is straight.
  if (typeof ImageData !== 'undefined' && picture instanceof ImageData) return BitmapData.fromImage(picture);

  const { width, height, data } = picture;
  const copy = new BitmapData(width, height, true, 0);
  if (data?.length !== copy.data.length) {
    throw invalidParameter(
      `A picture of ${width} by ${height} needs ${copy.data.length} bytes of data, but has ${data?.length ?? 'none'}.`,
    );
  }
  copy.data.set(data);
  return copy;
}
