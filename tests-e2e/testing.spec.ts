import { readdirSync } from 'node:fs';
import { expect as baseExpect, test } from '@playwright/test';
import { BitmapData } from '../src/index.ts';
import { pictureMatchers } from '../src/testing/index.ts';
import { usePage } from './support/site.ts';

const expect = baseExpect.extend(pictureMatchers());
const site = usePage('testing');
const filled = (color: number) => new BitmapData(48, 32, false, color);

test.beforeEach(async ({ page }) => {
  await page.goto(site.url);
  await expect(page).toHaveTitle(/^Software/);
});

test('the testing entry works in a worker', async ({ page }) => {
  await expect(page).toHaveTitle('Software Hw_disabled=explicit (simd), off by 15');
});

test('the software back end presents opaquely, or over the page', async ({ page }) => {
  await expect(page.locator('#opaque')).toMatchPicture(filled(0x660000));
  await expect(page.locator('#transparent')).toMatchPicture(filled(0x660099), { tolerance: 1 });
});

test('a screenshot that does not match fails, and leaves three pictures', async ({ page }, testInfo) => {
  const options = { outputDirectory: testInfo.outputPath('pictures'), name: 'box' };
  await expect(page.locator('#opaque')).not.toMatchPicture(filled(0));
  await expect(expect(page.locator('#opaque')).toMatchPicture(filled(0), options)).rejects.toThrow(
    '1536 of 1536 pixels',
  );
  expect(readdirSync(options.outputDirectory)).toEqual(['box-actual.png', 'box-difference.png', 'box-expected.png']);
});
