import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import type { BrowserProviderOption } from 'vitest/node';
import { sourceAliases } from './scripts/entry-points.mjs';
import { findChromium } from './scripts/find-chromium.mjs';
import { chromiumArgs } from './src/testing/chromium-args.ts';

const launchOptions = { executablePath: await findChromium(), args: chromiumArgs };

/** Tests of one back end's own workings are named for it. */
const ONLY_WEBGPU = ['**/*.webgpu.browser.test.ts', '**/core/{ladder,steady-state}.browser.test.ts'];
const ONLY_WEBGL = ['**/*.webgl.browser.test.ts'];

export function inBrowser(
  backend: 'webgpu' | 'webgl',
  browser: 'chromium' | 'firefox',
  provider: BrowserProviderOption,
) {
  return {
    extends: true as const,
    test: {
      name: backend,
      include: ['tests-render/**/*.test.ts'],
      exclude: [...(backend === 'webgl' ? ONLY_WEBGPU : ONLY_WEBGL)],
      provide: { backend },
      fileParallelism: false,
      browser: {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        viewport: { width: 1000, height: 800 },
        provider,
        instances: [{ browser }],
      },
    },
  };
}

// The files of tests-render run on each back end: in Node on software, and in Chromium on WebGPU and on WebGL.
export default defineConfig({
  resolve: { alias: sourceAliases },
  optimizeDeps: { entries: ['src/**/*.ts', '!src/testing/**', 'tests-render/**/*.ts'] },
  test: {
    testTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['tests-unit/**/*.test.ts'],
          exclude: ['tests-unit/limits/**'],
          execArgv: ['--expose-gc'],
        },
      },
      {
        extends: true,
        test: {
          name: 'limits',
          include: ['tests-unit/limits/*.test.ts'],
          execArgv: ['--max-old-space-size=384'],
          testTimeout: 20_000,
        },
      },
      {
        extends: true,
        test: { name: 'software', include: ['tests-render/**/*.test.ts'], exclude: ['**/*.browser.test.ts'] },
      },
      inBrowser('webgpu', 'chromium', playwright({ launchOptions })),
      inBrowser('webgl', 'chromium', playwright({ launchOptions })),
    ],
  },
});
