import { expect, type Page, test } from '@playwright/test';
import { usePage, watchErrors } from './support/site.ts';

declare const field: any;
declare const scroller: any;
declare const log: string[];

const site = usePage('rich-text');
const takeLog = (page: Page) => page.evaluate(() => log.splice(0));
const selected = (page: Page) => page.evaluate(() => field.selectedText);

/** Where on the page the caret before some words lies, moved right by `dx`. */
const placeOf = (page: Page, words: string, dx = 0) =>
  page.evaluate(
    ([wanted, shift]): [number, number] => {
      const caret = field.layout.caretAt(field.text.indexOf(wanted));
      const { x, y } = field.localToGlobal({ x: caret.x + shift, y: caret.y + caret.height / 2 });
      return [x, y];
    },
    [words, dx] as const,
  );

async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

async function pasted(page: Page) {
  await page.locator('#after').fill('');
  await page.keyboard.press('ControlOrMeta+V');
  return page.locator('#after').inputValue();
}

let errors: string[];
test.use({ hasTouch: true });
test.beforeEach(async ({ page }) => {
  errors = watchErrors(page);
  await page.goto(site.url);
  await expect(page).toHaveTitle('Ready');
});
test.afterEach(() => expect(errors).toEqual([]));

test('a link follows a click or a tap, and opens only what is allowed', async ({ page, context }) => {
  const wrapper = page.locator('#holder > div');
  await page.mouse.move(...(await placeOf(page, 'rules', 4)));
  await expect(wrapper).toHaveCSS('cursor', 'pointer');
  await page.mouse.click(...(await placeOf(page, 'rules', 4)));
  await page.touchscreen.tap(...(await placeOf(page, 'rules', 20)));
  await page.mouse.click(...(await placeOf(page, 'trap', 4)));
  await expect(wrapper).not.toHaveCSS('cursor', 'pointer');
  expect(await takeLog(page)).toEqual(['rules', 'rules']);

  const opening = context.waitForEvent('page');
  await page.mouse.click(...(await placeOf(page, 'manual', 4)));
  const opened = await opening;
  await expect(opened).toHaveURL(/\?opened$/);
  expect(await opened.evaluate(() => window.opener)).toBe(null);
  await opened.close();

  await page.evaluate(() => {
    window.open = () => void log.push('opened') as never;
    field.addEventListener('link', (event) => event.preventDefault());
  });
  await page.mouse.click(...(await placeOf(page, 'manual', 30)));
  expect(await takeLog(page)).toEqual(['?opened', '?opened']);
  await expect(page).toHaveTitle('Ready');
});

test('Tab visits each link in either direction, and Enter follows it', async ({ page }) => {
  await page.evaluate(() => {
    field.addEventListener('link', (event) => event.preventDefault());
    scroller.tabEnabled = false;
  });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.locator('#before').focus();
  await press('Tab', 'Enter', 'Tab', 'Enter', 'Tab');
  await expect(page.locator('#after')).toBeFocused();
  await press('Shift+Tab', 'Enter', 'Shift+Tab', 'Enter', 'Shift+Tab');
  await expect(page.locator('#before')).toBeFocused();
  expect(await takeLog(page)).toEqual(['rules', '?opened', '?opened', 'rules']);
});

test('the mouse and the keys select text, which the clipboard gets as plain words', async ({ page }) => {
  await drag(page, await placeOf(page, 'Read'), await placeOf(page, ' or'));
  expect(await selected(page)).toBe('');
  await page.evaluate(() => Object.assign(field, { selectable: true }));
  await drag(page, await placeOf(page, ' and'), await placeOf(page, 'manual'));
  await page.mouse.move(...(await placeOf(page, 'words')));
  await expect(page.locator('#holder > div')).toHaveCSS('cursor', 'text');
  await page.keyboard.press('ControlOrMeta+C');
  expect(await pasted(page)).toBe('manual.\nBold words [coin]');
  expect(await page.evaluate(() => scroller.verticalScrollPosition)).toBe(0);

  await drag(page, await placeOf(page, 'the rules', 1), await placeOf(page, 'les'));
  expect([await selected(page), await takeLog(page)]).toEqual(['the ru', []]);
  await page.mouse.dblclick(...(await placeOf(page, 'words', 15)));
  await page.keyboard.press('Shift+ArrowLeft');
  expect(await selected(page)).toBe('word');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+C');
  expect(await pasted(page)).toBe('Read the rules or the manual.\nBold words [coin] and a trap.');

  await page.locator('#after').fill('the page');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+C');
  expect(await pasted(page)).toBe('the page');
});

test('a finger selects a word with two taps and drags its end, and elsewhere scrolls', async ({ page, context }) => {
  await page.evaluate(() => Object.assign(field, { selectable: true }));
  const session = await context.newCDPSession(page);
  const swipe = async (...points: [number, number][]) => {
    for (const [index, [x, y]] of points.entries()) {
      await session.send('Input.dispatchTouchEvent', {
        type: index ? 'touchMove' : 'touchStart',
        touchPoints: [{ x, y }],
      });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  const [x, y] = await placeOf(page, 'Bold', 35);
  // Stamped, so that a slow machine does not pull the taps apart.
  const timestamp = Date.now() / 1000;
  for (const type of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'] as const) {
    await session.send('Input.dispatchTouchEvent', {
      type,
      timestamp,
      touchPoints: type === 'touchEnd' ? [] : [{ x, y }],
    });
  }
  await expect.poll(() => selected(page)).toBe('Bold');
  await swipe([x, y], await placeOf(page, ' \ufffc'));
  await expect.poll(() => selected(page)).toBe('Bold words');
  await swipe(await placeOf(page, 'rules', 4), [80, 80], [80, 50]);
  await expect.poll(() => page.evaluate(() => scroller.verticalScrollPosition)).toBeGreaterThan(20);
  expect([await selected(page), await takeLog(page)]).toEqual(['', []]);
});
