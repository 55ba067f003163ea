// Premultiplied pixels to a PDF image, compressed without loss.
import { Zlib } from 'fflate';
import { concatBytes } from '../../foundation/bytes.ts';
import { type Pixels, unpremultiply } from '../../foundation/image/pixels.ts';
import { PdfObject } from './objects.ts';

/** Most of the gain of the higher levels, in much less time. */
const COMPRESSION_LEVEL = 3;
const PNG_SUB_FILTER = 1;
const FAR = 0xffff;
/** About as many as take a few milliseconds to compress. */
const PIXELS_A_STEP = 2 ** 16;

/** A picture in a form that PDF takes. Two with the same shape and streams are the same picture. */
export interface Encoding {
  readonly shape: string;
  readonly streams: readonly Uint8Array[];
  /** What fills the unit square with it. `ranges` holds the darkest and the lightest value of each channel. */
  objectFor(smooth: boolean, ranges: readonly number[]): PdfObject;
}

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

/** An image's `Decode` entry, which is left out if it changes nothing. */
export function decodeOf(ranges: readonly number[]): readonly number[] | undefined {
  return ranges.every((end, at) => end === at % 2) ? undefined : ranges;
}

function encodingOf(width: number, height: number, colors: Uint8Array, alphas: Uint8Array | null): Encoding {
  const describe = (numChannels: number, smooth: boolean) => ({
    Type: 'XObject',
    Subtype: 'Image',
    Width: width,
    Height: height,
    ColorSpace: numChannels === 1 ? 'DeviceGray' : 'DeviceRGB',
    BitsPerComponent: 8,
    Interpolate: smooth,
    Filter: 'FlateDecode',
    DecodeParms: { Predictor: 15, Colors: numChannels, Columns: width },
  });
  const masks = alphas && [false, true].map((smooth) => new PdfObject(describe(1, smooth), alphas));
  return {
    shape: `${width} ${height}`,
    streams: alphas ? [colors, alphas] : [colors],
    objectFor: (smooth, ranges) =>
      new PdfObject({ ...describe(3, smooth), SMask: masks?.[Number(smooth)], Decode: decodeOf(ranges) }, colors),
  };
}

function isOpaque({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}

/** Takes strips of whole rows, from the top, and overwrites their pixels. It yields often, for a caller to pause. */
export function* encodeLossless(strips: Iterable<Pixels | null>): Generator<void, Encoding> {
  const planes = [new Plane(0, 3), new Plane(3, 1)];
  let [width, height, hasAlpha] = [0, 0, false];
  for (const strip of strips) {
    yield;
    if (!strip) continue;
    const { data } = strip;
    width = strip.width;
    height += strip.height;
    if (!isOpaque(strip)) {
      hasAlpha = true;
      bleedColors({ width, height: strip.height, data: unpremultiply(data) });
    }
    const step = Math.ceil(PIXELS_A_STEP / width) * width * 4;
    for (let at = 0; at < data.length; at += step) {
      yield;
      const rows = data.subarray(at, at + step);
      for (const plane of planes) plane.add({ width, height: rows.length / 4 / width, data: rows });
    }
  }
  const [colors, alphas] = planes.map((plane) => plane.finish());
  return encodingOf(width, height, colors, hasAlpha ? alphas : null);
}
