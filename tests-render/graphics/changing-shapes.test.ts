import * as fc from 'fast-check';
import { type BitmapData, Matrix, Point } from 'stage3d-webgpu';
import { type Graphics, RenderTexture, Shape, Sprite, Sprite3D, type Stage } from 'stage3d-webgpu/scene';
import { describe, expect, it, vi } from 'vitest';
import { AtlasPage } from '../../src/scene/graphics/coverage/atlas.ts';
import { Stroker } from '../../src/scene/graphics/paths/stroke.ts';
import { cells, countDifferences, createStage, frameOf, placed, quadAt } from '../support/stage.ts';

const SIZE = 96;
const newStage = (options = {}) => createStage({ width: SIZE, height: SIZE, ...options });
const reds = (picture: BitmapData) => picture.data.filter((_, i) => i % 4 === 0);
const ink = (picture: BitmapData) => reds(picture).reduce((sum, value) => sum + value / 255, 0);

function drawStar(graphics: Graphics, x = 48, y = 48, radius = 40) {
  for (let i = 0; i <= 5; i++) {
    graphics[i ? 'lineTo' : 'moveTo'](
      x + radius * Math.sin(i * 0.8 * Math.PI),
      y - radius * Math.cos(i * 0.8 * Math.PI),
    );
  }
}

function star(properties = {}) {
  const shape = placed(new Shape(), properties);
  shape.graphics.lineStyle(2, 0xffffff);
  shape.graphics.beginFill(0x808080);
  drawStar(shape.graphics);
  return shape;
}

/** How many points are stroked, and how many strips of coverage are made, while `run` runs. */
function workOf(run: () => void) {
  const [stroke, write] = [vi.spyOn(Stroker.prototype, 'add'), vi.spyOn(AtlasPage.prototype, 'write')];
  run();
  const points = stroke.mock.calls.reduce((sum, [line]) => sum + line.smooth.length, 0);
  const strips = write.mock.calls.length;
  vi.restoreAllMocks();
  return { points, strips };
}

const NO_WORK = { points: 0, strips: 0 };

/** A copy of a shape, drawn in one go on a stage of its own. */
async function afresh(shape: Shape, onStage: (stage: Stage, copy: Shape) => void = () => {}) {
  const stage = await newStage();
  const copy = stage.addChild(placed(new Shape(), { transformationMatrix: shape.getTransformationMatrix(null) }));
  copy.graphics.copyFrom(shape.graphics);
  onStage(stage, copy);
  const picture = await frameOf(stage);
  stage.dispose();
  return picture;
}

