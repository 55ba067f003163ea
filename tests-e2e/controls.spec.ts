import { expect, type Page, test } from '@playwright/test';
import { usePage, watchErrors } from './support/site.ts';

declare const stage: any;
declare const controls: any;
declare const layout: any;
declare const axe: any;
declare const log: string[];

const site = usePage('controls');
const STOPS = [
  ['button', 'button', 'Save'],
  ['check', 'checkbox', 'Agree'],
  ['toggle', 'switch', 'Sound'],
  ['slider', 'slider', 'Volume'],
  ['overlay', 'textbox', 'overlay'],
  ['drawn', 'textbox', 'drawn'],
  ['area', 'textbox', 'area'],
  ['list', 'listbox', 'Items'],
] as const;
const read = (page: Page, id: string, name = 'text') => page.evaluate(([id, name]) => controls[id][name], [id, name]);
let errors: string[];

test.use({ hasTouch: true, deviceScaleFactor: 2 });
test.beforeEach(async ({ page }) => {
  errors = watchErrors(page);
  await page.goto(site.url);
  await expect(page).toHaveTitle('Ready');
});
test.afterEach(() => expect(errors).toEqual([]));

test('Tab visits the controls in order and leaves, and each element lies on its control', async ({ page }) => {
  for (const [id, role, name] of STOPS) {
    await page.keyboard.press('Tab');
    await expect(page.getByRole(role, { name })).toBeFocused();
    const { x, y, width, height } = await read(page, id, 'bounds');
    expect(await page.getByRole(role, { name }).boundingBox()).toEqual({ x: x + 70, y: y + 40, width, height });
  }
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'After' })).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(page.getByRole('listbox')).toBeFocused();
  await page.evaluate(() => controls.button.parent.addChild(Object.assign(controls.button, { label: 'Send' })));
  await expect(page.locator('#holder [role]').last()).toHaveAccessibleName('Send');
});

test('the keyboard works every control, shows a ring, and axe finds no fault', async ({ page }) => {
  const ringColor = () => page.evaluate(() => stage.drawToBitmapData().getPixel(200, 14));
  expect(await ringColor()).toBe(0xffffff);
  await page.keyboard.press('Tab');
  expect(await ringColor()).toBe(0x2f5fe8);
  for (const key of 'Enter Tab Space Tab Space Tab End ArrowLeft Tab a Enter Tab Tab b Enter c Tab End ArrowUp'.split(
    ' ',
  )) {
    await page.keyboard.press(key);
  }
  await expect(page.getByRole('checkbox')).toBeChecked();
  await expect(page.getByRole('switch')).toBeChecked();
  await expect(page.getByRole('slider')).toHaveAttribute('aria-valuenow', '90');
  await expect(page.getByRole('option', { selected: true })).toHaveText('Item 498');
  expect(await read(page, 'area')).toBe('b\nc');
  expect(await page.evaluate(() => log)).toEqual([
    'triggered button',
    'triggered check',
    'triggered toggle',
    'enter overlay',
  ]);
  await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
  expect(
    await page.evaluate(async () => (await axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html])),
  ).toEqual([]);
});

test('a click, a tap and a screen reader each trigger once, and the wheel and a finger scroll', async ({ page }) => {
  const save = page.getByRole('button', { name: 'Save' });
  await save.click();
  await save.tap();
  await save.dispatchEvent('click');
  expect(await page.evaluate(() => log.length)).toBe(3);
  await page.getByRole('slider').tap();
  await expect(page.getByRole('slider')).toHaveAttribute('aria-valuenow', '50');
  await page.getByRole('option', { name: 'Item 1' }).click();
  await page.mouse.wheel(0, 200);
  await expect(page.getByRole('option', { name: 'Item 1', exact: true })).toHaveCount(0);
  const wheeled = await read(page, 'list', 'verticalScrollPosition');

  const { x, y } = await page.getByRole('listbox').boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const [type, down] of [
    ['touchStart', 150],
    ['touchMove', 100],
    ['touchMove', 40],
    ['touchEnd', 0],
  ] as const) {
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: down ? [{ x: x + 50, y: y + down }] : [] });
  }
  await expect.poll(() => read(page, 'list', 'verticalScrollPosition')).toBeGreaterThanOrEqual(wheeled + 110);
  expect(await read(page, 'list', 'selectedIndex')).toBe(1);
});

