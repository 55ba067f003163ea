import { BitmapData, ColorTransform, Rectangle, Stage3D } from 'stage3d-webgpu';
import { BlendMode, ColorMatrixFilter, Image, Quad, RenderTexture, Sprite } from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { blended, colorAt, MIXES, SWATCHES, swatches, worstError } from '../support/blending.ts';
import { disposeAfterTest, pixelAt, renderMode, snapshot } from '../support/context.ts';
import { countDifferences, createStage, frameOf, placed, quadAt } from '../support/stage.ts';

const MODES = [...Object.keys(MIXES), 'subtract', 'plus-lighter', 'alpha', 'erase'];
const SIDE = SWATCHES.length;

describe.each(['enhanced', 'baselineConstrained'] as const)('under the profile %s', (profile) => {
  it('blends every pair of swatches in a layer by the formula of each mode', async () => {
    const stage = await createStage({ transparent: true, profile });
    const [backdrop, source] = [swatches('rows'), swatches('columns')];
    const layer = stage.addChild(placed(new Sprite(), { blendMode: 'layer' }));
    layer.addChild(backdrop.image);
    layer.addChild(source.image);
    for (const mode of MODES) {
      source.image.blendMode = mode;
      const expected = (x, y) => blended(mode, colorAt(backdrop.pixels, x, y), colorAt(source.pixels, x, y));
      expect(worstError(await frameOf(stage), SIDE, expected), mode).toBeLessThan(1.1);
    }
  });

  it('blends a faded, recoloured object with the stage itself', async () => {
    const stage = await createStage({ color: 0x4080c0, profile, width: 70, height: 40 });
    const { image, pixels } = swatches('columns', SWATCHES.slice(0, 8));
    stage.addChild(placed(image, { alpha: 0.6, colorTransform: new ColorTransform(-1, -1, -1, 1, 255, 255, 255) }));
    for (const mode of ['overlay', 'hue', 'subtract']) {
      image.blendMode = mode;
      const source = (x, y) => colorAt(pixels, x, y).map((value, i) => (i < 3 ? 1 - value : value) * 0.6);
      const frame = await frameOf(stage);
      const expected = (x, y) => blended(mode, [0x40 / 255, 0x80 / 255, 0xc0 / 255, 1], source(x, y));
      expect(worstError(frame, 8, expected), mode).toBeLessThan(1.1);
      expect(frame.getPixel32(69, 39)).toBe(0xff4080c0);
    }
  });
});

it("gives what BitmapData.draw gives for Flash's modes", async () => {
  const stage = await createStage({ transparent: true });
  const [backdrop, source] = [swatches('rows'), swatches('columns')];
  stage.addChild(backdrop.image);
  stage.addChild(source.image);
  for (const mode of ['lighten', 'darken', 'difference', 'subtract', 'invert', 'overlay', 'hardlight', 'alpha']) {
    const expected = backdrop.pixels.clone();
    expected.draw(source.pixels, null, null, mode);
    source.image.blendMode = mode;
    expect(
      worstError(await frameOf(stage), SIDE, (x, y) => colorAt(expected, x, y)),
      mode,
    ).toBeLessThan(1.1);
  }
});

it('blends a container as one, so that its children do not blend with each other', async () => {
  const stage = await createStage({ color: 0xffffff });
  const pair = stage.addChild(placed(new Sprite(), { blendMode: 'difference' }));
  pair.addChild(quadAt(0, 0, 8, 8, 0xff0000));
  pair.addChild(quadAt(4, 0, 8, 8, 0x00ff00));
  const frame = await frameOf(stage);
  expect([2, 6, 10, 14].map((x) => frame.getPixel(x, 2))).toEqual([0x00ffff, 0xff00ff, 0xff00ff, 0xffffff]);
});

