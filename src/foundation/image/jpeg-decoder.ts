import jpeg from 'jpeg-js';
import { dataViewOf, hasSignature } from '../bytes.ts';
import { messageOf } from '../errors.ts';
import { checkImageSize, type Pixels } from './pixels.ts';

const EXIF_SEGMENT = 0xe1;
const START_OF_SCAN = 0xda;
const ORIENTATION_TAG = 0x112;
const HUFFMAN_FRAMES = [0xc0, 0xc1, 0xc2];

/** The segments before the first scan. */
function* segmentsOf(bytes: Uint8Array): Generator<[marker: number, body: Uint8Array]> {
  for (let at = 2; at + 4 <= bytes.length && bytes[at + 1] !== START_OF_SCAN; ) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff) {
      at++;
      continue;
    }
    const end = at + 2 + (bytes[at + 2] << 8) + bytes[at + 3];
    yield [bytes[at + 1], bytes.subarray(at + 4, end)];
    at = end;
  }
}

/** Exif's number for how the camera was held, 1 to 8. */
function orientationIn(tiff: Uint8Array): number {
  if (tiff.length < 8) return 1;
  const view = dataViewOf(tiff);
  const little = hasSignature(tiff, 'II');
  const directory = view.getUint32(4, little);
  const count = directory + 2 <= tiff.length ? view.getUint16(directory, little) : 0;
  for (let i = 0, at = directory + 2; i < count && at + 12 <= tiff.length; i++, at += 12) {
    if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little);
  }
  return 1;
}

function turnUpright(stored: Pixels, orientation: number): Pixels {
  if (orientation < 2 || orientation > 8) return stored;
  const transposed = orientation > 4;
  const mirrorX = [2, 3, 6, 7].includes(orientation);
  const mirrorY = [3, 4, 7, 8].includes(orientation);
  const [width, height] = transposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const from = new Uint32Array(stored.data.buffer);
  const to = new Uint32Array(from.length);
  for (let y = 0; y < height; y++) {
    const row = mirrorY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrorX ? width - 1 - x : x;
      to[y * width + x] = from[transposed ? column * height + row : row * width + column];
    }
  }
  return { width, height, data: new Uint8Array(to.buffer) };
}

function checkFrame(frame: Uint8Array, fileSize: number): void {
  const [precision, width, height] = [frame[0], (frame[3] << 8) | frame[4], (frame[1] << 8) | frame[2]];
  if (precision !== 8) throw new Error(`it is a JPEG of ${precision} bits a sample, and only 8 are read`);
  checkImageSize(width, height);
  // Each block of 8 by 8 takes a bit at the very least.
  if (width * height > fileSize * 8 * 64)
    throw new Error(`the JPEG data is too short for ${width} by ${height} pixels`);
}

/** Opaque RGBA, turned the way that a browser shows the file. */
export function decodeJpeg(bytes: Uint8Array): Pixels {
  let orientation = 1;
  for (const [marker, body] of segmentsOf(bytes)) {
    if (marker === EXIF_SEGMENT && hasSignature(body, 'Exif')) orientation = orientationIn(body.subarray(6));
    if (HUFFMAN_FRAMES.includes(marker)) checkFrame(body, bytes.length);
  }
  try {
    const { width, height, data } = jpeg.decode(bytes, {
      useTArray: true,
      maxResolutionInMP: 270,
      maxMemoryUsageInMB: 4096,
    });
    checkImageSize(width, height);
    return turnUpright({ width, height, data }, orientation);
  } catch (cause) {
    throw new Error(`the JPEG data is damaged, cut short or of a rare kind (${messageOf(cause)})`, { cause });
  }
}
