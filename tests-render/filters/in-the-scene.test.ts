import { Point, Rectangle } from 'stage3d-webgpu';
import {
  BlurFilter,
  ColorMatrixFilter,
  DropShadowFilter,
  drawToBitmapData,
  FilterChain,
  FragmentFilter,
  GlowFilter,
  Sprite,
  Sprite3D,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { pixelAt } from '../support/context.ts';
import { countDifferences, createStage, frameOf, inkOf, loseContext, placed, quadAt } from '../support/stage.ts';
import { gaussianOf, SwapFilter, sampleImage, worstDifference } from './support.ts';

it('runs again when its object or a setting changes, but not for a move or a fade', async () => {
  const stage = await createStage();
  const outer = stage.addChild(new Sprite());
  const group = outer.addChild(new Sprite());
  const quad = group.addChild(quadAt(0, 0, 8, 8, 0xff0000));
  const filter = new SwapFilter();
  group.filter = filter;
  const runsAfter = (change: () => unknown) => {
    const before = filter.runs;
    change();
    stage.nextFrame();
    return filter.runs - before;
  };
  expect(runsAfter(() => {})).toBe(1);
  const moves = [
    () => placed(group, { x: 3.3 }),
    () => placed(outer, { y: 500 }),
    () => placed(outer, { y: 9 }),
    () => placed(group, { alpha: 0.8 }),
  ];
  expect(moves.map(runsAfter)).toEqual([0, 0, 0, 0]);
  const changes = [
    () => placed(quad, { x: 2 }),
    () => placed(quad, { color: 0x00ffff }),
    () => placed(outer, { scale: 2 }),
    () => filter.padding.setToUniform(2),
  ];
  expect(changes.map(runsAfter)).toEqual([1, 1, 1, 1]);
  stage.nextFrame();
  expect(stage.painter.drawCount).toBe(0);
  placed(group, { x: 0, alpha: 1 });
  const picture = await frameOf(stage);
  expect([inkOf(picture), picture.getPixel(9, 20)]).toEqual([[4, 9, 16, 16], 0xffff00]);
});

it('draws many filtered objects that only move in a few draws', async () => {
  const stage = await createStage();
  const quads = Array.from({ length: 16 }, (_, i) =>
    stage.addChild(placed(quadAt(i, i, 8, 8), { filter: new BlurFilter(1, 1) })),
  );
  stage.nextFrame();
  quads[3].x++;
  stage.nextFrame();
  expect(stage.painter.drawCount).toBe(2);
});

it('keeps an antialiased filter and a sibling with a rotated mask, frame after frame', async () => {
  const stage = await createStage();
  const filter = placed(new SwapFilter(), { antiAliasing: 4, alwaysDrawToBackBuffer: true });
  const filtered = stage.addChild(placed(quadAt(6, 2, 8, 8, 0xff0000), { rotation: 0.3, filter }));
  stage.addChild(placed(quadAt(16, 16, 16, 16, 0x00ff00), { mask: placed(quadAt(8, 0, 10, 10), { rotation: 0.7 }) }));
  const first = await frameOf(stage);
  expect([first.getPixel(8, 7), first.getPixel(24, 22), first.getPixel(17, 17)]).toEqual([0x0000ff, 0x00ff00, 0]);
  expect(new Set(first.data.filter((_, i) => i % 4 === 2)).size).toBeGreaterThan(3);
  for (const frame of [2, 3]) {
    filtered.setRequiresRedraw();
    expect(countDifferences(await frameOf(stage), first), `frame ${frame}`).toBe(0);
  }
});

it.each(['a chain', 'a filtered parent', 'an inverted mask', 'a snapshot'])(
  'lets a wide shadow fade out on all sides within %s',
  async (within) => {
    const stage = await createStage({ width: 96, height: 96 });
    const parent = stage.addChild(new Sprite());
    const shadow = new DropShadowFilter(9, 4, 0xffffff, 1, 6, 1);
    const quad = parent.addChild(placed(quadAt(44, 44, 20, 20), { filter: shadow }));
    const alone = await frameOf(stage);
    if (within === 'a chain') quad.filter = new FilterChain(new FragmentFilter(), shadow, new FragmentFilter());
    if (within === 'a filtered parent') parent.filter = new FragmentFilter();
    if (within === 'an inverted mask') Object.assign(quad, { mask: quadAt(8, 8, 2, 2), maskInverted: true });
    expect(inkOf(alone)[2]).toBeGreaterThan(48);
    if (within === 'a snapshot') {
      const { width, data } = drawToBitmapData(quad);
      expect([width > 48, Math.max(...data.subarray(0, width * 4), ...data.subarray(-width * 4))]).toEqual([true, 0]);
    } else expect(countDifferences(await frameOf(stage), alone, 1)).toBe(within === 'an inverted mask' ? 4 : 0);
  },
);

it('looks the same cached as not: translucent, cached out of view, and after a loss', async () => {
  const stage = await createStage({ width: 48, height: 48 });
  const scroller = stage.addChild(placed(new Sprite(), { scrollRect: new Rectangle(0, 0, 40, 40) }));
  const filter = new GlowFilter(0xffffff, 1, 3);
  const image = scroller.addChild(placed(sampleImage(), { x: 8, y: 8, alpha: 0.5, filter }));
  const uncached = await frameOf(stage);
  scroller.scrollRect = new Rectangle(20, 300, 40, 40);
  filter.cache();
  await frameOf(stage);
  scroller.scrollRect = new Rectangle(0, 0, 40, 40);
  expect([filter.isCached, worstDifference(await frameOf(stage), uncached)]).toEqual([true, 0]);
  await loseContext(stage);
  expect(worstDifference(await frameOf(stage), uncached)).toBe(0);

  image.color = 0xff0000;
  expect(worstDifference(await frameOf(stage), uncached)).toBe(0);
  expect(worstDifference(stage.drawToBitmapData(), uncached)).toBe(0);
  filter.clearCache();
  expect(worstDifference(await frameOf(stage), uncached)).toBeGreaterThan(50);
});

it("applies masks inside and outside it, and the object's blend mode to its output", async () => {
  const stage = await createStage({ color: 0x404040 });
  const group = stage.addChild(
    placed(new Sprite(), {
      blendMode: 'add',
      filter: new SwapFilter(),
      mask: placed(quadAt(0, 0, 20, 40), { rotation: 1e-3 }),
    }),
  );
  group.addChild(quadAt(0, 0, 32, 32, 0x008000));
  group.addChild(placed(quadAt(0, 0, 32, 32, 0x800000), { mask: placed(quadAt(0, 0, 40, 16), { rotation: 1e-3 }) }));
  const picture = await frameOf(stage);
  expect([picture.getPixel(8, 8), picture.getPixel(8, 24), picture.getPixel(26, 8)]).toEqual([
    0x4040c0, 0x40c040, 0x404040,
  ]);
});

it.each(['above', 'on', 'within'])(
  'keeps the perspective with a filter %s a Sprite3D, also as it moves',
  async (where) => {
    const stage = await createStage({ width: 64, height: 64 });
    const above = stage.addChild(placed(new Sprite(), { x: 6 }));
    const on = above.addChild(placed(new Sprite3D(), { x: 10, y: 12, rotationY: 0.7, z: 4 }));
    const within = on.addChild(quadAt(0, 0, 30, 30, 0xff0000));
    const filter = new FragmentFilter();
    const target = { above, on, within }[where] as Sprite;
    const plain = [await frameOf(stage), await frameOf(placed(above, { x: 20 }).stage as any)];
    target.filter = filter;
    for (const [i, x] of [6, 20].entries()) {
      above.x = x;
      expect(countDifferences(await frameOf(stage), plain[i], 8)).toBeLessThan(5);
    }
  },
);

it('filters the part of a huge object that is in view sharply, as it scrolls', async () => {
  const stage = await createStage({ width: 64, height: 32 });
  const world = stage.addChild(new Sprite());
  for (const x of [-90_000, 30, 1030, 90_000]) world.addChild(quadAt(x, -50_000, 6, 100_000));
  const expected = gaussianOf(await frameOf(stage), 0, [2, 0]);
  world.filter = new BlurFilter(2, 2);
  for (const x of [0, -1000]) {
    world.x = x;
    const picture = await frameOf(stage);
    for (let i = 0; i < 64; i++) expect(Math.abs(pixelAt(picture, i, 0)[0] - expected[i])).toBeLessThan(3);
  }
});

it('still shows an object too large for a custom filter at full resolution', async () => {
  const stage = await createStage({ profile: 'baseline' });
  stage.addChild(placed(quadAt(-9000, -50, 20_000, 200, 0xff0000), { filter: new SwapFilter() }));
  expect((await frameOf(stage)).getPixel(16, 16)).toBe(0x0000ff);
});

it('holds a bounded number of textures, however many filters come and go or stay', async () => {
  const stage = await createStage();
  const { context } = stage.painter;
  const memory = Array.from({ length: 300 }, (_, i) => {
    const quad = stage.addChild(placed(quadAt(0, 0, 4 + (i % 100), 4), { filter: new SwapFilter() }));
    stage.nextFrame();
    stage.removeChild(quad, true);
    return context.totalGPUMemory;
  });
  expect(memory[299]).toBe(memory[199]);

  const crowd = Array.from({ length: 1300 }, (_, i) =>
    stage.addChild(quadAt(i % 32, 0, 1, 1, i < 1299 ? 0xff0000 : 0x00ff00)),
  );
  const [some, all] = [1100, 1300].map((count) => {
    for (const quad of crowd.slice(0, count)) quad.filter ??= new BlurFilter(0, 0);
    stage.nextFrame();
    return context.totalGPUMemory;
  });
  // Each of the 200 more would take 4,096 bytes, if it were kept.
  expect(all - some).toBeLessThan(4096);
  crowd[1299].y = 5;
  expect((await frameOf(stage)).getPixel(1299 % 32, 5)).toBe(0x00ff00);
});

it('runs each changing filter once a frame, and shows their outputs in one draw', async () => {
  const stage = await createStage();
  const group = placed(stage.addChild(new Sprite()), { x: 3, y: 2, alpha: 0.9 });
  const quads = Array.from({ length: 6 }, (_, i) => group.addChild(quadAt(i * 4, 8, 8, 8, 0xff0000)));
  const filters = quads.map((quad) => placed(quad, { filter: new SwapFilter() }).filter as SwapFilter);
  stage.nextFrame();
  for (const [i, quad] of quads.entries()) quad.color = 0x2000ff + i * 0x2000;
  stage.nextFrame();
  expect(filters.map(({ runs }) => runs)).toEqual(Array(6).fill(2));
  expect(stage.painter.drawCount).toBe(6 * 2 + 1);

  for (const quad of quads) quad.rotation = 0.3;
  stage.nextFrame();
  for (const quad of quads) quad.rotation = 0.6;
  const ranAhead = await frameOf(stage);
  for (const quad of quads) quad.filter = new SwapFilter();
  expect(countDifferences(ranAhead, await frameOf(stage))).toBe(0);
});

it('runs again when a mask from outside the object comes to lie elsewhere on it', async () => {
  const stage = await createStage();
  const holder = stage.addChild(new Sprite());
  const filtered = stage.addChild(placed(new Sprite(), { filter: new ColorMatrixFilter() }));
  filtered.addChild(quadAt(0, 0, 32, 8)).mask = holder.addChild(quadAt(10, 0, 4, 8));
  expect(inkOf(await frameOf(stage))).toEqual([10, 0, 4, 8]);
  filtered.x = 3;
  expect(inkOf(await frameOf(stage))).toEqual([10, 0, 4, 8]);
  holder.x = 6;
  expect(inkOf(await frameOf(stage))).toEqual([16, 0, 4, 8]);
});

it('runs again on content in perspective when the camera moves', async () => {
  const stage = await createStage();
  const filtered = stage.addChild(placed(new Sprite(), { filter: new ColorMatrixFilter() }));
  // As far behind the stage as the camera is before it, so at half its size.
  filtered.addChild(placed(new Sprite3D(), { z: stage.focalLength })).addChild(quadAt(8, 8, 16, 16));
  expect(inkOf(await frameOf(stage))).toEqual([12, 12, 8, 8]);
  stage.projectionOffset = new Point(8, 0);
  expect(inkOf(await frameOf(stage))).toEqual([16, 12, 8, 8]);
});
