import { BitmapData } from 'stage3d-webgpu';
import { BlurFilter, Image, Quad, Shape, Sprite, type StageOptions } from 'stage3d-webgpu/scene';
import { expect, it, vi } from 'vitest';
import { watchGpuObjects } from '../support/gpu-objects.ts';
import { countDifferences, createStage, frameOf, placed, quadAt, textureOf } from '../support/stage.ts';

async function blurredCrowd(options: StageOptions = {}) {
  const stage = await createStage({ width: 200, height: 120, ...options });
  const texture = textureOf([[0xff0000, 0x00ff00]], 8);
  const makers = [
    () => new Image(texture),
    () => placed(new Quad(10, 20, 0xffff00), { rotation: 0.5 }),
    () => {
      const shape = new Shape();
      shape.graphics.beginFill(0x00ffff);
      shape.graphics.drawCircle(0, 0, 9);
      return shape;
    },
    () => {
      const group = new Sprite();
      group.addChild(quadAt(0, 0, 20, 20)).mask = placed(new Quad(14, 14), { rotation: 0.4, x: 8 });
      return group;
    },
  ];
  const filters = Array.from({ length: 12 }, (_, i) => {
    const filter = new BlurFilter();
    stage.addChild(placed(makers[i % 4](), { x: 20 + (i % 4) * 45, y: 15 + (i >> 2) * 35, filter }));
    return filter;
  });
  const reblur = (frame: number) => {
    for (const [i, filter] of filters.entries())
      placed(filter, { blurX: (i + frame) % 4, blurY: 0.3 + (i + frame) / 9 });
  };
  stage.nextFrame();
  return { stage, texture, filters, reblur };
}

it.each([{}, { pixelRatio: 2 }, { profile: 'baselineConstrained' }] as const)(
  'runs a dozen changing blurs in three passes, with the picture that each gives alone, given %o',
  async (options) => {
    const { stage, reblur } = await blurredCrowd(options);
    const targets = vi.spyOn(stage.painter.context, 'setRenderToTexture');
    reblur(1);
    const together = await frameOf(stage);
    expect(targets).toHaveBeenCalledTimes(3);
    expect(countDifferences(together, stage.drawToBitmapData(), 2)).toBe(0);
  },
);

it('keeps the outputs of the others while one changes, and follows a texture that is rewritten', async () => {
  const { stage, texture, filters, reblur } = await blurredCrowd();
  reblur(1);
  stage.nextFrame();
  for (const change of [() => (filters[5].blurX = 5), () => texture.uploadBitmapData(new BitmapData(8, 8))]) {
    change();
    stage.nextFrame();
    stage.setRequiresRedraw();
    expect(countDifferences(await frameOf(stage), stage.drawToBitmapData(), 2)).toBe(0);
  }
});

it('frees the shared textures once the objects are removed', async () => {
  const count = watchGpuObjects();
  const { stage, texture, reblur } = await blurredCrowd();
  stage.painter.enableBatchTrimming(true, 2);
  reblur(1);
  stage.nextFrame();
  stage.removeChildren();
  texture.dispose();
  for (let frame = 0; frame < 5; frame++) stage.nextFrame();
  expect(count(stage.painter.context)).toBe(0);
});
