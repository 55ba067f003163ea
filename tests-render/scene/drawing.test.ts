import { BitmapData, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import { BlendMode, drawToBitmapData, Image, MeshBatch, Quad, Sprite, Sprite3D, Texture } from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { pixelAt } from '../support/context.ts';
import { cells, countDifferences, createStage, frameOf, inkOf, placed, quadAt, textureOf } from '../support/stage.ts';

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];

describe.each(['enhanced', 'baselineConstrained'] as const)('under %s', (profile) => {
  it('draws quads and images of several textures in order, with one draw', async () => {
    const stage = await createStage({ profile });
    const colors = [RED, GREEN, BLUE, 0xffff00, 0x00ffff, 0xff00ff, 0x804020];
    stage.addChild(quadAt(0, 0, 32, 32, 0x102030));
    for (const [i, color] of colors.entries()) {
      stage.addChild(new Sprite()).addChild(placed(new Image(Texture.fromColor(9, 5, color)), { x: i * 3 }));
    }
    const picture = await frameOf(stage);
    expect(colors.map((_, i) => picture.getPixel(i * 3 + 1, 2))).toEqual(colors);
    expect(picture.getPixel(1, 6)).toBe(0x102030);
    expect(stage.painter.drawCount).toBe(1);
  });

  it('shows a texture whose sides are not powers of two pixel for pixel, and clamps at its edges', async () => {
    const stage = await createStage({ profile });
    const rows = [
      [RED, GREEN, BLUE],
      [WHITE, BLUE, RED],
      [GREEN, RED, WHITE],
    ];
    const image = stage.addChild(new Image(textureOf(rows)));
    const picture = await frameOf(stage);
    expect(rows.map((row, y) => row.map((_, x) => picture.getPixel(x, y)))).toEqual(rows);
    image.scale = 10;
    expect((await frameOf(stage)).getPixel(29, 29)).toBe(WHITE);
  });

  it.each([2, 3])('repeats a texture %i pixels wide', async (width) => {
    const stage = await createStage({ profile });
    const row = [RED, GREEN, BLUE].slice(0, width);
    const image = stage.addChild(
      placed(new Image(textureOf([row])), { textureRepeat: true, textureSmoothing: 'none' }),
    );
    image.scaleX = 3;
    for (const vertex of [1, 3]) image.setTexCoords(vertex, 3, vertex >> 1);
    const picture = await frameOf(stage);
    expect(Array.from({ length: width * 3 }, (_, x) => picture.getPixel(x, 0))).toEqual([...row, ...row, ...row]);
  });

  it('draws an object into a bitmap of its own size', async () => {
    const stage = await createStage({ profile });
    const sprite = stage.addChild(placed(new Sprite(), { x: 100, y: -7, scale: 2 }));
    sprite.addChild(placed(new Image(textureOf([[RED, GREEN, BLUE]], 3)), { x: 5, textureSmoothing: 'none' }));
    expect(countDifferences(sprite.drawToBitmapData(), cells([[RED, GREEN, BLUE]], 6))).toBe(0);
  });
});

it('combines position, pivot, rotation and scale down the tree', async () => {
  const stage = await createStage();
  const parent = stage.addChild(placed(new Sprite(), { x: 20, y: 4, rotation: Math.PI / 2, scaleX: 2 }));
  parent.addChild(placed(new Quad(4, 6), { x: 3, y: 2, pivotX: 1 }));
  expect(inkOf(await frameOf(stage))).toEqual([12, 8, 6, 8]);
});

it('multiplies alpha down the tree, with vertex colours and alphas', async () => {
  const stage = await createStage();
  const quad = stage
    .addChild(placed(new Sprite(), { alpha: 0.5 }))
    .addChild(placed(new Quad(8, 8, 0xff8000), { alpha: 0.8 }));
  for (let vertex = 0; vertex < 4; vertex++) quad.setVertexAlpha(vertex, 0.6);
  expect(pixelAt(await frameOf(stage), 2, 2)).toEqual([61, 31, 0, 255]);
});

it.each([
  ['normal', [51, 102, 204]],
  ['none', [51, 102, 204]],
  ['add', [153, 255, 255]],
  ['multiply', [20, 82, 41]],
  ['screen', [133, 224, 214]],
  ['below', [102, 204, 51]],
])('blends with %s, inherited from the parent', async (blendMode, expected) => {
  const stage = await createStage({ color: 0x66cc33 });
  stage.addChild(placed(new Sprite(), { blendMode })).addChild(new Quad(8, 8, 0x3366cc));
  expect(pixelAt(await frameOf(stage), 2, 2).slice(0, 3)).toEqual(expected);
});

it('takes a registered blend mode and names an unknown one', async () => {
  const stage = await createStage({ color: 0x4080c0 });
  const quad = stage.addChild(new Quad(8, 8));
  expect(() => placed(quad, { blendMode: 'negate' })).toThrow(/no blend mode "negate"/);
  quad.blendMode = BlendMode.register('negate', 'oneMinusDestinationColor', 'zero').name;
  expect(pixelAt(await frameOf(stage), 2, 2).slice(0, 3)).toEqual([0xbf, 0x7f, 0x3f]);
});

