// Reads PNG on the platform's inflate. fast-png, which writes our files, misreads interlaced ones of under 8 bits a
// sample and puts no bound on what it inflates.
import { concatBytes, dataViewOf, hasSignature } from '../bytes.ts';
import { turnUpright } from './orientation.ts';
import { checkImageSize, type Pixels } from './pixels.ts';

const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: readonly number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
const INDEXED = 3;
const MAX_DEFLATE_RATIO = 1032;

/** Left, top, step across and step down of each interlacing pass. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Png {
  width: number;
  height: number;
  depth: number;
  channels: number;
  interlaced: boolean;
  palette: Uint8Array | undefined;
  transparency: Uint8Array | undefined;
  exif: Uint8Array | undefined;
  deflated: Uint8Array<ArrayBuffer>;
}

function readChunks(bytes: Uint8Array): Png {
  if (!hasSignature(bytes, '\r\n\x1a\n', 4)) throw new Error('the PNG signature is damaged, as by a transfer as text');
  const view = dataViewOf(bytes);
  const chunks = new Map<string, Uint8Array>();
  const parts: Uint8Array[] = [];
  for (let at = 8; at + 8 <= bytes.length && !chunks.has('IEND');) {
    const end = at + 8 + view.getUint32(at);
    if (end > bytes.length) throw new Error('the PNG data is cut short');
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === 'IDAT') parts.push(bytes.subarray(at + 8, end));
    // Browsers pass over Exif data that follows the pixels.
    else if (type !== 'eXIf' || parts.length === 0) chunks.set(type, bytes.subarray(at + 8, end));
    at = end + 4;
  }
  if (chunks.has('CgBI')) throw new Error("it is in Apple's own variant of PNG. Save it as a standard PNG");
  const header = chunks.get('IHDR');
  if (header?.length !== 13) throw new Error('the PNG header is missing');
  const [width, height] = [0, 4].map((at) => dataViewOf(header).getUint32(at));
  checkImageSize(width, height);
  const [depth, colorType, , , interlace] = header.subarray(8);
  const layout = COLOR_TYPES[colorType];
  if (!layout?.depths.includes(depth)) throw new Error(`PNG has no colour type ${colorType} of ${depth} bits`);
  const palette = colorType === INDEXED ? chunks.get('PLTE') : undefined;
  if (colorType === INDEXED && !palette) throw new Error('the PNG palette is missing');
  const { channels } = layout;
  const transparency = chunks.get('tRNS');
  return {
    width,
    height,
    depth,
    channels,
    interlaced: interlace === 1,
    palette,
    transparency,
    exif: chunks.get('eXIf'),
    deflated: concatBytes(parts),
  };
}

const damaged = () => new Error('the PNG pixel data is damaged or cut short');

async function inflate(deflated: Uint8Array<ArrayBuffer>, size: number): Promise<Uint8Array> {
  const inflated = new Uint8Array(size);
  const reader = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  try {
    for (let filled = 0; filled < size;) {
      const { value } = await reader.read().catch(() => ({ value: undefined }));
      if (!value) throw damaged();
      inflated.set(value.subarray(0, size - filled), filled);
      filled += value.length;
    }
    return inflated;
  } finally {
    reader.cancel().catch(() => {});
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

/** Works in place. `step` is the bytes of a pixel. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === 1) {
    for (let i = step; i < length; i++) row[i] += row[i - step];
  } else if (filter === 2) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === 3) {
    for (let i = 0; i < length; i++) row[i] += ((i < step ? 0 : row[i - step]) + above[i]) >> 1;
  } else if (filter === 4) {
    for (let i = 0; i < length; i++) row[i] += i < step ? above[i] : paeth(row[i - step], above[i], above[i - step]);
  } else if (filter !== 0) {
    throw new Error(`PNG has no row filter ${filter}`);
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** Writes `count` pixels of a row as RGBA, `stride` bytes apart. */
function expandRow(png: Png, row: Uint8Array, count: number, out: Uint8Array, stride: number): void {
  const { depth, channels, palette, transparency } = png;
  const scale = 255 / (2 ** depth - 1);
  const colors = channels < 3 ? 1 : 3;
  for (let x = 0, at = 0; x < count; x++, at += stride) {
    if (palette) {
      const index = sampleAt(row, x, depth);
      for (let c = 0; c < 3; c++) out[at + c] = palette[index * 3 + c] ?? 0;
      out[at + 3] = transparency?.[index] ?? 255;
      continue;
    }
    let keyedOut = transparency?.length === colors * 2;
    for (let c = 0; c < 3; c++) {
      const sample = sampleAt(row, x * channels + (c % colors), depth);
      out[at + c] = sample * scale + 0.5;
      if (transparency && sample !== sampleAt(transparency, c % colors, 16)) keyedOut = false;
    }
    if (channels > colors) out[at + 3] = sampleAt(row, x * channels + colors, depth) * scale + 0.5;
    else out[at + 3] = keyedOut ? 0 : 255;
  }
}

/** A file's stream, the size that it inflates to, and what then makes pixels of it. */
export function planPng(bytes: Uint8Array): {
  deflated: Uint8Array<ArrayBuffer>;
  size: number;
  finish(filtered: Uint8Array): Pixels;
} {
  const png = readChunks(bytes);
  const { width, height } = png;
  const bitsPerPixel = png.depth * png.channels;
  const passes = (png.interlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * bitsPerPixel) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  if (size > png.deflated.length * MAX_DEFLATE_RATIO) throw damaged();
  const finish = (filtered: Uint8Array): Pixels => {
    const data = new Uint8Array(width * height * 4);
    let at = 0;
    for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
      let above: Uint8Array = new Uint8Array(rowBytes);
      for (let y = 0; y < rows; y++, at += rowBytes + 1) {
        const row = filtered.subarray(at + 1, at + 1 + rowBytes);
        unfilter(filtered[at], row, above, Math.ceil(bitsPerPixel / 8));
        const out = data.subarray(((top + y * down) * width + left) * 4);
        if (png.channels === 4 && png.depth === 8 && across === 1) out.set(row);
        else expandRow(png, row, columns, out, across * 4);
        above = row;
      }
    }
    return turnUpright({ width, height, data }, png.exif);
  };
  return { deflated: png.deflated, size, finish };
}

/** Straight RGBA, from every colour type and depth, turned the way that a browser shows the file. */
export async function decodePng(bytes: Uint8Array): Promise<Pixels> {
  const { deflated, size, finish } = planPng(bytes);
  return finish(await inflate(deflated, size));
}
