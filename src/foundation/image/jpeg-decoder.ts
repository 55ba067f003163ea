import jpeg from 'jpeg-js';
import { messageOf } from '../errors.ts';
import type { JpegFile } from './jpeg-file.ts';
import { turnUpright } from './orientation.ts';
import { checkImageSize, type Pixels } from './pixels.ts';

/** Where, along one side, the sample lies that is second nearest to each pixel. */
function neighboursAlong(length: number, sharing: number): Int32Array {
  return Int32Array.from({ length }, (_, at) => {
    const neighbour = sharing === 1 ? at : at + (at & 1 ? 1 : -1);
    return neighbour < 0 || neighbour >= length ? at : neighbour;
  });
}

/** The decoder repeats a sample that pixels share. Browsers blend it 3 to 1 with the next, if two share it a side. */
function smoothChannel({ width, height, data }: Pixels, channel: number, across: number, down: number): void {
  if (across * down === 1 || ![across, down].every((sharing) => sharing === 1 || sharing === 2)) return;
  const samples = new Uint8Array(width * height);
  for (let i = 0; i < samples.length; i++) samples[i] = data[i * 4 + channel];
  const [columns, rows] = [neighboursAlong(width, across), neighboursAlong(height, down)];
  for (let y = 0; y < height; y++) {
    const [near, far] = [y * width, rows[y] * width];
    for (let x = 0; x < width; x++) {
      const beside = 3 * samples[near + columns[x]] + samples[far + columns[x]];
      data[(near + x) * 4 + channel] = (9 * samples[near + x] + 3 * samples[far + x] + beside + 8) >> 4;
    }
  }
}

function convertToRgb({ data }: Pixels): void {
  const rounded = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let at = 0; at < data.length; at += 4) {
    const luma = data[at];
    const blue = data[at + 1] - 128;
    const red = data[at + 2] - 128;
    rounded[at] = luma + 1.402 * red;
    rounded[at + 1] = luma - 0.344136 * blue - 0.714136 * red;
    rounded[at + 2] = luma + 1.772 * blue;
  }
}

/** Opaque RGBA, smoothed and turned the way that a browser shows the file. */
export function decodeJpeg({ colors, subsampling, exif, tidied }: JpegFile): Pixels {
  try {
    const { width, height, data } = jpeg.decode(tidied(), {
      useTArray: true,
      colorTransform: colors === 'other' ? undefined : false,
      maxResolutionInMP: 270,
      maxMemoryUsageInMB: 4096,
    });
    checkImageSize(width, height);
    const image = { width, height, data };
    if (colors !== 'other')
      for (const [channel, shares] of subsampling.entries()) smoothChannel(image, channel, ...shares);
    if (colors === 'ycc') convertToRgb(image);
    return turnUpright(image, exif);
  } catch (cause) {
    throw new Error(`the JPEG data is damaged, cut short or of a rare kind (${messageOf(cause)})`, { cause });
  }
}