describe('a shape that moves', () => {
  it('is not built again for a pan or a small zoom, and turns sharp once it rests', async () => {
    const stage = await newStage();
    const shape = stage.addChild(new Sprite()).addChild(star());
    await frameOf(stage);
    const work = workOf(() => {
      for (let frame = 1; frame <= 20; frame++) {
        placed(shape.parent, { x: frame * 0.33, scale: 1 + frame / 250 });
        stage.nextFrame();
      }
    });
    expect(work).toEqual(NO_WORK);
    const expected = await afresh(shape);
    const moving = await frameOf(placed(shape.parent, { alpha: 0.9999 }).stage);
    expect(countDifferences(moving, expected, 8)).toBeGreaterThan(0);
    expect(countDifferences(moving, expected, 100)).toBe(0);
    for (let frame = 0; frame < 8; frame++) await frameOf(stage);
    expect(countDifferences(await frameOf(stage), expected, 1)).toBe(0);
    expect(stage.painter.drawCount).toBe(0);
  });

  it('is sharp at once in a snapshot, and in a render texture wherever it is stamped', async () => {
    const stage = await newStage();
    const shape = stage.addChild(star());
    await frameOf(stage);
    shape.x = 0.5;
    await frameOf(stage);
    expect(countDifferences(stage.drawToBitmapData(), await afresh(shape), 1)).toBe(0);
    const [bundled, apart] = [new RenderTexture(SIZE, SIZE), new RenderTexture(SIZE, SIZE)];
    const stamps = Array.from({ length: 30 }, (_, i) => new Matrix(0.5, 0, 0, 0.5, i * 1.7, i * 1.3));
    stage.painter.run(() => {
      bundled.drawBundled(() => stamps.map((matrix) => bundled.draw(shape, matrix)));
      for (const matrix of stamps) apart.draw(shape, matrix);
    });
    const [first, second] = [bundled, apart].map((texture) => {
      stage.removeChildren();
      stage.addChild(quadAt(0, 0, SIZE, SIZE)).texture = texture;
      return stage.drawToBitmapData();
    });
    expect([countDifferences(first, second), ink(first) > 1000]).toEqual([0, true]);
  });

  it.each([0, 4])('shows no cracks as it turns and slides, at antiAlias %i', async (antiAlias) => {
    const stage = await newStage({ antiAlias });
    const shape = stage.addChild(placed(new Shape(), { x: 48, y: 48 }));
    shape.graphics.beginFill(0xffffff, 0.5);
    // Its edges are out of view, and a notch keeps it from being convex.
    shape.graphics.drawPath([1, 2, 2, 2, 2], [-90, -80, 0, -75, 80, -90, 90, 80, -80, 90]);
    for (let frame = 0; frame < 12; frame++) {
      placed(shape, { x: 48 + frame * 0.13, rotation: frame < 4 ? 0 : frame * 0.37 });
      const levels = reds(await frameOf(stage));
      expect([Math.min(...levels) >= 127, Math.max(...levels) <= 128], `frame ${frame}`).toEqual([true, true]);
    }
    expect(workOf(() => placed(shape, { rotation: 1 }).stage.nextFrame())).toEqual(NO_WORK);
  });

  it('shows its far parts when they are panned into view', async () => {
    const stage = await newStage();
    const shape = stage.addChild(new Shape());
    shape.graphics.lineStyle(3, 0xffffff);
    shape.graphics.lineDash([9, 4]);
    for (let i = 0; i < 400; i++) shape.graphics.lineTo(i * 7, i % 2 ? 10 : 80);
    for (const x of [0, -9, -40, -300, -2700, 500, -1000]) {
      expect(countDifferences(await frameOf(placed(shape, { x }).stage), await afresh(shape), 2), `${x}`).toBe(0);
    }
  });

  it('keeps its area in perspective', async () => {
    const stage = await newStage();
    const shape = stage.addChild(new Sprite3D()).addChild(new Shape());
    shape.graphics.lineStyle(2, 0xffffff);
    // Too tangled for triangles, and too large for coverage at its full size.
    for (let i = 0; i < 3000; i++) shape.graphics.lineTo(20 + (i % 2) * 40 + Math.sin(i), 10 + i);
    shape.parent.rotationY = 0.01;
    expect(ink(await frameOf(stage)) / (42 * 86)).toBeCloseTo(1, 0.6);
  });
});

describe('shapes outside the view', () => {
  it('cost nothing on a zoom, and appear when the view comes to them', async () => {
    const zoomed = async (side: number) => {
      const stage = await newStage();
      const map = stage.addChild(new Sprite());
      for (let i = 0; i < side * side; i++) map.addChild(star({ x: (i % side) * 96, y: Math.floor(i / side) * 96 }));
      stage.nextFrame();
      return { map, work: workOf(() => placed(map, { scale: 1.5 }).stage.nextFrame()) };
    };
    const [few, many] = [await zoomed(24), await zoomed(60)];
    expect([many.work.points, few.work.points > 0]).toEqual([few.work.points, true]);
    const before = await frameOf(placed(many.map, { scale: 1 }).stage);
    for (const x of [-20, -96 * 20]) await frameOf(placed(many.map, { x }).stage);
    expect(countDifferences(await frameOf(many.map.stage), before, 1)).toBe(0);
  });

  it('leave nothing behind when they are redrawn there', async () => {
    const stage = await newStage();
    const { graphics } = stage.addChild(star());
    await frameOf(stage);
    graphics.clear();
    graphics.beginFill(0xffffff);
    drawStar(graphics, 900);
    expect(ink(await frameOf(stage))).toBe(0);
    drawStar(graphics);
    expect(ink(await frameOf(stage))).toBeGreaterThan(1000);
  });
});

