import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { sourceAliases } from './scripts/entry-points.mjs';
import { findChromium } from './scripts/find-chromium.mjs';
import { chromiumArgs } from './src/testing/chromium-args.ts';

const launchOptions = { executablePath: await findChromium(), args: chromiumArgs };

// The files of tests-render run twice: in Node on the software back end, and in Chromium on WebGPU.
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
      {
        extends: true,
        test: {
          name: 'webgpu',
          include: ['tests-render/**/*.test.ts'],
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            fileParallelism: false,
            viewport: { width: 1000, height: 800 },
            provider: playwright({ launchOptions }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
