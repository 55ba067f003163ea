// Blending as the W3C's Compositing and Blending Level 1 states it, step by step. Channels are straight, from 0 to 1.
import { BitmapData } from 'stage3d-webgpu';
import { Image, Texture } from 'stage3d-webgpu/scene';

type Color = number[];

const each = (mix: (b: number, s: number) => number) => (b: Color, s: Color) => b.map((value, i) => mix(value, s[i]));
const screen = (b: number, s: number) => b + s - b * s;
const hardLight = (b: number, s: number) => (s <= 0.5 ? b * 2 * s : screen(b, 2 * s - 1));
const lum = ([r, g, b]: Color) => 0.3 * r + 0.59 * g + 0.11 * b;
const sat = (c: Color) => Math.max(...c) - Math.min(...c);
const setSat = (c: Color, s: number) => c.map((value) => (sat(c) > 0 ? ((value - Math.min(...c)) * s) / sat(c) : 0));

function setLum(color: Color, l: number) {
  let c = color.map((value) => value + l - lum(color));
  const [n, x] = [Math.min(...c), Math.max(...c)];
  if (n < 0) c = c.map((value) => l + ((value - l) * l) / (l - n));
  if (x > 1) c = c.map((value) => l + ((value - l) * (1 - l)) / (x - l));
  return c;
}

export const MIXES: Record<string, (backdrop: Color, source: Color) => Color> = {
  layer: (_, s) => s,
  multiply: each((b, s) => b * s),
  screen: each(screen),
  lighten: each(Math.max),
  darken: each(Math.min),
  difference: each((b, s) => Math.abs(b - s)),
  exclusion: each((b, s) => b + s - 2 * b * s),
  invert: each((b) => 1 - b),
  overlay: each((b, s) => hardLight(s, b)),
  hardlight: each(hardLight),
  'hard-light': each(hardLight),
  'color-dodge': each((b, s) => (b === 0 ? 0 : s === 1 ? 1 : Math.min(1, b / (1 - s)))),
  'color-burn': each((b, s) => (b === 1 ? 1 : s === 0 ? 0 : 1 - Math.min(1, (1 - b) / s))),
  'soft-light': each((b, s) => {
    const d = b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b);
    return s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (d - b);
  }),
  hue: (b, s) => setLum(setSat(s, sat(b)), lum(b)),
  saturation: (b, s) => setLum(setSat(b, sat(s)), lum(b)),
  color: (b, s) => setLum(s, lum(b)),
  luminosity: (b, s) => setLum(b, lum(s)),
};

export const straight = ([r, g, b, a]: Color) => [r, g, b].map((value) => (a > 0 ? value / a : 0));

/** Of two premultiplied colours with their alphas. */
export function blended(mode: string, backdrop: Color, source: Color) {
  const [ab, as] = [backdrop[3], source[3]];
  const alpha = as + ab * (1 - as);
  if (mode === 'alpha') return backdrop.map((value) => value * as);
  if (mode === 'erase') return backdrop.map((value) => value * (1 - as));
  if (mode === 'plus-lighter') return backdrop.map((value, i) => Math.min(1, value + source[i]));
  // Flash takes the source away from the backdrop, with a floor of 0.
  if (mode === 'subtract')
    return [...[0, 1, 2].map((i) => Math.max(0, backdrop[i] - source[i] * ab) + source[i] * (1 - ab)), alpha];
  const mixed = MIXES[mode](straight(backdrop), straight(source));
  return [...mixed.map((value, i) => source[i] * (1 - ab) + backdrop[i] * (1 - as) + as * ab * value), alpha];
}

/** Opaque, translucent and clear, with the ends of the range and a grey. */
export const SWATCHES = [
  0xff000000, 0xffffffff, 0xff808080, 0xffff0000, 0xff20c0e0, 0xffe08030, 0xff301860, 0xff90f040, 0xccff3399,
  0x993366ff, 0x66ffcc00, 0x3300ff66, 0,
];

/** A square of pixels in which each row, or each column, has one of the swatches. */
export function swatches(along: 'rows' | 'columns', colors = SWATCHES) {
  const pixels = new BitmapData(colors.length, colors.length, true, 0);
  for (const [i, color] of colors.entries()) {
    for (const j of colors.keys()) pixels.setPixel32(along === 'rows' ? j : i, along === 'rows' ? i : j, color);
  }
  return { pixels, image: Object.assign(new Image(Texture.fromBitmapData(pixels)), { textureSmoothing: 'none' }) };
}

/** Premultiplied, from 0 to 1. */
export const colorAt = ({ data, width }: BitmapData, x: number, y: number) =>
  Array.from(data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4), (value) => value / 255);

/** In levels of 255: the furthest that a square at the top left of a picture is from what it should hold. */
export function worstError(picture: BitmapData, side: number, expectedAt: (x: number, y: number) => Color) {
  let worst = 0;
  for (let at = 0; at < side * side; at++) {
    const [x, y] = [at % side, Math.floor(at / side)];
    const found = colorAt(picture, x, y);
    worst = Math.max(worst, ...expectedAt(x, y).map((value, i) => Math.abs(value - found[i]) * 255));
  }
  return worst;
}
