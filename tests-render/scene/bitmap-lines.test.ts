import { Matrix } from 'stage3d-webgpu';
import { type Graphics, Shape } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { pixelAt } from '../support/context.ts';
import { cells, createStage, frameOf, inkOf, textureOf } from '../support/stage.ts';

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];

async function drawn(draw: (graphics: Graphics) => void) {
  const stage = await createStage();
  draw(stage.addChild(new Shape()).graphics);
  return frameOf(stage);
}

function rule(graphics: Graphics, y: number) {
  graphics.moveTo(0, y);
  graphics.lineTo(24, y);
}

/** A green line from 0, 6 to 24, 10, which is given a bitmap before it is drawn. */
const bitmapLine = (...style: Parameters<Graphics['lineBitmapStyle']>) =>
  drawn((graphics) => {
    graphics.lineStyle(4, GREEN, 1, false, 'normal', 'none');
    graphics.lineBitmapStyle(...style);
    rule(graphics, 8);
  });

it.each([
  ['BitmapData', cells],
  ['Texture', textureOf],
])('tiles a %s along a line, which keeps its thickness and caps', async (_, sourceOf) => {
  const picture = await bitmapLine(sourceOf([[RED, BLUE]], 4));
  expect([3, 4, 11, 12, 19, 20].map((x) => picture.getPixel(x, 8))).toEqual([RED, BLUE, RED, BLUE, RED, BLUE]);
  expect(inkOf(picture)).toEqual([0, 6, 24, 4]);
});

it('places the bitmap by the matrix, and extends its edges if it does not repeat', async () => {
  const picture = await bitmapLine(cells([[RED, BLUE]]), new Matrix(4, 0, 0, 4, 6, 0), false);
  expect([3, 9, 10, 15, 23].map((x) => picture.getPixel(x, 8))).toEqual([RED, RED, BLUE, BLUE, BLUE]);
});

it('blends between the bitmap’s pixels when smooth', async () => {
  const picture = await bitmapLine(cells([[RED, BLUE]]), new Matrix(8, 0, 0, 8), false, true);
  // The centres of the two lie at 4 and 12, and pixel 6 is sampled at 6.5.
  const share = 2.5 / 8;
  const [red, , blue] = pixelAt(picture, 6, 8);
  expect(Math.abs(red - 255 * (1 - share))).toBeLessThan(2);
  expect(Math.abs(blue - 255 * share)).toBeLessThan(2);
});

it('paints only the lines between it and the next lineStyle, and none before the first', async () => {
  const picture = await drawn((graphics) => {
    graphics.lineBitmapStyle(cells([[RED]]));
    rule(graphics, 4);
    graphics.lineStyle(4, GREEN);
    rule(graphics, 12);
    graphics.lineBitmapStyle(cells([[RED]]));
    rule(graphics, 20);
    graphics.lineStyle(4, BLUE);
    rule(graphics, 28);
  });
  expect([4, 12, 20, 28].map((y) => picture.getPixel(10, y))).toEqual([0, GREEN, RED, BLUE]);
});
