// Splits an ATF file into its records and checks every length, without decoding any of them.
import { badInputSize } from '../../foundation/arguments.ts';
import { dataViewOf, hasSignature } from '../../foundation/bytes.ts';
import { ArgumentError, flashError } from '../../foundation/errors.ts';
import { ATF_FORMATS, type AtfFormat, BLOCK_ENCODINGS, blockCountOf, type Encoding } from './formats.ts';

const MAX_LOG2_SIDE = 12;
const MAX_VERSION = 3;
/** Noise grows under JPEG-XR and LZMA, but never to twice its size, and their headers fit in the margin. */
const PACKING_MARGIN = 4096;

/** One level of one face, in one encoding. */
export interface AtfImage {
  /** In the order +X, -X, +Y, -Y, +Z, -Z. */
  readonly face: number;
  readonly level: number;
  readonly width: number;
  readonly height: number;
  readonly records: readonly Uint8Array[];
}

export interface AtfFile {
  readonly width: number;
  readonly height: number;
  readonly cube: boolean;
  readonly format: AtfFormat['textureFormat'];
  /** As the header gives it, which counts empty levels too. */
  readonly levelCount: number;
  readonly needsCodecs: boolean;
  readonly alpha: boolean;
  /** The images that each encoding has. They are views of the file's bytes. */
  readonly images: Readonly<Partial<Record<Encoding, readonly AtfImage[]>>>;
}

export function undecodable(detail: string): ArgumentError {
  return flashError(ArgumentError, 3677, 'Texture decoding failed. Internal error.', detail);
}

function cutShort(needed: number, length: number): RangeError {
  return badInputSize(`The ATF file needs at least ${needed} bytes, but there are ${length}. Pass the whole file.`);
}

function readHeader(bytes: Uint8Array) {
  if (bytes.length >= 3 && !hasSignature(bytes, 'ATF')) {
    throw undecodable('The data does not start with "ATF". Check the file and byteArrayOffset.');
  }
  const modern = bytes[6] === 0xff;
  const start = modern ? 12 : 6;
  if (bytes.length < start + 4) throw cutShort(start + 4, bytes.length);
  const view = dataViewOf(bytes);
  const lengthSize = modern ? 4 : 3;
  /** The length that ends at `end`. */
  const lengthBefore = (end: number) => view.getUint32(end - 4) % 256 ** lengthSize;
  const version = modern ? bytes[7] : 0;
  const [code, log2Width, log2Height, levelCount] = bytes.subarray(start, start + 4);
  const format = ATF_FORMATS[code & 0x7f];
  if (version > MAX_VERSION) throw undecodable(`ATF version ${version} is unknown. The latest is ${MAX_VERSION}.`);
  if (!format) throw undecodable(`ATF format ${code & 0x7f} is unknown.`);
  const cube = code > 0x7f;
  const [width, height] = [2 ** log2Width, 2 ** log2Height];
  const log2Side = Math.max(log2Width, log2Height);
  if (log2Side > MAX_LOG2_SIDE || levelCount < 1 || levelCount > log2Side + 1 || (cube && width !== height)) {
    const shape = `${cube ? 'cube' : 'texture'} of ${width} by ${height} with ${levelCount} levels`;
    throw undecodable(`The ATF header is damaged: there is no ${shape}.`);
  }
  const end = start + lengthBefore(start);
  if (end > bytes.length) throw cutShort(end, bytes.length);
  return { version, format, cube, width, height, levelCount, start: start + 4, end, lengthSize, lengthBefore };
}

function checkLengths({ level, width, height, records }: AtfImage, encoding: Encoding, format: AtfFormat): void {
  const size = encoding === 'pixels' ? width * height * 4 : blockCountOf(width, height) * (format.alpha ? 16 : 8);
  const [least, most] = format.packed ? [1, 2 * size + PACKING_MARGIN] : [size, size];
  const wrong = records.find(({ length }) => length < least || length > most);
  if (!wrong) return;
  const range = least < most ? `${least} to ${most}` : most;
  throw undecodable(
    `Level ${level} has a record of ${wrong.length} bytes, but ${width} by ${height} texels take ${range}.`,
  );
}

/** Bytes after the file's end are ignored. Throws 3669 if it is cut short and 3677 if it is damaged. */
export function readAtf(bytes: Uint8Array): AtfFile {
  const { version, format, cube, width, height, levelCount, start, end, lengthSize, lengthBefore } = readHeader(bytes);
  const encodings: Encoding[] =
    format.textureFormat === 'bgra' ? ['pixels'] : BLOCK_ENCODINGS.slice(0, version < 3 ? 3 : 4);
  const images: Partial<Record<Encoding, AtfImage[]>> = {};
  let at = start;
  const nextRecord = () => {
    const from = at + lengthSize;
    at = from > end ? from : from + lengthBefore(from);
    if (at > end) throw cutShort(at, end);
    return bytes.subarray(from, at);
  };
  for (let stored = 0; stored < (cube ? 6 : 1); stored++) {
    // The file has the negative face of each axis first.
    const face = cube ? stored ^ 1 : 0;
    for (let level = 0; level < levelCount; level++) {
      encodings.forEach((encoding, i) => {
        const records = Array.from({ length: format.recordCounts[i] }, nextRecord);
        if (records.every(({ length }) => length === 0)) return;
        const image = { face, level, width: width >> level || 1, height: height >> level || 1, records };
        if (encoding !== 'pvrtc') checkLengths(image, encoding, format);
        images[encoding] ??= [];
        images[encoding].push(image);
      });
    }
  }
  const { textureFormat, packed, alpha } = format;
  return { width, height, cube, format: textureFormat, levelCount, needsCodecs: packed, alpha, images };
}
