import { BitmapData, Matrix, Rectangle, Stage3D } from 'stage3d-webgpu';
import {
  BlurFilter,
  DropShadowFilter,
  Image,
  MeshBatch,
  Quad,
  RenderTexture,
  Shape,
  Sprite,
  SubTexture,
  TextField,
  TextFormat,
} from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { backend, disposeAfterTest } from '../support/context.ts';
import { registerTestFont } from '../support/fonts.ts';
import { watchGpuObjects } from '../support/gpu-objects.ts';
import { cells, countDifferences, createStage, frameOf, placed, quadAt, textureOf } from '../support/stage.ts';

await registerTestFont();

const box = new Matrix();
box.createGradientBox(8, 8);

function filled(fill: (graphics: Shape['graphics']) => void) {
  const shape = new Shape();
  fill(shape.graphics);
  shape.graphics.drawRect(0, 0, 8, 8);
  return shape;
}

const gradient = (color: number, kind = 'linear') =>
  filled((graphics) => graphics.beginGradientFill(kind, [color, 0xffffff], [1, 1], [0, 255], box));

function crowd(count: number) {
  const sprite = new Sprite();
  for (let i = 0; i < count; i++) sprite.addChild(quadAt(i % 16, i % 7, 2, 2, i * 999));
  return sprite;
}

const KINDS = {
  'a linear gradient': (n) => gradient(n),
  'a radial gradient': (n) => gradient(n, 'radial'),
  'a bitmap fill': (n) => filled((graphics) => graphics.beginBitmapFill(cells([[n]]))),
  'a batch': (n) => {
    const batch = new MeshBatch();
    batch.addMesh(new Quad(4, 4, n));
    return batch;
  },
  'a filter': (n) => placed(new Quad(4 + (n % 3) * 40, 4, n), { filter: new DropShadowFilter() }),
  'a masked group': () => placed(crowd(10), { mask: placed(new Quad(9, 9), { rotation: 0.1 }) }),
  'a large container': () => crowd(520),
  text: (n) => new TextField(30, 30, 'Ag', new TextFormat('Inter', 12 + (n % 3), 0xffffff)),
};

describe.each(Object.entries(KINDS))('%s', (_, make) => {
  it('is freed after it was removed without being disposed of, even while frames are skipped', async () => {
    const countOn = watchGpuObjects();
    const stage = await createStage();
    const object = stage.addChild(make(0x804020));
    const before = await frameOf(stage);
    expect(countOn(stage.context)).toBeGreaterThan(0);
    object.removeFromParent();
    for (let frame = 0; frame <= 250; frame++) stage.nextFrame();
    expect(countOn(stage.context)).toBe(0);
    stage.addChild(object);
    expect(countDifferences(await frameOf(stage), before)).toBe(0);
  });

  it('is kept for as long as it shows', async () => {
    const countOn = watchGpuObjects();
    const stage = await createStage();
    stage.addChild(make(0x804020));
    stage.painter.enableBatchTrimming(true, 3);
    stage.nextFrame();
    const count = countOn(stage.context);
    for (let frame = 0; frame < 10; frame++) stage.nextFrame();
    expect(countOn(stage.context)).toBe(count);
  });
});

it('bounds what lies idle, even with trimming off and in snapshots, which finish no frame', async () => {
  const countOn = watchGpuObjects();
  const stage = await createStage();
  const target = disposeAfterTest(new RenderTexture(8, 8));
  stage.painter.enableBatchTrimming(false);
  for (let i = 0; i < 700; i++) target.draw(stage.addChild(gradient(i)));
  expect(countOn(stage.context)).toBeLessThan(340);
});

it('gives equal gradients, bitmap fills and parts of an atlas one texture each', async () => {
  const countOn = watchGpuObjects();
  const stage = await createStage();
  const bitmap = cells([[0xff0000, 0x00ff00]]);
  const part = new SubTexture(textureOf([[1, 2, 3]]), new Rectangle(1, 0, 2, 1));
  for (let i = 0; i < 100; i++) {
    stage.addChild(gradient(0xff0000));
    for (const source of [bitmap, part]) stage.addChild(filled((graphics) => graphics.beginBitmapFill(source)));
  }
  stage.nextFrame();
  const numBuffers = 3;
  expect([countOn(stage.context) - numBuffers, stage.painter.drawCount]).toEqual([3, 1]);
});

