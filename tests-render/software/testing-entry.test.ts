// The helpers of /testing, in Node and in a browser.
import { BitmapData, Stage3D } from 'stage3d-webgpu';
import { comparePictures, createSoftwareContext, forceContextLoss, pictureMatchers } from 'stage3d-webgpu/testing';
import { describe, expect, it } from 'vitest';
import { disposeAfterTest, expectBackend, renderMode, snapshot } from '../support/context.ts';

expect.extend(pictureMatchers());

describe('forceContextLoss', () => {
  it('replaces the context on the same back end, however often, after the app has heard of it', async () => {
    const stage3D = disposeAfterTest(new Stage3D());
    let context = await stage3D.requestContext3D(renderMode);
    stage3D.addEventListener('context3DCreate', () => stage3D.context3D.configureBackBuffer(40, 32, 0));
    for (const owner of [stage3D, { stage3D }, stage3D]) {
      const lost = context;
      context = await forceContextLoss(owner);
      expect([lost.disposed, context.backBufferWidth]).toEqual([true, 40]);
      expectBackend(context);
    }
  });

  it('says what is wrong when there is nothing to lose', async () => {
    await expect(forceContextLoss(disposeAfterTest(new Stage3D()))).rejects.toThrow('no context to lose');
    await expect(forceContextLoss(createSoftwareContext() as any)).rejects.toThrow('Pass a Stage3D or a Stage');
  });
});

it('makes a software context at once', async () => {
  const context = disposeAfterTest(createSoftwareContext({ profile: 'baseline' }));
  expect([context.profile, context.driverInfo]).toEqual(['baseline', 'Software Hw_disabled=explicit (simd)']);
  context.configureBackBuffer(32, 32, 0);
  context.clear(1, 0, 1);
  await expect(await snapshot(context)).toMatchPicture(new BitmapData(32, 32, true, 0xffff00ff));
});

it('hands the pictures of a failed comparison to writeFile', async () => {
  const written = new Map<string, Uint8Array>();
  const [red, blue] = [0xffff0000, 0xff0000ff].map((color) => new BitmapData(2, 2, true, color));
  await comparePictures(red, blue, {
    name: 'flag',
    outputDirectory: 'out',
    writeFile: (path, png) => written.set(path, png),
  });
  await expect(written.get('out/flag-actual.png')).toMatchPicture(red);
  await expect(written.get('out/flag-expected.png')).toMatchPicture(blue);
});
