import { BitmapData, Rectangle } from 'stage3d-webgpu';
import {
  BitmapFont,
  DistanceFieldStyle,
  drawToBitmapData,
  Image,
  MeshBatch,
  TextField,
  TextFormat,
  Texture,
} from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { isFirefox } from '../support/context.ts';
import { projectFile, totalInk } from '../support/fonts.ts';
import { countDifferences, createStage, frameOf, loseContext, placed } from '../support/stage.ts';

/** How a field's value, from 0 to 255, is stored in a premultiplied pixel. */
const STORES = {
  grey: (value) => [value, value, value, 255],
  'the alpha of white': (value) => [value, value, value, value],
  'all four channels': (value) => [(value * value) / 255, (value * value) / 255, (value * value) / 255, value],
  'the median': (value) => [255, 0, value, 255],
};

/** A disc of radius 12 in a picture of 48 by 48. The field goes from 0 to 1 across 16 pixels. */
function discTexture(store = STORES.grey) {
  const picture = new BitmapData(48, 48, true, 0);
  for (let i = 0; i < 48 * 48; i++) {
    const radius = Math.hypot((i % 48) - 23.5, Math.floor(i / 48) - 23.5);
    picture.data.set(store(Math.round(255 * Math.min(Math.max(0.5 + (12 - radius) / 16, 0), 1))), i * 4);
  }
  return Texture.fromBitmapData(picture);
}

function disc(setUp: (style: DistanceFieldStyle) => void = () => {}, texture = discTexture()) {
  const style = new DistanceFieldStyle(1 / 16);
  setUp(style);
  return placed(new Image(texture), { style, color: 0xff0000 });
}

const channelsAt = (picture, x, y) => [16, 8, 0].map((shift) => (picture.getPixel(x, y) >> shift) & 0xff);
const near = (channels) => channels.map((value) => expect.closeTo(value, -1));
const discStage = (options = {}) => createStage({ width: 48, height: 48, ...options });

