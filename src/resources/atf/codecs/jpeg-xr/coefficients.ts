// Reads the coefficients of a block, which are stored as runs of zeros and the levels between them.
import { AdaptiveCode, codeFamily } from './adaptation.ts';
import { type BitReader, damaged, prefixCode } from './bit-reader.ts';

/** Where a block's coefficients start out in the stored order, and the order of their plain bits. */
export const ZIGZAG = [0, 4, 1, 5, 8, 2, 9, 6, 12, 3, 10, 13, 7, 14, 11, 15];
export const BY_COLUMNS = [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15];

export const LEVEL_CODES = codeFamily('01 10 11 001 0001 00000 00001', '1 01 001 0001 00001 000000 000001');
const LEVEL_BASES = [2, 3, 4, 6, 10, 14];
const LEVEL_BITS = [0, 0, 1, 2, 2, 2];

// A symbol says whether a level is above 1 (its lowest bit) and what follows it. The first of a block has one more
// bit below those, which is set if no zeros come before it.
const FIRST_CODES = codeFamily(
  '00001 000001 0000000 0000001 00100 010 00101 1 00110 0001 00111 011',
  '0010 00010 000000 000001 0011 010 00011 11 011 100 00001 101',
  '11 001 0000000 0000001 00001 010 0000010 011 100 101 0000011 0001',
  '001 11 0000000 00001 00010 010 0000001 011 00011 100 000001 101',
  '010 1 0000001 0001 0000010 011 00000000 0010 0000011 0011 00000001 00001',
);
const NEXT_CODES = codeFamily(
  '1 00000 001 00001 01 0001',
  '01 0000 10 0001 11 001',
  '0000 0001 01 10 11 001',
  '00000 00001 01 1 0001 001',
);
const LAST_BUT_ONE_CODE = prefixCode('0 110 10 111');
const NOTHING_FOLLOWS = 0;
const LEVEL_FOLLOWS = 1;

const RUN_CODE = prefixCode('1 01 001 0000 0001');
const RUN_BASES = [1, 2, 3, 5, 7];

/** A magnitude of 2 or more. */
export function readLevel(reader: BitReader, code: AdaptiveCode): number {
  const symbol = code.read(reader);
  if (symbol < LEVEL_BASES.length) return LEVEL_BASES[symbol] + reader.bits(LEVEL_BITS[symbol]);
  let bits = 4 + reader.bits(4);
  if (bits === 19) bits += reader.bits(2);
  if (bits === 22) bits += reader.bits(3);
  return 2 + (1 << bits) + reader.bits(bits);
}

function readRun(reader: BitReader, longest: number): number {
  if (longest < 5) {
    let run = 1;
    while (run < longest && !reader.flag()) run++;
    return run;
  }
  const symbol = reader.symbol(RUN_CODE);
  if (longest < 7) return symbol + 1 + reader.bits(symbol >> 2);
  return RUN_BASES[symbol] + reader.bits(symbol < 4 ? symbol >> 1 : longest < 11 ? 2 : 3);
}

/** Appends `bits` plain low bits to a coefficient. */
export function refine(reader: BitReader, value: number, bits: number): number {
  const low = reader.bits(bits);
  if (value === 0) return reader.signed(low);
  return (value << bits) + (value > 0 ? low : -low);
}

/** Serves the lowpass or the highpass band of one plane in one tile. */
export class BlockReader {
  /** The coefficients that `read` found, and their positions in the stored order. */
  readonly values = new Int32Array(16);
  readonly positions = new Uint8Array(16);
  private readonly first = [0, 1].map(() => new AdaptiveCode(FIRST_CODES));
  private readonly next = [0, 1, 2, 3].map(() => new AdaptiveCode(NEXT_CODES));
  private readonly level = [0, 1].map(() => new AdaptiveCode(LEVEL_CODES));

  constructor(private readonly reader: BitReader) {}

  /** Reads positions `start` to 15, and returns how many are not zero. `chroma` is 0 or 1. */
  read(chroma: number, start: number): number {
    const { reader } = this;
    const opening = this.first[chroma].read(reader);
    let follows = opening >> 2;
    // 1 for as long as the block has shown no zero.
    let dense = opening & follows & 1;
    this.values[0] = this.readValue(opening & 2, dense);
    let position = opening & 1 ? start : start + readRun(reader, 15 - start);
    for (let count = 1; ; count++) {
      if (position > 15) throw damaged();
      this.positions[count - 1] = position++;
      if (follows === NOTHING_FOLLOWS) return count;
      if (follows !== LEVEL_FOLLOWS) position += readRun(reader, 15 - position);
      let symbol: number;
      if (position < 14) symbol = this.next[2 * chroma + dense].read(reader);
      else symbol = position === 14 ? reader.symbol(LAST_BUT_ONE_CODE) : reader.bits(1);
      follows = symbol >> 1;
      dense &= follows;
      this.values[count] = this.readValue(symbol & 1, dense);
    }
  }

  adapt(): void {
    for (const codes of [this.first, this.next, this.level]) for (const code of codes) code.adapt();
  }

  private readValue(aboveOne: number, dense: number): number {
    const sign = this.reader.flag() ? -1 : 1;
    return aboveOne ? sign * readLevel(this.reader, this.level[dense]) : sign;
  }
}
