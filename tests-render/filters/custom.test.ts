import { Sprite } from 'stage3d-webgpu/scene';
import { expect, it, vi } from 'vitest';
import { pixelAt } from '../support/context.ts';
import { createStage, frameOf, loseContext, placed, quadAt } from '../support/stage.ts';
import { PassFilter, SwapFilter } from './support.ts';

const brighten = () => new PassFilter('add oc, ft0, fc0', (pass) => [(pass + 1) / 255, 0, 0, 0]);

it('makes programs at the first draw, and again for a new context', async () => {
  const stage = await createStage();
  const filter = brighten();
  stage.addChild(quadAt(0, 0, 32, 32, 0x100000)).filter = filter;
  expect(filter.created).toBe(0);
  for (const created of [1, 2]) {
    stage.nextFrame();
    expect([(await frameOf(stage)).getPixel(5, 5), filter.created]).toEqual([0x110000, created]);
    await loseContext(stage);
  }
});

it.each([{}, { pixelRatio: 2 }, { profile: 'baselineConstrained' as const }])(
  "gives coordinates that, times the texture's size, are points from the padded corner (%o)",
  async (options) => {
    const stage = await createStage(options);
    const filter = new PassFilter(
      'mul ft1, v0, fc0\nmov ft1.zw, fc0.zzzw\nmul ft0, ft0, fc0.z\nadd oc, ft0, ft1',
      (_, { width, height }) => [(width * 4) / 255, (height * 4) / 255, 0, 1],
    );
    filter.padding.setTo(3, 0, 5, 0);
    stage.addChild(quadAt(7, 9, 20, 10)).filter = filter;
    const ratio = stage.contentScaleFactor;
    const [red, green] = pixelAt(await frameOf(stage), 14 * ratio, 10 * ratio);
    expect([red, green]).toEqual([4 * (10 + 0.5 / ratio), 4 * (6 + 0.5 / ratio)]);
  },
);

it('runs on every frame, also within another filter, unless it is cached', async () => {
  const stage = await createStage();
  let time = 0;
  const filter = new PassFilter('add oc, ft0, fc0', () => [++time / 255, 0, 0, 0]);
  stage
    .addChild(placed(new Sprite(), { filter: new SwapFilter() }))
    .addChild(placed(quadAt(0, 0, 32, 32, 0), { filter }));
  const blues = async () =>
    [await frameOf(stage), await frameOf(stage), await frameOf(stage)].map((picture) => picture.getPixel(5, 5));
  expect(await blues()).toEqual([1, 2, 3]);
  filter.cache();
  expect([await blues(), stage.painter.drawCount]).toEqual([[4, 4, 4], 0]);
  filter.clearCache();
  expect(await blues()).toEqual([5, 6, 7]);
});

it('feeds each pass the one before in one draw, and runs the count that the frame began with', async () => {
  const stage = await createStage();
  const filter = brighten();
  stage.addChild(quadAt(0, 0, 32, 32, 0)).filter = filter;
  const frame = async () => ({
    red: pixelAt(await frameOf(stage), 5, 5)[0],
    log: filter.log.splice(0).join(' '),
    draws: stage.painter.drawCount,
  });
  const one = await frame();
  const { onPass } = filter;
  filter.numPasses = 3;
  filter.onPass = (pass, texture) => {
    filter.numPasses = pass === 0 ? 7 : 0;
    return onPass(pass, texture);
  };
  expect(await frame()).toEqual({ red: 6, log: '+0 -0 +1 -1 +2 -2', draws: one.draws + 2 });
  expect(await frame()).toEqual({ red: 0, log: '', draws: one.draws - 1 });
});

it('draws the next frame rightly after a pass has thrown, and frees its programs with itself', async () => {
  const stage = await createStage();
  const filter = brighten();
  const quad = stage.addChild(placed(quadAt(0, 0, 32, 32, 0x00ff00), { filter }));
  vi.spyOn(filter, 'onPass').mockImplementationOnce(() => {
    throw new Error('A fault in the app.');
  });
  expect(() => stage.nextFrame()).toThrow('A fault in the app.');
  expect((await frameOf(stage)).getPixel(5, 5)).toBe(0x01ff00);
  const { context } = stage.painter;
  const before = context.totalGPUMemory;
  filter.dispose();
  expect([quad.filter, context.totalGPUMemory < before]).toEqual([null, true]);
});

it('passes enterFrame on to a filter that listens for it', async () => {
  const stage = await createStage();
  const [filter, listener] = [new SwapFilter(), vi.fn()];
  filter.addEventListener('enterFrame', ({ passedTime }) => listener(passedTime));
  const quad = stage.addChild(placed(quadAt(0, 0, 8, 8), { filter }));
  stage.nextFrame(0.25);
  quad.filter = null;
  stage.nextFrame(0.5);
  expect(listener.mock.calls).toEqual([[0.25]]);
});
