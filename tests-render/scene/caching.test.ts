import { IndexBuffer3D, Point, VertexBuffer3D } from 'stage3d-webgpu';
import { Image, MeshBatch, MeshStyle, Quad, Sprite, type Stage, Texture } from 'stage3d-webgpu/scene';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Artwork, type ArtworkView } from '../../src/scene/tree/artwork.ts';
import { cells, countDifferences, createStage, frameOf, inkOf, placed, quadAt, textureOf } from '../support/stage.ts';

function spyOn(object: any, method: string) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

function bytesUploadedBy(action: () => void) {
  const spies = [VertexBuffer3D, IndexBuffer3D].map(({ prototype }) =>
    spyOn(prototype, 'uploadFromTypedArray').mockClear(),
  );
  action();
  const [vertices, indices] = spies.map(({ mock }) =>
    mock.calls.reduce((sum, [data]: any) => sum + data.byteLength, 0),
  );
  return { vertices, indices };
}

/** The buffers that the stage makes from now on, and has not disposed of. */
function watchBuffers({ painter: { context } }: Stage) {
  const live = new Set();
  for (const method of ['createVertexBuffer', 'createIndexBuffer']) {
    const create = context[method].bind(context);
    context[method] = (...args) => {
      const buffer = create(...args);
      const dispose = buffer.dispose.bind(buffer);
      live.add(buffer);
      return Object.assign(buffer, { dispose: () => live.delete(buffer) && dispose() });
    };
  }
  return live;
}

it('skips unchanged frames, and draws the first one after a restart in full', async () => {
  const stage = await createStage();
  const quad = stage.addChild(new Quad(4, 4));
  const drawCounts = [];
  for (const change of [null, null, () => placed(quad, { x: 0 }), () => placed(quad, { x: 1 }), null]) {
    change?.();
    stage.nextFrame();
    drawCounts.push(stage.painter.drawCount);
  }
  expect(drawCounts).toEqual([1, 0, 0, 1, 0]);
  stage.start();
  stage.stop();
  expect(inkOf(await frameOf(stage))).toEqual([1, 0, 4, 4]);
  stage.nextFrame();
  expect(stage.painter.drawCount).toBe(0);
});

it('uploads only what changed among 20,000 sprites', async () => {
  const stage = await createStage();
  const layer = stage.addChild(new Sprite());
  const texture = textureOf([[0xff0000]]);
  for (let i = 0; i < 20_000; i++) layer.addChild(placed(new Image(texture), { x: i % 30, y: i % 29 }));
  stage.nextFrame();
  const frameAfter = (change: () => unknown) => bytesUploadedBy(() => [change(), stage.nextFrame()]);
  expect(frameAfter(() => placed(layer, { x: 1, alpha: 0.5, rotation: 0.1 }))).toEqual({ vertices: 0, indices: 0 });
  expect(frameAfter(() => placed(layer.getChildAt(777), { x: 3.5 }))).toEqual({ vertices: 512, indices: 0 });
  const churn = frameAfter(() => [layer.removeChildAt(100), layer.addChildAt(new Image(texture), 200)]);
  expect(churn.vertices).toBeLessThanOrEqual(1536);
  expect(churn.indices).toBeLessThan(20_000 * 12);
  expect(stage.painter.drawCount).toBe(2);
});

it('gathers the few sprites that keep moving, and then uploads little but them', async () => {
  const stage = await createStage();
  const quads = Array.from({ length: 10_000 }, (_, i) => stage.addChild(quadAt(i % 32, (i >> 5) % 32, 1, 1, i)));
  const uploads = Array.from({ length: 8 }, (_, frame) => {
    for (let i = 0; i < quads.length; i += 100) quads[i].y = (i + frame) % 32;
    return bytesUploadedBy(() => stage.nextFrame()).vertices;
  });
  expect(uploads[1]).toBeGreaterThan(300_000);
  expect(uploads[7]).toBeLessThanOrEqual(100 * 32 + 1024);
  const expected = Array.from({ length: 32 }, () => Array(32).fill(0));
  for (const { x, y, color } of quads) expected[y][x] = color;
  stage.setRequiresRedraw();
  expect(countDifferences(await frameOf(stage), cells(expected))).toBe(0);
});

it('lets go of the texture of a sprite that was removed', async () => {
  const stage = await createStage();
  const images = [1, 2, 3].map((color) => stage.addChild(placed(new Image(textureOf([[color]])), { x: color })));
  stage.nextFrame();
  images[1].removeFromParent();
  stage.nextFrame();
  images[1].texture.dispose();
  images[0].y = 1;
  const picture = await frameOf(stage);
  expect([picture.getPixel(1, 1), picture.getPixel(2, 0), picture.getPixel(3, 0)]).toEqual([1, 0, 3]);
});

it('leaves out sprites that are far outside the view, and brings them back', async () => {
  const stage = await createStage();
  const world = stage.addChild(new Sprite());
  for (let i = 0; i < 10_000; i++) world.addChild(quadAt((i % 100) * 40, Math.floor(i / 100) * 40, 4, 4, i + 1));
  const draws = spyOn(stage.painter.context, 'drawTriangles');
  expect((await frameOf(stage)).getPixel(1, 1)).toBe(1);
  placed(world, { x: -2000, y: -400 });
  expect((await frameOf(stage)).getPixel(1, 1)).toBe(1051);
  placed(world.getChildAt(9999), { x: 2010, y: 410 });
  expect((await frameOf(stage)).getPixel(11, 11)).toBe(10_000);
  for (const [, , numTriangles] of draws.mock.calls) expect(numTriangles).toBeLessThanOrEqual(10);
});