for (const id of ['overlay', 'drawn']) {
  test(`the ${id} editor takes compositions and suggestions`, async ({ page }) => {
    const session = await page.context().newCDPSession(page);
    const compose = (text: string, range = {}) =>
      session.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
        ...range,
      });
    await page.getByRole('textbox', { name: id }).tap();
    for (const spelling of ['n', 'に', 'にほん']) {
      await compose(spelling);
      expect(await read(page, id)).toBe(spelling);
    }
    await page.keyboard.insertText('日本 ');
    await compose('helo');
    expect(await read(page, id)).toBe('日本 helo');
    await page.keyboard.insertText('helo');
    await compose('helo', { replacementStart: 3, replacementEnd: 7 });
    await page.keyboard.insertText('hello');
    expect([await read(page, id), await read(page, id, 'selectionBeginIndex')]).toEqual(['日本 hello', 8]);
  });

  test(`the ${id} editor has a caret, a selection, the clipboard, undo and limits`, async ({ page }) => {
    const field = page.getByRole('textbox', { name: id });
    await page.evaluate(
      (id) => void Object.assign(controls[id], { text: 'ab', restrict: 'a-z', maxChars: 5 }).selectRange(0),
      id,
    );
    await field.click({ position: { x: 280, y: 20 } });
    await expect(field).toHaveCSS('opacity', id === 'overlay' ? '1' : '0');
    await page.keyboard.type('C1');
    expect(await read(page, id)).toBe('abc');
    for (const key of ['Control+a', 'Control+c', 'End', 'Control+v']) await page.keyboard.press(key);
    expect(await read(page, id)).toBe('abcab');
    await page.keyboard.press('Control+z');
    expect(await read(page, id)).toBe('abc');
    await page.keyboard.press('Shift+ArrowLeft');
    expect([await read(page, id, 'selectionBeginIndex'), await read(page, id, 'selectionEndIndex')]).toEqual([2, 3]);
    await page.evaluate((id) => (controls[id].displayAsPassword = true), id);
    await expect(page.getByLabel(id)).toHaveAttribute('type', 'password');
  });
}

test('the arrow keys follow the lines of a text area that is drawn in the scene', async ({ page }) => {
  await page.evaluate(() => {
    Object.assign(controls.area, { text: 'one\none', textEditorFactory: () => new layout.TextBlockTextEditor() });
    controls.area.setFocus();
    // Keys may come faster than frames.
    stage.stop();
  });
  for (const key of ['ArrowUp', 's', 'Shift+Home', 'x']) await page.keyboard.press(key);
  await expect(page.getByRole('textbox', { name: 'area' })).toHaveValue('x\none');
});

test('a control in a row of settings is named after its row', async ({ page }) => {
  await page.evaluate(() => {
    const dataProvider = new layout.ListCollection([{ label: 'Wi-Fi', accessory: new layout.ToggleSwitch() }]);
    Object.assign(controls.list, { isSelectable: false, dataProvider });
  });
  await page.getByRole('listitem').getByRole('switch', { name: 'Wi-Fi' }).click();
  await expect(page.getByRole('switch', { name: 'Wi-Fi' })).toBeChecked();
  await expect(page.getByRole('switch', { name: 'Wi-Fi' })).toBeFocused();
  await page.evaluate(() => controls.list.dataProvider.addItem('Last'));
  await expect(page.getByRole('listitem').first()).toHaveAttribute('aria-setsize', '2');
});

test('text stays text, and disposing removes the elements', async ({ page }) => {
  await expect(page.getByText('<img src=x>')).toHaveCount(1);
  await expect(page.locator('img')).toHaveCount(0);
  await page.getByRole('textbox', { name: 'overlay' }).click();
  await page.evaluate(() => controls.overlay.dispose());
  await expect(page.getByRole('textbox')).toHaveCount(2);
  await page.evaluate(() => stage.removeChildren(0, -1, true));
  await expect(page.locator('#holder :is([role], input, textarea, span)')).toHaveCount(0);
});

test('the density manager follows a resize and a zoom, and the elements follow it', async ({ page }) => {
  const sizes = () => page.evaluate(() => [stage.stageWidth, stage.stageHeight, +stage.contentScaleFactor.toFixed(3)]);
  await page.evaluate(() => void new layout.ScreenDensityScaleFactorManager(stage));
  await page
    .locator('#holder')
    .evaluate((holder) => void Object.assign(holder.style, { width: '400px', height: '300px' }));
  await expect.poll(sizes).toEqual([400, 300, 2]);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 800,
    height: 700,
    deviceScaleFactor: 2.25,
    mobile: false,
  });
  await expect.poll(sizes).toEqual([450, 337.5, 2]);
  await expect
    .poll(async () => (await page.getByLabel('overlay').boundingBox()).width)
    .toBeCloseTo((430 * 400) / 450, 1);
});
