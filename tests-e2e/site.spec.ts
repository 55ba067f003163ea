// The whole site: as it is built and served from a sub-path, and as `npm start` serves it.
import { expect, type Page, test } from '@playwright/test';
import { type PreviewServer, preview } from 'vite';
import { createServer } from 'vitepress';
import { manualPages } from '../scripts/listings.mjs';
import { run } from './support/consumer.ts';
import { readSite } from './support/links.ts';
import { useDevelopmentMode, watchErrors, withoutGpu } from './support/site.ts';

const PARTS = ['index.html', 'getting-started.html', 'demos/index.html', 'api/index.html'];
const PHONE = { width: 360, height: 720 };

const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).first();
const heading = (page: Page) => page.getByRole('heading', { level: 1 });

/** Settles once the script of TypeDoc or VitePress has taken the page over. */
async function open(page: Page, url: string) {
  await page.goto(url);
  await page.waitForFunction('!!(window.app?.showPage || document.querySelector("#app")?.__vue_app__)');
}

async function visitEveryPart(page: Page, root: string) {
  await page.goto(root);
  await expect(page.getByText('npm install stage3d-webgpu')).toBeVisible();
  await link(page, 'Get started').click();
  await expect(heading(page)).toContainText('Getting started');
  await link(page, 'API').click();
  await page.getByRole('link', { name: 'scene', exact: true }).last().click({ timeout: 90_000 });
  await expect(heading(page)).toHaveText('Module scene');
  await link(page, 'Demos').click();
  await page.getByRole('link', { name: /^Textured cube/ }).click();
  await expect(page.locator('body')).toHaveAttribute('data-driver', /^Software/);
  await link(page, 'Manual').click();
  await expect(page).toHaveURL(`${root}getting-started.html`);
}

async function expectForwarding(page: Page, root: string) {
  await page.goto(`${root}?demo=scene/game`, { waitUntil: 'commit' });
  await expect(page.locator('body')).toHaveAttribute('data-driver', /^Software/);
  expect(page.url()).toContain(`${root}demos/index.html?demo=scene/game`);
}

/** The controls in view that a finger could miss. Links that flow within text are exempt, as they are in WCAG. */
function smallTargets(page: Page) {
  return page.locator('a, button, summary, input').evaluateAll((elements) =>
    elements
      .filter((element) => {
        const { width, height, left, right } = element.getBoundingClientRect();
        const shows = element.checkVisibility({ visibilityProperty: true }) && right > 0 && left < innerWidth;
        const isExempt = getComputedStyle(element).display === 'inline' || element.matches('.visually-hidden');
        return shows && !isExempt && Math.round(Math.min(width, height)) < 44;
      })
      .map((element) => element.outerHTML.slice(0, 100)),
  );
}

withoutGpu();

let errors: string[];
test.beforeEach(({ page }) => {
  errors = watchErrors(page);
});
test.afterEach(() => expect(errors).toEqual([]));

