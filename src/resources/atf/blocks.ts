import { dataViewOf } from '../../foundation/bytes.ts';

/** Writes block number `index` to `out` as 16 RGBA texels, row by row. */
export type BlockDecoder = (blocks: DataView, index: number, out: Uint8ClampedArray) => void;

/** The RGBA rows of a block-compressed image. */
export function decodeBlocks(bytes: Uint8Array, width: number, height: number, decodeBlock: BlockDecoder): Uint8Array {
  const blocks = dataViewOf(bytes);
  const image = new Uint32Array(width * height);
  const block = new Uint32Array(16);
  const channels = new Uint8ClampedArray(block.buffer);
  const [columns, rows] = [Math.min(4, width), Math.min(4, height)];
  let index = 0;
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4) {
      decodeBlock(blocks, index++, channels);
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < columns; x++) image[(top + y) * width + left + x] = block[y * 4 + x];
      }
    }
  }
  return new Uint8Array(image.buffer);
}

/** The `bits` bits of `word` from bit `shift` up, stretched to 8 by repeating the highest. */
export function channelAt(word: number, shift: number, bits: number): number {
  const high = ((word >>> shift) << (8 - bits)) & 255;
  return high | (high >> bits);
}
