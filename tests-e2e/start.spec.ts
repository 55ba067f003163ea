// However the machine fails, the page ends with the right picture on the screen.
import { expect as baseExpect, chromium, type Page, test } from '@playwright/test';
import { findChromium } from '../scripts/find-chromium.mjs';
import { BitmapData } from '../src/index.ts';
import { pictureMatchers } from '../src/testing/index.ts';
import { usePage, watchErrors } from './support/site.ts';

const expect = baseExpect.extend(pictureMatchers());
const site = usePage('triangle');

const expected = new BitmapData(64, 64, false, 0x0033cc);
// Centres on the diagonal belong to the neighbour below, by the top-left rule.
for (let y = 0; y < 64; y++) for (let x = 0; x + y < 63; x++) expected.setPixel(x, y, 0xff9900);

async function expectTriangle(page: Page, query = '') {
  await page.goto(`${site.url}?${query}`);
  const outcome = await page.evaluate('drawn');
  await expect(() => expect(page.locator('canvas')).toMatchPicture(expected)).toPass({ timeout: 20_000 });
  return outcome as { driverInfo: string; reasons: string[] };
}

for (const [mode, driver] of [
  ['auto', /^WebGPU/],
  ['webgl', /^WebGL/],
  ['software', /^Software Hw_disabled=explicit/],
] as const) {
  for (const place of ['page', 'worker']) {
    test(`a screenshot shows what ${mode} mode drew in a ${place}`, async ({ page }) => {
      const errors = watchErrors(page);
      expect((await expectTriangle(page, `mode=${mode}&${place}`)).driverInfo).toMatch(driver);
      expect(errors).toEqual([]);
    });
  }
}

test('WebGPU starts without downloading the software back end', async ({ page }) => {
  const scripts: string[] = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  await expectTriangle(page);
  expect(scripts.filter((url) => /software/.test(url))).toEqual([]);
  await expectTriangle(page, 'mode=software');
  expect(scripts.filter((url) => /software/.test(url))).toHaveLength(1);
});

test('only a visitor who draws with WebGL downloads it', async ({ page }) => {
  const scripts: Promise<string>[] = [];
  page.on('response', (response) => {
    if (response.ok() && response.request().resourceType() === 'script') scripts.push(response.text());
  });
  const holding = async (text: string) => (await Promise.all(scripts)).filter((code) => code.includes(text)).length;
  await expectTriangle(page);
  expect([await holding('webgl2'), await holding('#version 300 es')]).toEqual([0, 0]);
  await expectTriangle(page, 'mode=webgl');
  expect([await holding('webgl2'), await holding('#version 300 es')]).toEqual([1, 1]);
});

for (const [fault, flags, reason] of [
  ['gives no adapter', [], /no adapter/],
  ['loses its device at the first frame', ['--enable-unsafe-webgpu'], /first frame/],
] as const) {
  test(`a browser that ${fault} ends on software`, async () => {
    const args = [...flags, '--disable-quic', '--disable-background-networking'];
    const browser = await chromium.launch({ executablePath: await findChromium(), args });
    try {
      const { driverInfo, reasons } = await expectTriangle(await browser.newPage());
      expect(driverInfo).toMatch(/^Software Hw_disabled=unavailable/);
      expect(reasons).toHaveLength(7);
      expect(reasons[0]).toMatch(reason);
    } finally {
      await browser.close();
    }
  });
}

test('a content security policy that bars WebAssembly gets the interpreter', async ({ page }) => {
  await page.route(`${site.url}?*`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), 'content-security-policy': "script-src 'self'" },
    });
  });
  expect((await expectTriangle(page, 'mode=software')).driverInfo).toMatch(/interpreter/);
});
