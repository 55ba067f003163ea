// Premultiplied pixels to PDF images, compressed as they arrive so that a long job holds no raw picture.
import { Zlib } from 'fflate';
import { concatBytes } from '../../foundation/bytes.ts';
import { type Pixels, unpremultiply } from '../../foundation/image/pixels.ts';
import { type PdfDictionary, PdfObject } from './objects.ts';

/** Most of the gain of the higher levels, in much less time. */
const COMPRESSION_LEVEL = 3;
const PNG_SUB_FILTER = 1;
const FAR = 0xffff;

/** Gives clear pixels the colour of the nearest that shows. Readers scale colour and alpha apart, and black would seep in. */
function bleedColors({ width, height, data }: Pixels): void {
  const words = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const distances = new Uint16Array(words.length);
  for (let at = 0; at < words.length; at++) if (data[at * 4 + 3] === 0) distances[at] = FAR;
  const adopt = (at: number, from: number): void => {
    if (!(distances[from] + 1 < distances[at])) return;
    distances[at] = distances[from] + 1;
    words[at] = words[from] & 0xffffff;
  };
  for (const step of [1, -1]) {
    for (let row = 0, at = step > 0 ? 0 : words.length - 1; row < height; row++) {
      for (let column = 0; column < width; column++, at += step) {
        if (distances[at] === 0) continue;
        if (column > 0) adopt(at, at - step);
        if (row > 0) adopt(at, at - step * width);
      }
    }
  }
}

/** Some of a picture's channels, as a compressed stream. */
class Plane {
  readonly #chunks: Uint8Array[] = [];
  readonly #zlib = new Zlib({ level: COMPRESSION_LEVEL }, (chunk) => this.#chunks.push(chunk));
  readonly #firstChannel: number;
  readonly #numChannels: number;

  constructor(firstChannel: number, numChannels: number) {
    this.#firstChannel = firstChannel;
    this.#numChannels = numChannels;
  }

  add({ width, height, data }: Pixels): void {
    const firstChannel = this.#firstChannel;
    const numChannels = this.#numChannels;
    const rows = new Uint8Array((width * numChannels + 1) * height);
    for (let y = 0, from = firstChannel, to = 0; y < height; y++) {
      rows[to++] = PNG_SUB_FILTER;
      for (let x = 0; x < width; x++, from += 4) {
        for (let at = from; at < from + numChannels; at++) rows[to++] = x > 0 ? data[at] - data[at - 4] : data[at];
      }
    }
    this.#zlib.push(rows);
  }

  finish(): Uint8Array {
    this.#zlib.push(new Uint8Array(0), true);
    return concatBytes(this.#chunks);
  }
}

function sameBytes(a: Uint8Array | null, b: Uint8Array | null): boolean {
  return a && b ? a.length === b.length && a.every((byte, at) => byte === b[at]) : a === b;
}

export class EncodedImage {
  readonly #variants = new Map<string, PdfObject>();

  constructor(
    readonly width: number,
    readonly height: number,
    readonly colors: Uint8Array,
    readonly alphas: Uint8Array | null,
  ) {}

  /** Smoothing and the range of each channel are part of a PDF image, so each pair of them is an object of its own. */
  objectFor(smooth: boolean, ranges: readonly number[]): PdfObject {
    return this.#variant(`${smooth} ${ranges}`, () => {
      const { alphas } = this;
      const mask = alphas && this.#variant(`${smooth}`, () => new PdfObject(this.#describe(1, smooth), alphas));
      const decode = ranges.every((end, at) => end === at % 2) ? undefined : ranges;
      return new PdfObject({ ...this.#describe(3, smooth), SMask: mask ?? undefined, Decode: decode }, this.colors);
    });
  }

  #variant(key: string, create: () => PdfObject): PdfObject {
    const object = this.#variants.get(key) ?? create();
    this.#variants.set(key, object);
    return object;
  }

  #describe(numChannels: number, smooth: boolean): PdfDictionary {
    return {
      Type: 'XObject',
      Subtype: 'Image',
      Width: this.width,
      Height: this.height,
      ColorSpace: numChannels === 1 ? 'DeviceGray' : 'DeviceRGB',
      BitsPerComponent: 8,
      Interpolate: smooth,
      Filter: 'FlateDecode',
      DecodeParms: { Predictor: 15, Colors: numChannels, Columns: this.width },
    };
  }
}

/** The images of a job. Pictures with the same pixels become one image. */
export class ImageStore {
  readonly #images = new Map<string, EncodedImage>();

  /** Takes a picture as strips of whole rows, from the top, and overwrites their pixels. */
  add(strips: Iterable<Pixels>): EncodedImage {
    const planes = [new Plane(0, 3), new Plane(3, 1)];
    let [width, height, isOpaque] = [0, 0, true];
    for (const strip of strips) {
      const { data } = strip;
      for (let at = 3; isOpaque && at < data.length; at += 4) isOpaque = data[at] === 255;
      if (!isOpaque) bleedColors({ width: strip.width, height: strip.height, data: unpremultiply(data) });
      for (const plane of planes) plane.add(strip);
      width = strip.width;
      height += strip.height;
    }
    const [colors, alphas] = planes.map((plane) => plane.finish());
    const image = new EncodedImage(width, height, colors, isOpaque ? null : alphas);
    // A zlib stream ends in a checksum of what it holds.
    const key = `${width} ${height} ${colors.subarray(-4)} ${alphas.subarray(-4)}`;
    const known = this.#images.get(key);
    if (known && sameBytes(known.colors, image.colors) && sameBytes(known.alphas, image.alphas)) return known;
    this.#images.set(key, image);
    return image;
  }
}
