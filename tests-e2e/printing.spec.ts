import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { decode } from 'fast-png';
import { mostStray, strayShare } from '../tests-render/support/likeness.ts';
import { imagesOf, infoOf, pngOf, textsOf } from '../tests-render/support/poppler.ts';
import { usePage, watchErrors } from './support/site.ts';

const site = usePage('printing');
const SEEDS = Array.from({ length: 12 }, (_, index) => `${index + 1}`);

async function open(page: Page) {
  await page.goto(site.url);
  await expect(page).toHaveTitle('Ready');
}

function pixelsOf(png: Uint8Array) {
  const { width, height, channels, data } = decode(png);
  const rgba = new Uint8Array(width * height * 4);
  for (let at = 0; at < rgba.length; at++) rgba[at] = data[(at >> 2) * channels + (at & 3)];
  return { width, height, data: rgba };
}

/** The stage drew once and has stood still since. */
function expectWholePage(pdf: Uint8Array) {
  const { width, data } = pixelsOf(pngOf(pdf));
  expect([...data.subarray((100 * width + 140) * 4).slice(0, 3)]).toEqual([255, 0, 0]);
  expect([textsOf(pdf), infoOf(pdf).title]).toEqual([['Presented'], 'A title']);
}

/** Puts `print` in place of the function of each frame that loads, before the job gets to call it. */
function replacePrint(page: Page, print: string) {
  return page.evaluate(
    `document.addEventListener('load', ({ target }) => { target.contentWindow.print = ${print}; }, true)`,
  );
}

test('pages and SVG files, of set and of random scenes, match the WebGPU stage', async ({ page }) => {
  test.setTimeout(240_000);
  const errors = watchErrors(page);
  await open(page);
  for (const name of [...(await page.evaluate<string[]>('names')), ...SEEDS]) {
    const result = await page.evaluate(`compare(${JSON.stringify(name)})`);
    const [shown, pdf, svg] = [result.shown, result.pdf, result.svg].map((text) => Buffer.from(text, 'base64'));
    expect(result.driverInfo).toMatch(/^WebGPU/);
    expect.soft(strayShare(pixelsOf(pngOf(pdf, { dpi: 144 })), pixelsOf(shown)), name).toBeLessThan(mostStray(name));
    expect.soft(strayShare(pixelsOf(svg), pixelsOf(shown)), `${name} as SVG`).toBeLessThan(mostStray(name));
    if (name === 'browser fonts') expect([textsOf(pdf), imagesOf(pdf).length]).toEqual([['Árvíztűrő — Съешь 漢字'], 1]);
  }
  expect(errors).toEqual([]);
});

test('save() downloads the page from a click, and loads the writer only then', async ({ page }) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await open(page);
  expect(fetched.join()).not.toContain('pdfkit');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
  expect(fetched.join()).toContain('pdfkit');
  expect(download.suggestedFilename()).toBe('report.pdf');
  expectWholePage(readFileSync(await download.path()));
});

test('send() prints the PDF from a hidden frame, with no pop-up, and ends the job', async ({ page, context }) => {
  await open(page);
  await replacePrint(page, '() => { (window.printed ??= []).push(target.src); }');
  for (const count of [1, 2]) {
    await page.click('#send');
    expect(await page.evaluate('outcome')).toBe('done');
    expect(await page.evaluate('[printed.length, job.numPages]')).toEqual([count, 0]);
  }
  expect([context.pages().length, await page.locator('iframe').count()]).toEqual([1, 1]);
  const bytes = await page.evaluate(
    'fetch(printed[1]).then(async (file) => [...new Uint8Array(await file.arrayBuffer())])',
  );
  expectWholePage(Uint8Array.from(bytes));
});

test('send() gives the pages back when the dialog is refused', async ({ page }) => {
  await open(page);
  await replacePrint(page, "() => { throw new Error('refused'); }");
  await page.click('#send');
  expect(await page.evaluate('outcome')).toMatch(/IOError.*refused.*save\(\)/);
  expect([await page.evaluate('job.numPages'), await page.locator('iframe').count()]).toEqual([1, 0]);
});

for (const [browser, property, value] of [
  ['a browser that cannot show one', 'pdfViewerEnabled', false],
  ['Safari', 'vendor', 'Apple Computer, Inc.'],
] as const) {
  test(`send() downloads the PDF in ${browser}`, async ({ page }) => {
    await open(page);
    await page.evaluate(`Object.defineProperty(navigator, '${property}', { value: ${JSON.stringify(value)} }) && 0`);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#send')]);
    expect(download.suggestedFilename()).toBe('A title.pdf');
  });
}
