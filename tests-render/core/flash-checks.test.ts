import { BitmapData, Point, Rectangle, Stage3D } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext, flashError } from '../support/context.ts';

it('declares two parameters for requestContext3D, which Flash apps test for', () => {
  expect(Stage3D.prototype.requestContext3D.length).toBe(2);
});

it('refuses to read the back buffer from or to a corner outside the picture', async () => {
  const context = await createContext();
  const bitmap = new BitmapData(8, 8);
  const outside = [
    [new Rectangle(-1, 0, 4, 4), null],
    [new Rectangle(0, 32, 4, 4), null],
    [new Rectangle(0, 0, Number.NaN, 4), null],
    [null, new Point(8, 0)],
    [null, new Point(0, Number.NaN)],
  ] as const;
  context.clear();
  for (const [area, point] of outside) {
    expect(() => context.drawToBitmapData(bitmap, area, point)).toThrow(flashError(3802));
  }
  context.drawToBitmapData(bitmap, new Rectangle(31, 31, 4, 4), new Point(7, 7));
  expect(bitmap.getColorBoundsRect(0xffffffff, 0xff000000)).toEqual(new Rectangle(7, 7, 1, 1));
});

it("takes a cube face only at its level's size", async () => {
  const cube = (await createContext()).createCubeTexture(8, 'bgra');
  cube.uploadFromBitmapData(new BitmapData(4, 4), 0, 1);
  expect(() => cube.uploadFromBitmapData(new BitmapData(4, 4), 0)).toThrow(flashError(2015, 'ArgumentError'));
  expect(() => cube.uploadFromBitmapData(new BitmapData(8, 4), 0)).toThrow('It is 8 by 4, and level 0 is 8 square');
});
