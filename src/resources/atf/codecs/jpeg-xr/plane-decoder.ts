import type { BitReader } from './bit-reader.ts';
import { CodedBlocksReader } from './coded-blocks.ts';
import type { Plane, Tile } from './header.ts';
import { HighpassReader } from './highpass.ts';
import { LowpassReader } from './lowpass.ts';
import type { Macroblock } from './macroblock.ts';
import { inverseLowpass, inverseTransform } from './transform.ts';

/** The codes adapt once in so many macroblocks, and at the end of a row. */
const ADAPTATION_PERIOD = 16;

/** One channel of the whole picture, padded to whole macroblocks. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly data: Int16Array;
}

/** Decodes one plane of one tile, a macroblock at a time in reading order. */
export class PlaneDecoder {
  private readonly lowpass: LowpassReader;
  private readonly codedBlocks: CodedBlocksReader;
  private readonly highpass: HighpassReader;
  private rowAbove: Macroblock[] = [];
  private row: Macroblock[] = [];
  private readonly blockDcs = new Int32Array(16);
  private readonly block = new Int32Array(16);

  constructor(
    reader: BitReader,
    private readonly plane: Plane,
    private readonly tile: Tile,
    trim: number,
    private readonly output: readonly Samples[],
  ) {
    this.lowpass = new LowpassReader(reader, plane);
    this.codedBlocks = new CodedBlocksReader(reader, plane);
    this.highpass = new HighpassReader(reader, plane, trim);
  }

  /** `x` and `y` count macroblocks from the tile's corner. */
  decodeMacroblock(x: number, y: number): void {
    const { lowpass, codedBlocks, highpass } = this;
    if (x === 0) [this.rowAbove, this.row] = [this.row, []];
    const startsPeriod = x % ADAPTATION_PERIOD === 0;
    if (startsPeriod) for (const scan of [lowpass.scan, ...highpass.scans]) scan.resetCounts();
    const neighbors = {
      left: this.row.at(-1),
      above: this.rowAbove[x],
      corner: x > 0 ? this.rowAbove[x - 1] : undefined,
    };
    const hasHighpass = this.plane.bands > 2;
    const macroblock = {
      lowpass: lowpass.read(neighbors),
      codedBlocks: hasHighpass ? codedBlocks.read(neighbors) : [],
    };
    if (hasHighpass) highpass.read(macroblock);
    if (startsPeriod || x === this.tile.columns - 1) for (const part of [lowpass, codedBlocks, highpass]) part.adapt();
    this.row.push(macroblock);
    macroblock.lowpass.forEach((values, channel) => {
      this.reconstruct(channel, values, this.tile.left + x, this.tile.top + y);
    });
  }

  private reconstruct(channel: number, lowpass: Int32Array, x: number, y: number): void {
    const { block, blockDcs } = this;
    const { columns, rows, steps } = this.plane.channels[channel];
    const { data, width } = this.output[channel];
    const gain = channel > 0 && this.plane.scaled ? 2 : 1;
    inverseLowpass(lowpass, steps[0], steps[1], blockDcs);
    for (let row = 0, i = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, i++) {
        inverseTransform(blockDcs[i] * gain, this.highpass.channels[channel], 16 * i, steps[2], block);
        const corner = 4 * ((y * rows + row) * width + x * columns + column);
        for (let k = 0; k < 16; k++) data[corner + (k >> 2) * width + (k & 3)] = block[k];
      }
    }
  }
}
