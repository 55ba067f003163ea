// What a newcomer tries in the gallery, beyond looking at each demo.
import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { findChromium } from '../scripts/find-chromium.mjs';
import { type BitmapData, Context3DProfile } from '../src/index.ts';
import { chromiumArgs } from '../src/testing/index.ts';
import { requireAlike } from './gallery/likeness.ts';
import {
  choose,
  DESKTOP,
  expectAxeToFindNothing,
  expectToSuitAPhone,
  open,
  PHONE,
  resize,
  settled,
  stagePicture,
} from './gallery/visit.ts';
import { useGallery, watchErrors } from './support/site.ts';

const site = useGallery();
const start = (page: Page, demo: string) => open(page, site, `demo=${demo}&backend=software`);
const differs = (a: BitmapData, b: BitmapData) => expect(() => requireAlike(a, b)).toThrow('differs');

test.use({
  viewport: DESKTOP,
  launchOptions: {
    executablePath: await findChromium(),
    args: [...chromiumArgs, '--use-fake-device-for-media-stream'],
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  },
});

test('after Back the menus say what runs, also in a page from the back-forward cache', async ({ page }) => {
  const shown = () =>
    page
      .evaluate(() => {
        const [backend, profile] = document.querySelectorAll<HTMLSelectElement>('.toolbar select');
        return `${backend.value} ${profile.value}: ${document.querySelector('.statistics').textContent}`;
      })
      .catch(() => 'between pages');
  await start(page, 'core/triangle');
  await choose(page, 'Profile', 'baseline');
  await choose(page, 'Back end', 'webgl');
  await page.evaluate(() => history.back());
  await expect.poll(shown).toMatch(/^software baseline: DriverSoftware.*Profilebaseline/);

  await page.evaluate(() => addEventListener('pageshow', ({ persisted }) => (document.title = `cached: ${persisted}`)));
  await page.getByRole('link', { name: 'Textured cube' }).click();
  await expect(page).toHaveURL(/core\/cube.*baseline/);
  await settled(page);
  await page.evaluate(() => history.back());
  await expect.poll(() => page.evaluate(() => document.title).catch(String)).toBe('cached: true');
  expect(await shown()).toMatch(/^software baseline: DriverSoftware.*Profilebaseline/);
  await page.evaluate(() => history.back());
  await expect.poll(shown).toMatch(/^software enhanced: DriverSoftware.*Profileenhanced/);
});

test('a back end that the browser lacks is explained, and another can be chosen', async ({ page }) => {
  await page.addInitScript(() => delete (Navigator.prototype as any).gpu);
  await open(page, site, 'demo=scene/pad&backend=webgpu');
  await expect(page.getByRole('alert')).toContainText(/WebGPU/i);
  await choose(page, 'Back end', 'software');
  const picture = await stagePicture(page);
  await choose(page, 'Back end', 'webgpu');
  await expect(page.getByRole('alert')).toContainText(/WebGPU/i);
  await choose(page, 'Back end', 'software');
  await expect(page.getByRole('button', { name: 'Undo' })).toHaveCount(1);
  requireAlike(await stagePicture(page), picture);
});

test('the ladder suits a phone when it has refusals to list', async ({ page }) => {
  await page.addInitScript(() => delete (Navigator.prototype as any).gpu);
  await page.setViewportSize(PHONE);
  await open(page, site, 'demo=core/ladder');
  expect(await page.getByRole('row').count()).toBeGreaterThan(2);
  await expectToSuitAPhone(page);
});

test('the instancing demo names the profile that it needs, and runs under that', async ({ page }) => {
  const [highest, ...lower] = Object.values(Context3DProfile);
  await open(page, site, 'demo=core/instancing&backend=software&profile=baseline');
  for (const profile of lower) {
    await choose(page, 'Profile', profile);
    await expect(page.getByRole('alert')).toHaveText(RegExp(`needs the ${highest} profile.* has ${profile}\\.$`));
  }
  await expectAxeToFindNothing(page);
  await choose(page, 'Profile', highest);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(new Set(new Uint32Array((await stagePicture(page)).data.buffer)).size).toBeGreaterThan(1000);
});

test('an unknown demo is named, above the list of those that exist', async ({ page }) => {
  await open(page, site, 'demo=<b>core/teapot');
  await expect(page.getByRole('alert')).toContainText('There is no demo named "<b>core/teapot"');
  await expect(page.getByRole('link', { name: 'Triangle One buffer' })).toBeVisible();
});

test("a demo's source has every file that it uses, also by way of another", async ({ page }) => {
  await start(page, 'scene/game');
  const source = page.getByRole('region', { name: 'Source' });
  const game = ['art', 'field', 'sky', 'sparks'].map((name) => `demos/scene/support/game/${name}.ts`);
  for (const file of ['demos/scene/game.ts', 'demos/scene/support/stage.ts', 'demos/shell/dom.ts', ...game]) {
    await source.getByRole('combobox').selectOption({ label: file });
    expect(await source.locator('code').textContent()).toBe(readFileSync(file, 'utf8'));
  }
});

test('the distance-field text zooms by keyboard, and keeps off its captions on a phone', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await start(page, 'text/distance-field');
  const before = await stagePicture(page);
  await page.getByRole('slider', { name: 'Zoom' }).press('End');
  await expect(page.getByLabel('By itself')).not.toBeChecked();
  const zoomed = await stagePicture(page);
  differs(zoomed, before);
  // Four panels stand 12 pixels apart, and the last 30 rows of each are its caption's.
  const rows = ({ data, width }: BitmapData, end: number) =>
    Buffer.from(data.subarray((end - 30) * width * 4, end * width * 4));
  for (const panel of [1, 2, 3, 4]) {
    const end = (panel * (before.height - 12)) / 4;
    expect(rows(zoomed, end).equals(rows(before, end))).toBe(true);
  }
});

