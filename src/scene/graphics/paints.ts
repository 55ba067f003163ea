// Checks the arguments of fills and line styles, and makes paints of them.
import { invalidParameter, requireEnum, requireInstance, requireNonNull, show } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { clamp } from '../../foundation/numbers.ts';
import { checkedColor } from '../geometry/color.ts';
import { Texture } from '../textures/texture.ts';
import { GradientType, InterpolationMethod, SpreadMethod } from './enums.ts';
import { fillTextureOf } from './fill-textures.ts';
import type { BitmapPaint, GradientPaint, SolidPaint } from './layers.ts';
import type { Dash } from './paths/path.ts';

/** Flash's gradients are defined on a square of 32,768 twips. */
const GRADIENT_RADIUS = 819.2;
/** On the circle itself, the colour of half the plane would be undefined. */
export const MAX_FOCUS = 0.98;
export const MAX_STOPS = 256;
export const MAX_DASH_LENGTHS = 256;
export const MAX_COORDINATE = 1e9;

export function checkCoordinates(call: string, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) {
    if (typeof values[i] === 'number' && Math.abs(values[i]) <= MAX_COORDINATE) continue;
    throw invalidParameter(`${call} got ${show(values[i])}. Pass numbers within ${MAX_COORDINATE} of 0.`);
  }
}

/** Null for a solid line. As on a canvas, an odd number of lengths is taken twice. */
export function dashOf(lengths: ArrayLike<number> | null, offset: number): Dash | null {
  if (lengths === null) return null;
  if (typeof lengths !== 'object' || !(lengths.length <= MAX_DASH_LENGTHS)) {
    throw invalidParameter(`lineDash got ${show(lengths)}. Pass a list of up to ${MAX_DASH_LENGTHS} lengths, or null.`);
  }
  const pattern = Array.from(lengths);
  checkCoordinates('lineDash', [...pattern, offset]);
  const negative = pattern.find((length) => length < 0);
  if (negative) throw invalidParameter(`lineDash got a length of ${negative}. No dash or gap can be negative.`);
  if (pattern.every((length) => length === 0)) return null;
  return { pattern: pattern.length % 2 ? [...pattern, ...pattern] : pattern, offset };
}

function copyOf(matrix: Readonly<Matrix> | null): Matrix {
  if (!matrix) return new Matrix();
  requireInstance(matrix, Matrix, 'matrix', 'a Matrix');
  checkCoordinates('The matrix', [matrix.a, matrix.b, matrix.c, matrix.d, matrix.tx, matrix.ty]);
  return matrix.clone();
}

export function solidPaint(color: number, alpha: number): SolidPaint {
  return { kind: 'solid', color: checkedColor(color, 'color'), alpha: clamp(alpha, 0, 1) };
}

/** The arguments of `beginGradientFill` and `lineGradientStyle`. */
export type GradientArguments = [
  type: GradientType,
  colors: ArrayLike<number>,
  alphas: ArrayLike<number>,
  ratios: ArrayLike<number>,
  matrix?: Readonly<Matrix> | null,
  spreadMethod?: SpreadMethod,
  interpolationMethod?: InterpolationMethod,
  focalPointRatio?: number,
];

export function gradientPaint(...gradient: GradientArguments): GradientPaint {
  const [kind, colors, alphas, ratios, matrix = null, spread = 'pad', interpolation = 'rgb', focus = 0] = gradient;
  requireEnum(kind, GradientType, 'type');
  requireEnum(spread, SpreadMethod, 'spreadMethod');
  requireEnum(interpolation, InterpolationMethod, 'interpolationMethod');
  for (const [name, list] of Object.entries({ colors, alphas, ratios })) requireNonNull(list, name);
  const { length } = colors;
  if (!(length >= 1 && length <= MAX_STOPS) || alphas.length !== length || ratios.length !== length) {
    const lengths = `${length} colors, ${alphas.length} alphas and ${ratios.length} ratios`;
    throw invalidParameter(`The gradient has ${lengths}. Give each of 1 to ${MAX_STOPS} stops all three.`);
  }
  let offset = 0;
  const stops = Array.from(colors, (value, i) => {
    const { color, alpha } = solidPaint(value, alphas[i]);
    offset = clamp(ratios[i] / 255, offset, 1);
    return { offset, color, alpha };
  });
  return {
    kind,
    stops,
    matrix: new Matrix(GRADIENT_RADIUS, 0, 0, GRADIENT_RADIUS, 0, 0).concat(copyOf(matrix)),
    spread,
    inLinearLight: interpolation === 'linearRGB',
    focus: clamp(focus || 0, -MAX_FOCUS, MAX_FOCUS),
  };
}

export function bitmapPaint(
  source: BitmapData | Texture,
  matrix: Readonly<Matrix> | null,
  repeat: boolean,
  smooth: boolean,
): BitmapPaint {
  const placement = copyOf(matrix);
  if (!(source instanceof Texture)) requireInstance(source, BitmapData, 'bitmap', 'a BitmapData or a Texture');
  return { kind: 'bitmap', texture: fillTextureOf(source), matrix: placement, repeat, smooth };
}
