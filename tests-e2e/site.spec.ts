import { expect, test } from '@playwright/test';
import { preview } from 'vite';
import { run } from './support/consumer.ts';
import { watchErrors } from './support/site.ts';

const BASE = '/some/deep/path/';

test('the built site, with its reference, works under any base path', async ({ page }) => {
  test.setTimeout(300_000);
  await run('.', 'npm', 'run', 'build:site');
  const server = await preview({
    configFile: false,
    base: BASE,
    appType: 'mpa',
    logLevel: 'error',
    build: { outDir: 'site' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const errors = watchErrors(page);
  try {
    await page.goto(server.resolvedUrls?.local[0] as string);
    await expect
      .poll(() =>
        page
          .locator('.card img')
          .first()
          .evaluate((image: HTMLImageElement) => image.naturalWidth),
      )
      .toBe(400);
    await page.getByRole('link', { name: /^Textured cube/ }).click();
    await expect(page.locator('body')).toHaveAttribute('data-driver', /^WebGPU/);
    await page.getByRole('link', { name: 'API', exact: true }).click();
    await page.goto(new URL('classes/stage3d-webgpu.Context3D.html', page.url()).href);
    await expect(page.getByRole('heading', { name: 'createTexture' })).toBeVisible();
    expect([new URL(page.url()).pathname.startsWith(BASE), errors]).toEqual([true, []]);
  } finally {
    await page.close();
    await server.close();
  }
});
