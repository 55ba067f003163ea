import { Point, Rectangle } from 'stage3d-webgpu';
import { BlurFilter, Image, type Painter, Quad, Shape, Sprite, Sprite3D } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { watchGpuObjects } from '../support/gpu-objects.ts';
import {
  cells,
  countDifferences,
  createStage,
  frameOf,
  inkOf,
  loseContext,
  placed,
  quadAt,
  textureOf,
} from '../support/stage.ts';

class CountedQuad extends Quad {
  draws = 0;

  override render(painter: Painter) {
    this.draws++;
    super.render(painter);
  }
}

function disc(radius: number, color = 0xffffff) {
  const shape = new Shape();
  shape.graphics.lineStyle(0, 0x00ff00);
  shape.graphics.beginFill(color);
  shape.graphics.drawCircle(0, 0, radius);
  return shape;
}

it('fades a layer as one, so that its parts do not show through each other', async () => {
  const stage = await createStage();
  const pair = stage.addChild(placed(new Sprite(), { alpha: 0.4, blendMode: 'layer' }));
  pair.addChild(quadAt(0, 0, 8, 8, 0xff0000));
  pair.addChild(quadAt(4, 0, 8, 8, 0x00ff00));
  const frame = await frameOf(stage);
  expect([2, 6, 10].map((x) => frame.getPixel(x, 2))).toEqual([0x660000, 0x006600, 0x006600]);
});

it('keeps erase and alpha within their layer, and alpha within its bounds', async () => {
  const stage = await createStage({ color: 0x0000ff });
  const layer = stage.addChild(placed(new Sprite(), { blendMode: 'layer' }));
  layer.addChild(new Quad(32, 8, 0xff0000));
  layer.addChild(placed(quadAt(0, 0, 4, 16), { blendMode: 'erase' }));
  layer.addChild(placed(quadAt(8, 0, 4, 16), { blendMode: 'alpha', alpha: 0.4 }));
  const frame = await frameOf(stage);
  expect([3, 7, 8, 11, 12].map((x) => frame.getPixel(x, 2))).toEqual([0xff, 0xff0000, 0x660099, 0x660099, 0xff0000]);
  expect([2, 10].map((x) => frame.getPixel(x, 12))).toEqual([0xff, 0xff]);
  layer.getChildAt(2).alpha = 0;
  expect((await frameOf(stage)).getPixel(10, 2)).toBe(0xff);
});

it('multiplies in a layer of many parts as in one of few, and batches again outside it', async () => {
  const stage = await createStage({ color: 0xffffff });
  const layer = stage.addChild(placed(new Sprite(), { blendMode: 'layer', scrollRect: new Rectangle(0, 0, 32, 32) }));
  const quads = Array.from({ length: 10 }, (_, i) => layer.addChild(quadAt(i, 0, 2, 2, i % 2 ? 0xffff00 : 0x00ffff)));
  await frameOf(stage);
  for (const quad of quads) quad.blendMode = 'multiply';
  const inLayer = await frameOf(stage);
  expect([0, 5, 10].map((x) => inLayer.getPixel(x, 0))).toEqual([0x00ffff, 0x00ff00, 0xffff00]);
  layer.blendMode = 'auto';
  expect(countDifferences(await frameOf(stage), inLayer)).toBe(0);
  expect(stage.painter.drawCount).toBe(1);
});

it.each([{}, { pixelRatio: 1.5 }, { antiAlias: 4 }, { profile: 'baselineConstrained' as const }])(
  'changes no pixel of what it holds, between pixels, turned and in perspective, with %o',
  async (options) => {
    const stage = await createStage({ width: 90, height: 70, ...options });
    const flat = stage.addChild(placed(new Sprite(), { x: 20.3, y: 20.6, rotation: 0.4 }));
    flat.addChild(disc(12, 0xff8000));
    flat.addChild(placed(quadAt(5, 5, 10, 10, 0x4040ff), { filter: new BlurFilter(2, 2) }));
    const card = stage.addChild(placed(new Sprite3D(), { x: 50, y: 30, rotationY: 0.7 }));
    const face = card.addChild(new Sprite());
    face.addChild(placed(new Quad(30.2, 50.3, 0x00c0c0), { mask: placed(new Quad(30, 30), { rotation: 0.3 }) }));
    const plain = await frameOf(stage);
    for (const object of [flat, face, card]) {
      object.blendMode = 'layer';
      expect(countDifferences(await frameOf(stage), plain, 3)).toBeLessThan(3);
    }
  },
);

