// One face of one mip level, or one sample of a multisampled target.
import type { Region } from '../../backend.ts';
import { decodeHalf, roundToHalf, toByte } from '../rounding.ts';
import type { Address, Heap } from './heap.ts';

/** Half floats are held as 32-bit floats that are rounded to 16 bits when stored. */
export const texelSizeOf = (float: boolean): number => (float ? 16 : 4);

/**
 * Rows of RGBA texels inside a border one texel wide. The border spares inner loops every special case: it holds
 * the neighbours that wrapping and cube filtering need, and takes the overhang of a 2 by 2 block at an odd edge.
 */
export class Image {
  readonly texelSize: number;
  /** Bytes from one row to the next. */
  readonly pitch: number;
  readonly byteLength: number;

  /** `start` is the address of the border's top left corner. */
  constructor(
    readonly heap: Heap,
    readonly start: Address,
    readonly width: number,
    readonly height: number,
    readonly float: boolean,
  ) {
    this.texelSize = texelSizeOf(float);
    this.pitch = ((width + 5) & ~3) * this.texelSize;
    this.byteLength = this.pitch * (height + 2);
  }

  /** An image of the same shape somewhere else. */
  movedTo(start: Address): Image {
    return new Image(this.heap, start, this.width, this.height, this.float);
  }

  /** The border is at -1, and at the width or height. */
  addressOf(x: number, y: number): Address {
    return this.start + (y + 1) * this.pitch + (x + 1) * this.texelSize;
  }

  copyFrom(source: Image): void {
    this.heap.u8.copyWithin(this.start, source.start, source.start + source.byteLength);
  }

  fill(red: number, green: number, blue: number, alpha: number): void {
    const { heap, start, byteLength } = this;
    if (!this.float) {
      const texel = toByte(red) | (toByte(green) << 8) | (toByte(blue) << 16) | (toByte(alpha) << 24);
      heap.fill(start, start + byteLength, texel);
      return;
    }
    heap.f32.set([red, green, blue, alpha].map(roundToHalf), start >> 2);
    for (let filled = this.texelSize; filled < byteLength; filled *= 2) {
      heap.u8.copyWithin(start + filled, start, start + Math.min(filled, byteLength - filled));
    }
  }

  /** Takes tightly packed bytes, or half floats. */
  write({ x, y, width, height }: Readonly<Region>, texels: Uint8Array | Uint8ClampedArray): void {
    const { u8, f32 } = this.heap;
    const channels = width * 4;
    for (let row = 0; row < height; row++) {
      const address = this.addressOf(x, y + row);
      if (!this.float) {
        u8.set(texels.subarray(row * channels, (row + 1) * channels), address);
        continue;
      }
      for (let i = 0, from = row * channels * 2; i < channels; i++, from += 2) {
        f32[(address >> 2) + i] = decodeHalf(texels[from] | (texels[from + 1] << 8));
      }
    }
  }

  /** Gives tightly packed bytes. */
  read({ x, y, width, height }: Readonly<Region>): Uint8Array {
    const { u8, f32 } = this.heap;
    const channels = width * 4;
    const bytes = new Uint8Array(channels * height);
    for (let row = 0; row < height; row++) {
      const address = this.addressOf(x, y + row);
      if (!this.float) bytes.set(u8.subarray(address, address + channels), row * channels);
      else for (let i = 0; i < channels; i++) bytes[row * channels + i] = toByte(f32[(address >> 2) + i]);
    }
    return bytes;
  }

  /** Becomes the mean of four samples, the first of which is `samples` and the rest directly after it. */
  resolve(samples: Image): void {
    const { i32, f32 } = this.heap;
    const words = this.byteLength >> 2;
    const end = (this.start >> 2) + words;
    for (let to = this.start >> 2, from = samples.start >> 2; to < end; to++, from++) {
      if (this.float) f32[to] = meanOfFloats(f32, from, words, 2 * words);
      else
        i32[to] = halfway(halfway(i32[from], i32[from + words]), halfway(i32[from + 2 * words], i32[from + 3 * words]));
    }
  }

  /** Becomes the next mip level after `larger`. */
  downsample(larger: Image): void {
    const { i32, f32 } = this.heap;
    const words = this.texelSize >> 2;
    const right = larger.width > 1 ? words : 0;
    const down = larger.height > 1 ? larger.pitch >> 2 : 0;
    for (let y = 0; y < this.height; y++) {
      let to = this.addressOf(0, y) >> 2;
      let from = larger.addressOf(0, 2 * y) >> 2;
      for (let x = 0; x < this.width; x++, to += words, from += 2 * words) {
        if (!this.float)
          i32[to] = meanOfBytes(i32[from], i32[from + right], i32[from + down], i32[from + right + down]);
        else for (let c = 0; c < 4; c++) f32[to + c] = meanOfFloats(f32, from + c, right, down);
      }
    }
  }
}

function meanOfFloats(f32: Float32Array, at: number, right: number, down: number): number {
  return roundToHalf((f32[at] + f32[at + right] + f32[at + down] + f32[at + right + down]) / 4);
}

/** The mean of each byte of two texels, rounded up. */
function halfway(a: number, b: number): number {
  return ((a | b) - (((a ^ b) >>> 1) & 0x7f7f7f7f)) | 0;
}

/** The rounded mean of each byte of four texels, summed two bytes at a time. */
function meanOfBytes(a: number, b: number, c: number, d: number): number {
  const PAIR = 0x00ff00ff;
  const even = (a & PAIR) + (b & PAIR) + (c & PAIR) + (d & PAIR) + 0x00020002;
  const odd = ((a >> 8) & PAIR) + ((b >> 8) & PAIR) + ((c >> 8) & PAIR) + ((d >> 8) & PAIR) + 0x00020002;
  return ((even >> 2) & PAIR) | (((odd >> 2) & PAIR) << 8);
}
