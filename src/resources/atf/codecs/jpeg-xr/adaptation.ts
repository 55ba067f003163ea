// The parts of JPEG-XR's entropy coder that learn from the data. All start afresh in each tile.
import { clamp } from '../../../../foundation/numbers.ts';
import { type BitReader, type PrefixCode, prefixCode } from './bit-reader.ts';
import type { Sampling } from './header.ts';

/** Prefix codes for one alphabet, in order, and the bits that each symbol saves by a move to the next. */
export interface CodeFamily {
  readonly codes: readonly PrefixCode[];
  readonly savings: readonly (readonly number[])[];
}

export function codeFamily(...tables: string[]): CodeFamily {
  const lengths = tables.map((words) => words.split(' ').map((word) => word.length));
  const savings = lengths.slice(1).map((next, i) => next.map((length, symbol) => lengths[i][symbol] - length));
  return { codes: tables.map(prefixCode), savings };
}

/** Moves to a neighbouring code of its family once that would have been shorter. */
export class AdaptiveCode {
  private current: number;
  private savedOverPrevious = 0;
  private savedByNext = 0;

  constructor(private readonly family: CodeFamily) {
    this.current = family.codes.length > 2 ? 1 : 0;
  }

  read(reader: BitReader): number {
    const { codes, savings } = this.family;
    const symbol = reader.symbol(codes[this.current]);
    if (this.current > 0) this.savedOverPrevious += savings[this.current - 1][symbol];
    if (this.current < savings.length) this.savedByNext += savings[this.current][symbol];
    return symbol;
  }

  adapt(): void {
    const move = this.savedOverPrevious < -8 ? -1 : Number(this.savedByNext > 8);
    this.current += move;
    this.savedOverPrevious = move ? 0 : clamp(this.savedOverPrevious, -64, 64);
    this.savedByNext = move ? 0 : clamp(this.savedByNext, -64, 64);
  }
}

/** The order in which a block's coefficients are stored. One that is often set moves forward. */
export class AdaptiveScan {
  private readonly order: Uint8Array;
  private readonly counts = new Int32Array(16);

  constructor(order: readonly number[]) {
    this.order = Uint8Array.from(order);
  }

  resetCounts(): void {
    for (let i = 1; i < 16; i++) this.counts[i] = 34 - 2 * i;
  }

  /** The place in the block of the coefficient at `position`, 1 to 15. */
  take(position: number): number {
    const { order, counts } = this;
    const place = order[position];
    const count = ++counts[position];
    if (position > 1 && count > counts[position - 1]) {
      counts[position] = counts[position - 1];
      order[position] = order[position - 1];
      counts[position - 1] = count;
      order[position - 1] = place;
    }
    return place;
  }
}

const LUMA_WEIGHTS = [240, 12, 1];
const CHROMA_WEIGHTS: Readonly<Record<Sampling, readonly number[]>> = {
  none: [0, 0, 0],
  420: [120, 37, 2],
  422: [120, 18, 1],
  444: [120, 6, 0.5],
};

/** How many low bits of a band's coefficients are stored plainly. Entries are for luma and chroma. */
export class PlainBitModel {
  readonly bits: number[];
  /** The coefficients of this macroblock that had more than those bits. */
  readonly counts = [0, 0];
  private readonly pressure = [0, 0];
  private readonly weights: readonly number[];

  /** `band` is 0 for DC, 1 for lowpass and 2 for highpass. */
  constructor(band: number, sampling: Sampling) {
    this.bits = [8 - 4 * band, 8 - 4 * band];
    this.weights = [LUMA_WEIGHTS[band], CHROMA_WEIGHTS[sampling][band]];
  }

  endMacroblock(): void {
    const { bits, counts, pressure } = this;
    for (let i = 0; i < 2; i++) {
      const excess = (Math.floor(counts[i] * this.weights[i]) - 70) >> 2;
      counts[i] = 0;
      if (Math.abs(excess) < 8) continue;
      const direction = Math.sign(excess);
      pressure[i] += clamp(excess - 4 * direction, -16, 15);
      if (pressure[i] * direction <= 8) continue;
      const next = clamp(bits[i] + direction, 0, 15);
      pressure[i] = next === bits[i] ? 8 * direction : 0;
      bits[i] = next;
    }
  }
}
