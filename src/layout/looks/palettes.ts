import type { BitmapFont } from '../../scene/text/bitmap/bitmap-font.ts';

/** The colours that controls draw themselves in. */
export interface Palette {
  /** The stage. */
  readonly background: number;
  /** Cards, lists, fields and buttons. */
  readonly surface: number;
  readonly text: number;
  readonly secondaryText: number;
  /** The edge of something that can be pressed or typed in. */
  readonly border: number;
  readonly divider: number;
  /** The empty part of a slider, switch or progress bar. */
  readonly track: number;
  readonly accent: number;
  /** Text and marks on `accent` and `danger`. */
  readonly onAccent: number;
  readonly danger: number;
}

/** What a theme gives every control. */
export interface Look {
  readonly palette: Palette;
  readonly font: string | BitmapFont;
}

export const PALETTES: Readonly<Record<'light' | 'dark', Palette>> = {
  light: {
    background: 0xf4f5f8,
    surface: 0xffffff,
    text: 0x171a21,
    secondaryText: 0x5f6775,
    border: 0xc3c8d2,
    divider: 0xe4e7ec,
    track: 0xd3d7df,
    accent: 0x2f5fe8,
    onAccent: 0xffffff,
    danger: 0xd02b3a,
  },
  dark: {
    background: 0x0f1116,
    surface: 0x1b1e26,
    text: 0xeef0f5,
    secondaryText: 0x9ca4b4,
    border: 0x434a59,
    divider: 0x2a2e39,
    track: 0x3b4150,
    accent: 0x7399ff,
    onAccent: 0x0b1226,
    danger: 0xff7a82,
  },
};

export const DEFAULT_FONT = 'system-ui, sans-serif';
export const FONT_SIZE = 15;
export const CORNER_RADIUS = 8;
export const DISABLED_ALPHA = 0.45;
