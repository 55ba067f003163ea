import { crc32 } from 'node:zlib';
import { BitmapData, BitmapDataChannel, ColorTransform, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import { describe, expect, it } from 'vitest';

function bitmapOf(width, colors, transparent = true) {
  const bitmap = new BitmapData(width, colors.length / width, transparent);
  bitmap.setVector(bitmap.rect, colors);
  return bitmap;
}
const colorsOf = (bitmap) => bitmap.getVector(bitmap.rect);
const [RED, GREEN, BLUE, WHITE] = [0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffffff];

it('rounds the edges of a rectangle, halves to even, wherever it takes one', () => {
  const bitmap = new BitmapData(8, 1, true, 0);
  bitmap.fillRect(new Rectangle(0.5, 0, 3, 1), RED);
  expect(bitmap.getColorBoundsRect(WHITE, RED)).toEqual(new Rectangle(0, 0, 4, 1));
  expect(bitmap.getVector(new Rectangle(2.6, -0.4, 2, 1))).toEqual([RED, 0]);
  const copy = new BitmapData(3, 1, true, BLUE);
  copy.copyPixels(bitmap, new Rectangle(2.6, 0, 2, 1), new Point(1.9, 0));
  expect(colorsOf(copy)).toEqual([BLUE, RED, 0]);
});

it('is equal to another bitmap in a deep comparison only if the pixels are', () => {
  expect(bitmapOf(1, [RED])).toEqual(bitmapOf(1, [RED]).clone());
  expect(bitmapOf(1, [RED])).not.toEqual(bitmapOf(1, [BLUE]));
});

it('turns a PNG by its Exif orientation', async () => {
  const png = Buffer.from(await bitmapOf(2, [RED, BLUE]).toPNG());
  // Big-endian TIFF with the one tag 0x112, whose 6 means a quarter turn clockwise.
  const body = Buffer.from('655849664d4d002a00000008000101120003000000010006000000000000', 'hex');
  const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = [word(body.length - 4), body, word(crc32(body))];
  const turned = await BitmapData.load(Buffer.concat([png.subarray(0, 33), ...chunk, png.subarray(33)]));
  expect([turned.width, colorsOf(turned)]).toEqual([1, [RED, BLUE]]);
});

it('transforms straight colours, and clamps them', () => {
  const bitmap = bitmapOf(2, [0xff806040, RED]);
  bitmap.colorTransform(new Rectangle(0, 0, 1, 1), new ColorTransform(4, 0.5, 1, 1, 0, 1, -100));
  expect(colorsOf(bitmap)).toEqual([0xffff3100, RED]);
});

it('joins colour transforms so that the second applies first', () => {
  const transform = new ColorTransform(2, 1, 1, 1, 10);
  transform.concat(new ColorTransform(3, 1, 1, 1, 5));
  expect([transform.redMultiplier, transform.redOffset]).toEqual([6, 20]);
  transform.color = 0x123456;
  expect([transform.color, transform.redMultiplier, transform.alphaMultiplier]).toEqual([0x123456, 0, 1]);
});

it('copies a channel, also within one bitmap', () => {
  const bitmap = bitmapOf(3, [0xff110000, 0xff220000, 0xff330000]);
  bitmap.copyChannel(bitmap, bitmap.rect, new Point(1, 0), BitmapDataChannel.RED, BitmapDataChannel.RED);
  bitmap.copyChannel(bitmap, bitmap.rect, new Point(), BitmapDataChannel.RED, BitmapDataChannel.BLUE);
  expect(colorsOf(bitmap)).toEqual([0xff110011, 0xff110011, 0xff220022]);
  expect(() => bitmap.copyChannel(bitmap, bitmap.rect, new Point(), 3 as any, 1)).toThrow('The channel is 3');
});

it('compares masked pixels as unsigned numbers, and counts those that pass', () => {
  const source = bitmapOf(3, [0x7f000000, 0x80000000, WHITE]);
  const target = new BitmapData(3, 1, true, BLUE);
  expect(target.threshold(source, source.rect, new Point(), '>=', 0x80ffffff, RED, 0xff000000)).toBe(2);
  expect(colorsOf(target)).toEqual([BLUE, RED, RED]);
  expect(target.threshold(source, source.rect, new Point(), '==', WHITE, GREEN, WHITE, true)).toBe(1);
  expect(colorsOf(target)).toEqual([0x7f000000, 0x80000000, GREEN]);
  expect(() => target.threshold(source, source.rect, new Point(), '=' as any, 0)).toThrow('The operation is "="');
});

it('floods round walls, but not through corners or over the edge of a row', () => {
  const of = (text) => [...text].map((letter) => ({ '.': WHITE, '#': RED, o: BLUE })[letter]);
  const bitmap = bitmapOf(5, of('.#..#.#.#....#.####.'));
  bitmap.floodFill(0, 0, BLUE);
  expect(colorsOf(bitmap)).toEqual(of('o#oo#o#o#.ooo#.####.'));
  const large = new BitmapData(1000, 1000);
  large.floodFill(500, 500, RED);
  expect(large.getPixel32(0, 999)).toBe(RED);
});

describe('noise', () => {
  it("takes its channels in turn from Park and Miller's sequence", () => {
    const bitmap = new BitmapData(1, 1, false);
    bitmap.noise(1);
    const [red, green, blue] = [16807, 282475249, 1622650073].map((value) => value % 256);
    expect(bitmap.getPixel(0, 0)).toBe((red << 16) | (green << 8) | blue);
    bitmap.noise(1, 10, 12, 0, true);
    expect(bitmap.getPixel(0, 0)).toBe((10 + (16807 % 3)) * 0x010101);
  });

  it('is smooth, and tiles when stitched', () => {
    const [bitmap, moved] = [new BitmapData(64, 64, false), new BitmapData(64, 64, false)];
    bitmap.perlinNoise(20, 20, 1, 7, true, true, BitmapDataChannel.BLUE);
    moved.perlinNoise(20, 20, 1, 7, true, true, BitmapDataChannel.BLUE, false, [new Point(5, 0)]);
    const row = Array.from({ length: 64 }, (_, x) => bitmap.getPixel(x, 9));
    expect(Math.max(...row) - Math.min(...row)).toBeGreaterThan(40);
    for (let x = 0; x < 64; x++) {
      expect(Math.abs(row[x] - row[(x + 1) % 64])).toBeLessThan(12);
      expect(moved.getPixel(x, 9)).toBe(row[(x + 5) % 64]);
    }
    // Gradient noise is 0 at a lattice point, which is the middle of the range.
    expect(bitmap.getPixel(0, 0)).toBe(128);
  });
});

describe('draw', () => {
  it('goes through a matrix and a clip', () => {
    const target = new BitmapData(2, 4, true, WHITE);
    target.draw(bitmapOf(2, [RED, BLUE]), new Matrix(0, 2, -2, 0, 2, 0), null, null, new Rectangle(1, 0, 1, 3));
    expect(colorsOf(target)).toEqual([WHITE, RED, WHITE, RED, WHITE, BLUE, WHITE, WHITE]);
  });

  it('smooths between pixel centres', () => {
    const target = new BitmapData(4, 1);
    target.draw(bitmapOf(2, [0xff000000, 0xff0000c8]), new Matrix(2), null, null, null, true);
    expect(colorsOf(target).map((color) => color & 255)).toEqual([0, 50, 150, 200]);
  });

  it.each([
    ['normal', 0xff3366cc],
    ['multiply', 0xff292929],
    ['screen', 0xffd6a3d6],
    ['add', 0xffffccff],
    ['subtract', 0xff990000],
    ['difference', 0xff990099],
    ['darken', 0xff336633],
    ['lighten', 0xffcc66cc],
    ['invert', 0xff3399cc],
    ['overlay', 0xffad5252],
    ['hardlight', 0xff5252ad],
    ['erase', 0],
  ])('blends in the mode %s', (mode, expected) => {
    const target = bitmapOf(1, [0xffcc6633]);
    target.draw(bitmapOf(1, [0xff3366cc]), null, null, mode);
    expect(colorsOf(target)).toEqual([expected]);
  });

  it('fades by a colour transform, and refuses an unknown mode before it draws', () => {
    const target = bitmapOf(1, [0xff000000], false);
    target.draw(bitmapOf(1, [WHITE]), null, new ColorTransform(1, 0, 1, 0.4));
    expect(() => target.draw(bitmapOf(1, [WHITE]), null, null, 'burn')).toThrow('The blend mode is "burn"');
    expect(colorsOf(target)).toEqual([0xff660066]);
  });
});
