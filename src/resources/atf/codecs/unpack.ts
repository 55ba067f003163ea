// Packed ATF formats keep the base colours of their blocks as a JPEG-XR picture, and the other bits as LZMA.
// This puts the blocks together again. It is the entry point of what `loadAtfCodecs` loads.
import { dataViewOf } from '../../../foundation/bytes.ts';
import type { AtfImage } from '../container.ts';
import { blockCountOf, type Encoding } from '../formats.ts';
import { decodeJpegXr } from './jpeg-xr/decoder.ts';
import type { PixelLayout } from './jpeg-xr/header.ts';
import { decodeLzma } from './lzma.ts';

const ETC_DIFFERENTIAL = 2;

/** The first base colour of each of `count` blocks, then the second of each: four bytes a colour. */
function decodeBaseColors(record: Uint8Array, layout: PixelLayout, { width }: AtfImage, count: number): Uint8Array {
  const columns = Math.max(1, width >> 2);
  return decodeJpegXr(record, layout, columns, (2 * count) / columns);
}

/** Copies `size` bytes for each block, to `offset` in blocks that are `stride` bytes long. */
function scatter(record: Uint8Array, size: number, blocks: Uint8Array, offset: number, stride: number): void {
  const bytes = decodeLzma(record, (blocks.length / stride) * size);
  for (let from = 0, to = offset; to < blocks.length; to += stride) {
    for (let i = 0; i < size; i++) blocks[to + i] = bytes[from++];
  }
}

function unpackDxt(image: AtfImage, alpha: boolean): Uint8Array {
  const count = blockCountOf(image.width, image.height);
  const stride = alpha ? 16 : 8;
  const blocks = new Uint8Array(count * stride);
  const view = dataViewOf(blocks);
  const [indices, picture] = image.records.slice(-2);
  const colors = decodeBaseColors(picture, 'rgb565', image, count);
  const alphas = alpha ? decodeBaseColors(image.records[1], 'grey', image, count) : null;
  scatter(indices, 4, blocks, stride - 4, stride);
  if (alpha) scatter(image.records[0], 6, blocks, 2, stride);
  for (let block = 0; block < count; block++) {
    for (let end = 0; end < 2; end++) {
      const at = (end * count + block) * 4;
      view.setUint16(
        (block + 1) * stride - 8 + 2 * end,
        (colors[at] << 11) | (colors[at + 1] << 5) | colors[at + 2],
        true,
      );
      if (alphas) blocks[block * stride + end] = alphas[at];
    }
  }
  return blocks;
}

function unpackEtc1(image: AtfImage, alpha: boolean): Uint8Array {
  const count = blockCountOf(image.width, image.height) * (alpha ? 2 : 1);
  const blocks = new Uint8Array(count * 8);
  const [flags, selectors, picture] = image.records;
  const colors = decodeBaseColors(picture, 'rgb555', image, count);
  scatter(flags, 1, blocks, 3, 8);
  scatter(selectors, 4, blocks, 4, 8);
  for (let block = 0; block < count; block++) {
    const differential = blocks[block * 8 + 3] & ETC_DIFFERENTIAL;
    for (let c = 0; c < 3; c++) {
      const first = colors[block * 4 + c];
      const second = colors[(count + block) * 4 + c];
      // A lossy picture can push the two colours further apart than three bits reach.
      const difference = Math.max(-4, Math.min(3, second - first));
      blocks[block * 8 + c] = differential ? (first << 3) | (difference & 7) : ((first >> 1) << 4) | (second >> 1);
    }
  }
  return blocks;
}

/** The bytes that a raw file would hold, or RGBA rows for `pixels`. */
export function unpackImage(image: AtfImage, encoding: Encoding, alpha: boolean): Uint8Array {
  if (encoding === 'dxt') return unpackDxt(image, alpha);
  if (encoding === 'etc1') return unpackEtc1(image, alpha);
  return decodeJpegXr(image.records[0], alpha ? 'rgba' : 'rgb', image.width, image.height);
}