it.each(['x', 'scaleY', 'rotation', 'pivotX'])('lets a NaN %s spoil only its own object', async (property) => {
  const stage = await createStage();
  stage.addChild(quadAt(0, 0, 4, 4, RED));
  const spoilt = stage.addChild(quadAt(8, 8, 4, 4, GREEN));
  stage.addChild(quadAt(4, 0, 4, 4, BLUE));
  const sound = await frameOf(stage);
  const value = spoilt[property];
  spoilt[property] = Number.NaN;
  expect(inkOf(await frameOf(stage))).toEqual([0, 0, 8, 4]);
  expect(stage.getBounds(stage)).toEqual(new Rectangle(0, 0, 8, 4));
  expect(stage.hitTest(new Point(9, 9))).toBe(stage);
  spoilt[property] = value;
  expect(countDifferences(await frameOf(stage), sound)).toBe(0);
});

it('snaps a mesh to whole pixels, also inside a container that has its own buffers', async () => {
  const stage = await createStage();
  const group = stage.addChild(new Sprite());
  for (let i = 0; i < 600; i++) group.addChild(new Sprite());
  group.addChild(placed(new Image(textureOf([[RED, GREEN]])), { x: 3.3, pixelSnapping: true }));
  for (const [x, expected] of [
    [0, 3],
    [0.4, 4],
  ]) {
    group.x = x;
    const picture = await frameOf(stage);
    expect([picture.getPixel(expected, 0), picture.getPixel(expected + 1, 0)]).toEqual([RED, GREEN]);
  }
});

it.each([false, true])('draws a MeshBatch like the meshes in it (batchable: %s)', async (batchable) => {
  const stage = await createStage();
  const texture = textureOf([[RED, GREEN]], 4);
  const images = [0, 1, 2].map((i) => placed(new Image(texture), { x: i * 9, y: i * 5, scaleY: 1 + i }));
  for (const image of images) stage.addChild(image);
  const expected = await frameOf(stage);
  stage.removeChildren();
  const batch = stage.addChild(placed(new MeshBatch(), { batchable }));
  for (const image of images) batch.addMesh(image);
  expect(countDifferences(await frameOf(stage), expected)).toBe(0);
  expect(() => batch.addMesh(new Quad(1, 1))).toThrow(/another style or texture/);
  batch.clear();
  expect(inkOf(await frameOf(stage))).toEqual([0, 0, 0, 0]);
});

it('draws, measures and hits a Sprite3D in perspective', async () => {
  const stage = await createStage({ width: 64, height: 64 });
  stage.focalLength = 100;
  const card = stage.addChild(placed(new Sprite3D(), { x: 32, y: 32, z: 100 }));
  const face = card.addChild(quadAt(-20, -20, 40, 40));
  expect(inkOf(await frameOf(stage))).toEqual([22, 22, 20, 20]);
  // Turned by 60 degrees at z = 0, the edges lie 10 to either side, 17.32 nearer and further.
  placed(card, { z: 0, rotationY: Math.PI / 3 });
  const [near, far] = [100 / (100 - 17.32), 100 / (100 + 17.32)];
  const bounds = face.getBounds(stage);
  expect(bounds.width).toBeCloseTo(10 * (near + far), 2);
  expect(bounds.height).toBeCloseTo(40 * near, 2);
  const picture = await frameOf(stage);
  for (let y = 0; y < 64; y += 3) {
    for (let x = 0; x < 64; x += 3) {
      expect(stage.hitTest(new Point(x + 0.5, y + 0.5)) === face).toBe(picture.getPixel(x, y) === WHITE);
    }
  }
  const snapshot = drawToBitmapData(card, { matrix: card.transformationMatrix, out: new BitmapData(64, 64), alpha: 1 });
  expect(countDifferences(snapshot, picture)).toBe(0);
});

it('draws an object that is on no stage, with its mask, across tiles, after validating it', () => {
  class Lazy extends Sprite {
    override validate() {
      if (this.numChildren === 0) this.addChild(new Quad(3000, 4, GREEN));
    }
  }
  const sprite = placed(new Sprite(), { mask: placed(quadAt(2040, -9, 20, 20), { rotation: 1e-4 }) });
  sprite.addChild(new Lazy());
  expect(() => sprite.drawToBitmapData()).toThrow(/on no stage/);
  const picture = drawToBitmapData(sprite);
  expect([picture.width, picture.height, ...inkOf(picture)]).toEqual([3000, 4, 2040, 0, 20, 4]);
  expect(picture.getPixel32(0, 0)).toBe(0);
  expect(inkOf(drawToBitmapData(sprite, { matrix: new Matrix(0.5, 0, 0, 2, -1000, 1) }))).toEqual([20, 1, 10, 8]);
});
