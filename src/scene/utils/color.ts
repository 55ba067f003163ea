import { clamp } from '../../foundation/numbers.ts';

const SHIFTS = [24, 16, 8, 0];

const channelOf = (color: number, shift: number): number => (color >>> shift) & 255;
const withChannel = (color: number, shift: number, value: number): number =>
  ((color & ~(255 << shift)) | ((value & 255) << shift)) >>> 0;
const fromChannels = (valueAt: (shift: number) => number): number =>
  SHIFTS.reduce((color, shift) => withChannel(color, shift, clamp(valueAt(shift), 0, 255)), 0);

/** The colour of a hue whose channels lie from `least` to `least + chroma`. */
function fromHue(hue: number, chroma: number, least: number): number {
  const sector = (hue - Math.floor(hue)) * 6;
  return fromChannels((shift) => {
    if (shift === 24) return 0;
    // Red, green and blue peak at the sectors 0, 2 and 4.
    const away = Math.abs(sector - (16 - shift) / 4);
    return Math.round((least + chroma * clamp(2 - Math.min(away, 6 - away), 0, 1)) * 255);
  });
}

function toHue(color: number): [hue: number, least: number, most: number] {
  const channels = [16, 8, 0].map((shift) => channelOf(color, shift) / 255);
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  const peak = channels.indexOf(most);
  const lean = (channels[(peak + 1) % 3] - channels[(peak + 2) % 3]) / (most - least) || 0;
  return [((peak * 2 + lean + 6) % 6) / 6, least, most];
}

/**
 * Starling's named colours, and arithmetic on `0xAARRGGBB`. Channels run from 0 to 255, and hue, saturation, value and
 * lightness from 0 to 1.
 *
 * ```ts
 * quad.color = Color.interpolate(Color.RED, Color.hsv(0.6, 1, 1), 0.25);
 * ```
 */
export const Color = {
  WHITE: 0xffffff,
  SILVER: 0xc0c0c0,
  GRAY: 0x808080,
  BLACK: 0x000000,
  RED: 0xff0000,
  MAROON: 0x800000,
  YELLOW: 0xffff00,
  OLIVE: 0x808000,
  LIME: 0x00ff00,
  GREEN: 0x008000,
  AQUA: 0x00ffff,
  TEAL: 0x008080,
  BLUE: 0x0000ff,
  NAVY: 0x000080,
  FUCHSIA: 0xff00ff,
  PURPLE: 0x800080,

  getAlpha: (color: number): number => channelOf(color, 24),
  getRed: (color: number): number => channelOf(color, 16),
  getGreen: (color: number): number => channelOf(color, 8),
  getBlue: (color: number): number => channelOf(color, 0),
  setAlpha: (color: number, alpha: number): number => withChannel(color, 24, alpha),
  setRed: (color: number, red: number): number => withChannel(color, 16, red),
  setGreen: (color: number, green: number): number => withChannel(color, 8, green),
  setBlue: (color: number, blue: number): number => withChannel(color, 0, blue),

  rgb: (red: number, green: number, blue: number): number => ((red << 16) | (green << 8) | blue) >>> 0,
  argb: (alpha: number, red: number, green: number, blue: number): number =>
    withChannel(Color.rgb(red, green, blue), 24, alpha),

  hsv: (hue: number, saturation: number, value: number): number =>
    fromHue(hue, value * saturation, value * (1 - saturation)),

  hsl(hue: number, saturation: number, lightness: number): number {
    const reach = saturation * Math.min(lightness, 1 - lightness);
    return fromHue(hue, 2 * reach, lightness - reach);
  },

  rgbToHsv(color: number, out: number[] = []): number[] {
    const [hue, least, most] = toHue(color);
    return Object.assign(out, [hue, 1 - least / most || 0, most]);
  },

  rgbToHsl(color: number, out: number[] = []): number[] {
    const [hue, least, most] = toHue(color);
    const sum = least + most;
    return Object.assign(out, [hue, (most - least) / Math.min(sum, 2 - sum) || 0, sum / 2]);
  },

  /** Red, green, blue and alpha from 0 to 1, as a shader takes them. */
  toVector: (color: number, out: number[] = []): number[] =>
    Object.assign(
      out,
      [16, 8, 0, 24].map((shift) => channelOf(color, shift) / 255),
    ),

  /** Scales all four channels. */
  multiply: (color: number, factor: number): number => fromChannels((shift) => channelOf(color, shift) * factor),

  interpolate: (start: number, end: number, ratio: number): number =>
    fromChannels((shift) => channelOf(start, shift) + (channelOf(end, shift) - channelOf(start, shift)) * ratio),
};
