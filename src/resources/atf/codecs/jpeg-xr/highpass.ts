// The highpass band: fifteen coefficients for each block.
import { AdaptiveScan, PlainBitModel } from './adaptation.ts';
import type { BitReader } from './bit-reader.ts';
import { BlockReader, BY_COLUMNS, refine, ZIGZAG } from './coefficients.ts';
import type { Plane } from './header.ts';
import { calmerDirection, type Direction, type Macroblock } from './macroblock.ts';

const UPRIGHT_ZIGZAG = [0, 1, 2, 5, 4, 3, 6, 9, 8, 7, 12, 15, 13, 10, 11, 14];
/** Sixteen blocks are stored quarter by quarter. */
const BY_QUARTERS = [0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15];

function directionOf([luma, ...chroma]: readonly Int32Array[]): Direction {
  const { abs } = Math;
  let across = abs(luma[1]) + abs(luma[2]) + abs(luma[3]);
  let down = abs(luma[4]) + abs(luma[8]) + abs(luma[12]);
  for (const values of chroma) {
    across += abs(values[1]) + (values.length === 8 ? abs(values[5]) : 0);
    down += abs(values[values.length === 16 ? 4 : 2]) + (values.length === 8 ? abs(values[6]) : 0);
  }
  return calmerDirection(across, down);
}

/** Adds to each block the first column of the one to its left, or the first row of the one above. */
function predict(blocks: Int32Array, columns: number, direction: Direction): void {
  if (direction === 'neither') return;
  const [back, stride] = direction === 'left' ? [16, 4] : [16 * columns, 1];
  for (let at = back; at < blocks.length; at += 16) {
    if (direction === 'left' && at % (16 * columns) === 0) continue;
    for (let i = stride; i < 4 * stride; i += stride) blocks[at + i] += blocks[at + i - back];
  }
}

/** Reads that band for one plane in one tile. */
export class HighpassReader {
  /** For each channel, the last macroblock's blocks row by row, each of 16 entries of which the first is unused. */
  readonly channels: readonly Int32Array[];
  readonly scans = [new AdaptiveScan(ZIGZAG), new AdaptiveScan(UPRIGHT_ZIGZAG)];
  private readonly model: PlainBitModel;
  private readonly blocks: BlockReader;

  /** `trim` is how many of the plain bits were left out. */
  constructor(
    private readonly reader: BitReader,
    private readonly plane: Plane,
    private readonly trim: number,
  ) {
    this.channels = plane.channels.map(({ columns, rows }) => new Int32Array(columns * rows * 16));
    this.model = new PlainBitModel(2, plane.sampling);
    this.blocks = new BlockReader(reader);
  }

  read({ lowpass, codedBlocks }: Macroblock): void {
    const direction = directionOf(lowpass);
    const scan = this.scans[direction === 'above' ? 1 : 0];
    this.channels.forEach((values, channel) => {
      const blockCount = values.length / 16;
      values.fill(0);
      for (let i = 0; i < blockCount; i++) {
        const at = 16 * (blockCount === 16 ? BY_QUARTERS[i] : i);
        this.readBlock(values, at, Math.min(channel, 1), (codedBlocks[channel] >> i) & 1 ? scan : null);
      }
      predict(values, this.plane.channels[channel].columns, direction);
    });
    this.model.endMacroblock();
  }

  adapt(): void {
    this.blocks.adapt();
  }

  /** Without a `scan`, the block has plain bits only. */
  private readBlock(values: Int32Array, at: number, chroma: number, scan: AdaptiveScan | null): void {
    const { blocks, model } = this;
    if (scan) {
      const count = blocks.read(chroma, 1);
      for (let i = 0; i < count; i++) values[at + scan.take(blocks.positions[i])] = blocks.values[i];
      model.counts[chroma] += count;
    }
    const bits = model.bits[chroma];
    if (bits === 0) return;
    const stored = this.plane.bands > 3 ? Math.max(0, bits - this.trim) : 0;
    for (let i = 1; i < 16; i++) {
      const place = at + BY_COLUMNS[i];
      values[place] = refine(this.reader, values[place], stored) << (bits - stored);
    }
  }
}
