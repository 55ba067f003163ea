import { expect, type Page, test } from '@playwright/test';
import { Button } from '../src/layout/index.ts';
import { registerFont, Stage } from '../src/scene/index.ts';
import { demos } from './gallery/demos.ts';
import { requireAlike } from './gallery/likeness.ts';
import {
  choose,
  DESKTOP,
  expectAxeToFindNothing,
  expectToSuitAPhone,
  open,
  PHONE,
  resize,
  screenshot,
  stagePicture,
} from './gallery/visit.ts';
import { useGallery, watchErrors } from './support/site.ts';

const site = useGallery();

test.use({ viewport: DESKTOP });

for (const demo of demos) {
  test(`${demo} shows one picture on all three back ends and after a loss, and suits a phone`, async ({ page }) => {
    const errors = watchErrors(page);
    const body = page.locator('body');
    await open(page, site, `demo=${demo}`);
    await expect(body).toHaveAttribute('data-driver', /^WebGPU/);
    const reference = await screenshot(page);
    expect(new Set(new Uint32Array(reference.data.buffer)).size).toBeGreaterThan(20);
    // A video's first frame comes a little after a new context.
    const expectSamePicture = (name: string) =>
      expect(async () => requireAlike(await screenshot(page), reference, name)).toPass({ timeout: 15_000 });

    await open(page, site, `demo=${demo}&backend=webgl`);
    await expect(body).toHaveAttribute('data-driver', /^WebGL/);
    await expectSamePicture('WebGL');

    await choose(page, 'Back end', 'software');
    await expect(body).toHaveAttribute('data-driver', /^Software/);
    await expectSamePicture('Software');

    await page.getByRole('button', { name: 'Lose the context' }).dispatchEvent('click');
    await expect(body).toHaveAttribute('data-contexts', '3');
    await expectSamePicture('The restored picture');

    await resize(page, PHONE);
    await expectToSuitAPhone(page);
    await expect(body).toHaveAttribute('data-state', 'ready');
    expect(errors).toEqual([]);
  });
}

test('the comparison of back ends notices one small, pale button that is missing', async () => {
  await registerFont('node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2', { default: true });
  const stage = await Stage.create({ width: 800, height: 600, renderMode: 'software', autoRender: false });
  const [, second] = ['Cancel', 'OK'].map((label, i) =>
    Object.assign(stage.addChild(new Button({ label })), { x: 301 + i * 100, y: 283 }),
  );
  const picture = () => {
    stage.nextFrame();
    return stage.drawToBitmapData();
  };
  const whole = picture();
  requireAlike(picture(), whole);
  second.removeFromParent();
  expect(() => requireAlike(picture(), whole)).toThrow(/in the block at 4\d\d, (28|29|30|31)\d/);
  stage.dispose();
});

test('the index has a thumbnail for every demo, links to the site, and leads to a demo by keyboard', async ({
  page,
}) => {
  const errors = watchErrors(page);
  await page.setViewportSize(PHONE);
  await open(page, site, '');
  await expect(page.locator('.card img')).toHaveCount(demos.length);
  const links = await page.locator('header a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  expect(links).toEqual(expect.arrayContaining(['../index.html', '../getting-started.html', '../api/index.html']));
  await expectToSuitAPhone(page);
  await expectAxeToFindNothing(page);

  for (let i = 0; i <= links.length; i++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Triangle');
  await expect(page.getByRole('region', { name: 'Source' })).toContainText('context.drawTriangles(indices)');
  await expectAxeToFindNothing(page);
  expect(errors).toEqual([]);
});

test.describe('the game', () => {
  test.use({ hasTouch: true });

  async function start(page: Page) {
    await page.goto(`${site.url}?demo=scene/game&backend=software`);
    await expect(page.locator('body')).toHaveAttribute('data-state', /./, { timeout: 60_000 });
    const box = await page.locator('.stage').boundingBox();
    /** Where the ship's red wings are, from 0 to 1 across the stage. */
    const shipAt = async () => {
      const picture = await screenshot(page);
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
  await open(page, site, 'demo=scene/map&backend=software');
  const stage = page.locator('.stage [tabindex="0"]');
  await stage.hover({ position: { x: 450, y: 80 } });
  await expect(stage).toHaveCSS('cursor', 'grab');
  await stage.hover({ position: { x: 400, y: 450 } });
  await expect(stage).toHaveCSS('cursor', 'pointer');
});

test('the map, the chart and the model viewer can be explored by keyboard', async ({ page }) => {
  await open(page, site, 'demo=scene/map&backend=software');
  await page.getByRole('link', { name: '→' }).focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toContainText(/^District \d+, \d+ lies at/);

  for (const demo of ['scene/chart', 'models/viewer']) {
    await open(page, site, `demo=${demo}&backend=software`);
    await page.getByRole('link', { name: '→' }).focus();
    await page.keyboard.press('Tab');
    const before = await stagePicture(page);
    await page.keyboard.press('ArrowLeft');
    const after = await stagePicture(page);
    expect(() => requireAlike(after, before), demo).toThrow('differs');
  }
});
