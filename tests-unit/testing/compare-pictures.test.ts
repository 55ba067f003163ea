import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { BitmapData } from 'stage3d-webgpu';
import { comparePictures, pictureMatchers } from 'stage3d-webgpu/testing';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';

expect.extend(pictureMatchers({ tolerance: 1 }));

let outputDirectory: string;
beforeEach(() => {
  outputDirectory = mkdtempSync(path.join(tmpdir(), 'pictures-'));
});
afterEach(() => rmSync(outputDirectory, { recursive: true }));

const grey = (width = 3, height = 2) => new BitmapData(width, height, true, 0xff606060);

/** Grey, with one pixel off by 2 and another by 16. */
function spotted() {
  const picture = grey();
  picture.setPixel(1, 0, 0x626060);
  picture.setPixel(2, 1, 0x606050);
  return picture;
}

describe('comparePictures', () => {
  it.each([
    { tolerance: 0, maxOutliers: 0, outliers: 2, pass: false },
    { tolerance: 1, maxOutliers: 1, outliers: 2, pass: false },
    { tolerance: 2, maxOutliers: 1, outliers: 1, pass: true },
    { tolerance: 16, maxOutliers: 0, outliers: 0, pass: true },
  ])('finds $outliers outliers at a tolerance of $tolerance', async ({ outliers, pass, ...options }) => {
    const result = await comparePictures(spotted(), grey(), { ...options, outputDirectory });
    expect(result).toMatchObject({ outliers, pass, maxDifference: 16, worst: { x: 2, y: 1 } });
    expect(readdirSync(outputDirectory)).toHaveLength(pass ? 0 : 3);
  });

  it('compares alpha too', async () => {
    const [opaque, clear] = [0xff000000, 0].map((color) => new BitmapData(1, 1, true, color));
    expect(await comparePictures(opaque, clear, { outputDirectory })).toMatchObject({
      pass: false,
      maxDifference: 255,
    });
  });

  it('saves the actual, expected and difference images, and names them and the worst pixel', async () => {
    const { files, message } = await comparePictures(spotted(), grey(), {
      tolerance: 2,
      outputDirectory,
      name: 'spots',
    });
    expect(files.map((file) => path.basename(file))).toEqual([
      'spots-actual.png',
      'spots-expected.png',
      'spots-difference.png',
    ]);
    const [actual, expected, difference] = await Promise.all(files.map((file) => BitmapData.load(file)));
    expect(actual.data).toEqual(spotted().data);
    expect(expected.data).toEqual(grey().data);
    expect(difference.getVector(difference.rect)).toEqual([
      0xffd8d8d8, 0xffffc800, 0xffd8d8d8, 0xffd8d8d8, 0xffd8d8d8, 0xffff0000,
    ]);
    expect(message).toContain('(2, 1): RGBA (96, 96, 80, 255) where (96, 96, 96, 255) was expected');
    expect(message).toContain(files[2]);
  });

  it('fails pictures of different sizes under any allowance', async () => {
    const result = await comparePictures(grey(2, 3), grey(3, 2), { tolerance: 255, maxOutliers: 99, outputDirectory });
    expect(result.pass).toBe(false);
    expect(result.message).toContain('The picture is 2 by 3, but 3 by 2 was expected.');
  });

  it('takes paths, URLs, PNG bytes, raw pixels and things that take screenshots', async () => {
    const png = await spotted().toPNG();
    const file = path.join(outputDirectory, 'spots.png');
    writeFileSync(file, png);
    const raw = { width: 3, height: 2, data: [...spotted().data] };
    for (const picture of [file, pathToFileURL(file), png, new Blob([png]), raw, { screenshot: async () => png }]) {
      expect(await comparePictures(picture, spotted())).toMatchObject({ pass: true, maxDifference: 0, worst: null });
    }
  });

  it('compares pixels as they were at the call', async () => {
    const picture = grey();
    const pending = comparePictures(picture, grey());
    picture.dispose();
    expect((await pending).pass).toBe(true);
  });

  it('rejects a missing reference, and saves the actual picture to adopt', async () => {
    const missing = path.join(outputDirectory, 'menu.png');
    await expect(comparePictures(grey(), missing, { outputDirectory })).rejects.toThrow(
      /Could not read .*menu\.png.*\nSaved .*menu-\w{8}-actual\.png/,
    );
    expect(readdirSync(outputDirectory)).toEqual([expect.stringMatching(/^menu-.*-actual\.png$/)]);
  });

  it('still reports the mismatch when the files cannot be saved', async () => {
    const file = path.join(outputDirectory, 'not-a-folder');
    writeFileSync(file, '');
    const result = await comparePictures(spotted(), grey(), { outputDirectory: file });
    expect(result).toMatchObject({
      pass: false,
      files: [],
      message: expect.stringMatching(/^2 of 6.*\nCould not save/),
    });
  });

  it('keeps a name with slashes inside the folder', async () => {
    const paths: string[] = [];
    await comparePictures(spotted(), grey(), {
      outputDirectory: 'out',
      name: '../a/b',
      writeFile: (at) => paths.push(at),
    });
    expect(paths[0]).toBe('out/a-b-actual.png');
  });

  it.each([
    [grey(), { tolerance: Number.NaN }, /tolerance is NaN/],
    [grey(), { maxOutliers: -1 }, /maxOutliers is -1/],
    [{ width: 3, height: 2, data: [1, 2] }, {}, /needs 24 bytes of data, but has 2/],
    [undefined, {}, /must be non-null/],
  ])('names what is wrong with its arguments (%#)', async (picture, options, message) => {
    await expect(comparePictures(picture, grey(), options)).rejects.toThrow(message);
  });
});

describe('toMatchPicture', () => {
  it('uses its defaults unless the assertion overrides them', async () => {
    const lighter = new BitmapData(3, 2, true, 0xff616161);
    await expect(lighter).toMatchPicture(grey());
    await expect(lighter).not.toMatchPicture(grey(), { tolerance: 0, outputDirectory });
    expect(readdirSync(outputDirectory)).toEqual([]);
  });

  it('names files after the test', async () => {
    await expect(expect(spotted()).toMatchPicture(grey(), { outputDirectory })).rejects.toThrow(
      'do not match. 2 of 6 pixels',
    );
    expect(readdirSync(outputDirectory)[0]).toMatch(/^toMatchPicture-names-files-after-the-test-\w{8}-actual\.png$/);
  });

  it('fails when negated on pictures that match', async () => {
    await expect(expect(grey()).not.toMatchPicture(grey())).rejects.toThrow('match, but should not');
  });
});
