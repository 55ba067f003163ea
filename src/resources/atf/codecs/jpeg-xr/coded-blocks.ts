// Which blocks of a macroblock have coded highpass coefficients. A pattern has a bit for each block: four bits for
// each quarter of the macroblock, or row by row in subsampled chroma.
import { clamp } from '../../../../foundation/numbers.ts';
import { AdaptiveCode, codeFamily } from './adaptation.ts';
import { type BitReader, prefixCode } from './bit-reader.ts';
import type { Plane } from './header.ts';
import type { Neighbors } from './macroblock.ts';

const COUNT_CODES = codeFamily('1 01 001 0000 0001', '1 000 001 010 011');
const COLOR_QUARTER_CODES = codeFamily(
  '010 00000 0010 00001 00010 1 011 00011 0011',
  '1 001 010 0001 000001 011 00001 0000000 0000001',
);
const ONE_OF_THREE_CODE = prefixCode('1 01 00');
const CHROMA_COUNT_CODE = prefixCode('1 01 000 001');
const PAIR_CODE = prefixCode('00 01 100 101 110 111');
const PAIRS = [3, 5, 6, 9, 10, 12];
/** The luma patterns of a quarter, by class. Plain bits choose within the class. */
const LUMA_CLASSES = [[0], [1, 2, 4, 8], [3, 12], [5, 6, 9, 10], [7, 11, 13, 14], [15]];

/** Four bits of which `count` are set. */
function readNibble(reader: BitReader, count: number): number {
  if (count === 2) return PAIRS[reader.symbol(PAIR_CODE)];
  if (count === 1) return 1 << reader.bits(2);
  if (count === 3) return 15 ^ (1 << reader.bits(2));
  return count === 0 ? 0 : 15;
}

/** Undoes the coding of each bit as its difference from the block to the left or above. */
function accumulate(differences: number, blockCount: number, left?: number, above?: number): number {
  const [topRight, bottomLeft] = blockCount === 16 ? [5, 10] : [1, blockCount - 2];
  const before = left !== undefined ? left >> topRight : above !== undefined ? above >> bottomLeft : 1;
  let bits = differences ^ (before & 1);
  bits ^= (bits & 1) << 1;
  if (blockCount < 16) {
    for (let row = 0; row < blockCount - 2; row += 2) bits ^= (bits & (3 << row)) << 2;
    return bits;
  }
  bits ^= (bits & 0x2) << 3;
  bits ^= (bits & 0x10) << 1;
  bits ^= (bits & 0x33) << 2;
  bits ^= (bits & 0xcc) << 6;
  return bits ^ ((bits & 0x3300) << 2);
}

function countOnes(bits: number): number {
  let count = 0;
  for (let rest = bits; rest; rest &= rest - 1) count++;
  return count;
}

/** Reads the patterns of one plane in one tile. */
export class CodedBlocksReader {
  private readonly quarterCount = new AdaptiveCode(COUNT_CODES);
  private readonly quarterClass: AdaptiveCode;
  /** For luma and chroma. A negative score means that ones, or zeros, have been rare of late. */
  private readonly scores = [0, 1].map(() => ({ ones: -4, zeros: 4, started: false }));

  constructor(
    private readonly reader: BitReader,
    private readonly plane: Plane,
  ) {
    this.quarterClass = new AdaptiveCode(plane.sampling === 'none' ? COUNT_CODES : COLOR_QUARTER_CODES);
  }

  read({ left, above }: Neighbors): number[] {
    const stored = this.readStored();
    return this.plane.channels.map(({ columns, rows }, i) => {
      const blockCount = columns * rows;
      const score = this.scores[Math.min(i, 1)];
      let bits = stored[i];
      if (!score.started || (score.ones >= 0 && score.zeros >= 0)) {
        bits = accumulate(bits, blockCount, left?.codedBlocks[i], above?.codedBlocks[i]);
      } else if (score.zeros <= score.ones) {
        bits ^= (1 << blockCount) - 1;
      }
      const ones = (countOnes(bits) * 16) / blockCount;
      score.ones = clamp(score.ones + ones - 3, -16, 15);
      score.zeros = clamp(score.zeros + 13 - ones, -16, 15);
      score.started = true;
      return bits;
    });
  }

  adapt(): void {
    this.quarterCount.adapt();
    this.quarterClass.adapt();
  }

  private readStored(): number[] {
    const { reader } = this;
    const patterns = [0, 0, 0];
    const quarters = readNibble(reader, this.quarterCount.read(reader));
    for (let quarter = 0; quarter < 4; quarter++) {
      if (!(quarters & (1 << quarter))) continue;
      // Symbols past the luma classes say that U, V or both are coded too.
      let lumaClass = this.quarterClass.read(reader) + 1;
      let chroma = 0;
      if (lumaClass >= LUMA_CLASSES.length) {
        chroma = reader.symbol(ONE_OF_THREE_CODE) + 1;
        lumaClass -= LUMA_CLASSES.length;
        if (lumaClass === 3) lumaClass += reader.symbol(ONE_OF_THREE_CODE);
      }
      const choices = LUMA_CLASSES[lumaClass];
      patterns[0] |= choices[reader.bits(choices.length >> 1)] << (4 * quarter);
      for (let i = 1; i < 3; i++) if (chroma & i) patterns[i] |= this.readChromaQuarter(quarter);
    }
    return patterns;
  }

  private readChromaQuarter(quarter: number): number {
    const { reader, plane } = this;
    if (plane.sampling === '444') return readNibble(reader, reader.symbol(CHROMA_COUNT_CODE) + 1) << (4 * quarter);
    if (plane.sampling === '420') return 1 << quarter;
    // In 4:2:2 a quarter is two blocks, one over the other.
    const spread = (bits: number) => (bits & 1) | ((bits & 2) << 1);
    return spread(reader.symbol(ONE_OF_THREE_CODE) + 1) << spread(quarter);
  }
}
