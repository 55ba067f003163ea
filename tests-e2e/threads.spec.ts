// The software back end's workers, in an app that Vite has built with no configuration for them.
import { expect, type Page, test } from '@playwright/test';
import { usePage, watchErrors } from './support/site.ts';

const site = usePage('threads');

async function open(page: Page, changeHeaders = (headers: Record<string, string>) => headers) {
  await page.route(site.url, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: changeHeaders(response.headers()) });
  });
  await page.goto(site.url);
  await expect(page).toHaveTitle('Ready');
}

/** Holds the next frame to that of one thread, and gives the end of `driverInfo`. */
async function drawFrame(page: Page): Promise<string> {
  const { isSame, colors, driver } = (await page.evaluate('compare()')) as Record<string, never>;
  expect([isSame, colors > 20]).toEqual([true, true]);
  return `${driver}`.replace(/.* \(/, '(');
}

test('in an isolated page, workers draw the same picture, and end with their stage', async ({ page }) => {
  const errors = watchErrors(page);
  // Makes each worker say when it has been given a kernel to run.
  await page.addInitScript(`{
    const prelude = \`WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...args) { super(...args); new BroadcastChannel('kernels').postMessage(null); }
    };\`;
    Blob = class extends Blob { constructor(parts, options) { super([prelude, ...parts], options); } };
    window.channel = Object.assign(new BroadcastChannel('kernels'), { onmessage: () => (window.hasShared = true) });
  }`);
  await open(page);
  expect(page.workers()).toEqual([]);
  while (!(await page.evaluate('window.hasShared'))) expect(await drawFrame(page)).toBe('(simd, 3 threads)');
  for (let i = 0; i < 5; i++) expect(await drawFrame(page)).toBe('(simd, 3 threads)');
  await expect.poll(() => page.workers().length).toBe(2);
  await page.evaluate('dispose()');
  await expect.poll(() => page.workers().length).toBe(0);
  expect(errors).toEqual([]);
});

test('a page that is not isolated draws on one thread', async ({ page }) => {
  await open(page, () => ({ 'content-type': 'text/html' }));
  expect(await drawFrame(page)).toBe('(simd)');
});

test('frames stay right where a security policy bars workers', async ({ page }) => {
  await open(page, (headers) => ({ ...headers, 'content-security-policy': "worker-src 'none'" }));
  expect(await drawFrame(page)).toBe('(simd, 3 threads)');
  while ((await drawFrame(page)) !== '(simd)');
  expect(await drawFrame(page)).toBe('(simd)');
});
