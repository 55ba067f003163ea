import { Point } from 'stage3d-webgpu';
import { AlphaMaskFilter, BlurFilter, ColorMatrixFilter, Quad, Shape, Sprite } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { colorAt, SWATCHES, swatches, worstError } from '../support/blending.ts';
import { countDifferences, createStage, frameOf, inkOf, placed, quadAt } from '../support/stage.ts';

it.each(['enhanced', 'baselineConstrained'] as const)('shows as much as the mask says under %s', async (profile) => {
  const stage = await createStage({ transparent: true, profile });
  const [picture, mask] = [swatches('rows'), swatches('columns')];
  const filter = new AlphaMaskFilter(mask.image);
  stage.addChild(picture.image).filter = filter;
  for (const [mode, inverted, opacityOf] of [
    ['alpha', false, (color) => color[3]],
    ['alpha', true, (color) => 1 - color[3]],
    ['luminance', false, ([r, g, b]) => 0.2125 * r + 0.7154 * g + 0.0721 * b],
  ] as const) {
    placed(filter, { mode, inverted });
    const expected = (x, y) => colorAt(picture.pixels, x, y).map((v) => v * opacityOf(colorAt(mask.pixels, x, y)));
    expect(worstError(await frameOf(stage), SWATCHES.length, expected)).toBeLessThan(1.1);
  }
});

it("keeps a mask's soft edges and its filter, in the turned object's coordinates", async () => {
  const stage = await createStage();
  const spot = new Shape();
  spot.graphics.beginFill(0xffffff);
  spot.graphics.drawEllipse(2, 2, 18, 9);
  const place = { x: 6, y: 4, rotation: 0.5 };
  for (const filter of [null, new BlurFilter(1, 1)]) {
    stage.addChild(placed(new Sprite(), place)).addChild(placed(spot, { filter }));
    const expected = await frameOf(stage);
    spot.removeFromParent();
    const mask = new AlphaMaskFilter(spot);
    const sheet = stage.addChild(placed(new Sprite(), { ...place, filter: mask }));
    sheet.addChild(quadAt(-40, -40, 100, 100));
    expect(countDifferences(await frameOf(stage), expected, 3)).toBe(0);
    sheet.removeFromParent(true);
  }
});

it('follows every change of a mask that several objects share', async () => {
  const stage = await createStage();
  const mask = new Sprite();
  const parts = Array.from({ length: 10 }, () => mask.addChild(new Quad(4, 4)));
  stage.addChild(placed(new Quad(32, 8), { filter: new AlphaMaskFilter(mask) }));
  stage.addChild(placed(quadAt(0, 10, 32, 8), { filters: [new ColorMatrixFilter(), new AlphaMaskFilter(mask)] }));
  expect(inkOf(await frameOf(stage))).toEqual([0, 0, 4, 14]);
  for (const x of [6, 9]) {
    parts[3].x = x;
    const frame = await frameOf(stage);
    expect([frame.getPixel(x + 3, 2), frame.getPixel(x + 3, 12)]).toEqual([0xffffff, 0xffffff]);
  }
  placed(mask, { x: 2, alpha: 0.4 });
  expect((await frameOf(stage)).getPixel(14, 12)).toBe(0x666666);
  await frameOf(stage);
  expect(stage.painter.drawCount).toBe(0);
});

it('leaves a mask in the same tree where it is, undrawn until the filter lets go of it', async () => {
  const stage = await createStage();
  const filter = new AlphaMaskFilter(stage.addChild(quadAt(10, 10, 8, 8, 0xff0000)));
  const holder = stage.addChild(new Sprite());
  holder.addChild(placed(new Quad(14, 14, 0x00ff00), { filter }));
  expect(inkOf(await frameOf(stage))).toEqual([10, 10, 4, 4]);
  holder.x = 2;
  expect(inkOf(await frameOf(stage))).toEqual([10, 10, 6, 4]);
  filter.mask = null;
  expect(inkOf(await frameOf(stage))).toEqual([2, 0, 16, 18]);
});

it("is hit only within the mask's shape, and keeps its bounds", async () => {
  const stage = await createStage();
  const quad = stage.addChild(new Quad(20, 20));
  quad.filters = [new BlurFilter(), new AlphaMaskFilter(quadAt(10, 0, 20, 20))];
  expect([5, 15, 25].map((x) => stage.hitTest(new Point(x, 5)))).toEqual([stage, quad, stage]);
  expect(quad.width).toBe(20);
});

it('names a mask that is missing, or that holds what it masks', async () => {
  const stage = await createStage();
  expect(() => new AlphaMaskFilter(null as never)).toThrow(/mask must be non-null/);
  const holder = stage.addChild(new Sprite());
  const quad = holder.addChild(placed(new Quad(8, 8), { filter: new AlphaMaskFilter(holder) }));
  expect(() => quad.drawToBitmapData()).toThrow(/holds the object that it masks/);
});
