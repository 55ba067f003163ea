import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as fc from 'fast-check';
import jpeg from 'jpeg-js';
import { BitmapData } from 'stage3d-webgpu';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withOrientation, writePng } from '../../tests-render/support/png-writer.ts';

const failure = (errorID, text) => ({ name: 'IOError', errorID, message: expect.stringMatching(text) });
const png = await writePng({
  width: 9,
  height: 7,
  colorType: 2,
  interlaced: true,
  samplesAt: (x, y) => [x * 9, y * 9, 7],
});

/** 16 by 8: red on the left, blue on the right. */
const halves = Uint8Array.from(
  { length: 16 * 8 * 4 },
  (_, i) => ((i >> 2) % 16 < 8 ? [255, 0, 0, 255] : [0, 0, 255, 255])[i & 3],
);
const photo = new Uint8Array(jpeg.encode({ width: 16, height: 8, data: halves }, 95).data);

describe('PNG', () => {
  const kinds = [
    [0, 1, [1, 2, 4, 8, 16]],
    [2, 3, [8, 16]],
    [3, 1, [1, 2, 4, 8]],
    [4, 2, [8, 16]],
    [6, 4, [8, 16]],
  ];
  const cases = kinds.flatMap(([colorType, channels, depths]) =>
    depths.flatMap((depth) => [false, true].map((interlaced) => ({ colorType, channels, depth, interlaced }))),
  );

  it.each(cases)('reads colour type $colorType of $depth bits, interlaced: $interlaced', async (kind) => {
    const { colorType, channels, depth } = kind;
    const [width, height] = [11, 9];
    const samplesAt = (x, y) =>
      Array.from({ length: channels }, (_, c) => Math.imul(x * 97 + y * 13 + c + 1, 0x9e3779b1) >>> (32 - depth));
    const palette = Array.from({ length: 2 ** Math.min(depth, 8) }, (_, i) => [i, 255 - i, (i * 7) & 255]);
    const key = samplesAt(3, 2);
    const chunks =
      colorType === 3
        ? { PLTE: palette.flat(), tRNS: [100] }
        : colorType < 3
          ? { tRNS: key.flatMap((sample) => [sample >> 8, sample & 255]) }
          : {};
    const straightAt = (x, y) => {
      const samples = samplesAt(x, y);
      if (colorType === 3) return [...palette[samples[0]], samples[0] === 0 ? 100 : 255];
      const bytes = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
      const alpha = colorType > 3 ? bytes.at(-1) : String(samples) === String(key) ? 0 : 255;
      return [...(channels < 3 ? Array(3).fill(bytes[0]) : bytes.slice(0, 3)), alpha];
    };
    const expected = Array.from({ length: width * height }, (_, i) => straightAt(i % width, Math.floor(i / width)));
    const { data } = await BitmapData.load(await writePng({ ...kind, width, height, chunks, samplesAt }));
    expect([...data]).toEqual(
      expected.flatMap(([r, g, b, a]) => [...[r, g, b].map((value) => Math.round((value * a) / 255)), a]),
    );
  });

  it('gives back every premultiplied value through toPNG', async () => {
    const bitmap = new BitmapData(256, 256);
    for (let i = 0; i < 65536; i++) bitmap.data.set([Math.min(i & 255, i >> 8), 0, i >> 9, i >> 8], i * 4);
    const { data } = await BitmapData.load(await bitmap.toPNG());
    expect(Buffer.compare(data, bitmap.data)).toBe(0);
  });
});

it.each([
  [1, [16, 8], 'red'],
  [3, [16, 8], 'blue'],
  [6, [8, 16], 'red'],
  [8, [8, 16], 'blue'],
])('turns a JPEG with orientation %i upright', async (orientation, size, corner) => {
  const { width, height, data } = await BitmapData.load(withOrientation(photo, orientation));
  expect([width, height]).toEqual(size);
  expect([...data.subarray(0, 4)]).toEqual(
    (corner === 'red' ? [255, 0, 0, 255] : [0, 0, 255, 255]).map((value) => expect.closeTo(value, -1)),
  );
});

