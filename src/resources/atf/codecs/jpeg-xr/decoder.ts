// A JPEG-XR decoder for the pictures inside ATF files: spatial order, no overlap filter, uniform quantisers.
import { clamp } from '../../../../foundation/numbers.ts';
import { damaged } from './bit-reader.ts';
import { openCodestream, PIXEL_LAYOUTS, type PixelLayout, type Plane, readHeader } from './header.ts';
import { PlaneDecoder, type Samples } from './plane-decoder.ts';

const TILE_START_CODE = 1;

/** Doubles the samples along one axis by linear interpolation. */
function upsample({ width, height, data }: Samples, axis: 'across' | 'down', centering: number): Samples {
  const [length, stride] = axis === 'across' ? [width, 1] : [height, width];
  const doubled = new Int16Array(2 * data.length);
  for (let line = 0; line < data.length; line += length * stride) {
    for (let i = 0; i < length; i++) {
      const [back, ahead] = [i > 0 ? stride : 0, i < length - 1 ? stride : 0];
      const from = line + i * stride;
      for (let at = from, to = 2 * from; at < from + stride; at++, to++) {
        doubled[to] = (centering * data[at - back] + (8 - centering) * data[at] + 4) >> 3;
        doubled[to + stride] = ((4 + centering) * data[at] + (4 - centering) * data[at + ahead] + 4) >> 3;
      }
    }
  }
  return axis === 'across' ? { width: 2 * width, height, data: doubled } : { width, height: 2 * height, data: doubled };
}

/** Undoes the chroma subsampling and the colour transform. */
function toColorChannels({ sampling, centering }: Plane, [luma, ...chroma]: Samples[]): Samples[] {
  if (sampling === 'none') return [luma, luma, luma];
  const [u, v] = chroma.map((samples) => {
    const tall = sampling === '420' ? upsample(samples, 'down', centering[1]) : samples;
    return sampling === '444' ? tall : upsample(tall, 'across', centering[0]);
  });
  for (let i = 0; i < luma.data.length; i++) {
    luma.data[i] -= -u.data[i] >> 1;
    u.data[i] = luma.data[i] - u.data[i] - ((v.data[i] + 1) >> 1);
    v.data[i] += u.data[i];
  }
  return [u, luma, v];
}

/** RGBA rows. Each channel is a whole number with as many bits as `layout` gives it, and alpha is straight. */
export function decodeJpegXr(file: Uint8Array, layout: PixelLayout, width: number, height: number): Uint8Array {
  const reader = openCodestream(file);
  const { planes, tiles, trimmed, blueFirst } = readHeader(reader, layout, width, height);
  const samples = planes.map(({ channels }) =>
    channels.map(({ columns, rows }) => {
      const size = { width: Math.ceil(width / 16) * 4 * columns, height: Math.ceil(height / 16) * 4 * rows };
      return { ...size, data: new Int16Array(size.width * size.height) };
    }),
  );
  for (const tile of tiles) {
    reader.byteOffset = tile.byteOffset ?? reader.byteOffset;
    if (reader.bits(24) !== TILE_START_CODE) throw damaged();
    reader.skip(8);
    const trim = trimmed ? reader.bits(4) : 0;
    const decoders = planes.map((plane, i) => new PlaneDecoder(reader, plane, tile, trim, samples[i]));
    for (let y = 0; y < tile.rows; y++) {
      for (let x = 0; x < tile.columns; x++) for (const decoder of decoders) decoder.decodeMacroblock(x, y);
    }
  }

  const pixels = new Uint8Array(width * height * 4).fill(255);
  const store = (
    { data, width: stride }: Samples,
    { scaled }: Plane,
    channel: number,
    bits: number,
    codedBits: number,
  ) => {
    const fraction = scaled ? 3 : 0;
    const bias = (1 << (codedBits - 1 + fraction)) + (scaled ? 3 : 0);
    const [shift, max] = [fraction + codedBits - bits, (1 << bits) - 1];
    for (let y = 0, to = channel; y < height; y++) {
      for (let x = 0; x < width; x++, to += 4) pixels[to] = clamp((data[y * stride + x] + bias) >> shift, 0, max);
    }
  };
  const { bits } = PIXEL_LAYOUTS[layout];
  toColorChannels(planes[0], samples[0]).forEach((channel, i) => {
    // In 565, red and blue are coded with green's six bits.
    store(channel, planes[0], blueFirst ? 2 - i : i, bits[i], bits[1]);
  });
  if (layout === 'rgba') store(samples[1][0], planes[1], 3, 8, 8);
  return pixels;
}