describe('DistanceFieldStyle', () => {
  it.each(Object.keys(STORES))('draws the area of a disc whose field is in %s', async (name) => {
    const stage = await discStage();
    stage.addChild(
      disc((style) => Object.assign(style, { multiChannel: name === 'the median' }), discTexture(STORES[name])),
    );
    expect(totalInk(await frameOf(stage)) / (Math.PI * 144)).toBeCloseTo(1, 1.7);
  });

  it.each([
    [1, 1],
    [4, 1],
    [2, 2],
  ])('has an edge of one pixel at a scale of %s and a pixel ratio of %s', async (scale, pixelRatio) => {
    const stage = await createStage({ width: 48 * scale, height: 48 * scale, pixelRatio });
    stage.addChild(disc()).scale = scale;
    const partial = (await frameOf(stage)).data.filter((value, at) => at % 4 === 0 && value > 0 && value < 255);
    expect(Math.abs(partial.length / (2 * Math.PI * 12 * scale * pixelRatio) - 1)).toBeLessThan(0.15);
  });

  it('moves the edge with the threshold, and fades the inside with its alpha', async () => {
    const stage = await discStage();
    stage.addChild(disc((style) => Object.assign(style, { threshold: 0.75, alpha: 0.5 })));
    expect(totalInk(await frameOf(stage)) / (Math.PI * 64)).toBeCloseTo(0.5, 1.7);
  });

  it('outlines, glows and goes back to basic', async () => {
    const stage = await discStage();
    const style = stage.addChild(disc()).style as DistanceFieldStyle;
    // These pixels lie 0.5 inside the edge, and 1.5, 3.5 and 4.5 outside it.
    const across = async () => {
      const picture = await frameOf(stage);
      return [34, 37, 39, 41].map((x) => channelsAt(picture, x, 24));
    };
    style.setupOutline(4.5 / 16, 0x0000ff, 0.8);
    expect(await across()).toEqual(
      [
        [255, 0, 0],
        [0, 0, 204],
        [0, 0, 204],
        [0, 0, 0],
      ].map(near),
    );
    style.setupGlow(5 / 16, 0x00ff00, 1);
    expect(await across()).toEqual(
      [
        [255, 0, 0],
        [0, 0.7 * 255, 0],
        [0, 0.3 * 255, 0],
        [0, 0, 0],
      ].map(near),
    );
    style.setupBasic();
    expect(await across()).toEqual([
      [255, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ]);
  });

  it.each(['standard', 'baselineConstrained'] as const)('drops a shadow by its offset under %s', async (profile) => {
    const stage = await discStage({ profile });
    stage.addChild(disc((style) => style.setupDropShadow(0, 6, -3, 0x00ff00, 1))).color = 0xffff00;
    const picture = await frameOf(stage);
    const green = picture.clone();
    green.data.set(
      picture.data.map((value, at) => (at % 4 === 3 ? 255 : at % 4 === 1 ? Number(value > 127) * 255 : 0)),
    );
    expect(green.getColorBoundsRect(0xffffff, 0, false)).toEqual(new Rectangle(12, 9, 30, 27));
    expect([channelsAt(picture, 24, 24), channelsAt(picture, 39, 21)]).toEqual([
      [255, 255, 0],
      [0, 255, 0],
    ]);
  });

  it('casts no shadow of a neighbour in the atlas', async () => {
    const stage = await discStage();
    const picture = new BitmapData(32, 16, false, 0);
    picture.fillRect(new Rectangle(0, 0, 14, 16), 0xffffffff);
    const empty = Texture.fromTexture(Texture.fromBitmapData(picture), new Rectangle(16, 0, 16, 16));
    stage.addChild(disc((style) => style.setupDropShadow(0.1, 8, 0, 0xff0000, 1), empty));
    expect(totalInk(await frameOf(stage))).toBe(0);
  });

  it('draws one mode at once whatever its colours, also from a batch', async () => {
    const stage = await createStage({ width: 96, height: 48 });
    const texture = discTexture();
    const discs = [0x00ff00, 0x0000ff].map((color, i) =>
      placed(
        disc((style) => style.setupOutline(0.25, color), texture),
        { x: i * 48 },
      ),
    );
    for (const one of discs) stage.addChild(one);
    const picture = await frameOf(stage);
    expect([stage.painter.drawCount, picture.getPixel(37, 24), picture.getPixel(85, 24)]).toEqual([
      1, 0x00ff00, 0x0000ff,
    ]);
    stage.removeChildren();
    const batch = stage.addChild(new MeshBatch());
    for (const one of discs) batch.addMesh(one);
    expect(countDifferences(await frameOf(stage), picture)).toBe(0);
  });

  it('has the documented defaults, clones them, and refuses what is not a number', () => {
    const style = new DistanceFieldStyle();
    expect(style).toMatchObject({
      softness: 0.125,
      threshold: 0.5,
      alpha: 1,
      mode: DistanceFieldStyle.MODE_BASIC,
      multiChannel: false,
    });
    style.setupDropShadow();
    expect(() => style.setupGlow(Number.NaN)).toThrow(/finite number/);
    const outer = { outerThreshold: 0.3, outerColor: 0, outerAlphaStart: 0.5, outerAlphaEnd: 0 };
    expect(style.clone()).toMatchObject({ mode: 'shadow', shadowOffsetX: 2, shadowOffsetY: 2, ...outer });
  });
});

describe.each(['inter-msdf', 'inter-sdf'])('the font %s', (name) => {
  const fieldOf = async (size) => {
    const font = await BitmapFont.load(projectFile(`demos/text/fonts/${name}.fnt`));
    return new TextField(size * 6, size * 1.2, 'Hamburg 1', new TextFormat(font, size, 0xffffff));
  };

  it('keeps its ink at a quarter of its size, whether by scale or by size, and keeps the empty parts clear', async () => {
    const stage = await createStage({ width: 240, height: 48 });
    const field = stage.addChild(await fieldOf(40));
    expect(field.style).toBeInstanceOf(DistanceFieldStyle);
    const full = await frameOf(stage);
    field.scale = 0.25;
    const quarter = await frameOf(stage);
    expect(Math.abs((totalInk(quarter) * 16) / totalInk(full) - 1)).toBeLessThan(0.05);
    for (const { x, y } of Array.from({ length: 60 * 12 }, (_, i) => ({ x: i % 60, y: Math.floor(i / 60) }))) {
      const around = full.getVector(new Rectangle(x * 4 - 2, y * 4 - 2, 8, 8));
      if (around.every((color) => color === 0xff000000)) expect(quarter.getPixel(x, y)).toBe(0);
    }
    stage.removeChildren();
    stage.addChild(await fieldOf(10));
    expect(countDifferences(await frameOf(stage), quarter, 2)).toBe(0);
  });

  it('follows changes to its style, matches the CPU, and is the same after the context is lost', async () => {
    const stage = await createStage({ width: 240, height: 48 });
    const field = stage.addChild(await fieldOf(40));
    const basic = await frameOf(stage);
    (field.style as DistanceFieldStyle).setupDropShadow(0.2, 2, 2, 0xff0000, 1);
    const shadowed = await frameOf(stage);
    expect(totalInk(shadowed)).toBeGreaterThan(totalInk(basic) * 1.3);
    await loseContext(stage);
    expect(countDifferences(await frameOf(stage), shadowed)).toBe(0);
    field.removeFromParent();
    // Mesa filters textures in 8 bits, and a distance field's steep edge magnifies the rounding.
    expect(countDifferences(shadowed, await drawToBitmapData(field, { alpha: 1 }), isFirefox ? 32 : 12)).toBe(0);
  });
});