describe('a drawing that grows', () => {
  const scribble = (i: number) => [48 + 40 * Math.sin(i / 23) * Math.cos(i / 310), 48 + 40 * Math.sin(i / 17)] as const;

  it.each([false, true])('costs what was added (as a mask: %s)', async (isMask) => {
    const stage = await createStage({ width: 2000, height: 64 });
    const shape = stage.addChild(new Shape());
    if (isMask) stage.addChild(quadAt(0, 0, 2000, 64)).mask = shape;
    shape.graphics.lineStyle(3, 0xffffff, 0.5);
    const extend = (from: number, to: number) => {
      for (let i = from; i < to; i++) shape.graphics.lineTo(i / 3, 32 + 25 * Math.sin(i / 9));
      stage.nextFrame();
      return [shape.width, shape.hitTest(new Point(to / 3, 32))];
    };
    extend(0, 5000);
    extend(5000, 5001);
    const { points, strips } = workOf(() => extend(5001, 5004));
    expect([points > 0, points < 500, strips < 30]).toEqual([true, true, true]);
  });

  it.each([false, true])('looks and measures as if drawn in one go (as a mask: %s)', async (isMask) => {
    const edits = fc.array(fc.tuple(fc.nat(11), fc.nat(60)), { minLength: 12, maxLength: 12 });
    const mask = (stage: Stage, shape: Shape) => {
      if (isMask) stage.addChild(quadAt(0, 0, SIZE, SIZE)).mask = shape;
    };
    for (const list of await fc.sample(fc.noBias(edits), { seed: 7, numRuns: 6 })) {
      const stage = await newStage();
      const shape = stage.addChild(new Shape());
      const { graphics } = shape;
      let [at, start] = [0, 0];
      mask(stage, shape);
      graphics.lineStyle(4, 0xffffff, 0.5, false, 'normal', 'square', 'miter');
      graphics.moveTo(...scribble(0));
      for (const [kind, count] of list) {
        if (kind === 0) graphics.lineStyle(1 + (count % 7), 0xffffff, 0.4);
        if (kind === 1) graphics.beginFill(0xffffff, 0.3);
        if (kind === 2) graphics.endFill();
        if (kind === 3) graphics.lineDash([5, 7]);
        if (kind === 4) graphics.drawPath([], [], 'nonZero');
        if (kind === 5) [start, at] = [at + 40, at + 40];
        if (kind === 5) graphics.moveTo(...scribble(start));
        for (let i = 0; i < count; i++) graphics.lineTo(...scribble(++at));
        if (kind === 6) graphics.lineTo(...scribble(start));
        await frameOf(stage);
        shape.getBounds(stage);
      }
      const expected = await afresh(shape, (other, copy) => {
        mask(other, copy);
        expect(shape.getBounds(stage).toString()).toBe(copy.getBounds(other).toString());
      });
      // Pieces and the whole are sampled on different lines where their edges crowd.
      expect(countDifferences(await frameOf(stage), expected, 24), JSON.stringify(list)).toBeLessThan(isMask ? 6 : 1);
      stage.dispose();
    }
  });

  it('keeps a steady amount of memory when it is cleared and redrawn without end', async () => {
    const stage = await newStage();
    const { graphics } = stage.addChild(new Shape());
    const memory = Array.from({ length: 300 }, (_, frame) => {
      graphics.clear();
      graphics.beginFill(0xffffff);
      for (let i = 0; i < 4; i++) drawStar(graphics, 40 + i + (frame % 2));
      stage.nextFrame();
      return stage.painter.context.totalGPUMemory;
    });
    expect(memory.at(-1)).toBeLessThanOrEqual(Math.max(...memory.slice(0, 50)) + 2 ** 20);
  });
});

it.each(['linear', 'radial', 'bitmap'] as const)(
  'paints a %s fill alike through coverage and on triangles',
  async (kind) => {
    const [notched, plain] = await Promise.all(
      [-5, -20].map(async (notch) => {
        const stage = await newStage({ profile: 'baselineConstrained' });
        const { graphics } = stage.addChild(new Shape());
        const matrix = new Matrix(0.03, 0.01, -0.01, 0.03, 40, 40);
        if (kind === 'bitmap') graphics.beginBitmapFill(cells([[0xff0000, 0x00ff00, 0x0000ff]], 5));
        else graphics.beginGradientFill(kind, [0xff0000, 0x00ffff], [1, 0.5], [0, 255], matrix, 'reflect');
        graphics.drawPath([1, 2, 2, 2, 2], [10, -10, 40, notch, 80, -10, 80, 70, 10, 70]);
        return frameOf(stage);
      }),
    );
    expect([countDifferences(notched, plain, 2), ink(plain) > 500]).toEqual([0, true]);
  },
);
