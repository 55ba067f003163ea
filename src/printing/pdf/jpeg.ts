// A JPEG file as a PDF image, which takes it undecoded.
import { readJpegFile } from '../../foundation/image/jpeg-file.ts';
import { orientationOf } from '../../foundation/image/orientation.ts';
import type { Pixels } from '../../foundation/image/pixels.ts';
import { decodeOf, type Encoding } from './lossless.ts';
import { PdfObject } from './objects.ts';

/** For each of Exif's orientations, the matrix that turns the unit square upright. */
const TURNS: Readonly<Record<number, readonly number[]>> = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, -1, -1, 0, 1, 1],
  6: [0, -1, 1, 0, 0, 1],
  7: [0, 1, 1, 0, 0, 0],
  8: [0, 1, -1, 0, 1, 0],
};

/** A grey picture has one channel to tint, so it gets a palette. */
function paletteOf(ranges: readonly number[]): Uint8Array {
  return Uint8Array.from({ length: 256 * 3 }, (_, at) => {
    const [darkest, lightest] = ranges.slice((at % 3) * 2);
    return Math.round(darkest * 255 + (lightest - darkest) * Math.floor(at / 3));
  });
}

/** `upright` is the decoded picture. Null for CMYK and for rare kinds, which readers show otherwise than we do. */
export function encodingOfJpeg(bytes: Uint8Array, upright: Pixels): Encoding | null {
  const { subsampling, colors, exif, tidied } = readJpegFile(bytes);
  const isGrey = subsampling.length === 1;
  if (!isGrey && subsampling.length !== 3) return null;
  const tidy = tidied();
  const isTidy = tidy.length === bytes.length + 2 && bytes.at(-2) === 0xff && bytes.at(-1) === 0xd9;
  const stream = isTidy || colors === 'rgb' ? bytes : tidy;
  const orientation = orientationOf(exif);
  const [Width, Height] = orientation > 4 ? [upright.height, upright.width] : [upright.width, upright.height];
  return {
    shape: 'JPEG',
    streams: [stream],
    objectFor(smooth, ranges) {
      const Decode = decodeOf(ranges);
      const grey = Decode ? ['Indexed', 'DeviceRGB', 255, paletteOf(ranges)] : 'DeviceGray';
      const channels = isGrey ? { ColorSpace: grey } : { ColorSpace: 'DeviceRGB', Decode };
      const format = { Filter: 'DCTDecode', DecodeParms: colors === 'rgb' ? { ColorTransform: 0 } : undefined };
      const shape = { Type: 'XObject', Subtype: 'Image', Width, Height, BitsPerComponent: 8, Interpolate: smooth };
      const image = new PdfObject({ ...shape, ...channels, ...format }, stream);
      if (orientation === 1) return image;
      const form = { Type: 'XObject', Subtype: 'Form', BBox: [0, 0, 1, 1], Matrix: TURNS[orientation] };
      return new PdfObject({ ...form, Resources: { XObject: { Photo: image } } }, '/Photo Do');
    },
  };
}
