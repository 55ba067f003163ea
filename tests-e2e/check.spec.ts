import { expect, test } from '@playwright/test';
import { useGallery, watchErrors } from './support/site.ts';

const site = useGallery();

test('the check page compares and times every back end, and sends nothing', async ({ page, context }) => {
  const errors = watchErrors(page);
  const sent: string[] = [];
  page.on('request', (request) => {
    const isOwnFile =
      request.method() === 'GET' &&
      request
        .url()
        .replace(/^blob:/, '')
        .startsWith(site.url);
    if (!isOwnFile) sent.push(request.url());
  });
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(site.url);
  await page.getByRole('link', { name: 'Check this machine' }).click();
  await page.getByRole('button', { name: 'Run the check' }).click();
  await expect(page.getByRole('status')).toContainText('Finished', { timeout: 100_000 });
  await page.getByRole('button', { name: 'Copy the report' }).click();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toContain('every picture matches');
  for (const backend of ['WebGPU', 'WebGL 2']) expect(report.split(`${backend}: Matches`)).toHaveLength(1 + 7);
  expect(report.match(/ms in script/g)).toHaveLength(3 * 4);
  expect([errors, sent]).toEqual([[], []]);
});