it('blends under masks and scrollRects, and within a filter', async () => {
  const stage = await createStage({ color: 0x0000ff, antiAlias: 4 });
  const inverter = () => placed(new Quad(32, 8), { blendMode: 'invert' });
  const turned = placed(new Quad(4, 40), { x: 12, y: -16, rotation: 1e-3 });
  stage.addChild(placed(new Sprite(), { mask: turned })).addChild(inverter());
  stage.addChild(placed(new Sprite(), { y: 10, scrollRect: new Rectangle(0, 0, 8, 8) })).addChild(inverter());
  const filtered = stage.addChild(placed(new Sprite(), { y: 20, filter: new ColorMatrixFilter() }));
  filtered.addChild(new Quad(8, 8, 0xff0000));
  filtered.addChild(inverter());
  const frame = await frameOf(stage);
  expect([4, 14].flatMap((x) => [4, 14, 24].map((y) => frame.getPixel(x, y)))).toEqual([
    ...[0x0000ff, 0xffff00, 0x00ffff],
    ...[0xffff00, 0x0000ff, 0xffffff],
  ]);
});

it('blends with what a render texture holds, and with the background of a snapshot', async () => {
  const stage = await createStage();
  const texture = disposeAfterTest(new RenderTexture(20, 20));
  const quad = placed(quadAt(5, 5, 5, 5, 0x204060), { blendMode: 'difference' });
  stage.addChild(new Image(texture));
  await frameOf(stage);
  texture.draw(new Quad(20, 20, 0x808080));
  texture.draw(quad);
  const frame = await frameOf(stage);
  expect([frame.getPixel(7, 7), frame.getPixel(4, 4)]).toEqual([0x604020, 0x808080]);
  expect(stage.addChild(quad).drawToBitmapData(null, 0xffffff, 1).getPixel(2, 2)).toBe(0xdfbf9f);
});

it('draws straight to the back buffer again once nothing shown blends with it', async () => {
  const stage = await createStage();
  const holder = stage.addChild(new Sprite());
  stage.addChild(new Quad(4, 4));
  holder.addChild(placed(new Quad(8, 8), { blendMode: 'overlay' }));
  await frameOf(stage);
  expect(stage.painter.drawCount).toBeGreaterThan(1);
  holder.visible = false;
  await frameOf(stage);
  expect(stage.painter.drawCount).toBe(1);
});

it('blends across the tiles of a stage that is wider than the largest texture', async () => {
  const stage = await createStage({ width: 2100, height: 32, color: 0xff0000, profile: 'baseline' });
  stage.addChild(placed(new Quad(2090, 32), { blendMode: 'invert' }));
  const expected = new BitmapData(2100, 32, true, 0xffff0000);
  expected.fillRect(new Rectangle(0, 0, 2090, 32), 0xff00ffff);
  expect(countDifferences(await frameOf(stage), expected)).toBe(0);
});

it("blends with the stage's own objects on a shared context, and leaves the app's drawing", async () => {
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D(renderMode);
  context.configureBackBuffer(32, 32, 0);
  const stage = await createStage({ stage3D, shareContext: true });
  stage.addChild(new Quad(8, 8, 0xff0000));
  stage.addChild(placed(new Quad(4, 4), { blendMode: 'invert' }));
  context.clear(0, 1, 0);
  stage.nextFrame();
  const frame = await snapshot(context);
  expect([2, 6, 10].map((x) => frame.getPixel(x, 2))).toEqual([0x00ffff, 0xff0000, 0x00ff00]);
});

// Last, since it replaces a mode for every stage.
it("lets an app's own mode take the name of a built-in one", async () => {
  const stage = await createStage({ color: 0x4080c0 });
  BlendMode.register('luminosity', 'oneMinusDestinationColor', 'zero');
  stage.addChild(placed(new Quad(8, 8), { blendMode: 'luminosity' }));
  expect(pixelAt(await frameOf(stage), 2, 2).slice(0, 3)).toEqual([0xbf, 0x7f, 0x3f]);
  expect(stage.painter.drawCount).toBe(1);
});
