import { ScreenDensityScaleFactorManager } from 'stage3d-webgpu/layout';
import { afterEach, expect, it, vi } from 'vitest';
import { createStage } from './support.ts';

afterEach(() => void vi.unstubAllGlobals());

const IPAD = { userAgent: 'Mozilla/5.0 (iPad; CPU OS 12_5 like Mac OS X) Mobile/15E148', maxTouchPoints: 0 };
const MAC = { userAgent: 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) Safari/605.1.15', maxTouchPoints: 0 };
const IPHONE = { userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) Mobile/15E148', maxTouchPoints: 5 };
const ANDROID = { userAgent: 'Mozilla/5.0 (Linux; Android 14; Pixel Tablet) Chrome/120.0', maxTouchPoints: 5 };

/** The stage's width, height and scale factor on a screen of 768 by 1024 CSS pixels. */
async function measure(navigator, options, pixelRatio = 2) {
  const stage = await createStage({ width: 768, height: 1024, pixelRatio });
  vi.stubGlobal('navigator', navigator);
  new ScreenDensityScaleFactorManager(stage, options);
  return [stage.stageWidth, stage.stageHeight, stage.contentScaleFactor];
}

/** 1536 by 2048 pixels at 264 dots an inch, which by Android's buckets is hdpi. */
const AS_IPAD = [768, 1024, 2];
const AS_HDPI = [1536 / 1.5, expect.closeTo(2048 / 1.5), expect.closeTo(1.5)];

it.each([
  ['an iPad that says so', IPAD],
  ['an iPad that calls itself a Mac', { ...MAC, maxTouchPoints: 5 }],
])('gives %s the scale factor of its native apps', async (_, navigator) => {
  expect(await measure(navigator, { screenDPI: 264 })).toEqual(AS_IPAD);
});

it.each([
  ['a Mac', MAC],
  ['an iPhone', IPHONE],
  ['an Android tablet', ANDROID],
  ['a host with no navigator', undefined],
])('does not take %s for an iPad', async (_, navigator) => {
  expect(await measure(navigator, { screenDPI: 264 })).toEqual(AS_HDPI);
});

it('gives an iPad without a Retina screen 1, where others get 0.75', async () => {
  expect(await measure(IPAD, { screenDPI: 132 }, 1)).toEqual([768, 1024, 1]);
  expect(await measure(ANDROID, { screenDPI: 132 }, 1)).toEqual([
    1024,
    expect.closeTo(1024 / 0.75),
    expect.closeTo(0.75),
  ]);
});

it('believes the isIPad option over the browser, either way', async () => {
  expect(await measure(ANDROID, { screenDPI: 264, isIPad: true })).toEqual(AS_IPAD);
  expect(await measure(IPAD, { screenDPI: 264, isIPad: false })).toEqual(AS_HDPI);
});

it('keeps an iPad at 2 when the density comes from a pixel ratio of 3', async () => {
  expect(await measure(IPAD, {}, 3)).toEqual([1152, 1536, 2]);
  expect(await measure(ANDROID, {}, 3)).toEqual([768, 1024, 3]);
});
