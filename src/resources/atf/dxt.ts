// DXT1 and DXT5, which WebGPU calls BC1 and BC3.
import { type BlockDecoder, channelAt } from './blocks.ts';

/** How much of the second colour each index takes, in sixths. */
const FOUR_COLORS = [0, 6, 2, 4];
const THREE_COLORS = [0, 6, 3, 0];
const CLEAR_INDEX = 3;

function decodeColors(blocks: DataView, at: number, mayBeClear: boolean, out: Uint8ClampedArray): void {
  const first = blocks.getUint16(at, true);
  const second = blocks.getUint16(at + 2, true);
  const indices = blocks.getUint32(at + 4, true);
  const weights = mayBeClear && first <= second ? THREE_COLORS : FOUR_COLORS;
  for (let c = 0; c < 3; c++) {
    const shift = c === 0 ? 11 : c === 1 ? 5 : 0;
    const from = channelAt(first, shift, c === 1 ? 6 : 5);
    const to = channelAt(second, shift, c === 1 ? 6 : 5);
    for (let i = 0; i < 16; i++)
      out[i * 4 + c] = ((from * 6 + (to - from) * weights[(indices >>> (2 * i)) & 3]) / 6) | 0;
  }
  for (let i = 0; i < 16; i++) {
    if (weights === THREE_COLORS && ((indices >>> (2 * i)) & 3) === CLEAR_INDEX) out.fill(0, i * 4, i * 4 + 4);
    else out[i * 4 + 3] = 255;
  }
}

function alphaOf(first: number, second: number, index: number): number {
  if (index < 2) return index === 0 ? first : second;
  const steps = first > second ? 7 : 5;
  if (index > steps) return index === 6 ? 0 : 255;
  return ((first * steps + (second - first) * (index - 1)) / steps) | 0;
}

export const decodeDxt1Block: BlockDecoder = (blocks, index, out) => decodeColors(blocks, index * 8, true, out);

export const decodeDxt5Block: BlockDecoder = (blocks, index, out) => {
  const at = index * 16;
  decodeColors(blocks, at + 8, false, out);
  const first = blocks.getUint8(at);
  const second = blocks.getUint8(at + 1);
  for (let i = 0; i < 16; i++) {
    const bits = blocks.getUint16(at + 2 + ((i * 3) >> 3), true) >> ((i * 3) & 7);
    out[i * 4 + 3] = alphaOf(first, second, bits & 7);
  }
};
