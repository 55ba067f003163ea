// The DC and lowpass bands: one coefficient for each block of a macroblock.
import { clamp } from '../../../../foundation/numbers.ts';
import { AdaptiveCode, AdaptiveScan, PlainBitModel } from './adaptation.ts';
import { type BitReader, prefixCode } from './bit-reader.ts';
import { BlockReader, BY_COLUMNS, LEVEL_CODES, readLevel, refine, ZIGZAG } from './coefficients.ts';
import type { Plane } from './header.ts';
import { calmerDirection, type Direction, type Macroblock, type Neighbors } from './macroblock.ts';

const DC_CHANNELS_CODE = prefixCode('10 001 00001 0001 11 010 00000 011');
const THREE_CHANNELS_CODE = prefixCode('0 100 1010 1011 1100 1101 1110 1111');
const TWO_CHANNELS_CODE = prefixCode('0 10 110 111');
const LUMA_WEIGHT = { none: 1, 420: 8, 422: 4, 444: 2 };

/** For subsampled chroma, by its number of coefficients: their stored order, and the order of their plain bits. */
const CHROMA_ORDERS: Readonly<Record<number, { coded: readonly number[]; plain: readonly number[] }>> = {
  4: { coded: [2, 1, 3], plain: [2, 1, 3] },
  8: { coded: [4, 2, 1, 3, 6, 5, 7], plain: [2, 1, 3, 4, 6, 5, 7] },
};

function dcDirection({ left, above, corner }: Neighbors, lumaWeight: number): Direction {
  if (!left || !above || !corner) return left ? 'left' : above ? 'above' : 'neither';
  const changeTo = ({ lowpass }: Macroblock) =>
    lowpass.reduce((sum, values, i) => sum + Math.abs(values[0] - corner.lowpass[i][0]) * (i ? 1 : lumaWeight), 0);
  return calmerDirection(changeTo(above), changeTo(left));
}

function predictFromLeft(values: Int32Array, left: Int32Array): void {
  const stride = values.length === 16 ? 4 : 2;
  for (let i = 0; i < values.length; i += stride) values[i] += left[i];
}

function predictFromAbove(values: Int32Array, above: Int32Array): void {
  if (values.length === 8) {
    // 4:2:2 chroma is two squares, one over the other.
    values[0] += above[0];
    values[4] += above[4];
    values[1] += above[5];
    values[5] += values[1];
  } else {
    for (let i = 0; i < (values.length === 16 ? 4 : 2); i++) values[i] += above[i];
  }
}

/** Reads those bands for one plane in one tile. */
export class LowpassReader {
  readonly scan = new AdaptiveScan(ZIGZAG);
  private readonly dcLevels = [0, 1].map(() => new AdaptiveCode(LEVEL_CODES));
  private readonly dcModel: PlainBitModel;
  private readonly model: PlainBitModel;
  private readonly blocks: BlockReader;
  /** These fall when no channel, or every channel, has coded coefficients. */
  private noneScore = 1;
  private allScore = 1;

  constructor(
    private readonly reader: BitReader,
    private readonly plane: Plane,
  ) {
    this.dcModel = new PlainBitModel(0, plane.sampling);
    this.model = new PlainBitModel(1, plane.sampling);
    this.blocks = new BlockReader(reader);
  }

  read(neighbors: Neighbors): Int32Array[] {
    const channels = this.plane.channels.map(({ columns, rows }) => new Int32Array(columns * rows));
    this.readDc(channels);
    if (this.plane.bands > 1) this.readLowpass(channels);
    const direction = dcDirection(neighbors, LUMA_WEIGHT[this.plane.sampling]);
    channels.forEach((values, i) => {
      const left = neighbors.left?.lowpass[i];
      const above = neighbors.above?.lowpass[i];
      if (left && direction === 'left') predictFromLeft(values, left);
      else if (above && direction === 'above') predictFromAbove(values, above);
      else if (left && above) values[0] += (left[0] + above[0] + Number(values.length < 16)) >> 1;
    });
    return channels;
  }

  adapt(): void {
    for (const code of this.dcLevels) code.adapt();
    this.blocks.adapt();
  }

  private readDc(channels: Int32Array[]): void {
    const { reader, dcModel } = this;
    const coded = channels.length > 1 ? reader.symbol(DC_CHANNELS_CODE) : reader.bits(1) << 2;
    channels.forEach((values, i) => {
      const chroma = Math.min(i, 1);
      const high = coded & (4 >> i) ? readLevel(reader, this.dcLevels[chroma]) - 1 : 0;
      if (high) dcModel.counts[chroma]++;
      values[0] = reader.signed((high << dcModel.bits[chroma]) | reader.bits(dcModel.bits[chroma]));
    });
    dcModel.endMacroblock();
  }

  /** A bit for each of `count` channels that has coded coefficients. */
  private readCodedChannels(count: number): number {
    if (count === 1) return this.reader.bits(1);
    const all = (1 << count) - 1;
    let coded: number;
    if (this.noneScore > 0 && this.allScore >= 0) {
      coded = this.reader.bits(count);
    } else {
      coded = this.reader.symbol(count === 3 ? THREE_CHANNELS_CODE : TWO_CHANNELS_CODE);
      if (this.allScore < this.noneScore) coded = all - coded;
    }
    this.noneScore = clamp(this.noneScore + (coded === 0 ? -3 : 1), -8, 7);
    this.allScore = clamp(this.allScore + (coded === all ? -3 : 1), -8, 7);
    return coded;
  }

  private readLowpass(channels: Int32Array[]): void {
    const subsampled = channels.length > 1 && channels[1].length < 16;
    const coded = this.readCodedChannels(subsampled ? 2 : channels.length);
    for (let i = 0; i < (subsampled ? 1 : channels.length); i++)
      this.readChannel(channels[i], Math.min(i, 1), (coded >> i) & 1);
    if (subsampled) this.readInterleavedChroma(channels.slice(1), coded & 2);
    this.model.endMacroblock();
  }

  private readChannel(values: Int32Array, chroma: number, coded: number): void {
    const { blocks, model } = this;
    const count = coded ? blocks.read(chroma, 1) : 0;
    for (let i = 0; i < count; i++) values[this.scan.take(blocks.positions[i])] = blocks.values[i];
    model.counts[chroma] += count;
    for (let i = 1; i < 16; i++) values[BY_COLUMNS[i]] = refine(this.reader, values[BY_COLUMNS[i]], model.bits[chroma]);
  }

  /** Subsampled U and V share the end of one block, turn by turn. */
  private readInterleavedChroma(pair: Int32Array[], coded: number): void {
    const { blocks, model } = this;
    const orders = CHROMA_ORDERS[pair[0].length];
    const start = 16 - 2 * orders.coded.length;
    const count = coded ? blocks.read(1, start) : 0;
    for (let i = 0; i < count; i++) {
      const position = blocks.positions[i] - start;
      pair[position & 1][orders.coded[position >> 1]] = blocks.values[i];
    }
    model.counts[1] += count;
    for (const place of orders.plain) {
      for (const values of pair) values[place] = refine(this.reader, values[place], model.bits[1]);
    }
  }
}
