import { Image, Texture } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { renderMode } from '../support/context.ts';
import { cells, createStage, frameOf, placed, quadAt } from '../support/stage.ts';

it('draws a batch of several textures again after its Stage3D is asked for a lower profile', async () => {
  const stage = await createStage();
  for (const [i, color] of [0xff0000, 0x00ff00].entries()) {
    stage.addChild(placed(new Image(Texture.fromBitmapData(cells([[color]], 8))), { x: i * 8 }));
  }
  stage.addChild(quadAt(16, 0, 8, 8, 0x0000ff));
  await frameOf(stage);
  await stage.stage3D.requestContext3D(renderMode, 'baselineConstrained');
  const picture = await frameOf(stage);
  expect([4, 12, 20].map((x) => picture.getPixel(x, 4))).toEqual([0xff0000, 0x00ff00, 0x0000ff]);
});
