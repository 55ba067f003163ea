import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.mjs';
import { chromiumArgs } from './src/testing/chromium-args.ts';

export default defineConfig({
  testDir: 'tests-e2e',
  outputDir: 'test-results/e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // SwiftShader already uses every core.
  workers: 1,
  reporter: 'list',
  use: { launchOptions: { executablePath: await findChromium(), args: chromiumArgs } },
});
