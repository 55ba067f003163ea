import jpeg from 'jpeg-js';
import { concatBytes, hasSignature } from '../bytes.ts';
import { messageOf } from '../errors.ts';
import { turnUpright } from './orientation.ts';
import { checkImageSize, type Pixels } from './pixels.ts';

const JFIF_SEGMENT = 0xe0;
const EXIF_SEGMENT = 0xe1;
const ADOBE_SEGMENT = 0xee;
const START_OF_SCAN = 0xda;
const HUFFMAN_FRAMES = [0xc0, 0xc1, 0xc2];
const END_OF_IMAGE = [0xff, 0xd9];

interface Segment {
  readonly marker: number;
  readonly whole: Uint8Array;
  readonly body: Uint8Array;
}

/** The segments before the first scan, without the stray bytes that some cameras leave between them, and the rest. */
function splitFile(bytes: Uint8Array): { segments: Segment[]; scans: Uint8Array } {
  const segments: Segment[] = [];
  let at = 2;
  while (at + 4 <= bytes.length && !(bytes[at] === 0xff && bytes[at + 1] === START_OF_SCAN)) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff || bytes[at + 1] === 0) {
      at++;
      continue;
    }
    const end = at + 2 + (bytes[at + 2] << 8) + bytes[at + 3];
    segments.push({ marker: bytes[at + 1], whole: bytes.subarray(at, end), body: bytes.subarray(at + 4, end) });
    at = end;
  }
  return { segments, scans: bytes.subarray(at) };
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
  const { segments, scans } = splitFile(bytes);
  if (scans[1] !== START_OF_SCAN) throw new Error('the JPEG data is damaged or cut short before its first pixel');
  const bodyOf = (wanted: number, signature: string) =>
    segments.find(({ marker, body }) => marker === wanted && hasSignature(body, signature))?.body;
  const frames = segments.filter(({ marker }) => HUFFMAN_FRAMES.includes(marker)).map(({ body }) => body);
  for (const frame of frames) checkFrame(frame, bytes.length);
  const exif = bodyOf(EXIF_SEGMENT, 'Exif');
  // Three channels are YCbCr unless, in a file that is not JFIF, Adobe's segment or else their names say RGB.
  const adobe = bodyOf(ADOBE_SEGMENT, 'Adobe');
  const channelNames = String.fromCharCode(...[6, 9, 12].map((at) => frames[0]?.[at]));
  const isRgb = !bodyOf(JFIF_SEGMENT, 'JFIF') && (adobe ? adobe[11] === 0 : channelNames === 'RGB');
  // The decoder insists on an end marker, which browsers do not.
  const parts = [bytes.subarray(0, 2), ...segments.map(({ whole }) => whole), scans, Uint8Array.from(END_OF_IMAGE)];
  try {
    const { width, height, data } = jpeg.decode(concatBytes(parts), {
      useTArray: true,
      colorTransform: isRgb ? false : undefined,
      maxResolutionInMP: 270,
      maxMemoryUsageInMB: 4096,
    });
    checkImageSize(width, height);
    return turnUpright({ width, height, data }, exif?.subarray(6));
  } catch (cause) {
    throw new Error(`the JPEG data is damaged, cut short or of a rare kind (${messageOf(cause)})`, { cause });
  }
}
