import { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { readJpegFile } from '../../foundation/image/jpeg-file.ts';
import { checksumOf, jpegOf } from '../../foundation/image/jpeg-origin.ts';
import { orientationOf } from '../../foundation/image/orientation.ts';
import type { TextureStorage } from '../../scene/textures/texture-storage.ts';
import type { Rasterizer, RasterRequest } from '../capture/rasterizer.ts';
import { pixelsOfTexture } from '../capture/texture-store.ts';
import type { Reduction } from '../pdf/images.ts';
import { decodeOf } from '../pdf/lossless.ts';
import { sampleDown } from '../pdf/sample-down.ts';
import { element } from './markup.ts';

/** Few enough to be the arguments of one call. */
const CHUNK = 0x2000;

function dataUrlOf(type: string, bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return `data:${type};base64,${btoa(text)}`;
}

/** Programs disagree about a JPEG that is CMYK or has to be turned. */
function portableJpegOf({ data }: BitmapData): Uint8Array | null {
  const bytes = jpegOf(data);
  const file = bytes && readJpegFile(bytes);
  return file && file.subsampling.length <= 3 && orientationOf(file.exif) === 1 ? bytes : null;
}

function reduced(picture: BitmapData, reduction: Reduction): BitmapData {
  if (reduction.every((factor) => factor === 1)) return picture;
  const work = sampleDown(picture, ...reduction);
  let step = work.next();
  while (!step.done) step = work.next();
  const small = new BitmapData(step.value.width, step.value.height, true, 0);
  small.data.set(step.value.data);
  return small;
}

/** `ranges` holds what the darkest and the lightest value of each channel become. */
function recolor({ data }: BitmapData, ranges: readonly number[]): void {
  for (let channel = 0; channel < 3; channel++) {
    const [darkest, lightest] = ranges.slice(channel * 2);
    for (let at = channel; at < data.length; at += 4) {
      data[at] = darkest * data[at | 3] + (lightest - darkest) * data[at] + 0.5;
    }
  }
}

interface Picture {
  readonly id: string;
  readonly pixels: BitmapData;
  readonly jpeg: Uint8Array | null;
}

/** The pictures of a file, each of which fills the unit square. Their pixels are taken at once and encoded later. */
export class Pictures {
  readonly #rasterizer: Rasterizer;
  readonly #pictures: Picture[] = [];
  readonly #textures = new Map<TextureStorage, { readonly pixels: BitmapData; readonly ids: Map<string, string> }>();

  constructor(rasterizer: Rasterizer) {
    this.#rasterizer = rasterizer;
  }

  /** Gives the picture's id. */
  addTexture(
    storage: TextureStorage,
    part: Readonly<Rectangle>,
    reduction: Reduction,
    ranges: readonly number[],
  ): string {
    const entry = this.#textures.get(storage) ?? { pixels: pixelsOfTexture(storage, this.#rasterizer), ids: new Map() };
    this.#textures.set(storage, entry);
    const key = `${part} ${reduction} ${ranges}`;
    if (!entry.ids.has(key)) {
      const copy = new BitmapData(part.width, part.height, true, 0);
      copy.copyPixels(entry.pixels, part, new Point());
      const jpeg = part.equals(entry.pixels.rect) && !decodeOf(ranges) ? portableJpegOf(entry.pixels) : null;
      entry.ids.set(key, this.#add(reduced(copy, reduction), ranges, jpeg));
    }
    return entry.ids.get(key);
  }

  addObject(request: RasterRequest, ranges: readonly number[]): string {
    const strips = this.#rasterizer.draw(request);
    const whole = new BitmapData(request.pixels.width, request.pixels.height, true, 0);
    let at = 0;
    for (const { data } of strips) {
      whole.data.set(data, at);
      at += data.length;
    }
    return this.#add(whole, ranges, null);
  }

  async toMarkup(): Promise<string> {
    let markup = '';
    for (const { id, pixels, jpeg } of this.#pictures) {
      // A JPEG is hardly ever larger than a PNG of as many pixels.
      const png = jpeg && readJpegFile(jpeg).pixelCount === pixels.width * pixels.height ? null : await pixels.toPNG();
      const isPng = png && !(jpeg && jpeg.length <= png.length);
      const url = isPng ? dataUrlOf('image/png', png) : dataUrlOf('image/jpeg', jpeg as Uint8Array);
      markup += `\n${element('image', { id, width: 1, height: 1, preserveAspectRatio: 'none', 'xlink:href': url })}`;
    }
    return markup;
  }

  #add(pixels: BitmapData, ranges: readonly number[], jpeg: Uint8Array | null): string {
    if (decodeOf(ranges)) recolor(pixels, ranges);
    const id = `i${this.#pictures.length}-${(checksumOf(pixels.data) >>> 0).toString(36)}`;
    this.#pictures.push({ id, pixels, jpeg });
    return id;
  }
}
