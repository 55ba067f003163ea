import { Image, Texture } from 'stage3d-webgpu/scene';
import { expect, it, onTestFinished } from 'vitest';
import { disposeAfterTest, pixelAt } from '../support/context.ts';
import { createStage, frameOf, loseContext } from '../support/stage.ts';

it.each([{}, { renderMode: 'software' }, { profile: 'baselineConstrained' }] as const)(
  'shows a stream from its first frame on, and after a loss, with %o',
  async (options) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 24, height: 12 });
    const pen = canvas.getContext('2d');
    pen.fillStyle = '#f00';
    const timer = setInterval(() => pen.fillRect(0, 0, 24, 12), 20);
    onTestFinished(() => clearInterval(timer));
    const texture = disposeAfterTest(await Texture.fromVideo(canvas.captureStream()));
    const stage = await createStage(options);
    stage.addChild(new Image(texture));
    const strongChannels = async () => pixelAt(await frameOf(stage), 22, 10).map((value) => Number(value > 200));
    expect([texture.width, await strongChannels()]).toEqual([24, [1, 0, 0, 1]]);
    pen.fillStyle = '#00f';
    await expect.poll(strongChannels, { timeout: 20_000 }).toEqual([0, 0, 1, 1]);
    await loseContext(stage);
    expect(await strongChannels()).toEqual([0, 0, 1, 1]);
  },
);

it('rejects a video that cannot play', async () => {
  await expect(Texture.fromVideo('data:video/webm;base64,AAAA')).rejects.toThrow(/cannot play/);
});
