// A gradient is a strip of texels. A linear one maps straight onto it; a radial one needs a shader to find its place.
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Texture } from '../textures/texture.ts';
import { createFillTexture } from './fill-textures.ts';
import type { GradientPaint } from './layers.ts';

const STEPS = 256;
const MAX_SHARED_STRIPS = 1024;

/** By what they show, the longest unused first. A shape keeps its strip after it has left here. */
const strips = /* @__PURE__ */ new Map<string, Texture>();

/** The scale and shift from a place in the gradient, 0 to 1, to one in its strip. A padded strip ends on its stops. */
export const STRIP_MAPPINGS = {
  pad: [(STEPS - 1) / STEPS, 0.5 / STEPS],
  repeat: [1, 0],
  reflect: [0.5, 0],
} as const;

const toLight = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const fromLight = (value: number): number => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);

/** Straight red, green, blue and alpha from 0 to 1, at a place from 0 to 1. */
export function gradientColorAt({ stops, inLinearLight }: GradientPaint, place: number): number[] {
  const next = stops.findIndex(({ offset }) => offset > place);
  const [from, to] = next < 0 ? [stops.length - 1, stops.length - 1] : [Math.max(0, next - 1), next];
  const [a, b] = [stops[from], stops[to]];
  const share = from === to ? 0 : (place - a.offset) / (b.offset - a.offset);
  const mix = (first: number, second: number): number => first + (second - first) * share;
  const channels = [16, 8, 0].map((shift) => {
    const [first, second] = [a, b].map(({ color }) => ((color >> shift) & 255) / 255);
    return inLinearLight ? fromLight(mix(toLight(first), toLight(second))) : mix(first, second);
  });
  return [...channels, mix(a.alpha, b.alpha)];
}

function createStrip(paint: GradientPaint): Texture {
  const [scale, shift] = STRIP_MAPPINGS[paint.spread];
  const strip = new BitmapData(paint.spread === 'reflect' ? STEPS * 2 : STEPS, 1);
  for (let x = 0; x < strip.width; x++) {
    const place = ((x + 0.5) / strip.width - shift) / scale;
    const color = gradientColorAt(paint, Math.min(place, 2 - place));
    strip.data.set(
      color.map((value, channel) => Math.round(value * (channel < 3 ? color[3] : 1) * 255)),
      x * 4,
    );
  }
  return createFillTexture(strip);
}

export function stripOf(paint: GradientPaint): Texture {
  const key = JSON.stringify([paint.stops, paint.spread, paint.inLinearLight]);
  const strip = strips.get(key) ?? createStrip(paint);
  strips.delete(key);
  strips.set(key, strip);
  if (strips.size > MAX_SHARED_STRIPS) strips.delete(strips.keys().next().value as string);
  return strip;
}

/** What the shader needs to find a point's place in the strip. */
export function radialConstantsOf({ spread, focus }: GradientPaint): number[] {
  const [scale, shift] = STRIP_MAPPINGS[spread];
  const narrowing = 1 - focus ** 2;
  return [focus, narrowing, scale / narrowing, shift];
}