it('copies a bitmap fill at the call, though the bitmap served another before it changed', async () => {
  const stage = await createStage();
  const bitmap = cells([[0xff0000]]);
  stage.addChild(filled((graphics) => graphics.beginBitmapFill(bitmap)));
  bitmap.data.set([0, 0, 255, 255]);
  stage.addChild(filled((graphics) => graphics.beginBitmapFill(bitmap))).x = 10;
  const picture = await frameOf(stage);
  expect([picture.getPixel(4, 4), picture.getPixel(14, 4)]).toEqual([0xff0000, 0x0000ff]);
});

it('keeps the frozen output of a cached filter while its object is away', async () => {
  const stage = await createStage();
  const quad = stage.addChild(placed(new Quad(16, 16, 0xff0000), { filter: new BlurFilter() }));
  quad.filter.cache();
  stage.nextFrame();
  quad.color = 0x0000ff;
  quad.removeFromParent();
  for (let frame = 0; frame <= 250; frame++) stage.nextFrame();
  stage.addChild(quad);
  expect((await frameOf(stage)).getPixel(8, 8)).toBe(0xff0000);
});

it('keeps the picture of a render texture after the stage that drew it has gone', async () => {
  const [main, editor] = [await createStage(), await createStage()];
  const drawing = disposeAfterTest(new RenderTexture(8, 8));
  drawing.draw(editor.addChild(new Quad(8, 8, 0x0000ff)));
  main.addChild(new Image(drawing));
  editor.dispose();
  expect((await frameOf(main)).getPixel(4, 4)).toBe(0x0000ff);
});

it('asks for a render texture to be drawn again if its stage goes while it has no context', async () => {
  const editor = await createStage();
  const drawing = disposeAfterTest(new RenderTexture(8, 8));
  drawing.draw(editor.addChild(new Quad(8, 8, 0x0000ff)));
  drawing.onRestore = () => drawing.draw(new Quad(8, 8, 0x00ff00));
  editor.context.dispose(false);
  editor.dispose();
  const main = await createStage();
  main.addChild(new Image(drawing));
  expect((await frameOf(main)).getPixel(4, 4)).toBe(0x00ff00);
});

describe("Flash's limits", () => {
  it('do not stop a scene with more than 4,096 textures', async () => {
    const stage = await createStage();
    for (let i = 0; i < 4200; i++) stage.addChild(filled((graphics) => graphics.beginBitmapFill(cells([[i]]))));
    expect((await frameOf(stage)).getPixel(4, 4)).toBe(4199);
  });

  it.runIf(backend === 'software')('do not stop snapshots that make more than 32,768 draws', async () => {
    const stage = await createStage();
    const card = stage.addChild(crowd(400));
    for (let i = 0; i < 400; i++) card.getChildAt(i).blendMode = i % 2 ? 'add' : 'normal';
    const first = card.drawToBitmapData();
    for (let i = 0; i < 85; i++) stage.drawToBitmapData(new BitmapData(1, 1));
    expect(countDifferences(card.drawToBitmapData(), first)).toBe(0);
  });

  it('still hold for an app that shares its context with a stage', async () => {
    const stage3D = disposeAfterTest(new Stage3D());
    const context = await stage3D.requestContext3D(backend);
    context.configureBackBuffer(32, 32, 0);
    const stage = await createStage({ stage3D });
    const seen = [];
    const probe = stage.addChild(new Quad(4, 4));
    probe.render = () => seen.push(context.enableResourceLimits);
    context.clear();
    stage.nextFrame();
    seen.push(context.enableResourceLimits);
    probe.drawToBitmapData();
    expect([...seen, context.enableResourceLimits]).toEqual([false, true, false, true]);
  });
});
