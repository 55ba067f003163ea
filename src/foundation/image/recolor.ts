// The operations that choose each pixel's new colour from its old one.
import { invalidParameter, show, type ValueOf } from '../arguments.ts';
import type { ColorTransform } from '../geom/color-transform.ts';
import { clamp } from '../numbers.ts';
import { type Raster, writeColor } from './raster.ts';

export const BitmapDataChannel = { RED: 1, GREEN: 2, BLUE: 4, ALPHA: 8 } as const;
export type BitmapDataChannel = ValueOf<typeof BitmapDataChannel>;

export type ThresholdOperation = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** Where a channel is in `0xAARRGGBB`. */
export function shiftOfChannel(channel: BitmapDataChannel): number {
  const shift = { 1: 16, 2: 8, 4: 0, 8: 24 }[channel];
  if (shift !== undefined) return shift;
  throw invalidParameter(`The channel is ${show(channel)}. Use one BitmapDataChannel.`);
}

/** The signs of `value - threshold` that pass. */
export function signsOf(operation: ThresholdOperation): readonly number[] {
  const signs = { '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1], '==': [0], '!=': [-1, 1] }[operation];
  if (Array.isArray(signs)) return signs;
  throw invalidParameter(`The operation is ${show(operation)}. Use <, <=, >, >=, == or !=.`);
}

export function transformColor(color: number, transform: Readonly<ColorTransform>): number {
  const channel = (shift: number, multiplier: number, offset: number): number =>
    clamp(((color >>> shift) & 255) * multiplier + offset, 0, 255) << shift;
  return (
    channel(24, transform.alphaMultiplier, transform.alphaOffset) |
    channel(16, transform.redMultiplier, transform.redOffset) |
    channel(8, transform.greenMultiplier, transform.greenOffset) |
    channel(0, transform.blueMultiplier, transform.blueOffset)
  );
}

/** Recolours the pixels that are like the one at byte `start`, and joined to it by their sides. */
export function floodFill(raster: Raster, start: number, color: number): void {
  const { width, data } = raster;
  const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  const old = pixels[start / 4];
  writeColor(raster, start, color);
  const fill = pixels[start / 4];
  if (fill === old) return;
  pixels[start / 4] = old;
  const seeds = [start / 4];
  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (pixels[seed] !== old) continue;
    const rowStart = seed - (seed % width);
    let [left, right] = [seed, seed + 1];
    while (left > rowStart && pixels[left - 1] === old) left--;
    while (right < rowStart + width && pixels[right] === old) right++;
    pixels.fill(fill, left, right);
    for (const step of [-width, width]) {
      for (let i = left + step; i < right + step; i++) {
        if (pixels[i] === old && (i === left + step || pixels[i - 1] !== old)) seeds.push(i);
      }
    }
  }
}
