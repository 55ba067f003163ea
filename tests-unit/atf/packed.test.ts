import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { compress } from 'lzma1';
import { beforeAll, describe, expect, it } from 'vitest';
import { decodeJpegXr } from '../../src/resources/atf/codecs/jpeg-xr/decoder.ts';
import { decodeAtf, loadAtfCodecs, readAtf } from '../../src/resources/atf/index.ts';
import { levelWith, noise, writeAtf } from '../../tests-render/support/atf-writer.ts';
import lossy from './fixtures/lossy.json';
import { pattern } from './pattern.mjs';

const jxr = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}.jxr`, import.meta.url)));
const lzma = (bytes) => compress(bytes, 1).filter((_, i) => i < 5 || i >= 13);
const decode = (description, supports = () => true) => decodeAtf(readAtf(writeAtf(description)), supports);
const refusal = (text) => expect.objectContaining({ errorID: 3677, message: expect.stringMatching(text) });

// A texture of 32 by 32 has 64 blocks.
const BLOCKS = 64;
const perBlock = (count, bytesOf) => Uint8Array.from(Array.from({ length: count }, (_, i) => bytesOf(i)).flat());
const share = (bytes, size, block) => [...bytes.subarray(block * size, (block + 1) * size)];
const colorIndices = noise(BLOCKS * 4, 1);
const alphaIndices = noise(BLOCKS * 6, 2);
const dxt1Records = [lzma(colorIndices), jxr('rgb565')];
const dxt5Records = [lzma(alphaIndices), jxr('grey'), ...dxt1Records];
const etc1Records = (count) => [
  lzma(noise(count, 3)),
  lzma(noise(count * 4, 4)),
  jxr(count > BLOCKS ? 'rgb555-tall' : 'rgb555'),
];

function dxt1Block(block) {
  const colors = pattern(8, 16, [5, 6, 5]);
  const ends = [block, BLOCKS + block].map((i) => share(colors, 4, i)).map(([r, g, b]) => r * 2048 + g * 32 + b);
  return [...ends.flatMap((end) => [end & 255, end >> 8]), ...share(colorIndices, 4, block)];
}

function etc1Blocks(count) {
  const [colors, flags, selectors] = [pattern(8, count / 4, [5, 5, 5]), noise(count, 3), noise(count * 4, 4)];
  return perBlock(count, (block) => {
    const bases = [0, 1, 2].map((c) => {
      const [first, second] = [colors[block * 4 + c], colors[(count + block) * 4 + c]];
      if (flags[block] & 2) return first * 8 + ((Math.max(-4, Math.min(3, second - first)) + 8) % 8);
      return Math.floor(first / 2) * 16 + Math.floor(second / 2);
    });
    return [...bases, flags[block], ...share(selectors, 4, block)];
  });
}

beforeAll(loadAtfCodecs);

describe('JPEG-XR', () => {
  it.each(lossy)("gives the reference decoder's pixels for $name", ({ name, width, height, sha256 }) => {
    const rgb = decodeJpegXr(jxr(name), 'rgb', width, height).filter((_, i) => i % 4 < 3);
    expect(createHash('sha256').update(rgb).digest('hex')).toBe(sha256);
  });
});

describe('packed formats', () => {
  it.each([0, 3])('reads RGB, and RGBA with its alpha, under version %i', (version) => {
    expect(decode({ format: 0, width: 32, version, levels: [[jxr('rgb')]] })).toEqual({
      format: 'rgba8unorm',
      images: [{ face: 0, level: 0, texels: pattern(32, 32, [8, 8, 8]) }],
    });
    expect(decode({ format: 1, width: 32, version, levels: [[jxr('rgba')]] }).images[0].texels).toEqual(
      pattern(32, 32, [8, 8, 8, 8]),
    );
  });

  it.each([
    [2, 0, 8],
    [2, 3, 11],
    [12, 3, 12],
  ])('rebuilds DXT1 from format %i, version %i', (format, version, count) => {
    const { images } = decode({ format, width: 32, version, levels: [levelWith(count, 0, ...dxt1Records)] });
    expect(images[0].texels).toEqual(perBlock(BLOCKS, dxt1Block));
  });

  it.each([
    [4, 2, 10],
    [4, 3, 16],
    [13, 3, 17],
  ])('rebuilds a DXT5 cube from format %i, version %i', (format, version, count) => {
    const levels = Array(6).fill(levelWith(count, 0, ...dxt5Records));
    const { images } = decode({ format, width: 32, cube: true, version, levels });
    const alphas = pattern(8, 16, [8]);
    const expected = perBlock(BLOCKS, (i) => [
      alphas[i * 4],
      alphas[(BLOCKS + i) * 4],
      ...share(alphaIndices, 6, i),
      ...dxt1Block(i),
    ]);
    expect(images.map(({ texels }) => texels)).toEqual(Array(6).fill(expected));
  });

  it('rebuilds ETC1 from a file that holds nothing else', () => {
    expect(decode({ format: 2, width: 32, levels: [levelWith(11, 5, ...etc1Records(BLOCKS))] })).toEqual({
      format: 'etc2-rgb8unorm',
      images: [{ face: 0, level: 0, texels: etc1Blocks(BLOCKS) }],
    });
  });

  it('rebuilds ETC1 with alpha', () => {
    const raw = decode({ format: 5, width: 32, levels: [levelWith(4, 2, etc1Blocks(2 * BLOCKS))] });
    expect(decode({ format: 4, width: 32, levels: [levelWith(16, 7, ...etc1Records(2 * BLOCKS))] })).toEqual(raw);
  });

  it.each([
    ['no interleaved alpha', { format: 1, width: 4, levels: [[jxr('planar-alpha')]] }],
    ['overlap filtering', { format: 0, width: 4, levels: [[jxr('overlapped')]] }],
    ['is 32 by 32, where its level has room for 16 by 16', { format: 0, width: 16, levels: [[jxr('rgb')]] }],
    ['cut short', { format: 0, width: 32, levels: [[jxr('rgb').subarray(0, 900)]] }],
    ['is not rgb565', { format: 2, width: 32, levels: [levelWith(11, 0, lzma(colorIndices), jxr('grey'))] }],
    ['256 bytes of its level', { format: 2, width: 32, levels: [levelWith(11, 0, lzma(noise(9)), jxr('rgb565'))] }],
    [
      'LZMA header',
      { format: 2, width: 32, levels: [levelWith(11, 0, lzma(colorIndices).with(0, 0xfe), jxr('rgb565'))] },
    ],
    ['only packed ETC2', { format: 2, width: 32, levels: [levelWith(11, 8, ...etc1Records(BLOCKS))] }],
  ])('refuses a file with the words "%s"', (text, description) => {
    expect(() => decode(description)).toThrow(refusal(text));
  });
});

it.each([
  ['RGBA', { format: 1, width: 32, levels: [[jxr('rgba')]] }],
  ['packed DXT5', { format: 4, width: 32, levels: [levelWith(16, 0, ...dxt5Records)] }],
  ['packed ETC1', { format: 2, width: 32, version: 0, levels: [levelWith(8, 5, ...etc1Records(BLOCKS))] }],
  ['raw', { format: 5, width: 4, levels: Array(3).fill([noise(16), [], noise(16), noise(16)]) }],
])("gives whole levels or Flash's error for a damaged %s file", async (_, description) => {
  const good = writeAtf(description);
  const place = fc.oneof(fc.nat(Math.min(200, good.length - 1)), fc.nat(good.length - 1));
  const outcomes = new Set();
  const property = fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }), (changes) => {
    const bytes = good.slice();
    for (const [at, value] of changes) bytes[at] = value;
    let file;
    let images;
    try {
      file = readAtf(bytes);
      ({ images } = decodeAtf(file, () => false));
    } catch (error) {
      expect([3669, 3677]).toContain(error.errorID);
      expect(error.message).not.toMatch(/undefined|NaN|Invalid|outside the bounds/);
      outcomes.add('refused');
      return;
    }
    for (const { level, texels } of images) {
      expect(texels.length).toBe(4 * Math.max(1, file.width >> level) * Math.max(1, file.height >> level));
    }
    outcomes.add('decoded');
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect(outcomes.size).toBe(2);
});
