import { describe, expect, it } from 'vitest';
import { decodeAtf, readAtf } from '../../src/resources/atf/index.ts';
import { levelWith, noise, writeAtf } from '../../tests-render/support/atf-writer.ts';

const everything = () => true;
const uncompressedOnly = (format) => format === 'rgba8unorm';
const refusal = (errorID, text) => expect.objectContaining({ errorID, message: expect.stringMatching(text) });

/** The 16 texels of one block, stored as record number `record`. */
function texelsOf(format, record, block) {
  const file = readAtf(writeAtf({ format, width: 4, levels: [levelWith(4, record, block)] }));
  const { texels } = decodeAtf(file, uncompressedOnly).images[0];
  return Array.from({ length: 16 }, (_, i) => [...texels.subarray(i * 4, i * 4 + 4)]);
}

describe('the container', () => {
  it.each([0, 1, 2, 3])('reads size, format and cube flag under header version %i', (version) => {
    const count = version < 3 ? 3 : 4;
    const levels = [128, 32, 16].map((size) => levelWith(count, 0, noise(size)));
    const file = readAtf(writeAtf({ format: 5, width: 16, height: 8, version, levels }));
    expect(file).toMatchObject({
      width: 16,
      height: 8,
      cube: false,
      format: 'compressedAlpha',
      levelCount: 3,
      needsCodecs: false,
    });
    expect(decodeAtf(file, everything).images.map(({ texels }) => texels)).toEqual(levels.map(([dxt]) => dxt));
  });

  it.each([0, 3])('puts the positive face of each axis first, under version %i', (version) => {
    const levels = [0, 1, 2, 3, 4, 5].map((stored) => levelWith(version ? 4 : 3, 0, Array(8).fill(stored)));
    const file = readAtf(writeAtf({ format: 3, width: 4, cube: true, version, levels }));
    const images = decodeAtf(file, everything).images.toSorted((a, b) => a.face - b.face);
    expect(file.cube).toBe(true);
    expect(images.map(({ texels }) => texels[0])).toEqual([1, 0, 3, 2, 5, 4]);
  });

  it('leaves out the levels that a streamed file leaves empty', () => {
    const levels = [levelWith(4), levelWith(4, 0, noise(8)), levelWith(4, 0, noise(8)), levelWith(4)];
    const { images } = decodeAtf(readAtf(writeAtf({ format: 3, width: 8, levels })), uncompressedOnly);
    expect(images.map(({ level, texels }) => [level, texels.length])).toEqual([
      [1, 64],
      [2, 16],
    ]);
  });

  const good = writeAtf({ format: 3, width: 4, levels: [levelWith(4, 0, noise(8))] });

  it('ignores bytes after the end of the file', () => {
    expect(readAtf(Uint8Array.from([...good, 1, 2, 3]))).toEqual(readAtf(good));
  });

  it('refuses a file that is cut short anywhere', () => {
    for (let length = 0; length < good.length; length++) {
      expect(() => readAtf(good.subarray(0, length))).toThrow(refusal(3669, `there are ${length}`));
    }
  });

  it.each([
    [0, 0x89, 'does not start with "ATF"'],
    [7, 4, 'version 4'],
    [12, 6, 'format 6'],
    [13, 13, 'no texture of 8192 by 4'],
    [15, 0, '0 levels'],
    [15, 4, '4 levels'],
    [13, 3, 'record of 8 bytes, but 8 by 4 texels take 16'],
  ])('names the fault when byte %i is %i', (at, value, text) => {
    expect(() => readAtf(good.with(at, value))).toThrow(refusal(3677, text));
  });

  it('refuses a packed record that its level cannot need, without the codecs', () => {
    const bytes = writeAtf({ format: 1, width: 4, levels: [[noise(5000)]] });
    expect(() => readAtf(bytes)).toThrow(refusal(3677, 'record of 5000 bytes'));
  });

  it('says how to load the codecs that a packed file needs', () => {
    const file = readAtf(writeAtf({ format: 0, width: 4, levels: [[noise(50)]] }));
    expect(file).toMatchObject({ format: 'bgra', needsCodecs: true });
    expect(() => decodeAtf(file, everything)).toThrow(refusal(3677, 'loadAtfCodecs'));
  });

  it('refuses by name a file that holds only PVRTC', () => {
    const file = readAtf(writeAtf({ format: 3, width: 8, levels: [levelWith(4, 1, noise(32))] }));
    expect(() => decodeAtf(file, everything)).toThrow(refusal(3677, 'only PVRTC'));
  });
});

describe('the choice of encoding', () => {
  const [dxt, etc1, etc2] = [1, 2, 3].map((seed) => noise(16, seed));
  const choose = (records, supports) => {
    const { format, images } = decodeAtf(readAtf(writeAtf({ format: 5, width: 4, levels: [records] })), supports);
    return [format, images[0].texels];
  };

  it('takes the one that the device reads', () => {
    expect(choose([dxt, [], etc1, etc2], everything)).toEqual(['bc3-rgba-unorm', dxt]);
    expect(choose([dxt, [], etc1, etc2], (format) => !format.startsWith('bc'))).toEqual(['etc2-rgba8unorm', etc2]);
  });

  it('decodes ETC1 with alpha on every device, since none reads its two halves', () => {
    expect(choose([[], [], etc1, []], everything)[0]).toBe('rgba8unorm');
  });

  it('decodes a texture that is smaller than a block', () => {
    const file = readAtf(
      writeAtf({ format: 3, width: 2, height: 1, levels: [levelWith(4, 0, [0, 0xf8, 0x1f, 0, 4, 0, 0, 0])] }),
    );
    expect([...decodeAtf(file, everything).images[0].texels]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
  });
});

describe('blocks', () => {
  it('gives DXT1 two colours between its ends, or one and a clear texel', () => {
    const indices = [0b11100100, 0, 0, 0];
    expect(texelsOf(3, 0, [0, 0xf8, 0x1f, 0, ...indices]).slice(0, 4)).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
      [170, 0, 85, 255],
      [85, 0, 170, 255],
    ]);
    expect(texelsOf(3, 0, [0x1f, 0, 0, 0xf8, ...indices]).slice(2, 4)).toEqual([
      [127, 0, 127, 255],
      [0, 0, 0, 0],
    ]);
  });

  it('gives DXT5 six alphas between its ends, or four and the two extremes', () => {
    const rest = [0x88, 0xc6, 0xfa, 0, 0, 0, ...Array(8).fill(0)];
    const alphas = (ends) =>
      texelsOf(5, 0, [...ends, ...rest])
        .slice(0, 8)
        .map((texel) => texel[3]);
    expect(alphas([210, 70])).toEqual([210, 70, 190, 170, 150, 130, 110, 90]);
    expect(alphas([50, 100])).toEqual([50, 100, 60, 70, 80, 90, 0, 255]);
  });

  it("takes ETC1's alpha from the second half of the record", () => {
    // Each half of a block has a 4-bit base, to which selector 0 of table 0 adds 2.
    const texels = texelsOf(5, 2, [0x1a, 0x2b, 0x3c, 0, 0, 0, 0, 0, 0x48, 0x48, 0x48, 0, 0, 0, 0, 0]);
    expect(texels[0]).toEqual([0x13, 0x24, 0x35, 0x46]);
    expect(texels[15]).toEqual([0xac, 0xbd, 0xce, 0x8a]);
  });
});