describe('a JPEG', () => {
  const pixelsOf = async (...parts) =>
    (await BitmapData.load(Buffer.concat(parts.map((part) => Buffer.from(part))))).data;
  const [start, jfif, rest] = [photo.subarray(0, 2), photo.subarray(2, 20), photo.subarray(20)];

  it('reads the same without its end marker, or with stray bytes between its segments', async () => {
    const clean = await pixelsOf(photo);
    expect(await pixelsOf(photo.subarray(0, -2))).toEqual(clean);
    expect(await pixelsOf(start, jfif, [0, 0xda, 0xff, 0, 7], rest)).toEqual(clean);
  });

  it("keeps its channels as they are if Adobe's segment says that they are RGB", async () => {
    const adobe = (transform) => [0xff, 0xee, 0, 14, ...Buffer.from('Adobe'), 0, 100, 0, 0, 0, 0, transform];
    const redAsYCbCr = [76, 85, 255, 255].map((value) => expect.closeTo(value, -1));
    expect([...(await pixelsOf(start, adobe(0), rest)).subarray(0, 4)]).toEqual(redAsYCbCr);
    expect(await pixelsOf(start, adobe(1), rest)).toEqual(await pixelsOf(photo));
  });

  it('is refused wherever its pixels are cut short', async () => {
    for (let length = 2; length < photo.length - 3; length++) {
      await expect(pixelsOf(photo.subarray(0, length))).rejects.toMatchObject(failure(2124, 'cut short'));
    }
  });
});

describe('bad files', () => {
  it.each([
    ['it is empty', []],
    ['it is a GIF file', Buffer.from('GIF89a')],
    ['neither PNG nor JPEG', Buffer.from('<!doctype html>')],
    ['cut short', png.subarray(0, 60)],
    ['transfer as text', png.filter((_, i) => i !== 4)],
    ['Each side must be', png.with(16, 1)],
    ['damaged or cut short', png.with(18, 100).with(22, 30)],
    ['JPEG data is damaged', photo.subarray(0, 300)],
  ])('says "%s"', async (text, bytes) => {
    await expect(BitmapData.load(Uint8Array.from(bytes))).rejects.toMatchObject(failure(2124, text));
  });

  it.each([
    ['PNG', png],
    ['JPEG', photo],
  ])('gives a whole picture or an IOError for a damaged %s', async (_, good) => {
    const property = fc.asyncProperty(fc.nat(good.length - 1), fc.nat(255), async (at, value) => {
      const result = await BitmapData.load(good.with(at, value)).catch((error) => error);
      if (result instanceof Error) expect(result).toMatchObject(failure(2124, 'Could not decode'));
      else expect(result.data.length).toBe(result.width * result.height * 4);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('sources', () => {
  it('reads a path, a file URL, a data URL, a Blob and a server alike', async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'pictures-'));
    const file = path.join(folder, 'a picture.jpg');
    writeFileSync(file, png);
    const server = createServer((request, response) =>
      request.url === '/a' ? response.end(png) : response.writeHead(404).end(),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => {
      server.close();
      rmSync(folder, { recursive: true });
    });
    const origin = `http://127.0.0.1:${server.address().port}`;
    const dataUrl = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
    for (const source of [file, pathToFileURL(file), dataUrl, new Blob([png]), `${origin}/a`]) {
      expect((await BitmapData.load(source)).getPixel(8, 6)).toBe(0x483607);
    }
    await expect(BitmapData.load(`${origin}/b`)).rejects.toMatchObject(failure(2032, '/b: the server answered 404'));
    await expect(BitmapData.load(folder)).rejects.toMatchObject(failure(2032, 'not a file'));
  });

  it('reports progress, keeps to a limit and can be cancelled', async () => {
    const progress = [];
    await BitmapData.load(new Blob([png]), { onProgress: (...values) => progress.push(values) });
    expect(progress.at(-1)).toEqual([png.length, png.length]);
    await expect(BitmapData.load(new Blob([png]), { maxBytes: 10 })).rejects.toMatchObject(
      failure(2032, 'limit of 10'),
    );
    await expect(BitmapData.load(png, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });
});