test('the sun behind the ripples is round on a phone', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await start(page, 'filters/ripples');
  const picture = await stagePicture(page);
  const sun = picture.getColorBoundsRect(0xffff00, 0xfffb00);
  // A ripple moves the edge by a few of its 87 pixels.
  expect(sun.width).toBeGreaterThan(70);
  expect(Math.abs(sun.height / sun.width - 1)).toBeLessThan(0.15);
});

test('cards that were moved by mouse or by keyboard stay through a resize', async ({ page }) => {
  await start(page, 'scene/dragging');
  const dealt = await stagePicture(page);
  const { x, y } = await page.locator('.stage').boundingBox();
  await page.getByRole('link', { name: '→' }).focus();
  for (const key of ['Tab', ...Array(6).fill('ArrowUp')]) await page.keyboard.press(key);
  await page.getByRole('heading', { level: 1 }).click();
  const nudged = await stagePicture(page);
  differs(nudged, dealt);
  await page.mouse.move(x + 640, y + 340);
  await page.mouse.down();
  await page.mouse.move(x + 500, y + 500, { steps: 2 });
  await page.mouse.up();
  const moved = await stagePicture(page);
  differs(moved, nudged);
  await resize(page, PHONE);
  await resize(page, DESKTOP);
  requireAlike(await stagePicture(page), moved);
});

test('the video demo explains a refused camera or a bad file, and turns the camera off', async ({ page, context }) => {
  const errors = watchErrors(page);
  const press = (name: string) => page.getByRole('button', { name }).click();
  await context.grantPermissions([]);
  await start(page, 'core/video');
  await press('Use my camera');
  await expect(page.locator('.problem')).toContainText('This page may not use the camera.');

  await context.grantPermissions(['camera']);
  await page.evaluate(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => (globalThis.camera = await ask(wanted));
  });
  const cameraState = () => page.evaluate('camera.getTracks()[0].readyState');
  await press('Use my camera');
  await expect(page.getByRole('status')).toHaveText('The camera is on.');
  expect(await cameraState()).toBe('live');
  await press('Play the clip');
  expect(await cameraState()).toBe('ended');

  await page.setInputFiles('input[type=file]', { name: 'a.mp4', mimeType: 'video/mp4', buffer: Buffer.from('words') });
  await expect(page.locator('.problem')).toHaveText('This browser cannot play that video.');
  expect(errors).toEqual([]);
});

test.describe('the model viewer', () => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => `v ${i & 1} ${(i >> 1) & 1} ${i >> 2}`).join('\n');
  const faces = ['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6']
    .map((face) => `f ${face}`)
    .join('\n');
  const CUBE = `mtllib cube.mtl\nusemtl paint\n${corners}\n${faces}`;
  const RED = 'newmtl paint\nKd 0 0 0\nKa 0 0 0\nKe 1 0 0';

  async function drop(page: Page, name: string, text: string) {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const dropped = new DataTransfer();
        dropped.items.add(new File([text], name));
        return dropped;
      },
      [name, text],
    );
    await page.dispatchEvent('.stage', 'drop', { dataTransfer });
  }

  test('fits a cube, takes its MTL later, and keeps it through bad files, new settings and a reload', async ({
    page,
  }) => {
    const errors = watchErrors(page);
    const status = page.getByRole('status');
    await start(page, 'models/viewer');
    await drop(page, 'cube.obj', CUBE);
    await expect(status).toContainText('cube.obj: 12 triangles. "cube.mtl" could not be loaded');
    await drop(page, 'Cube.MTL', RED);
    await expect(status).toHaveText('cube.obj: 12 triangles.');
    const picture = await stagePicture(page);
    const cube = picture.getColorBoundsRect(0xffffff, 0xff0000);
    expect(cube.height).toBeGreaterThan(300);
    expect(Math.min(cube.x, cube.y, picture.width - cube.right, picture.height - cube.bottom)).toBeGreaterThan(10);

    const colorOfSuccess = await status.evaluate((line) => getComputedStyle(line).color);
    for (const [name, text, message] of [
      ['empty.obj', '', 'empty.obj has no faces'],
      ['prose.obj', 'Dear diary\nthe weather was fine', 'prose.obj has no faces'],
      ['letter.obj', 'Hello, world!', 'In letter.obj, line 1'],
      ['other.mtl', RED, 'cube.obj has no line "mtllib other.mtl"'],
    ]) {
      await drop(page, name, text);
      await expect(status).toContainText(message);
      await expect(status).not.toHaveCSS('color', colorOfSuccess);
    }
    requireAlike(await stagePicture(page), picture);
    await expectAxeToFindNothing(page);

    await choose(page, 'Back end', 'webgl');
    await page.getByLabel('Profile').focus();
    await choose(page, 'Profile', 'baseline');
    requireAlike(await stagePicture(page), picture);
    await page.reload();
    await settled(page);
    requireAlike(await stagePicture(page), picture);
    await expect(page.getByLabel('Profile')).toBeFocused();

    await page.getByRole('button', { name: 'Back to the sample' }).click();
    await expect(status).toHaveText('sculpture.obj: 250,000 triangles.');
    expect(errors).toEqual([]);
  });
});
