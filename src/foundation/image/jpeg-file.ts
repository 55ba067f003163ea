// What a JPEG file's header says, which is enough to choose its decoder.
import { concatBytes, hasSignature } from '../bytes.ts';
import { checkImageSize } from './pixels.ts';

const JFIF_SEGMENT = 0xe0;
const EXIF_SEGMENT = 0xe1;
const ADOBE_SEGMENT = 0xee;
const START_OF_SCAN = 0xda;
const HUFFMAN_FRAMES = [0xc0, 0xc1, 0xc2];
const END_OF_IMAGE = [0xff, 0xd9];

export interface JpegFile {
  readonly pixelCount: number;
  /** `other` is grey, CMYK or a file with no frame that we read. */
  readonly colors: 'ycc' | 'rgb' | 'other';
  /** For each channel, how many pixels across and down share one of its samples. */
  readonly subsampling: readonly (readonly [across: number, down: number])[];
  readonly exif: Uint8Array | undefined;
  /** Whether an end marker follows the scans. Firefox takes a file without one, however much is missing. */
  readonly isComplete: boolean;
  /** The file as a strict decoder wants it, with nothing that would make it convert three channels. */
  tidied(): Uint8Array;
}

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

function pixelCountOf(frame: Uint8Array, fileSize: number): number {
  const [precision, width, height] = [frame[0], (frame[3] << 8) | frame[4], (frame[1] << 8) | frame[2]];
  if (precision !== 8) throw new Error(`it is a JPEG of ${precision} bits a sample, and only 8 are read`);
  checkImageSize(width, height);
  // Each block of 8 by 8 takes a bit at the very least.
  if (width * height > fileSize * 8 * 64)
    throw new Error(`the JPEG data is too short for ${width} by ${height} pixels`);
  return width * height;
}

export function readJpegFile(bytes: Uint8Array): JpegFile {
  const { segments, scans } = splitFile(bytes);
  if (scans[1] !== START_OF_SCAN) throw new Error('the JPEG data is damaged or cut short before its first pixel');
  const bodyOf = (wanted: number, signature: string) =>
    segments.find(({ marker, body }) => marker === wanted && hasSignature(body, signature))?.body;
  const frames = segments.filter(({ marker }) => HUFFMAN_FRAMES.includes(marker)).map(({ body }) => body);
  const [pixelCount = 0] = frames.map((frame) => pixelCountOf(frame, bytes.length));
  const channels = Array.from({ length: frames[0]?.[5] ?? 0 }, (_, i) => {
    const [name, samples] = frames[0].subarray(6 + i * 3);
    return { name: String.fromCharCode(name), across: samples >> 4, down: samples & 15 };
  });
  const most = (side: 'across' | 'down') => Math.max(...channels.map((channel) => channel[side]));
  // Three channels are YCbCr unless, in a file that is not JFIF, Adobe's segment or else their names say RGB.
  const adobe = bodyOf(ADOBE_SEGMENT, 'Adobe');
  const saysRgb = adobe ? adobe[11] === 0 : channels.map(({ name }) => name).join('') === 'RGB';
  const colors = channels.length !== 3 ? 'other' : saysRgb && !bodyOf(JFIF_SEGMENT, 'JFIF') ? 'rgb' : 'ycc';
  const kept = segments.filter(({ marker }) => colors === 'other' || marker !== ADOBE_SEGMENT);
  return {
    pixelCount,
    colors,
    subsampling: channels.map(({ across, down }) => [most('across') / across, most('down') / down]),
    exif: bodyOf(EXIF_SEGMENT, 'Exif')?.subarray(6),
    isComplete: scans.findLastIndex((byte, at) => byte === END_OF_IMAGE[1] && scans[at - 1] === END_OF_IMAGE[0]) >= 0,
    // Browsers do not insist on an end marker.
    tidied: () =>
      concatBytes([bytes.subarray(0, 2), ...kept.map(({ whole }) => whole), scans, Uint8Array.from(END_OF_IMAGE)]),
  };
}