test.describe('the built site', () => {
  let server: PreviewServer;
  let root: string;
  let site: ReturnType<typeof readSite>;

  test.beforeAll(async () => {
    test.setTimeout(300_000);
    await run('.', 'npm', 'run', 'build:site');
    server = await preview({
      configFile: false,
      base: '/some/deep/path/',
      appType: 'mpa',
      logLevel: 'error',
      build: { outDir: 'site' },
      preview: { host: '127.0.0.1', port: 0 },
    });
    root = server.resolvedUrls?.local[0] as string;
    site = readSite('site', root);
  });
  test.afterAll(() => server?.close());

  test('has no dead link or anchor', () => {
    expect([site.pages.length > 400, site.links.filter(({ anchor }) => anchor).length > 1000]).toEqual([true, true]);
    expect(site.links.filter(({ isAlive }) => !isAlive)).toEqual([]);
  });

  test('links to each of its parts from every page', () => {
    const found = new Set(site.links.filter(({ search }) => !search).map(({ from, to }) => `${from} to ${to}`));
    // VitePress draws its page for a wrong address in the browser.
    const wanted = site.pages
      .filter((from) => from !== '404.html')
      .flatMap((from) => PARTS.map((to) => `${from} to ${to}`));
    expect(wanted.filter((pair) => !found.has(pair))).toEqual([]);
  });

  test('links only to demos that the gallery has', async ({ page }) => {
    await page.goto(`${root}demos/`);
    await expect(page.locator('.card img').first()).toHaveJSProperty('naturalWidth', 400);
    const demoOf = (search: string) => new URLSearchParams(search).get('demo') ?? [];
    const offered = await page
      .locator('.card')
      .evaluateAll((cards: HTMLAnchorElement[]) => cards.map(({ search }) => search));
    const linked = new Set(site.links.flatMap(({ search }) => demoOf(search)));
    expect(linked.size).toBeGreaterThan(3);
    expect(offered.flatMap(demoOf)).toEqual(expect.arrayContaining([...linked]));
  });

  test('leads from each part to the next', ({ page }) => visitEveryPart(page, root));

  test("forwards a demo's address from its root to the gallery", ({ page }) => expectForwarding(page, root));

  test('is searched by keyboard alone', async ({ page }) => {
    await open(page, `${root}scene.html`);
    await page.keyboard.press('Control+k');
    await expect(page.getByRole('searchbox')).toBeFocused();
    await page.keyboard.type('screen shake');
    await expect(page.getByRole('option').first()).toContainText('A screen shake');
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(`${root}recipes.html#a-screen-shake`);
    await expect(page.locator('#a-screen-shake')).toBeInViewport();

    await page.goto(`${root}api/classes/scene.Quad.html`, { waitUntil: 'networkidle' });
    await page.keyboard.press('Control+k');
    // TypeDoc ignores what is typed before its index is ready.
    await expect(async () => {
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type('BlurFilter');
      await expect(page.locator('#tsd-search-results li').first()).toContainText('BlurFilter', { timeout: 2000 });
    }).toPass();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect(heading(page)).toHaveText('Class BlurFilter');
  });

  test('fits a phone, on every page of the manual and each kind of page in the reference', async ({ page }) => {
    await page.setViewportSize(PHONE);
    // The longest name of each kind is the likeliest to overflow.
    const reference = site.pages.filter((file) => file.startsWith('api/')).sort((a, b) => b.length - a.length);
    const kinds = Map.groupBy(reference, (file) => file.split('/')[1])
      .values()
      .map(([longest]) => longest);
    const manual = manualPages().map((name) => `${name}.html`);
    for (const file of [...manual, ...kinds, 'api/classes/stage3d-webgpu.Context3D.html']) {
      await open(page, root + file);
      await expect(heading(page)).toBeVisible();
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), file).toBe(PHONE.width);
      expect.soft(await smallTargets(page), file).toEqual([]);
    }
  });

  test("has room for a finger in a phone's menus", async ({ page }) => {
    await page.setViewportSize(PHONE);
    for (const [file, opener, menu] of [
      ['scene.html', '.VPNavBarHamburger', '.VPNavScreen'],
      ['scene.html', '.VPLocalNav .menu', '.VPSidebar.open'],
      ['scene.html', '.VPLocalNavOutlineDropdown button', '.VPLocalNavOutlineDropdown .items'],
      ['scene.html', '.VPNavBarSearch button', '.search-input'],
      ['api/classes/scene.Quad.html', '#tsd-toolbar-menu-trigger', '.col-sidebar'],
    ]) {
      await open(page, root + file);
      await page.locator(opener).click();
      await expect(page.locator(menu)).toBeInViewport({ ratio: 0.9 });
      expect.soft(await smallTargets(page), menu).toEqual([]);
    }
  });
});

test.describe('the server of `npm start`', () => {
  useDevelopmentMode();

  test('has the same parts at the same addresses', async ({ page }) => {
    const server = await createServer('docs', { host: '127.0.0.1', port: 0 });
    try {
      await server.listen();
      const root = server.resolvedUrls?.local[0] as string;
      await visitEveryPart(page, root);
      await expectForwarding(page, root);
    } finally {
      await page.close();
      await server.close();
    }
  });
});
