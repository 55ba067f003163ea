import { BitmapData, Point, Rectangle } from 'stage3d-webgpu';
import { expect, it } from 'vitest';

const colorsOf = (bitmap) => bitmap.getVector(bitmap.rect);
const blues = (bitmap) => colorsOf(bitmap).map((color) => color & 255);

/** Opaque pixels whose blue counts from 1. */
function counting(width, height) {
  const bitmap = new BitmapData(width, height);
  bitmap.setVector(
    bitmap.rect,
    Array.from({ length: width * height }, (_, i) => 0xff000001 + i),
  );
  return bitmap;
}

it('stores premultiplied RGBA and gives back straight ARGB', () => {
  const bitmap = new BitmapData(1, 1, true, 0x80ff4000);
  expect([...bitmap.data]).toEqual([128, 32, 0, 128]);
  expect([bitmap.getPixel32(0, 0), bitmap.getPixel(0, 0), bitmap.getPixel32(1, 0)]).toEqual([0x80ff4000, 0xff4000, 0]);
  bitmap.setPixel(0, 0, 0x0000ff);
  expect(bitmap.getPixel32(0, 0)).toBe(0x800000ff);
});

it('keeps a picture without transparency opaque', () => {
  expect([...new BitmapData(1, 1, false, 0x00102030).data]).toEqual([16, 32, 48, 255]);
});

it('clips a fill to the picture', () => {
  const bitmap = counting(3, 3);
  bitmap.fillRect(new Rectangle(-5, 1, 7, 99), 0);
  expect(blues(bitmap)).toEqual([1, 2, 3, 0, 0, 6, 0, 0, 9]);
  expect(bitmap.getColorBoundsRect(0xff000000, 0)).toEqual(new Rectangle(0, 1, 2, 2));
});

it.each([
  [1, 1, [1, 2, 3, 4, 1, 2, 7, 4, 5]],
  [-1, -1, [5, 6, 3, 8, 9, 6, 7, 8, 9]],
])('scrolls by %i, %i over itself', (x, y, expected) => {
  const bitmap = counting(3, 3);
  bitmap.scroll(x, y);
  expect(blues(bitmap)).toEqual(expected);
});

it('copies the part that lies in both pictures', () => {
  const target = new BitmapData(3, 2, true, 0);
  target.copyPixels(counting(2, 2), new Rectangle(-1, 0, 9, 9), new Point(1, -1));
  expect(blues(target)).toEqual([0, 0, 3, 0, 0, 0]);
});

it.each([
  ['replaces', null, false, [102, 0, 0, 102]],
  ['blends', null, true, [102, 0, 153, 255]],
  ['blends through a mask', new BitmapData(1, 1, true, 0x80000000), true, [51, 0, 204, 255]],
])('%s when it copies', (_, mask, merge, expected) => {
  const target = new BitmapData(1, 1, true, 0xff0000ff);
  target.copyPixels(new BitmapData(1, 1, true, 0x66ff0000), target.rect, new Point(), mask, null, merge);
  expect([...target.data]).toEqual(expected);
});

it('exchanges pixels as ARGB bytes, and changes nothing if there are too few', () => {
  const bitmap = counting(2, 1);
  expect(() => bitmap.setPixels(bitmap.rect, new Uint8Array(7))).toThrow(expect.objectContaining({ errorID: 2030 }));
  bitmap.setPixels(new Rectangle(1, 0, 1, 1), Uint8Array.of(255, 10, 20, 30));
  expect([...bitmap.getPixels(bitmap.rect).bytes]).toEqual([255, 0, 0, 1, 255, 10, 20, 30]);
});

it.each([
  [0, 1],
  [1, Number.NaN],
  [40000, 1],
  [32768, 32768],
])('refuses a size of %d by %d', (width, height) => {
  expect(() => new BitmapData(width, height)).toThrow(
    expect.objectContaining({ name: 'ArgumentError', errorID: 2015 }),
  );
});

it('throws once disposed of, and leaves its clone whole', () => {
  const bitmap = counting(2, 1);
  const clone = bitmap.clone();
  bitmap.dispose();
  expect(() => bitmap.getPixel(0, 0)).toThrow(/disposed/);
  expect(blues(clone)).toEqual([1, 2]);
});

it('leaves its pixels out of JSON, though they count for equality', () => {
  expect(JSON.stringify(new BitmapData(3, 2))).toBe('{"width":3,"height":2,"transparent":true}');
  expect(new BitmapData(3, 2, true, 0xff000001)).not.toEqual(new BitmapData(3, 2, true, 0xff000002));
});
