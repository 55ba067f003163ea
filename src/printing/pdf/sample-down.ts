import type { Pixels } from '../../foundation/image/pixels.ts';

/** Averages blocks of up to `across` by `down` premultiplied pixels. It yields after each row, for a caller to pause. */
export function* sampleDown(source: Pixels, across: number, down: number): Generator<void, Pixels> {
  const [width, height] = [Math.ceil(source.width / across), Math.ceil(source.height / down)];
  const edgesOf = (length: number, count: number) =>
    Int32Array.from({ length: count + 1 }, (_, at) => Math.round((at * length) / count));
  const [columns, rows] = [edgesOf(source.width, width), edgesOf(source.height, height)];
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    averageRows(source, rows[y], rows[y + 1], columns, data.subarray(y * width * 4));
    yield;
  }
  return { width, height, data };
}

function averageRows({ width, data }: Pixels, top: number, bottom: number, columns: Int32Array, out: Uint8Array): void {
  for (let x = 0; x + 1 < columns.length; x++) {
    const count = (columns[x + 1] - columns[x]) * (bottom - top);
    for (let channel = 0; channel < 4; channel++) {
      let sum = 0;
      for (let row = top * width; row < bottom * width; row += width) {
        for (let at = row + columns[x]; at < row + columns[x + 1]; at++) sum += data[at * 4 + channel];
      }
      out[x * 4 + channel] = sum / count + 0.5;
    }
  }
}
