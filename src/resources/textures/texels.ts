// Converts what apps upload into what back ends store: 8-bit RGBA, or half floats.
import type { Context3DTextureFormat } from '../enums.ts';

/** The size of a texel in the bytes that an app uploads. Compressed formats take BGRA, as on Flash's desktop. */
export function uploadedTexelSize(format: Context3DTextureFormat): number {
  if (format === 'rgbaHalfFloat') return 8;
  return format === 'bgraPacked4444' || format === 'bgrPacked565' ? 2 : 4;
}

/** What Flash would hold in memory for a texel. */
export function storedTexelSize(format: Context3DTextureFormat): number {
  return format === 'compressed' ? 0.5 : format === 'compressedAlpha' ? 1 : uploadedTexelSize(format);
}

/** The bits of red, green, blue and alpha that a format keeps, where it loses some. */
const CHANNEL_BITS: Partial<Record<Context3DTextureFormat, readonly number[]>> = {
  bgraPacked4444: [4, 4, 4, 4],
  bgrPacked565: [5, 6, 5, 0],
  compressed: [8, 8, 8, 0],
};

/** Scales a value of `bits` bits to a byte. A channel with none is full. */
function widen(value: number, bits: number): number {
  return bits === 0 ? 255 : Math.round((value * 255) / (2 ** bits - 1));
}

export function texelsFromRgba(rgba: Uint8Array, format: Context3DTextureFormat): Uint8Array {
  if (format === 'rgbaHalfFloat') return halvesOf(rgba, 1 / 255);
  const bits = CHANNEL_BITS[format];
  if (!bits) return rgba;
  const tables = bits.map((n) =>
    Uint8Array.from({ length: 256 }, (_, byte) => widen(Math.round((byte * (2 ** n - 1)) / 255), n)),
  );
  return rgba.map((byte, i) => tables[i & 3][byte]);
}

export function texelsFromBytes(bytes: Uint8Array, format: Context3DTextureFormat): Uint8Array {
  const size = uploadedTexelSize(format);
  if (size === 8) return bytes;
  const rgba = new Uint8Array((bytes.length / size) * 4);
  if (size === 4) {
    for (let i = 0; i < rgba.length; i += 4) {
      rgba[i] = bytes[i + 2];
      rgba[i + 1] = bytes[i + 1];
      rgba[i + 2] = bytes[i];
      rgba[i + 3] = format === 'compressed' ? 255 : bytes[i + 3];
    }
    return rgba;
  }
  const [red, green, blue, alpha] = CHANNEL_BITS[format] as number[];
  const field = (word: number, shift: number, bits: number): number => widen((word >> shift) & ((1 << bits) - 1), bits);
  for (let i = 0; i < rgba.length; i += 4) {
    const word = bytes[i / 2] | (bytes[i / 2 + 1] << 8);
    rgba[i] = field(word, blue + green, red);
    rgba[i + 1] = field(word, blue, green);
    rgba[i + 2] = field(word, 0, blue);
    rgba[i + 3] = field(word, 12, alpha);
  }
  return rgba;
}

/** The bytes of `numbers`, each times `scale`, as IEEE half floats. */
export function halvesOf(numbers: ArrayLike<number>, scale = 1): Uint8Array {
  const halves = new Uint16Array(numbers.length);
  for (let i = 0; i < halves.length; i++) {
    const value = numbers[i] * scale;
    const size = Math.abs(value);
    const exponent = Math.max(-14, Math.floor(Math.log2(size)));
    // The leading one adds itself to the exponent field, and so does a mantissa that rounds up to two.
    const finite = (exponent + 14) * 1024 + Math.round(size / 2 ** (exponent - 10));
    halves[i] = Number.isNaN(value) ? 0x7e00 : (value < 0 ? 0x8000 : 0) | (size < 65520 ? finite : 0x7c00);
  }
  return new Uint8Array(halves.buffer);
}
