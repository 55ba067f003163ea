// SVG's attribute values: numbers, lengths, colours, transforms and view boxes. One that is invalid counts as missing.

import colorString from 'color-string';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { clamp } from '../../foundation/numbers.ts';
import { MAX_COORDINATE } from '../graphics/paints.ts';

export const NUMBER = '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[+-]?\\d+)?';
const LENGTH = /* @__PURE__ */ new RegExp(`^(${NUMBER})([a-z]*|%)$`, 'i');
const PIXELS = { '': 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, rem: 16 };

export interface Color {
  readonly color: number;
  readonly alpha: number;
}

export function numbersOf(text: string | undefined): number[] {
  return (text?.match(new RegExp(NUMBER, 'gi')) ?? []).map((part) =>
    clamp(Number(part), -MAX_COORDINATE, MAX_COORDINATE),
  );
}

/** In CSS pixels. `whole` is what 100% comes to. */
export function lengthOf(text: string | undefined, whole: number, fontSize = 16): number | undefined {
  const [, number, given] = text?.trim().match(LENGTH) ?? [];
  const unit = given?.toLowerCase();
  const relative = unit === '%' ? whole / 100 : unit === 'em' ? fontSize : unit === 'ex' ? fontSize / 2 : undefined;
  const length = Number(number) * (relative ?? PIXELS[unit as keyof typeof PIXELS]);
  return Number.isNaN(length) ? undefined : clamp(length, -MAX_COORDINATE, MAX_COORDINATE);
}

export function opacityOf(text: string | undefined): number {
  return clamp(lengthOf(text, 1) ?? 1, 0, 1);
}

function fromHsl([hue, saturation, lightness]: number[]): number[] {
  const chroma = (saturation / 100) * Math.min(lightness, 100 - lightness);
  return [0, 8, 4].map((shift) => {
    const sector = (shift + hue / 30) % 12;
    return (lightness - chroma * clamp(Math.min(sector - 3, 9 - sector), -1, 1)) * 2.55;
  });
}

export function colorOf(text: string | undefined): Color | undefined {
  const parsed = colorString.get(text?.toLowerCase().replace(/\s+icc-color\(.*/, '') ?? '');
  if (!parsed || parsed.model === 'hwb') return undefined;
  const [red, green, blue] = (parsed.model === 'hsl' ? fromHsl(parsed.value) : parsed.value).map(Math.round);
  return { color: (red << 16) | (green << 8) | blue, alpha: parsed.value[3] };
}

/** The id in `url(#id)`, and what follows it. An address outside the file gives an id that nothing has. */
export function referenceOf(text: string | undefined): { id: string; rest: string } | undefined {
  const match = text?.match(/^url\(\s*["']?#?([^"')]*)["']?\s*\)(.*)$/is);
  return match ? { id: match[1].trim(), rest: match[2].trim() } : undefined;
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

const TRANSFORMS: Readonly<Record<string, (...values: number[]) => Matrix>> = {
  matrix: (a, b, c, d, tx, ty) => new Matrix().setTo(a, b, c, d, tx, ty),
  translate: (x, y = 0) => new Matrix().translate(x, y),
  translatex: (x) => new Matrix().translate(x, 0),
  translatey: (y) => new Matrix().translate(0, y),
  scale: (x, y = x) => new Matrix().scale(x, y),
  scalex: (x) => new Matrix().scale(x, 1),
  scaley: (y) => new Matrix().scale(1, y),
  rotate: (angle, x = 0, y = 0) => new Matrix().translate(-x, -y).rotate(radians(angle)).translate(x, y),
  skewx: (angle) => new Matrix(1, 0, Math.tan(radians(angle)), 1),
  skewy: (angle) => new Matrix(1, Math.tan(radians(angle)), 0, 1),
};

export function transformOf(text: string | undefined): Matrix | undefined {
  let matrix: Matrix | undefined;
  for (const step of text?.toLowerCase().split(')').slice(0, -1) ?? []) {
    const [name, list] = step.replace(/^[\s,]+/, '').split('(');
    const values = numbersOf(list);
    if (!Object.hasOwn(TRANSFORMS, name.trim()) || values.length < TRANSFORMS[name.trim()].length) return undefined;
    matrix = TRANSFORMS[name.trim()](...values).concat(matrix ?? new Matrix());
  }
  return matrix;
}

export function viewBoxOf(text: string | undefined): Rectangle | undefined {
  const values = numbersOf(text);
  return values.length === 4 && values[2] > 0 && values[3] > 0 ? new Rectangle(...values) : undefined;
}

/** Puts a view box in an area, as `preserveAspectRatio` says. */
export function fitted(box: Readonly<Rectangle>, area: Readonly<Rectangle>, preserveAspectRatio = ''): Matrix {
  const scales = [area.width / box.width, area.height / box.height];
  const uniform = preserveAspectRatio.includes('slice') ? Math.max(...scales) : Math.min(...scales);
  const [a, d] = preserveAspectRatio.includes('none') ? scales : [uniform, uniform];
  const shareOf = (axis: string): number =>
    preserveAspectRatio.includes(`${axis}Min`) ? 0 : preserveAspectRatio.includes(`${axis}Max`) ? 1 : 0.5;
  const tx = area.x - box.x * a + (area.width - box.width * a) * shareOf('x');
  return new Matrix(a, 0, 0, d, tx, area.y - box.y * d + (area.height - box.height * d) * shareOf('Y'));
}
