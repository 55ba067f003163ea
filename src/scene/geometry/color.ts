// A packed colour is four bytes in the order red, green, blue, alpha, read as one little-endian word.
import { invalidParameter, show } from '../../foundation/arguments.ts';

/** Turns `0xRRGGBB` into the low three bytes of a packed colour, and back. */
export function swapRedAndBlue(color: number): number {
  return ((color & 0xff) << 16) | (color & 0xff00) | ((color >> 16) & 0xff);
}

export function withAlpha(packed: number, alpha: number): number {
  return (packed & 0xffffff) | (Math.round(Math.min(Math.max(alpha, 0), 1) * 255) << 24);
}

/** Scales a straight packed colour's alpha, then its channels by that. */
export function premultiplied(packed: number, alpha: number): number {
  const opacity = (packed >>> 24) * alpha;
  if (opacity === 255) return packed;
  const factor = opacity / 255;
  const red = (packed & 0xff) * factor + 0.5;
  const green = ((packed >> 8) & 0xff) * factor + 0.5;
  const blue = ((packed >> 16) & 0xff) * factor + 0.5;
  return red | (green << 8) | (blue << 16) | ((opacity + 0.5) << 24);
}

/** The red, green and blue of `0xRRGGBB`, from 0 to 1. */
export function channelsOf(color: number): number[] {
  return [16, 8, 0].map((shift) => ((color >> shift) & 255) / 255);
}

export function cssColor(color: number): string {
  return `#${(color & 0xffffff).toString(16).padStart(6, '0')}`;
}

export function checkedColor(value: number, name: string): number {
  if (typeof value === 'number') return value & 0xffffff;
  throw invalidParameter(`${name} is ${show(value)}. Pass a number such as 0xff8800.`);
}
