// Fills glyph outlines by their exact area in each pixel. It uses no canvas, so a font file looks the same everywhere.
import type { PathCommand } from 'fontkit';
import type { GlyphPicture } from './glyph-atlas.ts';

/** How far, in pixels, a straight piece may lie from its curve. */
const TOLERANCE = 0.03;
/** No real glyph reaches this many ems from its origin. */
const MAX_REACH = 16;
const MAX_SIDE = 2040;

/** How outlines are changed to fake a weight or a slant that no file of the family has. */
export interface Synthesis {
  /** How far strokes grow to the right, in ems. */
  readonly thickening: number;
  /** How far a point moves right for each unit of its height. */
  readonly shear: number;
}

/** Appends the pieces of a Bézier curve of any degree. `xs` and `ys` are its control points. */
function addCurve(edges: number[], xs: number[], ys: number[]): void {
  let bend = 0;
  for (let i = 2; i < xs.length; i++) {
    bend = Math.max(bend, Math.hypot(xs[i] - 2 * xs[i - 1] + xs[i - 2], ys[i] - 2 * ys[i - 1] + ys[i - 2]));
  }
  const degree = xs.length - 1;
  const steps = Math.max(1, Math.ceil(Math.sqrt((bend * degree * (degree - 1)) / (8 * TOLERANCE))));
  const at = (values: number[], t: number): number => {
    const mixed = [...values];
    for (let last = degree; last > 0; last--) for (let i = 0; i < last; i++) mixed[i] += (mixed[i + 1] - mixed[i]) * t;
    return mixed[0];
  };
  for (let step = 1, [x, y] = [xs[0], ys[0]]; step <= steps; step++) {
    edges.push(x, y);
    [x, y] = [at(xs, step / steps), at(ys, step / steps)];
    edges.push(x, y);
  }
}

/** Closed outlines as x0, y0, x1, y1 of each straight edge, in pixels with y downwards. */
function flatten(commands: readonly PathCommand[], scale: number, offset: number, shear: number): number[] {
  const edges: number[] = [];
  let [startX, startY, x, y] = [0, 0, 0, 0];
  const close = (): void => {
    if (x !== startX || y !== startY) edges.push(x, y, startX, startY);
    [x, y] = [startX, startY];
  };
  for (const { command, args } of commands) {
    if (command === 'moveTo' || command === 'closePath') close();
    const [xs, ys] = [[x], [y]];
    for (let i = 0; i < args.length; i += 2) {
      xs.push((args[i] + args[i + 1] * shear) * scale + offset);
      ys.push(-args[i + 1] * scale);
    }
    [x, y] = [xs[xs.length - 1], ys[ys.length - 1]];
    if (command === 'moveTo') [startX, startY] = [x, y];
    else if (command !== 'closePath') addCurve(edges, xs, ys);
  }
  close();
  return edges;
}

/** Adds, for each pixel that an edge crosses, how much more of it is covered than of the pixel to its left. */
function addEdge(changes: Float32Array, width: number, x0: number, y0: number, x1: number, y1: number): void {
  if (y0 === y1) return;
  const slope = (x1 - x0) / (y1 - y0);
  const [top, bottom] = [Math.min(y0, y1), Math.max(y0, y1)];
  for (let row = Math.floor(top); row < bottom; row++) {
    const [upper, lower] = [Math.max(row, top), Math.min(row + 1, bottom)];
    const [a, b] = [x0 + (upper - y0) * slope, x0 + (lower - y0) * slope];
    const [left, right] = [Math.min(a, b), Math.max(a, b)];
    const rise = (lower - upper) * Math.sign(y1 - y0);
    for (let column = Math.floor(left); column <= right; column++) {
      const [from, to] = [Math.max(left, column), Math.min(right, column + 1)];
      const part = right > left ? (rise * (to - from)) / (right - left) : rise;
      const beyond = (from + to) / 2 - column;
      changes[row * width + column] += part * (1 - beyond);
      changes[row * width + column + 1] += part * beyond;
    }
  }
}

/** Smears coverage `amount` pixels to the right. */
function thicken(coverage: Float32Array, width: number, amount: number): void {
  for (let at = coverage.length - 1; at >= 0; at--) {
    let sum = coverage[at];
    for (let back = 1; back < amount + 1 && back <= at % width && sum < 1; back++) {
      sum += coverage[at - back] * Math.min(1, amount - back + 1);
    }
    coverage[at] = Math.min(sum, 1);
  }
}

export function paintOutline(
  commands: readonly PathCommand[],
  unitsPerEm: number,
  wantedSize: number,
  offset: number,
  { thickening, shear }: Synthesis,
): GlyphPicture | null {
  let reach = 0;
  for (const { args } of commands) for (const value of args) reach = Math.max(reach, Math.abs(value) / unitsPerEm);
  if (!(reach <= MAX_REACH)) throw new Error(`it reaches more than ${MAX_REACH} ems from its origin`);
  const pixelSize = Math.min(wantedSize, MAX_SIDE / (reach * 2 * (1 + shear) + thickening));
  const edges = flatten(commands, pixelSize / unitsPerEm, offset, shear);
  if (edges.length === 0) return null;

  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < edges.length; i += 2) {
    [left, right] = [Math.min(left, Math.floor(edges[i]) - 1), Math.max(right, edges[i])];
    [top, bottom] = [Math.min(top, Math.floor(edges[i + 1]) - 1), Math.max(bottom, edges[i + 1])];
  }
  const width = Math.ceil(right + thickening * pixelSize) + 2 - left;
  const height = Math.ceil(bottom) + 1 - top;
  const coverage = new Float32Array(width * height);
  for (let i = 0; i < edges.length; i += 4) {
    addEdge(coverage, width, edges[i] - left, edges[i + 1] - top, edges[i + 2] - left, edges[i + 3] - top);
  }
  for (let at = 0, sum = 0; at < coverage.length; at++) {
    sum += coverage[at];
    coverage[at] = Math.min(Math.abs(sum), 1);
  }
  if (thickening > 0) thicken(coverage, width, thickening * pixelSize);
  const data = new Uint8Array(Uint32Array.from(coverage, (value) => Math.round(value * 255) * 0x01010101).buffer);
  return { data, left, top, width, height, pixelSize, colored: false };
}