it('draws 3,000 images of 100 textures in order, from a few buffers', async () => {
  const stage = await createStage({ width: 64, height: 64 });
  const buffers = watchBuffers(stage);
  const colors = Array.from({ length: 100 }, (_, i) => (i * 0x2a17d3 + 1) & 0xffffff);
  const textures = colors.map((color) => Texture.fromColor(4, 4, color));
  const expected = Array.from({ length: 16 }, () => Array(16).fill(0));
  for (let i = 0, seed = 1; i < 3000; i++) {
    seed = (seed * 48271) % 0x7fffffff;
    const [which, column, row] = [seed % 100, (seed >> 8) & 15, (seed >> 12) & 15];
    stage.addChild(placed(new Image(textures[which]), { x: column * 4, y: row * 4 }));
    expected[row][column] = colors[which];
  }
  expect(countDifferences(await frameOf(stage), cells(expected, 4))).toBe(0);
  expect(stage.painter.drawCount).toBeLessThanOrEqual(3000 / 8);
  expect(buffers.size).toBe(3);
});

it('stays within the limit on buffers with thousands of masked groups and alternating styles', async () => {
  class OtherStyle extends MeshStyle {}
  const stage = await createStage();
  const buffers = watchBuffers(stage);
  for (let i = 0; i < 1500; i++) {
    const group = stage.addChild(placed(new Sprite(), { mask: new Quad(2, 1), x: i % 30 }));
    for (let j = 0; j < 8; j++) group.addChild(new Quad(1, 1, i));
    group.getChildAt(7).style = new OtherStyle();
  }
  expect((await frameOf(stage)).getPixel(29, 0)).toBe(1499);
  expect(buffers.size).toBeLessThan(1500);
});

it('holds on to nothing after 10,000 cycles of short-lived objects', async () => {
  const stage = await createStage();
  const buffers = watchBuffers(stage);
  const texture = textureOf([[0xff0000]]);
  const style = new MeshStyle();
  let heard = 0;
  style.addEventListener('enterFrame', () => heard++);
  const cycle = (draw: boolean) => {
    const group = stage.addChild(placed(new Sprite(), { mask: new Quad(4, 4) }));
    for (let i = 0; i < 9; i++) group.addChild(new Image(texture)).addEventListener('enterFrame', () => heard++);
    group.addChild(new Image(texture)).style = style;
    group.addChild(new MeshBatch()).addMesh(new Quad(1, 1));
    if (draw) stage.nextFrame();
    group.removeFromParent(true);
  };
  cycle(true);
  const atStart = buffers.size;
  for (let i = 0; i < 10_000; i++) cycle(i % 500 === 0);
  expect(heard).toBe(210);
  stage.nextFrame();
  expect([heard, buffers.size]).toEqual([210, atStart]);
});

it('makes no buffer or texture in a steady scene', async () => {
  const stage = await createStage();
  const images = Array.from({ length: 20 }, (_, i) => stage.addChild(new Image(textureOf([[i]]))));
  images[3].mask = placed(new Quad(2, 2), { rotation: 1 });
  const step = (frame: number) => {
    for (const image of images) image.x = frame % 7;
    stage.setChildIndex(images[frame % 20], 0);
    stage.nextFrame();
  };
  for (let frame = 0; frame < 60; frame++) step(frame);
  const creations = ['createVertexBuffer', 'createIndexBuffer', 'createTexture'].map((name) =>
    spyOn(stage.painter.context, name),
  );
  for (let frame = 0; frame < 100; frame++) step(frame);
  expect(creations.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 0]);
});

it('builds artwork just before drawing, for its scale on screen, and batches it with sprites', async () => {
  const builds: number[] = [];
  class Hairline extends Artwork {
    protected suits({ matrix }: ArtworkView) {
      return Math.abs(matrix.a / (builds.at(-1) as number) - 1) < 0.12;
    }
    protected build({ matrix: { a: pixelScale } }: ArtworkView) {
      builds.push(pixelScale);
      this.removeChildren();
      this.addChild(new Quad(1 / pixelScale, 2, 0xff0000));
    }
  }
  class Owner extends Sprite {
    line = new Hairline(this);
  }
  const stage = await createStage({ pixelRatio: 2 });
  const parent = stage.addChild(new Sprite());
  const owner = parent.addChild(new Owner());
  owner.addChild(quadAt(0, 1, 1, 1, 0x00ff00));
  const picture = await frameOf(stage);
  expect([picture.getPixel(0, 0), picture.getPixel(1, 0), picture.getPixel(0, 2)]).toEqual([0xff0000, 0, 0x00ff00]);
  expect([stage.painter.drawCount, owner.numChildren]).toEqual([1, 1]);
  stage.nextFrame();
  expect(stage.painter.drawCount).toBe(0);
  for (const change of [{ x: 4 }, { scale: 1.1 }, { scale: 4 }]) {
    placed(parent, change);
    stage.nextFrame();
  }
  owner.line.invalidate();
  stage.nextFrame();
  owner.drawToBitmapData();
  stage.nextFrame();
  expect(builds).toEqual([2, 8, 8, 2, 8]);
  expect(stage.hitTest(new Point(4.1, 1))).toBe(owner);
});
