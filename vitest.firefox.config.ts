import { defineBrowserProvider } from '@vitest/browser';
import { defineConfig } from 'vitest/config';
import { launchFirefox } from './scripts/firefox.mjs';
import config, { inBrowser } from './vitest.config.ts';

/** These need a provider that can type. */
const WITH_KEYBOARD = ['**/native-editors.browser.test.ts'];

function puppeteer(preferences = {}) {
  return defineBrowserProvider({
    name: 'puppeteer',
    providerFactory(project) {
      // Each page opens at the size that the tests ask for.
      project.browser?.registerCommand('__vitest_viewport', () => {});
      let browser: ReturnType<typeof launchFirefox> | undefined;
      return {
        name: 'puppeteer',
        supportsParallelism: false,
        getCommandsContext: () => ({}),
        async openPage(_session, url) {
          browser ??= launchFirefox(preferences);
          await (await (await browser).newPage()).goto(url);
        },
        close: async () => (await browser)?.close(),
      };
    },
  });
}

function inFirefox(backend: 'webgpu' | 'webgl') {
  const project = inBrowser(backend, 'firefox', puppeteer());
  project.test.exclude.push(...WITH_KEYBOARD);
  return project;
}

const resisting = inBrowser('webgpu', 'firefox', puppeteer({ 'privacy.resistFingerprinting': true }));
Object.assign(resisting.test, { name: 'resisting', include: ['**/privacy.browser.test.ts'] });

const gallery = { extends: true as const, test: { name: 'gallery', include: ['tests-e2e/firefox/*.firefox.ts'] } };

// tests-render on a second implementation of each GPU back end, one file of it with fingerprinting resisted, and the demos.
export default defineConfig({
  ...config,
  test: { ...config.test, projects: [inFirefox('webgpu'), inFirefox('webgl'), resisting, gallery] },
});
