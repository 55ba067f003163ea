import { readdirSync } from 'node:fs';
import { expect as baseExpect, type Page, test } from '@playwright/test';
import { BitmapData } from '../src/index.ts';
import { pictureMatchers } from '../src/testing/index.ts';
import { useGallery, watchErrors } from './support/site.ts';

const expect = baseExpect.extend(pictureMatchers());
const site = useGallery();
const demos = (readdirSync('demos', { recursive: true }) as string[])
  .map((file) => file.replaceAll('\\', '/').match(/^((?!shell)\w+\/(?!catalog)[\w-]+)\.ts$/)?.[1])
  .filter((demo) => demo !== undefined);

// The back ends round filtering and sample positions apart, which shows on a few edges: at most 1 pixel in 200.
const ALIKE = { tolerance: 16, maxOutliers: 2400 };

test.use({ viewport: { width: 848, height: 780 } });

async function open(page: Page, query: string) {
  await page.goto(`${site.url}?still&${query}`);
  await expect(page.locator('body')).toHaveAttribute('data-state', /./, { timeout: 60_000 });
}

async function stagePicture(page: Page) {
  const clip = await page.locator('.stage').boundingBox();
  return BitmapData.load(await page.screenshot({ clip: clip ?? undefined }));
}

for (const demo of demos) {
  test(`${demo} shows one picture on both back ends, and again after losing its context`, async ({ page }) => {
    const errors = watchErrors(page);
    await open(page, `demo=${demo}`);
    await expect(page.locator('body')).toHaveAttribute('data-driver', /^WebGPU/);
    const onGpu = await stagePicture(page);
    expect(new Set(new Uint32Array(onGpu.data.buffer)).size).toBeGreaterThan(20);

    await open(page, `demo=${demo}&backend=software`);
    await expect(page.locator('body')).toHaveAttribute('data-driver', /^Software/);
    await expect(await stagePicture(page)).toMatchPicture(onGpu, ALIKE);

    await page.getByRole('button', { name: 'Lose the context' }).dispatchEvent('click');
    await expect(page.locator('body')).toHaveAttribute('data-contexts', '2');
    await expect(async () => expect(await stagePicture(page)).toMatchPicture(onGpu, ALIKE)).toPass({ timeout: 15_000 });
    expect(errors).toEqual([]);
  });
}

test('the index has a thumbnail for every demo, and leads to one by keyboard at phone width', async ({ page }) => {
  const errors = watchErrors(page);
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await page.setViewportSize({ width: 360, height: 720 });
  await open(page, '');
  await expect(page.locator('.card img')).toHaveCount(demos.length);
  expect(await overflow()).toBe(0);

  for (let i = 0; i < 5; i++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Triangle');
  await expect(page.getByRole('region', { name: 'Source' })).toContainText('context.drawTriangles(indices)');
  await page.getByLabel('Profile').selectOption('baseline');
  await page.waitForURL(/profile=baseline/);
  await page.getByLabel('Back end').selectOption('software');
  await expect(page.locator('.statistics')).toContainText(/Software.*baseline/);
  expect([await overflow(), errors]).toEqual([0, []]);
});

test('the playground draws an edit, and shows faults at their lines while the last good picture stays', async ({
  page,
}) => {
  await open(page, 'demo=core/playground');
  const editor = page.getByRole('textbox', { name: 'The fragment program' });
  const centre = async () => (await BitmapData.load(await page.locator('.stage').screenshot())).getPixel(440, 300);
  await editor.fill('mov oc, fc0.yzyz');
  await expect(page.getByRole('region', { name: 'WGSL' })).toContainText('.yzyz');
  await expect.poll(centre).toBe(0x80ff80);

  await editor.fill('// <b>\nsqrt oc, v0');
  await expect(page.getByRole('alert').filter({ hasText: 'sqrt' })).toContainText('Line 2');
  await editor.fill('// a comment\n\nmov ft0, v0\nmov oc, ft1');
  await expect(page.getByRole('alert').filter({ hasText: '3647' })).toContainText('Line 4');
  expect(await centre()).toBe(0x80ff80);
});

test.describe('the game', () => {
  test.use({ hasTouch: true });

  async function start(page: Page) {
    await page.goto(`${site.url}?demo=scene/game&backend=software`);
    await expect(page.locator('body')).toHaveAttribute('data-state', /./, { timeout: 60_000 });
    const box = await page.locator('.stage').boundingBox();
    /** Where the ship's red wings are, from 0 to 1 across the stage. */
    const shipAt = async () => {
      const picture = await stagePicture(page);
      const wings = picture.getColorBoundsRect(0xffffff, 0xff6b57);
      return wings.y > picture.height * 0.7 ? (wings.x + wings.width / 2) / picture.width : Number.NaN;
    };
    return { box, shipAt };
  }

  test('starts and steers by keyboard', async ({ page }) => {
    const { shipAt } = await start(page);
    await page.locator('.stage [tabindex="0"]').focus();
    await page.keyboard.press('Space');
    await expect(page.getByRole('status').filter({ hasText: 'shields' })).toBeVisible();
    await page.keyboard.down('ArrowLeft');
    await expect.poll(shipAt).toBeLessThan(0.1);
  });

  test('starts and steers by touch', async ({ page }) => {
    const { box, shipAt } = await start(page);
    const [x, y] = [box.x + box.width / 2, box.y + box.height * 0.575];
    await page.touchscreen.tap(x + 100, y);
    await expect(page.getByRole('status').filter({ hasText: 'shields' })).toBeVisible();
    const session = await page.context().newCDPSession(page);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: x + 380, y }] });
    await expect.poll(shipAt).toBeGreaterThan(0.9);
  });
});

test('the map shows the cursor of what the mouse is over', async ({ page }) => {
  await open(page, 'demo=scene/map&backend=software');
  const stage = page.locator('.stage [tabindex="0"]');
  await stage.hover({ position: { x: 450, y: 80 } });
  await expect(stage).toHaveCSS('cursor', 'grab');
  await stage.hover({ position: { x: 400, y: 450 } });
  await expect(stage).toHaveCSS('cursor', 'pointer');
});
