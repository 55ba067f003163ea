// The container and the headers of a JPEG-XR file (ITU-T T.832), as far as ATF tools use them.
import { hasSignature } from '../../../../foundation/bytes.ts';
import { tiffValueOf } from '../../../../foundation/image/tiff-directory.ts';
import { BitReader, damaged } from './bit-reader.ts';

const IMAGE_OFFSET_TAG = 0xbcc0;

/** The header's byte for colour format and depth, and the bits of red, green and blue. */
export const PIXEL_LAYOUTS = {
  grey: { code: 0x01, bits: [8, 8, 8] },
  rgb: { code: 0x71, bits: [8, 8, 8] },
  rgba: { code: 0x71, bits: [8, 8, 8] },
  rgb555: { code: 0x78, bits: [5, 5, 5] },
  rgb565: { code: 0x7a, bits: [5, 6, 5] },
} as const;
export type PixelLayout = keyof typeof PIXEL_LAYOUTS;

/** How a plane samples chroma, in the order of the header's codes. */
const SAMPLINGS = ['none', '420', '422', '444'] as const;
export type Sampling = (typeof SAMPLINGS)[number];

/** The blocks of 4 by 4 samples that a channel has in a macroblock of 16 by 16 pixels. */
export interface Channel {
  readonly columns: number;
  readonly rows: number;
  /** The quantiser's step for DC, lowpass and highpass. */
  readonly steps: readonly number[];
}

/** Colour, or alpha. */
export interface Plane {
  readonly sampling: Sampling;
  /** Whether samples have three bits of fraction. */
  readonly scaled: boolean;
  /** How many of DC, lowpass, highpass and the highpass's low bits are stored. */
  readonly bands: number;
  /** Where chroma samples sit, across and down, in quarters of a sample. */
  readonly centering: readonly number[];
  readonly channels: readonly Channel[];
}

/** In macroblocks. */
export interface Tile {
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  /** Absent if the tile simply follows the one before. */
  readonly byteOffset?: number;
}

export interface Header {
  readonly planes: readonly Plane[];
  readonly tiles: readonly Tile[];
  readonly trimmed: boolean;
  /** Whether the first coded channel is blue rather than red. */
  readonly blueFirst: boolean;
}

function refuseIf(used: boolean, feature: string): void {
  if (used) throw new Error(`a JPEG-XR record uses ${feature}, which ATF tools do not write`);
}

/** Finds the coded image in the TIFF-like container. */
export function openCodestream(file: Uint8Array): BitReader {
  if (file.length < 8 || !hasSignature(file, 'II\xbc')) throw new Error('a record that should be JPEG-XR is not');
  const stream = file.subarray(tiffValueOf(file, IMAGE_OFFSET_TAG) ?? file.length);
  if (!hasSignature(stream, 'WMPHOTO\0')) throw damaged();
  return new BitReader(stream.subarray(8));
}

function stepOf(index: number, scaled: boolean, fineChroma: boolean): number {
  if (index === 0) return 1;
  const mantissa = 16 + (index & 15);
  if (scaled) return (index < 16 ? index : mantissa << ((index >> 4) - 1)) * (fineChroma ? 1 : 2);
  if (index < 32) return (index + 3) >> 2;
  return index < 48 ? (mantissa + 1) >> 1 : mantissa << ((index >> 4) - 3);
}

/** One index for all channels, or one for luma and one for chroma, or one each. */
function readQuantizers(reader: BitReader, channelCount: number): number[] {
  const stored = channelCount > 1 ? reader.bits(2) + 1 : 1;
  if (stored > 3) throw damaged();
  const indices = Array.from({ length: stored }, () => reader.bits(8));
  return Array.from({ length: channelCount }, (_, channel) => indices[Math.min(channel, stored - 1)]);
}

