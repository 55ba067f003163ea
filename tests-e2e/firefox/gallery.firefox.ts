// Run by vitest.firefox.config.ts, since Playwright cannot drive a stock Firefox.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serveBuilt } from '../../scripts/browser.mjs';
import { launchFirefox } from '../../scripts/firefox.mjs';
import { BitmapData, Rectangle } from '../../src/index.ts';
import { demos } from '../gallery/demos.ts';
import { requireAlike } from '../gallery/likeness.ts';

// With multisampling, Mesa's CPU driver draws half a pixel past two sides of a scissor rectangle, in plain WebGL too.
const DRIVER_FAULTS = { 'scene/masks': [new Rectangle(85, 86, 1, 131), new Rectangle(85, 86, 91, 1)] };

let site: Awaited<ReturnType<typeof serveBuilt>>;
let browser: Awaited<ReturnType<typeof launchFirefox>>;

beforeAll(async () => {
  [site, browser] = await Promise.all([serveBuilt({ configFile: 'demos/vite.config.ts' }), launchFirefox()]);
}, 120_000);
afterAll(() => Promise.all([site.close(), browser.close()]));

async function pictureOf(demo: string, backend: string) {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(`${error}`));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  try {
    await page.setViewport({ width: 848, height: 780 });
    await page.goto(`${site.url}?still&demo=${demo}&backend=${backend}`);
    await page.waitForSelector('body[data-state]', { timeout: 60_000 });
    expect(await page.evaluate(() => document.body.dataset.driver)).toMatch(RegExp(`^${backend}`, 'i'));
    expect(errors).toEqual([]);
    const picture = await BitmapData.load(await (await page.$('.stage')).screenshot());
    for (const area of DRIVER_FAULTS[demo] ?? []) picture.fillRect(area, 0xff000000);
    return picture;
  } finally {
    await page.close();
  }
}

it.each(demos)('%s shows one picture on every back end', { timeout: 180_000 }, async (demo) => {
  const onCpu = await pictureOf(demo, 'software');
  expect(new Set(new Uint32Array(onCpu.data.buffer)).size).toBeGreaterThan(20);
  for (const backend of ['webgpu', 'webgl']) requireAlike(await pictureOf(demo, backend), onCpu, backend);
});

it('keeps what is typed in the playground across a reload', { timeout: 120_000 }, async () => {
  const page = await browser.newPage();
  await page.goto(`${site.url}?still&demo=core/playground&backend=software`);
  await page.waitForSelector('body[data-state]');
  await page.type('.cm-content', '#');
  await page.waitForFunction(() => location.hash !== '');
  await page.reload();
  await page.waitForSelector('body[data-state]');
  expect(await page.$eval('.cm-content', (editor) => editor.textContent)).toContain('#');
  await page.close();
});
