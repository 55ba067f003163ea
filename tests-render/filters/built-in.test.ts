import { Point, Rectangle } from 'stage3d-webgpu';
import {
  BitmapDataChannel,
  BlurFilter,
  ColorMatrixFilter,
  CompositeFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  FilterChain,
  FragmentFilter,
  GlowFilter,
  Image,
  Texture,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { flashError, pixelAt } from '../support/context.ts';
import { distance } from '../support/drawing.ts';
import { cells, createStage, frameOf, inkOf, placed, quadAt, textureOf } from '../support/stage.ts';
import { gaussianOf, sampleImage, worstDifference } from './support.ts';

it.each([
  [0.6, 0.6, {}],
  [2, 5, {}],
  [0, 3, {}],
  [20, 0, {}],
  [9, 9, {}],
  [16, 24, {}],
  [4, 4, { pixelRatio: 2, width: 80, height: 80 }],
  [7, 7, { profile: 'baselineConstrained' }],
])('blurs by %d and %d like a true Gaussian (%o)', async (blurX, blurY, options: any) => {
  const stage = await createStage({ width: 160, height: 160, ...options });
  const image = stage.addChild(
    placed(sampleImage(48), { x: stage.stageWidth / 2 - 24, y: stage.stageHeight / 2 - 24 }),
  );
  const sharp = await frameOf(stage);
  image.filter = new BlurFilter(blurX, blurY);
  const { data } = await frameOf(stage);
  const ratio = options.pixelRatio ?? 1;
  for (const channel of [0, 2]) {
    const expected = gaussianOf(sharp, channel, [blurX * ratio, blurY * ratio]);
    expect(
      expected.reduce((worst, value, i) => Math.max(worst, Math.abs(value - data[i * 4 + channel])), 0),
    ).toBeLessThan(3);
  }
});

it('adds a pass or so for each doubling of the blur', async () => {
  const stage = await createStage();
  const quad = stage.addChild(quadAt(8, 8, 16, 16));
  const draws = [
    [4, 4],
    [64, 64],
    [64, 0],
  ].map(([x, y]) => {
    quad.filter = new BlurFilter(x, y);
    stage.nextFrame();
    return stage.painter.drawCount - 2;
  });
  expect(draws).toEqual([2, 6, 3]);
});

it('mixes straight colours by each adjustment, one after another', async () => {
  const stage = await createStage();
  const quad = stage.addChild(quadAt(0, 0, 32, 32, 0xc86432));
  for (let corner = 0; corner < 4; corner++) quad.setVertexAlpha(corner, 0.8);
  const rgb = [200, 100, 50];
  const luma = 0.299 * 200 + 0.587 * 100 + 0.114 * 50;
  const adjustments: [(filter: ColorMatrixFilter) => void, number[]][] = [
    [(f) => f.invert(), rgb.map((c) => 255 - c)],
    [(f) => f.adjustSaturation(-1), [luma, luma, luma]],
    [(f) => f.adjustContrast(0.5), rgb.map((c) => 128 + (c - 128) * 1.5)],
    [(f) => f.adjustBrightness(0.4), rgb.map((c) => Math.min(255, c + 102))],
    [(f) => f.adjustHue(1), rgb.map((c) => 2 * luma - c)],
    [(f) => f.tint(0x00ff00, 0.5), [100, 50 + luma / 2, 25]],
    [(f) => [f.adjustBrightness(0.2), f.invert()], rgb.map((c) => 204 - c)],
  ];
  const filter = new ColorMatrixFilter();
  quad.filter = filter;
  for (const [adjust, expected] of adjustments) {
    filter.reset();
    adjust(filter);
    expect(
      distance(
        pixelAt(await frameOf(stage), 9, 9).slice(0, 3),
        expected.map((c) => c * 0.8),
      ),
      `${adjust}`,
    ).toBeLessThan(2);
  }
});

it.each([
  [false, false, [0xff0000, 0xff0000, 0x000080]],
  [false, true, [0, 0, 0x000080]],
  [true, false, [0x7f0080, 0xff0000, 0]],
  [true, true, [0x000080, 0, 0]],
])('casts a hard shadow with inner %s and knockout %s', async (inner, knockout, colors) => {
  const stage = await createStage();
  stage.addChild(quadAt(4, 8, 16, 16, 0xff0000)).filter = new DropShadowFilter(
    6,
    0,
    0x0000ff,
    0.5,
    0,
    1,
    inner,
    knockout,
  );
  const picture = await frameOf(stage);
  const channels = (color: number) => [color >> 16, color & 255];
  expect(
    distance(
      [6, 16, 24].map((x) => channels(picture.getPixel(x, 16))),
      colors.map(channels),
    ),
  ).toBeLessThan(2);
});

it("glows with the blurred outline, and casts shadows along the stage's axes", async () => {
  const stage = await createStage({ width: 64, height: 64 });
  const quad = stage.addChild(quadAt(24, 24, 16, 16, 0xff0000));
  const outline = gaussianOf(await frameOf(stage), 0, [4, 4]);
  quad.filter = new GlowFilter(0x00ff00, 1, 4, 1);
  const glowing = await frameOf(stage);
  for (let x = 0; x < 24; x++) expect(Math.abs(pixelAt(glowing, x, 30)[1] - outline[30 * 64 + x])).toBeLessThan(3);
  expect(glowing.getPixel(24, 30)).toBe(0xff0000);

  Object.assign(quad, {
    x: 40,
    rotation: Math.PI / 2,
    scaleX: 0.5,
    filter: new DropShadowFilter(10, 0, 0xffffff, 1, 0),
  });
  expect(inkOf(await frameOf(stage))).toEqual([24, 24, 26, 8]);
});

it.each(['enhanced', 'baselineConstrained'] as const)(
  'displaces by a map from an atlas, clamped or repeated, under %s',
  async (profile) => {
    const stage = await createStage({ profile });
    const stripes = Array.from({ length: 24 }, (_, x) => x * 10);
    const image = stage.addChild(placed(new Image(textureOf([stripes])), { x: 4, height: 32 }));
    const atlas = Texture.fromBitmapData(cells([[0, 0x808080, 0x8080c0]], 6));
    const filter = new DisplacementMapFilter(
      Texture.fromTexture(atlas, new Rectangle(6, 0, 12, 6)),
      BitmapDataChannel.BLUE,
      0,
      8,
      0,
    );
    image.filter = filter;
    const shifts = async () => {
      const picture = await frameOf(stage);
      return [2, 8, 14, 20].map((x) => Math.round(picture.getPixel(x + 4, 16) / 10) - x);
    };
    expect(await shifts()).toEqual([0, 2, 2, 2]);
    filter.mapRepeat = true;
    expect(await shifts()).toEqual([0, 2, 0, 2]);
    filter.mapX = 6;
    expect(await shifts()).toEqual([2, 0, 2, 0]);
    atlas.uploadBitmapData(cells([[0x808040]], 6), new Point(12, 0));
    expect(await shifts()).toEqual([-2, 0, -2, 0]);
  },
);

it('composes layers with their own offset, colour and alpha', async () => {
  const composite = new CompositeFilter();
  composite.setOffsetAt(0, 8, 0);
  composite.setColorAt(0, 0x00ff00, true);
  composite.setAlphaAt(0, 0.4);
  composite.setColorAt(1, 0xff00ff);
  class Echo extends FragmentFilter {
    process(painter: any, helper: any, input: Texture) {
      return composite.process(painter, helper, input, input);
    }
  }
  const stage = await createStage();
  const filter = new Echo();
  filter.padding.right = 8;
  stage.addChild(quadAt(0, 0, 16, 32, 0x4080c0)).filter = filter;
  const picture = await frameOf(stage);
  expect([4, 12, 20, 28].map((x) => picture.getPixel(x, 9))).toEqual([0x4000c0, 0x4000c0, 0x006600, 0]);
  expect(() => composite.setAlphaAt(4, 1)).toThrow(flashError(2006));
});

it('runs a chain in order, and follows changes to it and to its filters', async () => {
  const stage = await createStage();
  const [brighten, invert] = [new ColorMatrixFilter(), new ColorMatrixFilter()];
  invert.invert();
  const chain = new FilterChain(brighten, invert);
  stage.addChild(quadAt(0, 0, 32, 32, 0x404040)).filter = chain;
  const grey = async () => pixelAt(await frameOf(stage), 9, 9)[0];
  expect(await grey()).toBe(191);
  brighten.adjustBrightness(0.2);
  expect(await grey()).toBe(140);
  chain.addFilter(chain.removeFilterAt(0));
  expect([await grey(), chain.getFilterAt(-1)]).toEqual([242, brighten]);
  for (const filter of [brighten, invert]) chain.removeFilter(filter);
  expect(await grey()).toBe(64);
  expect(() => chain.addFilter(new FilterChain(chain))).toThrow('cannot contain itself');
});

it('changes nothing with the base filter, in any format that can hold the picture', async () => {
  const stage = await createStage({ color: 0x335577, width: 48, height: 48 });
  const image = stage.addChild(placed(sampleImage(), { x: 16, y: 1, rotation: 0.6, alpha: 0.7 }));
  const plain = await frameOf(stage);
  for (const textureFormat of ['bgra', 'rgbaHalfFloat'] as const) {
    image.filter = placed(new FragmentFilter(), { textureFormat });
    expect(worstDifference(await frameOf(stage), plain)).toBeLessThan(3);
  }
});

it('refuses settings that make no sense, and keeps the old ones', () => {
  const blur = new BlurFilter(2, 2);
  for (const setting of [{ blurX: Number.NaN }, { blurY: -1 }, { blurX: 1e9 }, { resolution: 0 }, { numPasses: 1e6 }]) {
    expect(() => Object.assign(blur, setting)).toThrow(Object.keys(setting)[0]);
  }
  expect(() => Object.assign(blur, { textureFormat: 'compressed' })).toThrow(flashError(2008));
  expect(() => new ColorMatrixFilter([1, 2, 3])).toThrow('20 finite numbers');
  expect([blur.blurX, blur.blurY, blur.resolution]).toEqual([2, 2, 1]);
});