function readPlane(reader: BitReader): Plane {
  const sampling = SAMPLINGS[reader.bits(3)];
  const scaled = reader.flag();
  const bands = 4 - reader.bits(4);
  if (!sampling || bands < 1) throw damaged();
  const channelCount = sampling === 'none' ? 1 : 3;
  const centering = channelCount > 1 ? [reader.bits(4) & 7, reader.bits(4) & 7].map((at) => (at > 4 ? 0 : at)) : [];
  const quantizers = Array.from({ length: Math.min(bands, 3) }, (_, band) => {
    if (band > 0) reader.skip(1);
    refuseIf(!reader.flag(), 'quantisers that change from tile to tile');
    return readQuantizers(reader, channelCount);
  });
  reader.align();
  const channels = Array.from({ length: channelCount }, (_, channel) => ({
    columns: channel > 0 && sampling !== '444' ? 2 : 4,
    rows: channel > 0 && sampling === '420' ? 2 : 4,
    steps: [0, 1, 2].map((band) => stepOf(quantizers[band]?.[channel] ?? 0, scaled, channel > 0 && band < 2)),
  }));
  return { sampling, scaled, bands, centering, channels };
}

/** The start and length of each tile along one side. The last length is not stored. */
function readSpans(reader: BitReader, count: number, bits: number, pixels: number): [start: number, length: number][] {
  const total = Math.ceil(pixels / 16);
  let end = 0;
  return Array.from({ length: count }, (_, i) => {
    const start = end;
    end = i < count - 1 ? start + reader.bits(bits) : total;
    if (end <= start) throw damaged();
    return [start, end - start];
  });
}

function readVariableWord(reader: BitReader): number {
  const first = reader.bits(8);
  if (first < 0xfb) return first * 256 + reader.bits(8);
  if (first === 0xfb) return reader.bits(32);
  return first === 0xfc ? reader.bits(32) * 2 ** 32 + reader.bits(32) : 0;
}

/** Checks the picture against what its place in the ATF file calls for, and leaves `reader` at the first tile. */
export function readHeader(reader: BitReader, layout: PixelLayout, width: number, height: number): Header {
  reader.skip(8);
  const tiled = reader.flag();
  refuseIf(reader.flag(), 'frequency order');
  refuseIf(reader.bits(3) !== 0, 'a turned picture');
  const indexed = reader.flag();
  refuseIf(reader.bits(2) !== 0, 'overlap filtering');
  const [short, , windowed, trimmed, , redFirst, , alpha] = Array.from({ length: 8 }, () => reader.flag());
  refuseIf(windowed, 'margins');
  if (reader.bits(8) !== PIXEL_LAYOUTS[layout].code) throw new Error(`a JPEG-XR record is not ${layout}`);
  if (layout === 'rgba' && !alpha) throw new Error('a JPEG-XR record has no interleaved alpha, which its format needs');
  const size = [0, 1].map(() => reader.bits(short ? 16 : 32) + 1);
  if (size[0] !== width || size[1] !== height) {
    throw new Error(`a JPEG-XR record is ${size.join(' by ')}, where its level has room for ${width} by ${height}`);
  }
  const counts = [0, 1].map(() => (tiled ? reader.bits(12) + 1 : 1));
  const [across, down] = counts.map((count, axis) => readSpans(reader, count, short ? 8 : 16, size[axis]));
  const planes = Array.from({ length: alpha ? 2 : 1 }, () => readPlane(reader));
  const areas = down.flatMap(([top, rows]) => across.map(([left, columns]) => ({ left, top, columns, rows })));
  if (indexed && reader.bits(16) !== 1) throw damaged();
  const offsets = indexed ? areas.map(() => readVariableWord(reader)) : null;
  const profileSize = readVariableWord(reader);
  reader.byteOffset += profileSize;
  const tiles = areas.map((area, i) => ({ ...area, byteOffset: offsets ? reader.byteOffset + offsets[i] : undefined }));
  return { planes, tiles, trimmed, blueFirst: PIXEL_LAYOUTS[layout].bits[0] === 5 && !redFirst };
}
