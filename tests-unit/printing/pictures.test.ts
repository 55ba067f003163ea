import { BitmapData, ColorTransform, Rectangle } from 'stage3d-webgpu';
import { PrintJobOptions } from 'stage3d-webgpu/printing';
import {
  AlphaMaskFilter,
  BlurFilter,
  drawToBitmapData,
  Image,
  Quad,
  RenderTexture,
  Texture,
} from 'stage3d-webgpu/scene';
import { pictureMatchers } from 'stage3d-webgpu/testing';
import { beforeAll, expect, it } from 'vitest';
import { levelWith, writeAtf } from '../../tests-render/support/atf-writer.ts';
import { blended, colorAt, MIXES, SWATCHES, swatches, worstError } from '../../tests-render/support/blending.ts';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { mostStray, strayShare } from '../../tests-render/support/likeness.ts';
import { imagesOf, pngOf } from '../../tests-render/support/poppler.ts';
import { at, COARSE, DPI, disc, group, print, SCENES, showAndPrint } from '../../tests-render/support/print-scenes.ts';

expect.extend(pictureMatchers());
beforeAll(registerTestFont);

const pageOf = (pdf, dpi = DPI) => BitmapData.load(pngOf(pdf, { dpi }));
const darkest = ({ data }) => data.reduce((a, b) => Math.min(a, b));

it.each(Object.keys(SCENES))('prints %s as the stage shows them, and leaves the stage as it was', async (name) => {
  const { before, pdf, after } = await showAndPrint(name);
  expect(strayShare(await pageOf(pdf), before)).toBeLessThan(mostStray(name));
  await expect(after).toMatchPicture(before);
  const [numImages] = SCENES[name];
  if (numImages !== null) expect(imagesOf(pdf)).toHaveLength(numImages);
});

it.each(['shapes', 'blend modes of PDF'])('prints %s as one bitmap when asked', async (name) => {
  const { before, pdf } = await showAndPrint(name, new PrintJobOptions(true));
  expect(strayShare(await pageOf(pdf), before)).toBeLessThan(mostStray(name));
  expect(imagesOf(pdf)).toHaveLength(1);
});

it.each(['masks', 'filters'])('prints the %s of a sprite that is on no stage', async (name) => {
  const { before } = await showAndPrint(name);
  expect(strayShare(await pageOf(await print(SCENES[name][1](), null, COARSE)), before)).toBeLessThan(mostStray(name));
});

it('keeps half-clear white, and its soft edges, white on white paper', async () => {
  const white = () => disc(30, 0xffffff, 0.5);
  const texture = Texture.fromBitmapData(drawToBitmapData(white()));
  const sprite = group(
    at(new Image(texture), 0, 0, { scale: 2.3 }),
    at(new Image(texture), 150, 0, { scale: 0.3 }),
    at(white(), 180, 110, { filter: new BlurFilter(4, 4) }),
  );
  expect(darkest(await pageOf(await print(sprite)))).toBeGreaterThanOrEqual(254);
});

it('lets lower sprites show through clear and half-clear pixels', async () => {
  const pixels = new BitmapData(40, 20, true, 0);
  pixels.fillRect(new Rectangle(20, 0, 20, 20), 0x80ffffff);
  const page = await pageOf(
    await print(group(new Quad(40, 20, 0xff0000), new Image(Texture.fromBitmapData(pixels)))),
    72,
  );
  expect([page.getPixel(10, 10), page.getPixel(30, 10)]).toEqual([0xff0000, 0xff8080]);
});

it('shows paper where a blend mode erases', async () => {
  const page = await pageOf(await print(group(new Quad(90, 90, 0), at(disc(20), 45, 45, { blendMode: 'erase' }))), 72);
  expect([page.getPixel(45, 45), page.getPixel(27, 27), page.getPixel(5, 5)]).toEqual([0xffffff, 0, 0]);
});

