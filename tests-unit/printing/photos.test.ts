import jpeg from 'jpeg-js';
import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import { Bitmap, Image, Quad, Texture } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { strayShare } from '../../tests-render/support/likeness.ts';
import { greyJpegOf, imagesOf, pngOf } from '../../tests-render/support/poppler.ts';
import { at, group, PAPER, print, shape } from '../../tests-render/support/print-scenes.ts';
import { qpdf } from '../../tests-render/support/qpdf.ts';

/** Four quarters of different colours, with an Exif segment that holds only the orientation. */
function photo(orientation = 1) {
  const pixels = new BitmapData(64, 32, false, 0xffff0000);
  pixels.fillRect(new Rectangle(32, 0, 32, 32), 0xff00ff00);
  pixels.fillRect(new Rectangle(0, 16, 32, 16), 0xff0000ff);
  pixels.fillRect(new Rectangle(32, 16, 32, 16), 0xff000000);
  const { data } = jpeg.encode({ width: 64, height: 32, data: pixels.data }, 95);
  const tiff = [77, 77, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const exif = [0xff, 0xe1, 0, tiff.length + 8, ...Buffer.from('Exif\0\0'), ...tiff];
  return Buffer.from([0xff, 0xd8, ...exif, ...data.subarray(2)]);
}

const holds = (pdf: Uint8Array, file: Buffer) => Buffer.from(pdf).includes(file);
const pageOf = (pdf: Uint8Array) => BitmapData.load(pngOf(pdf));

it.each([1, 2, 3, 4, 5, 6, 7, 8])('holds a JPEG of orientation %i as it is, and shows it upright', async (turn) => {
  const file = photo(turn);
  const picture = await BitmapData.load(file);
  const pdf = await print(new Image(Texture.fromBitmapData(picture)), null, { paper: picture });
  expect(holds(pdf, file)).toBe(true);
  expect(strayShare(await pageOf(pdf), picture)).toBe(0);
  qpdf(pdf, '--check');
});

it('holds the JPEG of a Bitmap, and stores a file once however often it was loaded', async () => {
  const [first, second] = [await BitmapData.load(photo()), await BitmapData.load(photo())];
  const pdf = await print(group(new Bitmap(first), at(new Bitmap(second), 100)));
  expect(holds(pdf, photo())).toBe(true);
  expect(new Set(imagesOf(pdf).map(({ object }) => object)).size).toBe(1);
});

it('tints a grey JPEG without decoding it', async () => {
  const grey = await print(new Quad(240, 160, 0x808080));
  const file = Buffer.from(greyJpegOf(grey));
  const pdf = await print(
    at(new Image(Texture.fromBitmapData(await BitmapData.load(file))), 0, 0, { color: 0xff0000 }),
  );
  expect(holds(pdf, file)).toBe(true);
  expect((await pageOf(pdf)).getPixel(20, 20)).toBe(0x800000);
});

it('leaves out the file of a photo that was painted over', async () => {
  const picture = await BitmapData.load(photo());
  const texture = Texture.fromBitmapData(picture);
  texture.uploadBitmapData(new BitmapData(8, 8));
  picture.data[0] ^= 1;
  const pdf = await print(group(new Image(texture), at(new Bitmap(picture), 100)));
  expect(holds(pdf, photo())).toBe(false);
  expect((await pageOf(pdf)).getPixel(4, 4)).toBe(0xffffff);
});

it('samples a fine picture down to the resolution, unless it is to be kept', async () => {
  const stripes = new BitmapData(600, 400);
  for (let x = 0; x < 600; x += 2) stripes.fillRect(new Rectangle(x, 0, 1, 400), 0xff000000);
  const image = at(new Image(Texture.fromBitmapData(stripes)), 0, 0, { width: 36, height: 24 });
  const pdf = await print(image);
  expect(imagesOf(pdf)).toMatchObject([{ width: 150, height: 100 }]);
  // Half-way between black and white is 127.5.
  expect([0x7f7f7f, 0x808080]).toContain((await pageOf(pdf)).getPixel(18, 12));
  expect(imagesOf(await print(image, null, { keepPictures: true }))).toMatchObject([{ width: 600, height: 400 }]);
});

it('prints a texture as it was when its page was added, also after a cancelled output', async () => {
  const texture = Texture.fromColor(20, 20, 0xff0000);
  const job = new PrintJob({ paper: PAPER, margin: 0 });
  job.start();
  job.addPage(new Image(texture));
  texture.clear(0x0000ff, 1);
  texture.dispose();
  await expect(job.toPDF({ signal: AbortSignal.abort() })).rejects.toThrow();
  expect((await pageOf(await job.toPDF())).getPixel(10, 10)).toBe(0xff0000);
});

it('prints a line of no length with square caps as a square', async () => {
  const dot = shape((graphics) => {
    graphics.lineStyle(20, 0, 1, false, 'normal', 'square');
    graphics.moveTo(30, 30);
    graphics.lineTo(30, 30);
  });
  const page = await pageOf(await print(dot));
  expect([page.getPixel(21, 21), page.getPixel(38, 38), page.getPixel(42, 30)]).toEqual([0, 0, 0xffffff]);
});
