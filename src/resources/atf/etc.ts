// ETC2, of which ETC1 is a subset. A block is two big-endian words, and numbers its texels column by column.
import { type BlockDecoder, channelAt } from './blocks.ts';

/** The small and the large change of brightness, for each table. */
const MODIFIERS = [2, 8, 5, 17, 9, 29, 13, 42, 18, 60, 24, 80, 33, 106, 47, 183];
const DISTANCES = [3, 6, 11, 16, 23, 32, 41, 64];
/** Four upward steps for each table, one a hexadecimal digit. The downward ones are their complements. */
const ALPHA_STEPS = [
  0x258e, 0x269c, 0x147c, 0x135c, 0x257b, 0x268a, 0x367a, 0x247a, 0x1579, 0x1479, 0x1379, 0x1469, 0x2369, 0x0129,
  0x3578, 0x2468,
];

const offsetOf = (texel: number) => (texel & 3) * 16 + (texel & 12);
const selectorOf = (low: number, texel: number) => ((low >>> (15 + texel)) & 2) | ((low >>> texel) & 1);

/** The second half's 5-bit channel in differential mode. Outside 0 to 31, it selects another mode. */
function secondBase(high: number, channel: number): number {
  return ((high >>> (27 - 8 * channel)) & 31) + ((high << (5 + 8 * channel)) >> 29);
}

/** ETC1's two modes: each half of the block has a base colour and a table. */
function decodeHalves(high: number, low: number, out: Uint8ClampedArray): void {
  for (let texel = 0; texel < 16; texel++) {
    const second = (texel & (high & 1 ? 2 : 8)) !== 0;
    const selector = selectorOf(low, texel);
    const size = MODIFIERS[((high >> (second ? 2 : 5)) & 7) * 2 + (selector & 1)];
    for (let c = 0; c < 3; c++) {
      let base: number;
      if (!(high & 2)) base = channelAt(high, (second ? 24 : 28) - 8 * c, 4);
      else base = second ? channelAt(secondBase(high, c), 0, 5) : channelAt(high, 27 - 8 * c, 5);
      out[offsetOf(texel) + c] = selector & 2 ? base - size : base + size;
    }
  }
}

/** The T and H modes. Each of four selectors names a `0xRGB` colour and a change of brightness. */
function decodePalette(colors: number[], changes: number[], low: number, out: Uint8ClampedArray): void {
  for (let texel = 0; texel < 16; texel++) {
    const selector = selectorOf(low, texel);
    for (let c = 0; c < 3; c++)
      out[offsetOf(texel) + c] = channelAt(colors[selector], 8 - 4 * c, 4) + changes[selector];
  }
}

function decodeT(high: number, low: number, out: Uint8ClampedArray): void {
  const first = ((high >> 17) & 0xc00) | ((high >> 16) & 0x3ff);
  const second = (high >> 4) & 0xfff;
  const distance = DISTANCES[((high >> 1) & 6) | (high & 1)];
  decodePalette([first, second, second, second], [0, distance, 0, -distance], low, out);
}

function decodeH(high: number, low: number, out: Uint8ClampedArray): void {
  const first = ((high >> 19) & 0xfe0) | ((high >> 16) & 0x18) | ((high >> 15) & 7);
  const second = (high >> 3) & 0xfff;
  const distance = DISTANCES[(high & 4) | ((high & 1) << 1) | Number(first >= second)];
  decodePalette([first, first, second, second], [distance, -distance, distance, -distance], low, out);
}

/** A gradient, from the colours at the block's origin, at its right and below it. */
function decodePlanar(high: number, low: number, out: Uint8ClampedArray): void {
  const origin = [
    high >> 25,
    ((high >> 18) & 64) | ((high >> 17) & 63),
    ((high >> 11) & 32) | ((high >> 8) & 24) | ((high >> 7) & 7),
  ];
  const right = [((high >> 1) & 62) | (high & 1), low >> 25, low >> 19];
  const below = [low >> 13, low >> 6, low];
  for (let c = 0; c < 3; c++) {
    const bits = c === 1 ? 7 : 6;
    const start = channelAt(origin[c], 0, bits);
    const across = channelAt(right[c], 0, bits) - start;
    const down = channelAt(below[c], 0, bits) - start;
    for (let i = 0; i < 16; i++) out[i * 4 + c] = ((i & 3) * across + (i >> 2) * down + 4 * start + 2) >> 2;
  }
}

/** The mode that an overflow of red, green or blue selects. */
const OVERFLOW_MODES = [decodeT, decodeH, decodePlanar];

export const decodeEtcBlock: BlockDecoder = (blocks, index, out) => {
  const high = blocks.getInt32(index * 8);
  const mode = high & 2 ? OVERFLOW_MODES.find((_, channel) => secondBase(high, channel) & ~31) : undefined;
  out.fill(255);
  (mode ?? decodeHalves)(high, blocks.getInt32(index * 8 + 4), out);
};

export const decodeEtc2AlphaBlock: BlockDecoder = (blocks, index, out) => {
  decodeEtcBlock(blocks, index * 2 + 1, out);
  const at = index * 16;
  const base = blocks.getUint8(at);
  const multiplier = blocks.getUint8(at + 1) >> 4;
  const steps = ALPHA_STEPS[blocks.getUint8(at + 1) & 15];
  for (let texel = 0; texel < 16; texel++) {
    const selector = blocks.getUint16(at + 2 + ((texel * 3) >> 3)) >> (13 - ((texel * 3) & 7));
    const step = (steps >> (12 - 4 * (selector & 3))) & 15;
    out[offsetOf(texel) + 3] = base + multiplier * (selector & 4 ? step : ~step);
  }
};

/** ETC1 has no alpha, so ATF follows the colour blocks with as many grey ones. */
export const decodeEtc1AlphaBlock: BlockDecoder = (blocks, index, out) => {
  decodeEtcBlock(blocks, index + blocks.byteLength / 16, out);
  const grey = out.slice();
  decodeEtcBlock(blocks, index, out);
  for (let i = 0; i < 64; i += 4) out[i + 3] = grey[i + 1];
};