it.each([...Object.keys(MIXES), 'subtract'])('prints %s by its formula, over colours and over paper', async (mode) => {
  const [rows, columns] = [swatches('rows').pixels, swatches('columns').pixels];
  const side = SWATCHES.length;
  const bar = (argb, x, y, width, height) =>
    at(new Quad(width, height, argb & 0xffffff), x, y, { alpha: (argb >>> 24) / 255 });
  const backdrop = group(...SWATCHES.map((argb, i) => bar(argb, 0, i * 5, side * 5, 5)));
  const source = group(...SWATCHES.map((argb, i) => bar(argb, i * 5, 0, 5, side * 5)));
  const pdf = await print(group(backdrop, at(source, 0, 0, { blendMode: mode })), null, { resolution: 72 });
  const page = await pageOf(pdf, 72);
  const centres = new BitmapData(side, side);
  for (let i = 0; i < side * side; i++) {
    const [x, y] = [i % side, Math.floor(i / side)];
    centres.setPixel(x, y, page.getPixel(x * 5 + 2, y * 5 + 2));
  }
  const onPaper = (x, y) => blended('layer', [1, 1, 1, 1], colorAt(rows, x, y));
  expect(worstError(centres, side, (x, y) => blended(mode, onPaper(x, y), colorAt(columns, x, y)))).toBeLessThan(4);
  expect(imagesOf(pdf)).toHaveLength(/subtract|invert|color-|hue|saturation/.test(mode) ? 1 : 0);
});

it('carries a layer, its colours and its soft mask across pages', async () => {
  const mask = at(new Quad(40, 300), 0, 0, { alpha: 0.8 });
  const column = group(new Quad(80, 300, 0x00ff00), new Quad(80, 300, 0xffffff));
  const colorTransform = new ColorTransform(0, 0, 0, 0.5, 255, 0, 0);
  const pdf = await print(at(column, 0, 0, { colorTransform, filter: new AlphaMaskFilter(mask) }), { multiPage: true });
  for (const number of [1, 2]) {
    const page = await BitmapData.load(pngOf(pdf, { page: number }));
    expect([page.getPixel(20, 100), page.getPixel(60, 100)]).toEqual([0xff9999, 0xffffff]);
  }
  expect(imagesOf(pdf)).toEqual([]);
});

it('prints what was drawn into a render texture', async () => {
  const texture = new RenderTexture(20, 20);
  texture.draw(new Quad(20, 20, 0x00ff00));
  expect((await pageOf(await print(new Image(texture)), 72)).getPixel(10, 10)).toBe(0x00ff00);
});

it('prints a compressed ATF texture', async () => {
  const redBlock = [0, 0xf8, 0, 0, 0, 0, 0, 0];
  const texture = Texture.fromAtfData(writeAtf({ format: 3, width: 4, levels: [levelWith(4, 0, redBlock)] }));
  const pdf = await print(at(new Image(texture), 0, 0, { scale: 10 }));
  expect([(await pageOf(pdf, 72)).getPixel(20, 20), imagesOf(pdf)[0].width]).toEqual([0xff0000, 4]);
});

it('draws a picture beyond the largest texture in tiles, with no seam', async () => {
  const [paper, filter] = [{ width: 20, height: 20 }, () => new BlurFilter(1, 1)];
  for (const [side, expected] of [
    ['width', { width: 9000, height: 40 }],
    ['height', { width: 40, height: 9000 }],
  ]) {
    const sprite = group(at(new Quad(6000, 6000, 0x204080), -100, -100, { filter: filter() }));
    const pdf = await print(
      sprite,
      null,
      { paper: { ...paper, [side]: 4500 }, resolution: 144 },
      new Rectangle(0, 0, 4500, 4500),
    );
    expect(imagesOf(pdf)).toMatchObject([expected]);
    const plain = new BitmapData(expected.width, expected.height, true, 0xff204080);
    await expect(await pageOf(pdf)).toMatchPicture(plain, { tolerance: 2 });
  }
});

it('draws only the part of a vast object that the page shows', async () => {
  const pdf = await print(at(new Quad(1e6, 1e6, 0x204080), 0, 0, { filter: new BlurFilter(1, 1) }), null, {
    resolution: 72,
  });
  expect(imagesOf(pdf)).toMatchObject([{ width: 240, height: 160 }]);
  expect((await pageOf(pdf, 72)).getPixel(200, 100)).toBe(0x204080);
});
