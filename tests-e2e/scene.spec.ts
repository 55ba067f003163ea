import { expect, type Page, test } from '@playwright/test';
import { BitmapData } from '../src/index.ts';
import { usePage, watchErrors } from './support/site.ts';

declare const stage: any;
declare const log: string[];
declare const renderMode: string;

const site = usePage('scene');
const takeLog = (page: Page) => page.evaluate(() => log.splice(0));

async function open(page: Page, software = true) {
  await page.goto(site.url + (software ? '?software' : ''));
  await expect(page).toHaveTitle(software ? /^Software/ : /^WebGPU/);
}

/** The colours that the page shows at points of the holder, in device pixels. */
async function colorsAt(page: Page, ...points: [number, number][]) {
  const picture = await BitmapData.load(await page.locator('#holder').screenshot());
  return points.map(([x, y]) => picture.getPixel(x, y));
}

test.use({ hasTouch: true, deviceScaleFactor: 2 });

for (const software of [false, true]) {
  test(`a stage follows its parent and lies over its stage3Ds, on ${software ? 'the CPU' : 'WebGPU'}`, async ({
    page,
  }) => {
    const errors = watchErrors(page);
    await open(page, software);
    await expect
      .poll(() => colorsAt(page, [19, 30], [20, 30], [99, 99], [100, 99]))
      .toEqual([0xff, 0xff0000, 0xff0000, 0xff]);
    await page.locator('#holder').evaluate((holder) => holder.style.setProperty('width', '300px'));
    await expect.poll(() => page.evaluate(() => [stage.stageWidth, stage.context.backBufferWidth])).toEqual([300, 600]);
    await page.evaluate(async () => {
      const context = await stage.stage3Ds[1].requestContext3D(renderMode);
      context.configureBackBuffer(80, 80, 0);
      context.clear(0, 1, 0);
      context.present();
    });
    await expect.poll(() => colorsAt(page, [5, 5], [30, 30], [590, 190])).toEqual([0x00ff00, 0xff0000, 0xff]);
    await page.evaluate(() => Object.assign(stage, { showStats: true }));
    await expect(page.locator('#holder')).toContainText(/draws +\d.*skipped (9\d|100)%/s);
    await page.evaluate(() => Object.assign(stage, { skipUnchangedFrames: false }));
    await expect(page.locator('#holder')).toContainText('skipped 0%');
    await page.evaluate(() => stage.dispose());
    await expect(page.locator('#holder > *')).toHaveCount(0);
    expect(errors).toEqual([]);
  });
}

test('a page that is shown again gets one full frame', async ({ page }) => {
  await open(page);
  const drawCounts = await page.evaluate(() => {
    const frame = () => [stage.nextFrame(), stage.painter.drawCount][1];
    stage.stop();
    frame();
    const idle = frame();
    document.dispatchEvent(new Event('visibilitychange'));
    return [idle, frame(), frame()];
  });
  expect(drawCounts).toEqual([0, 1, 0]);
});

test('the mouse clicks, drags beyond the edge and scrolls', async ({ page }) => {
  await open(page);
  await page.mouse.click(100, 70);
  await page.keyboard.press('a');
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => log)).toEqual(['focusIn b', 'click b', 'key 65 b', 'mouseWheel b']);
  await expect(page.locator('#holder > div')).toHaveCSS('cursor', 'pointer');
  await page.mouse.move(50, 70);
  await page.mouse.down();
  await page.mouse.move(400, 90, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(200, 130);
  expect(await page.evaluate(() => [stage.getChildAt(0).x, stage.getChildAt(0).y, scrollY])).toEqual([360, 30, 0]);
  await page.mouse.wheel(0, 40);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
});

test('a finger taps, also on a scaled stage', async ({ page }) => {
  await open(page);
  await page.evaluate(() => Object.assign(stage, { scaleMode: 'exactFit', stageWidth: 100, stageHeight: 50 }));
  await page.touchscreen.tap(30 + 190, 50 + 90);
  expect(await takeLog(page)).toEqual(['focusIn b', 'touchTap b', 'click b']);
});

test('Tab runs through the stage and out of it, both ways', async ({ page }) => {
  await open(page);
  await page.locator('#before').focus();
  for (let i = 0; i < 3; i++) await page.keyboard.press('Tab');
  await expect(page.locator('#after')).toBeFocused();
  for (let i = 0; i < 3; i++) await page.keyboard.press('Shift+Tab');
  await expect(page.locator('#before')).toBeFocused();
  expect(await takeLog(page)).toEqual(['focusIn a', 'focusIn b', 'focusIn b', 'focusIn a']);
});
