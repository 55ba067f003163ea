import { deflateSync } from 'node:zlib';
import { expect, type Page, test } from '@playwright/test';
import { requireAlike } from './gallery/likeness.ts';
import { choose, expectAxeToFindNothing, open, PHONE, settled, stagePicture } from './gallery/visit.ts';
import { useGallery, watchErrors } from './support/site.ts';

const site = useGallery();
const PLAYGROUND = 'demo=core/playground&backend=software';
const GREEN = 'mov oc, fc0.yzyz';

const editorOf = (page: Page, stage: string) => page.getByRole('textbox', { name: `The ${stage} program` });
const paneOf = (page: Page, stage: string) => page.locator('.pane').filter({ has: editorOf(page, stage) });
const expectColor = (page: Page, color: number) =>
  expect.poll(async () => (await stagePicture(page)).getPixel(440, 300)).toBe(color);

async function write(page: Page, stage: string, source: string) {
  await editorOf(page, stage).press('ControlOrMeta+a');
  if (source === '') return page.keyboard.press('Delete');
  await editorOf(page, stage).evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, source);
}

/** Writes a faulty program, sees the message and the mark at its line, and puts the old program back. */
async function expectFault(page: Page, stage: string, source: string, line: number, cause: string) {
  const pane = paneOf(page, stage);
  const before = (await pane.locator('.cm-line').allTextContents()).join('\n');
  await write(page, stage, source);
  await expect(pane.getByRole('alert')).toHaveText(RegExp(`^Line ${line}: .*${cause}`));
  await expect(
    pane
      .locator('.cm-line')
      .nth(line - 1)
      .locator('.cm-lintRange, .cm-lintPoint'),
  ).not.toHaveCount(0);
  await write(page, stage, before);
  await expect(pane.getByRole('alert')).toBeEmpty();
}

test.use({ viewport: { width: 1400, height: 900 } });

test('AGAL faults are marked at their lines, while the last good picture stays', async ({ page }) => {
  const errors = watchErrors(page);
  await open(page, site, PLAYGROUND);
  await write(page, 'fragment', '');
  await page.keyboard.type(GREEN);
  await expect(page.getByRole('region', { name: 'WGSL' })).toContainText('.yzyz');
  await expectFault(page, 'fragment', '// <b>\nsqrt oc, v0', 2, '"sqrt" is not an opcode');
  await expectFault(page, 'fragment', '// a comment\n\nmov ft0, v0\nmov oc, ft1', 4, '3647');
  await expectFault(page, 'fragment', 'mov ft0, v0\n\nmov oc, v1', 3, 'Write v1 in the vertex program');
  await expectFault(page, 'vertex', 'mov v0, va0\n\nmov op, va3', 3, 'Stream 3 .* offers va0, va1, va2');
  await expectFault(page, 'vertex', 'mov v0, va0\nmov op.xy, va0', 2, '3635');
  await expectFault(page, 'vertex', '', 1, 'no instructions');
  await expectFault(page, 'fragment', '', 1, 'no instructions');
  await expectFault(page, 'fragment', '\ntex oc, v0, fs1 <2d>', 2, 'Sampler 1 .* and fs0');
  await write(page, 'fragment', 'tex oc, v0, fs1 <2d>');
  await expect(paneOf(page, 'fragment').getByRole('alert')).toContainText('3663');
  await expectColor(page, 0x80ff80);
  await expectAxeToFindNothing(page);
  expect(errors).toEqual([]);
});

