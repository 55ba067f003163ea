// Writes PNG in any colour type and depth, from the specification, with every row filter in turn.
export interface PngDescription {
  width: number;
  height: number;
  colorType: number;
  depth?: number;
  interlaced?: boolean;
  /** Chunks that go before the pixels. */
  chunks?: Record<string, ArrayLike<number>>;
  samplesAt(x: number, y: number): number[];
}

const PASS_OF_PIXEL = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

export const uint32 = (value: number) => [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];
const range = (length: number) => Array.from({ length }, (_, i) => i);

function chunk(type: string, data: ArrayLike<number>) {
  const body = [...new TextEncoder().encode(type), ...Array.from(data)];
  let crc = ~0;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...uint32(data.length), ...body, ...uint32(~crc)];
}

function filterRow(type: number, row: number[], above: number[], step: number) {
  const filtered = row.map((byte, i) => {
    const [a, b, c] = [row[i - step] ?? 0, above[i] ?? 0, above[i - step] ?? 0];
    const nearest = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
    return byte - [0, a, b, (a + b) >> 1, nearest][type];
  });
  return [type, ...filtered];
}

export async function writePng({
  width,
  height,
  colorType,
  depth = 8,
  interlaced,
  chunks = {},
  samplesAt,
}: PngDescription) {
  const step = Math.ceil((samplesAt(0, 0).length * depth) / 8);
  const filtered = [...(interlaced ? '1234567' : '1')].flatMap((pass) => {
    const rows = range(height)
      .map((y) =>
        range(width)
          .filter((x) => !interlaced || PASS_OF_PIXEL[y % 8][x % 8] === pass)
          .flatMap((x) => samplesAt(x, y)),
      )
      .filter((samples) => samples.length > 0)
      .map((samples) => samples.map((sample) => sample.toString(2).padStart(depth, '0')).join(''))
      .map((bits) => Array.from(bits.matchAll(/.{1,8}/g), ([byte]) => Number.parseInt(byte.padEnd(8, '0'), 2)));
    return rows.flatMap((row, y) => filterRow((y + Number(pass)) % 5, row, rows[y - 1] ?? [], step));
  });
  const stream = new Blob([Uint8Array.from(filtered)]).stream().pipeThrough(new CompressionStream('deflate'));
  const deflated = new Uint8Array(await new Response(stream).arrayBuffer());
  return Uint8Array.from([
    ...[0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10],
    ...chunk('IHDR', [...uint32(width), ...uint32(height), depth, colorType, 0, 0, interlaced ? 1 : 0]),
    ...Object.entries(chunks).flatMap(([type, data]) => chunk(type, data)),
    ...chunk('IDAT', deflated.subarray(0, 5)),
    ...chunk('IDAT', deflated.subarray(5)),
    ...chunk('IEND', []),
  ]);
}

/** Puts an Exif segment that gives only an orientation into a JPEG file. */
export function withOrientation(jpeg: Uint8Array, orientation: number) {
  const tiff = [0x4d, 0x4d, 0, 42, ...uint32(8), 0, 1, 1, 0x12, 0, 3, ...uint32(1), 0, orientation, 0, 0, ...uint32(0)];
  const segment = [0xff, 0xe1, 0, tiff.length + 8, ...new TextEncoder().encode('Exif\0\0'), ...tiff];
  return Uint8Array.from([0xff, 0xd8, ...segment, ...jpeg.subarray(2)]);
}
