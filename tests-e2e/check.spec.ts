import { expect, test } from '@playwright/test';
import { expectAxeToFindNothing, expectToSuitAPhone, PHONE } from './gallery/visit.ts';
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
  await page.getByRole('button', { name: 'Run the check' }).press('Enter');
  await expect(page.getByRole('status')).toContainText('Finished', { timeout: 100_000 });
  // The focus has stayed, so the next button is one key away.
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText('Copied.');
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toContain('every picture matches');
  for (const backend of ['WebGPU', 'WebGL 2']) expect(report.split(`${backend}: Matches`)).toHaveLength(1 + 7);
  expect(report.match(/ms in script/g)).toHaveLength(3 * 4);
  await page.setViewportSize(PHONE);
  await expectToSuitAPhone(page);
  await expectAxeToFindNothing(page);
  expect([errors, sent]).toEqual([[], []]);
});
