// Draws one bitmap on another through a matrix, a colour transform and one of Flash's blend modes.
import { invalidParameter, show } from '../arguments.ts';
import type { ColorTransform } from '../geom/color-transform.ts';
import { Matrix } from '../geom/matrix.ts';
import { Point } from '../geom/point.ts';
import { Rectangle } from '../geom/rectangle.ts';
import { clamp } from '../numbers.ts';
import { clip, forEachPixel, type Raster, readColor, writeColor } from './raster.ts';
import { transformColor } from './recolor.ts';

/** Of one premultiplied channel, from the source's and the destination's and their alphas, all from 0 to 1. */
type Blend = (s: number, d: number, sa: number, da: number) => number;

const hardLight: Blend = (s, d, sa, da) =>
  s * (1 - da) + d * (1 - sa) + (2 * s <= sa ? 2 * s * d : sa * da - 2 * (sa - s) * (da - d));
const normal: Blend = (s, d, sa) => s + d * (1 - sa);

const BLENDS: Readonly<Record<string, Blend>> = {
  normal,
  layer: normal,
  none: (s) => s,
  add: (s, d) => s + d,
  subtract: (s, d, _, da) => Math.max(d - s * da, 0) + s * (1 - da),
  multiply: (s, d, sa, da) => s * d + s * (1 - da) + d * (1 - sa),
  screen: (s, d) => s + d - s * d,
  darken: (s, d, sa, da) => s + d - Math.max(s * da, d * sa),
  lighten: (s, d, sa, da) => s + d - Math.min(s * da, d * sa),
  difference: (s, d, sa, da) => s + d - 2 * Math.min(s * da, d * sa),
  invert: (s, d, sa, da) => (da - d) * sa + d * (1 - sa) + s * (1 - da),
  hardlight: hardLight,
  overlay: (s, d, sa, da) => hardLight(d, s, da, sa),
  alpha: (_, d, sa) => d * sa,
  erase: (_, d, sa) => d * (1 - sa),
};

export interface Placement {
  readonly matrix?: Readonly<Matrix> | null;
  readonly colorTransform?: Readonly<ColorTransform> | null;
  readonly blendMode?: string | null;
  readonly clipRect?: Readonly<Rectangle> | null;
  readonly smoothing?: boolean;
}

export function composite(target: Raster, source: Raster, placement: Placement): void {
  const { colorTransform, clipRect, smoothing } = placement;
  const mode = placement.blendMode ?? 'normal';
  if (!Object.hasOwn(BLENDS, mode)) {
    throw invalidParameter(`The blend mode is ${show(mode)}. Use one of ${Object.keys(BLENDS).join(', ')}.`);
  }
  const blend = BLENDS[mode];
  const blendAlpha = /^(none|alpha|erase)$/.test(mode) ? blend : normal;
  const matrix = new Matrix().copyFrom(placement.matrix ?? new Matrix());
  if (matrix.a * matrix.d === matrix.b * matrix.c) return;
  const area = footprintOf(source, matrix);
  const { a, b, c, d, tx, ty } = matrix.invert();
  const { data, width } = target;
  const texel: Raster = { width: 1, height: 1, transparent: true, data: new Uint8Array(4) };
  forEachPixel(target, clipRect ? area.intersection(clip(target, clipRect)) : area, (at) => {
    const [x, y] = [((at / 4) % width) + 0.5, Math.floor(at / 4 / width) + 0.5];
    if (!sample(source, a * x + c * y + tx, b * x + d * y + ty, !!smoothing, texel.data)) return;
    if (colorTransform && texel.data[3] > 0) writeColor(texel, 0, transformColor(readColor(texel, 0), colorTransform));
    const [sa, da] = [texel.data[3] / 255, data[at + 3] / 255];
    const alpha = target.transparent ? blendAlpha(sa, da, sa, da) : 1;
    for (let i = 0; i < 3; i++) {
      data[at + i] = clamp(blend(texel.data[i] / 255, data[at + i] / 255, sa, da), 0, alpha) * 255 + 0.5;
    }
    data[at + 3] = alpha * 255 + 0.5;
  });
}

function footprintOf({ width, height }: Raster, matrix: Matrix): Rectangle {
  const corners = [0, 1, 2, 3].map((i) => matrix.transformPoint(new Point(width * (i & 1), height * (i >> 1))));
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top] = [Math.floor(Math.min(...xs)), Math.floor(Math.min(...ys))];
  return new Rectangle(left, top, Math.ceil(Math.max(...xs)) - left, Math.ceil(Math.max(...ys)) - top);
}

/** False outside the source. */
function sample({ width, height, data }: Raster, x: number, y: number, smoothing: boolean, out: Uint8Array): boolean {
  if (!(x >= 0 && y >= 0 && x < width && y < height)) return false;
  const u = smoothing ? clamp(x - 0.5, 0, width - 1) : Math.floor(x);
  const v = smoothing ? clamp(y - 0.5, 0, height - 1) : Math.floor(y);
  const [across, down] = [u % 1, v % 1];
  const first = (Math.floor(v) * width + Math.floor(u)) * 4;
  const [right, below] = [across ? 4 : 0, down ? width * 4 : 0];
  for (let at = first; at < first + 4; at++) {
    const upper = data[at] + (data[at + right] - data[at]) * across;
    const lower = data[at + below] + (data[at + below + right] - data[at + below]) * across;
    out[at - first] = upper + (lower - upper) * down + 0.5;
  }
  return true;
}
