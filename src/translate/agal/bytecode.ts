// AGAL's binary layout: a 7-byte header, then tokens of six little-endian words.
import { dataViewOf } from '../../foundation/bytes.ts';
import type { Lane, ShaderStage, Swizzle } from '../ir.ts';

export const HEADER_BYTES = 7;
export const TOKEN_BYTES = 24;
export const MAGIC = 0xa0;
export const STAGE_MARKER = 0xa1;
export const STAGES: readonly ShaderStage[] = ['vertex', 'fragment'];

/** The two words of a source or a sampler. */
export type Operand = readonly [low: number, high: number];

export interface Token {
  readonly code: number;
  readonly destination: number;
  readonly sources: readonly [Operand, Operand];
}

/** Each field's first bit and its width, in an operand of up to 64 bits. */
type Layout<Field extends string> = Readonly<Record<Field, readonly [start: number, width: number]>>;
export type Fields<L> = Record<keyof L, number>;

export const DESTINATION = { index: [0, 16], mask: [16, 4], type: [24, 4] } as const;

/** In an indirect source, `index` is the number of the register that holds the address. */
export const SOURCE = {
  index: [0, 16],
  offset: [16, 8],
  swizzle: [24, 8],
  type: [32, 4],
  addressType: [40, 4],
  addressLane: [48, 2],
  indirect: [63, 1],
} as const;

export const SAMPLER = {
  index: [0, 16],
  bias: [16, 8],
  type: [32, 4],
  format: [40, 4],
  dimension: [44, 4],
  special: [48, 4],
  wrap: [52, 4],
  mip: [56, 4],
  filter: [60, 4],
} as const;

export function pack<Field extends string>(layout: Layout<Field>, fields: Partial<Record<Field, number>>): Operand {
  const words: [number, number] = [0, 0];
  for (const field in layout) {
    const [start, width] = layout[field];
    words[start >> 5] |= ((fields[field] ?? 0) & ((1 << width) - 1)) << (start & 31);
  }
  return words;
}

export function unpack<Field extends string>(layout: Layout<Field>, operand: Operand): Record<Field, number> {
  const fields = {} as Record<Field, number>;
  for (const field in layout) {
    const [start, width] = layout[field];
    fields[field] = (operand[start >> 5] >>> (start & 31)) & ((1 << width) - 1);
  }
  return fields;
}

/** Whether any bit that belongs to no field is set. */
export function hasReservedBits<Field extends string>(layout: Layout<Field>, operand: Operand): boolean {
  return pack(layout, unpack(layout, operand)).some((word, i) => word !== operand[i]);
}

export const IDENTITY_SWIZZLE = 0xe4;

export function lanesOfSwizzle(swizzle: number): Swizzle {
  const lane = (i: number): Lane => ((swizzle >> (2 * i)) & 3) as Lane;
  return [lane(0), lane(1), lane(2), lane(3)];
}

/** The stored bias is a signed byte, in eighths of a mip level. */
export function biasInLevels(bias: number): number {
  return ((bias << 24) >> 24) / 8;
}

export function readTokens(bytes: Uint8Array): Token[] {
  const view = dataViewOf(bytes);
  return Array.from({ length: (bytes.length - HEADER_BYTES) / TOKEN_BYTES }, (_, token): Token => {
    const word = (i: number): number => view.getInt32(HEADER_BYTES + token * TOKEN_BYTES + i * 4, true);
    const operand = (i: number): Operand => [word(i), word(i + 1)];
    return { code: word(0) >>> 0, destination: word(1), sources: [operand(2), operand(4)] };
  });
}

export function writeProgram(stage: ShaderStage, version: number, tokens: readonly Token[]): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + tokens.length * TOKEN_BYTES));
  view.setUint8(0, MAGIC);
  view.setUint32(1, version, true);
  view.setUint8(5, STAGE_MARKER);
  view.setUint8(6, STAGES.indexOf(stage));
  const words = tokens.flatMap(({ code, destination, sources }) => [code, destination, ...sources[0], ...sources[1]]);
  for (const [i, word] of words.entries()) view.setInt32(HEADER_BYTES + i * 4, word, true);
  return view.buffer;
}
