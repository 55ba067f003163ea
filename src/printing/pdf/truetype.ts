// Writes the smallest TrueType file that a PDF reader takes: outlines and widths, with no hints and no character map.
import { concatBytes } from '../../foundation/bytes.ts';

/** Finer than most fonts' own grids, and it leaves room for outlines of eight ems either way. */
const UNITS_PER_EM = 2048;
const REACH = 2 ** 14 - 1;

/** In ems, with y up. A point that is off the curve is the control point of a quadratic one. */
export type ContourPoint = readonly [x: number, y: number, onCurve: boolean];
export type Contour = readonly ContourPoint[];

export interface OutlineGlyph {
  readonly contours: readonly Contour[];
  /** In ems. */
  readonly advance: number;
}

type Box = [left: number, bottom: number, right: number, top: number];

const toUnits = (ems: number): number => Math.max(-REACH, Math.min(Math.round(ems * UNITS_PER_EM), REACH));
const halves = (value: number): number[] => [value >>> 16, value & 0xffff];
const zeros = (count: number): number[] => new Array(count).fill(0);

function words(values: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 2));
  for (const [at, value] of values.entries()) view.setUint16(at * 2, value);
  return new Uint8Array(view.buffer);
}

function aligned(bytes: Uint8Array): Uint8Array {
  return concatBytes([bytes, new Uint8Array(-bytes.length & 3)]);
}

function checksumOf(table: Uint8Array): number {
  return table.reduce((sum, byte, at) => (sum + (byte << (24 - (at & 3) * 8))) >>> 0, 0);
}

function boxAround(boxes: readonly Box[]): Box {
  const around = (a: Box, b: Box) => a.map((edge, side) => (side < 2 ? Math.min : Math.max)(edge, b[side])) as Box;
  return boxes.reduce(around, boxes[0] ?? [0, 0, 0, 0]);
}

function encodeGlyph({ contours }: OutlineGlyph): { bytes: Uint8Array; box: Box; numPoints: number } {
  const points = contours.flat();
  const [xs, ys] = ([0, 1] as const).map((axis) => points.map((point) => toUnits(point[axis])));
  const box = boxAround(xs.map((x, at) => [x, ys[at], x, ys[at]]));
  let numPoints = 0;
  const ends = contours.map(({ length }) => {
    numPoints += length;
    return numPoints - 1;
  });
  const deltas = [xs, ys].map((axis) => words(axis.map((value, at) => value - (axis[at - 1] ?? 0))));
  const flags = Uint8Array.from(points, ([, , onCurve]) => Number(onCurve));
  const parts = numPoints > 0 ? [words([contours.length, ...box, ...ends, 0]), flags, ...deltas] : [];
  return { bytes: aligned(concatBytes(parts)), box, numPoints };
}

/** `tables` are in the order of their tags. */
function assemble(tables: Record<string, Uint8Array>): Uint8Array {
  const entries = Object.entries(tables);
  const depth = Math.floor(Math.log2(entries.length));
  const header = words([1, 0, entries.length, 16 << depth, depth, entries.length * 16 - (16 << depth)]);
  const bodies = entries.map(([, table]) => aligned(table));
  let offset = header.length + entries.length * 16;
  const directory = entries.flatMap(([tag, table], at) => {
    const place = words([checksumOf(table), offset, table.length].flatMap(halves));
    offset += bodies[at].length;
    return [new TextEncoder().encode(tag), place];
  });
  return concatBytes([header, ...directory, ...bodies]);
}

/** `box` holds all the outlines, in ems. */
export function writeTrueType(glyphs: readonly OutlineGlyph[]): { bytes: Uint8Array; box: number[] } {
  const encoded = glyphs.map(encodeGlyph);
  const box = boxAround(encoded.map((glyph) => glyph.box));
  const advances = glyphs.map(({ advance }) => Math.max(0, toUnits(advance)));
  const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
  const offsets = [0];
  for (const { bytes } of encoded) offsets.push(offsets[offsets.length - 1] + bytes.length);
  const limits = [most(encoded.map(({ numPoints }) => numPoints)), most(glyphs.map(({ contours }) => contours.length))];
  const bytes = assemble({
    glyf: concatBytes([...encoded.map((glyph) => glyph.bytes), new Uint8Array(4)]),
    head: words([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 1, UNITS_PER_EM, ...zeros(8), ...box, 0, 8, 2, 1, 0]),
    hhea: words([1, 0, box[3], box[1], 0, most(advances), box[0], 0, box[2], 1, ...zeros(7), glyphs.length]),
    hmtx: words(encoded.flatMap((glyph, at) => [advances[at], glyph.box[0]])),
    loca: words(offsets.flatMap(halves)),
    maxp: words([1, 0, glyphs.length, ...limits, 0, 0, 1, ...zeros(8)]),
  });
  return { bytes, box: box.map((edge) => edge / UNITS_PER_EM) };
}