it('draws a layer again only when its content or its place within a pixel changes', async () => {
  const stage = await createStage();
  const layer = stage.addChild(placed(new Sprite(), { blendMode: 'layer', x: 4, y: 4 }));
  const quad = layer.addChild(new CountedQuad(8, 8));
  const drawsAfter = async (change: () => unknown) => {
    quad.draws = 0;
    change();
    await frameOf(stage);
    return quad.draws;
  };
  expect(await drawsAfter(() => {})).toBe(1);
  expect(await drawsAfter(() => placed(layer, { x: 9, alpha: 0.5, blendMode: 'difference' }))).toBe(0);
  expect(await drawsAfter(() => placed(layer, { x: 9.5 }))).toBe(1);
  expect(await drawsAfter(() => placed(quad, { color: 0xff0000 }))).toBe(1);
  expect(await drawsAfter(() => placed(quad, { color: 0x00ff00 }))).toBe(1);
});

it('moves a cached bitmap by whole pixels without drawing it again, even into view', async () => {
  const stage = await createStage();
  const quad = stage.addChild(placed(new CountedQuad(60, 4), { cacheAsBitmap: true, x: -40.3, y: 2.4 }));
  expect(inkOf(await frameOf(stage))).toEqual([0, 2, 20, 4]);
  placed(quad, { x: 5.7, y: 10.6 });
  expect(inkOf(await frameOf(stage))).toEqual([6, 11, 26, 4]);
  expect(quad.draws).toBe(1);
  quad.scaleY = 2;
  expect(inkOf(await frameOf(stage))).toEqual([6, 11, 26, 8]);
});

it('shows all of a layer of many parts as it scrolls by', async () => {
  const stage = await createStage();
  const layer = stage.addChild(placed(new Sprite(), { blendMode: 'layer' }));
  for (let i = 0; i < 600; i++) layer.addChild(quadAt(i, 0, 1, 1, i));
  for (const x of [0, -5, -200]) {
    layer.x = x;
    expect((await frameOf(stage)).getPixel(31, 0)).toBe(31 - x);
  }
});

it("follows a texture's new pixels, and comes back after a lost context", async () => {
  const stage = await createStage();
  const texture = textureOf([[0xff0000]], 4);
  stage.addChild(placed(new Image(texture), { cacheAsBitmap: true }));
  await frameOf(stage);
  texture.uploadBitmapData(cells([[0x00ff00]], 4));
  expect((await frameOf(stage)).getPixel(2, 2)).toBe(0x00ff00);
  await loseContext(stage);
  expect((await frameOf(stage)).getPixel(2, 2)).toBe(0x00ff00);
});

it('changes neither bounds nor hits', async () => {
  const stage = await createStage();
  const quad = stage.addChild(placed(quadAt(2, 3, 8, 8), { blendMode: 'overlay', cacheAsBitmap: true }));
  expect([quad.bounds, stage.hitTest(new Point(5, 5))]).toEqual([new Rectangle(2, 3, 8, 8), quad]);
});

it('makes no GPU object while layers keep changing, and frees those of layers that are removed', async () => {
  const countOn = watchGpuObjects();
  const stage = await createStage();
  const first = countOn(stage.context);
  const quads = ['layer', 'overlay', 'alpha'].map((blendMode) => stage.addChild(placed(new Quad(8, 8), { blendMode })));
  const countAfter = (frames: number) => {
    for (let frame = 0; frame < frames; frame++) {
      for (const quad of quads) quad.x += 0.3;
      stage.nextFrame();
    }
    return countOn(stage.context);
  };
  expect(countAfter(3)).toBe(countAfter(20));
  stage.removeChildren();
  expect(countAfter(252)).toBe(first);
});
