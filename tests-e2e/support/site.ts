import { type Page, test } from '@playwright/test';
import { serveBuilt } from '../../scripts/browser.mjs';
import { sourceAliases } from '../../scripts/entry-points.mjs';
import { chromiumArgs } from '../../src/testing/chromium-args.ts';

function useServer(config: object) {
  const site = { url: '', close: async () => {} };
  test.beforeAll(async () => void Object.assign(site, await serveBuilt(config)));
  test.afterAll(() => site.close());
  return site;
}

/** Builds and serves tests-e2e/pages/<name>/index.html for the tests of a file. `url` is there once they start. */
export function usePage(name: string) {
  const resolve = { alias: sourceAliases };
  return useServer({ configFile: false, root: `tests-e2e/pages/${name}`, resolve, worker: { format: 'es' } });
}

export function useGallery() {
  return useServer({ configFile: 'demos/vite.config.ts' });
}

/** For a file whose pages draw on the CPU. A browser opens and paints them far sooner with no GPU to emulate. */
export function withoutGpu() {
  const args = ['--disable-gpu', ...chromiumArgs.filter((flag) => flag.startsWith('--disable-'))];
  test.use({ launchOptions: async ({ launchOptions }, use) => use({ ...launchOptions, args }) });
}

/** Vite's builds leave `NODE_ENV` at "production" for the whole process, and a dev server would obey that. */
export function useDevelopmentMode() {
  let before: string | undefined;
  test.beforeAll(() => {
    before = process.env.NODE_ENV;
    process.env.NODE_ENV = 'development';
  });
  test.afterAll(() => {
    if (before) process.env.NODE_ENV = before;
    else delete process.env.NODE_ENV;
  });
}

/** Gathers the page's uncaught errors, console errors and the complaints of WebGPU and WebGL. */
export function watchErrors(page: Page) {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    const text = message.text();
    if (
      message.type() === 'error' ||
      /was skipped|While (calling|encoding|validating)|GL_INVALID|INVALID_[A-Z]+:/.test(text)
    )
      errors.push(text);
  });
  return errors;
}
