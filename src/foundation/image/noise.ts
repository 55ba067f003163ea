// Flash's two kinds of noise. Both draw on Park and Miller's generator, and the smooth one is SVG's feTurbulence.
import type { Point } from '../geom/point.ts';
import { clamp } from '../numbers.ts';
import { type Raster, writeColor } from './raster.ts';

const MODULUS = 2 ** 31 - 1;
const LATTICE = 256;
/** Keeps lattice coordinates positive. */
const LATTICE_ORIGIN = 4096;
/** Further octaves are finer than a channel's steps. */
const MAX_OCTAVES = 16;

/** Which of red, green, blue and alpha get noise, as bits of `BitmapDataChannel`. */
export interface Channels {
  readonly channelOptions: number;
  readonly grayScale: boolean;
}

export interface Turbulence extends Channels {
  readonly baseX: number;
  readonly baseY: number;
  readonly numOctaves: number;
  readonly stitch: boolean;
  readonly fractalNoise: boolean;
  readonly offsets: ArrayLike<Readonly<Point>> | null;
}

function generatorOf(seed: number): () => number {
  let state = seed > 0 ? Math.min(seed, MODULUS - 1) : 1 - (seed % (MODULUS - 1));
  return () => {
    state = (state * 16807) % MODULUS;
    return state;
  };
}

/** `byteOf` is asked for each chosen channel in turn, with its place among the chosen ones. */
function fill(raster: Raster, channels: Channels, byteOf: (place: number, x: number, y: number) => number): void {
  const { channelOptions, grayScale } = channels;
  const { width, height, transparent } = raster;
  for (let i = 0; i < width * height; i++) {
    let place = 0;
    const next = (): number => byteOf(place++, i % width, Math.floor(i / width));
    let color = grayScale ? next() * 0x010101 : 0;
    for (let c = 0; c < 3 && !grayScale; c++) if (channelOptions & (1 << c)) color |= next() << (16 - 8 * c);
    writeColor(raster, i * 4, color | ((transparent && channelOptions & 8 ? next() : 255) << 24));
  }
}

export function fillWithNoise(raster: Raster, seed: number, low: number, high: number, channels: Channels): void {
  const random = generatorOf(seed | 0);
  const least = clamp(low | 0, 0, 255);
  const range = clamp(high | 0, least, 255) - least + 1;
  fill(raster, channels, () => least + (random() % range));
}

export function fillWithTurbulence(raster: Raster, seed: number, options: Turbulence): void {
  const { stitch, fractalNoise, offsets } = options;
  const random = generatorOf(seed | 0);
  const gradients = Array.from({ length: 4 * LATTICE }, () => {
    const [x, y] = [random(), random()].map((value) => (value % (2 * LATTICE)) - LATTICE);
    return [x, y].map((part) => part / (Math.hypot(x, y) || 1));
  });
  const order = Array.from({ length: LATTICE }, (_, i) => i);
  for (let i = LATTICE - 1; i > 0; i--) {
    const j = random() % LATTICE;
    [order[i], order[j]] = [order[j], order[i]];
  }
  const frequencyX = frequencyOf(options.baseX, stitch ? raster.width : 0);
  const frequencyY = frequencyOf(options.baseY, stitch ? raster.height : 0);
  const octaves = Math.min(options.numOctaves, MAX_OCTAVES);

  /** Lattice points repeat after `periodX` and `periodY`. */
  const noiseAt = (place: number, x: number, y: number, periodX: number, periodY: number): number => {
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const slope = (dx: number, dy: number): number => {
      const column = order[(((left + dx) % periodX) + LATTICE_ORIGIN) & 255];
      const gradient = gradients[place * LATTICE + order[(column + ((top + dy) % periodY) + LATTICE_ORIGIN) & 255]];
      return gradient[0] * (x - left - dx) + gradient[1] * (y - top - dy);
    };
    return ease(ease(slope(0, 0), slope(1, 0), x - left), ease(slope(0, 1), slope(1, 1), x - left), y - top);
  };

  fill(raster, options, (place, x, y) => {
    let sum = 0;
    for (let octave = 0, scale = 1; octave < octaves; octave++, scale *= 2) {
      const noise = noiseAt(
        place,
        wrap(x + (offsets?.[octave]?.x ?? 0), stitch ? raster.width : 0) * frequencyX * scale,
        wrap(y + (offsets?.[octave]?.y ?? 0), stitch ? raster.height : 0) * frequencyY * scale,
        (stitch && Math.round(raster.width * frequencyX) * scale) || LATTICE,
        (stitch && Math.round(raster.height * frequencyY) * scale) || LATTICE,
      );
      sum += (fractalNoise ? noise : Math.abs(noise)) / scale;
    }
    return Math.round(clamp(fractalNoise ? (sum + 1) / 2 : sum, 0, 1) * 255);
  });
}

/** With a `tile` to stitch, the nearest frequency of which it holds whole periods. */
function frequencyOf(base: number, tile: number): number {
  const frequency = base ? 1 / Math.abs(base) : 0;
  if (!tile || !frequency) return frequency;
  const [low, high] = [Math.floor(tile * frequency) / tile, Math.ceil(tile * frequency) / tile];
  return frequency / low < high / frequency ? low : high;
}

function wrap(value: number, period: number): number {
  return period ? value - Math.floor(value / period) * period : value;
}

function ease(from: number, to: number, ratio: number): number {
  return from + (to - from) * ratio * ratio * (3 - 2 * ratio);
}
