import { Point } from 'stage3d-webgpu';
import { Quad, Stage } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { createStage, frameOf, inkOf, placed } from '../support/stage.ts';

it('scales and aligns the stage in a view of another shape, and says when its size changes', async () => {
  const stage = await createStage({ width: 40, height: 20, scaleMode: 'showAll' });
  stage.addChild(new Quad(10, 10));
  let resizes = 0;
  stage.addEventListener('resize', () => resizes++);
  stage.setViewSize(80, 80);
  for (const [settings, ink] of [
    [{}, [0, 20, 20, 20]],
    [{ align: 'BR' }, [0, 40, 20, 20]],
    [{ scaleMode: 'noBorder', align: 'L' }, [0, 0, 40, 40]],
    [{ scaleMode: 'exactFit' }, [0, 0, 20, 40]],
    [{ pixelRatio: 1.5 }, [0, 0, 30, 60]],
  ] as const) {
    expect(inkOf(await frameOf(placed(stage, settings)))).toEqual(ink);
  }
  expect([stage.stageToView(new Point(10, 10)), stage.contentScaleFactor]).toEqual([new Point(20, 40), 6]);
  resizes = 0;
  placed(stage, { antiAlias: 4, scaleMode: 'noScale' });
  expect([stage.stageWidth, stage.stageHeight, resizes]).toEqual([80, 80, 1]);
});

it('gives a picture of its exact size at any time, even below the smallest back buffer', async () => {
  const stage = await createStage({ width: 10, height: 6, color: 0x336699 });
  stage.addChild(new Quad(5, 3, 0xff0000));
  stage.nextFrame();
  const picture = stage.drawToBitmapData();
  expect([picture.width, picture.height, picture.getPixel32(4, 2), picture.getPixel32(5, 2)]).toEqual([
    10, 6, 0xffff0000, 0xff336699,
  ]);
});

it('runs frames by itself until it is disposed of, which may happen twice', async () => {
  const stage = await createStage({ autoRender: true });
  await new Promise((resolve) => stage.addEventListener('enterFrame', resolve));
  stage.dispose();
  stage.nextFrame();
  expect([stage.isStarted, stage.context]).toEqual([false, null]);
});

it.each([
  [{ width: 0 }, /width is 0/],
  [{ height: Number.NaN }, /height is NaN/],
  [{ pixelRatio: -1 }, /pixelRatio is -1/],
  [{ frameRate: 0 }, /frameRate is 0/],
  [{ scaleMode: 'stretch' }, /scaleMode must be one of/],
  [{ renderMode: 'gpu' }, /RenderMode must be one of/],
  [{ parent: 'body' }, /parent is "body"/],
])('refuses the option %o', async (options, message) => {
  await expect(Stage.create(options as never)).rejects.toThrow(message);
});