test('GLSL draws what AGAL does, has its faults marked, and leaves the AGAL as it was', async ({ page }) => {
  await open(page, site, PLAYGROUND);
  const inAgal = await stagePicture(page);
  await write(page, 'fragment', GREEN);
  await page.getByRole('combobox', { name: 'Language' }).selectOption('glsl');
  await expect(editorOf(page, 'fragment')).toContainText('gl_FragColor');
  requireAlike(await stagePicture(page), inAgal);
  await expectFault(page, 'fragment', 'void main() {\n  gl_FragColor = tint;\n}', 2, 'tint');
  await expectFault(
    page,
    'fragment',
    '\nuniform sampler2D a;\nvoid main() { gl_FragColor = texture2D(a, vec2(0)); }',
    2,
    'tiles',
  );
  await expectFault(
    page,
    'vertex',
    'varying vec3 facing;\nattribute vec4 b;\nvoid main() { gl_Position = b; }',
    2,
    'position',
  );
  await page.getByRole('combobox', { name: 'Language' }).selectOption('agal');
  await expectColor(page, 0x80ff80);
});

test('an edit and the focus outlast a change of back end or profile, Back and a reload', async ({ page }) => {
  await open(page, site, PLAYGROUND);
  await write(page, 'fragment', GREEN);
  for (const [menu, value] of [
    ['Back end', 'webgl'],
    ['Profile', 'baseline'],
  ] as const) {
    await page.getByLabel(menu).focus();
    await choose(page, menu, value);
    await expect(page.getByLabel(menu)).toBeFocused();
    await expectColor(page, 0x80ff80);
  }
  await expect(page.locator('.statistics')).toContainText(/WebGL.*baseline/);

  const before = page.url();
  await write(page, 'fragment', 'mov oc, fc0.zyyz');
  await expectColor(page, 0xff8080);
  await expect(page).not.toHaveURL(before);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.getByRole('status')).not.toBeEmpty();
  await editorOf(page, 'fragment').focus();
  await page.goBack();
  await expect(page.getByLabel('Profile')).toHaveValue('enhanced');
  await page.reload();
  await settled(page);
  await expect(editorOf(page, 'fragment')).toHaveText('mov oc, fc0.zyyz');
  await expect(editorOf(page, 'fragment')).toBeFocused();
  await expectColor(page, 0xff8080);

  await page.keyboard.press('Tab');
  await expect(page.getByRole('region', { name: 'WGSL' })).toBeFocused();
});

test('a copied link opens the same programs, and a bad one says what is wrong with it', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, site, PLAYGROUND);
  await write(page, 'fragment', `${GREEN} // grün & 緑 #1`);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.getByRole('status')).toHaveText('Copied.');
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = await context.newPage();
  const errors = watchErrors(other);
  await other.goto(link.slice(0, -9));
  await expect(other.locator('.problem')).toContainText('damaged or cut short');
  await expect(editorOf(other, 'fragment')).toContainText('nrm ft0.xyz, v0');
  const linkTo = (text: string) => `${link.split('#')[0]}#code=${deflateSync(text).toString('base64url')}`;
  for (const [address, cause] of [
    [linkTo(' '.repeat(20e6)), 'over 100 kB'],
    [linkTo('{"agal":[1,2]}'), 'damaged'],
    [`${link}${'A'.repeat(200_000)}`, 'over 100 kB'],
    [`${link}%`, 'damaged'],
  ]) {
    await other.goto(address);
    await expect(other.locator('.problem')).toContainText(cause);
  }
  await other.goto(link);
  await expect(editorOf(other, 'fragment')).toHaveText(`${GREEN} // grün & 緑 #1`);
  await expectColor(other, 0x80ff80);

  await write(other, 'fragment', `${GREEN}\n${'// a long story\n'.repeat(7000)}`);
  await expect(other.locator('.problem')).toContainText('no longer keeps your edits');
  expect(errors).toEqual([]);
});

test('on a phone the editor starts on the first screen, and the picture stays above it', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page, site, PLAYGROUND);
  await expect(editorOf(page, 'vertex').locator('.cm-line').first()).toBeInViewport({ ratio: 1 });
  await editorOf(page, 'fragment').press('ControlOrMeta+End');
  await expect(editorOf(page, 'fragment').locator('.cm-line').last()).toBeInViewport({ ratio: 0.9 });
  await expect(page.locator('.stage')).toBeInViewport({ ratio: 1 });
});
