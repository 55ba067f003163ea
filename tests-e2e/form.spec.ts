import { expect, type Page, test } from '@playwright/test';
import { usePage, watchErrors, withoutGpu } from './support/site.ts';
import { Person, TEXT_HABITS } from './support/text-habits.ts';

declare const stage: any;
declare const group: any;
declare const controls: any;
declare const layout: any;
declare const axe: any;
declare const Sprite: any;

const site = usePage('form');
withoutGpu();
let errors: string[];
let person: Person;

test.beforeEach(async ({ page }) => {
  errors = watchErrors(page);
  person = new Person(page);
  await person.open(site.url);
});
test.afterEach(() => expect(errors).toEqual([]));

for (const [name, habit] of Object.entries(TEXT_HABITS)) test(name, () => habit(person, site.url));

test('the right button gives a field the focus, and leaves a selection to be copied', async () => {
  await person.set('second', { text: 'two' });
  await person.click('first', 5);
  await person.click('second', 200, 'right');
  await person.press('s', 'Control+a');
  await person.click('second', 10, 'right');
  expect(await person.state('second')).toEqual(['twos', 0, 4]);
});

test('undo and redo pass over composed text that the rules refused', async ({ page }) => {
  const session = await page.context().newCDPSession(page);
  await person.set('first', { restrict: 'a-z' });
  await person.click('first', 5);
  await person.press('a', 'b', 'ArrowLeft');
  const seen = [];
  for (const text of ['日本', 'x日']) {
    await session.send('Input.imeSetComposition', { text, selectionStart: 2, selectionEnd: 2 });
    await person.settle();
    await page.keyboard.insertText(text);
    seen.push(await person.state('first'));
  }
  expect(seen).toEqual([
    ['ab', 1, 1],
    ['axb', 2, 2],
  ]);
  const texts = [];
  for (const chord of ['Control+z', 'Control+z', 'Control+Shift+Z', 'Control+Shift+Z']) {
    await person.press(chord);
    texts.push((await person.state('first'))[0]);
  }
  expect(texts).toEqual(['ab', '', 'ab', 'axb']);
});

test('an error shows under its field and is announced, and takes no room once it is mended', async ({ page }) => {
  const topOfSecond = () => person.settle().then(() => page.evaluate(() => controls.second.y));
  const before = await topOfSecond();
  await page.evaluate(() => {
    const { first } = controls;
    first.errorLabel = group.addChildAt(new layout.Label(), 2);
    first.addEventListener('focusOut', () => (first.errorString = first.text ? '' : 'Enter an address.'));
  });
  expect(await topOfSecond()).toBe(before);
  await person.click('first', 5);
  await person.press('Tab');
  await expect(page.getByRole('alert')).toHaveText('Enter an address.');
  await expect(page.getByRole('textbox', { name: 'Address' })).toHaveAttribute('aria-invalid', 'true');
  expect(await topOfSecond()).toBeGreaterThan(before + 13);
  await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
  expect(await page.evaluate(async () => (await axe.run()).violations.map(({ id }) => id))).toEqual([]);
  await person.press('Shift+Tab', 'a', 'Tab');
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await topOfSecond()).toBe(before);
});

/** Puts a slider at the top of the stage, and under it a grouped list from y = 100 to 300. */
async function showList(page: Page) {
  await page.evaluate(() => {
    group.removeChildren();
    const groups = ['A', 'B', 'C'].map((header) => ({ header, children: [1, 2, 3, 4].map((i) => `${header}${i}`) }));
    controls.slider = group.addChild(new layout.Slider({ value: 50, height: 82 }));
    controls.list = group.addChild(Object.assign(new layout.GroupedList(), { height: 200 }));
    controls.list.dataProvider = new layout.HierarchicalCollection(groups);
  });
  await person.settle();
}

test('Home and End show the ends of a grouped list, and a selection outlasts a filter', async ({ page }) => {
  await showList(page);
  await page.getByRole('option', { name: 'A2' }).click({ delay: 80 });
  await person.press('End');
  await expect(page.getByRole('option', { selected: true })).toHaveText('C4');
  await person.press('Home');
  await expect(page.getByRole('option', { selected: true })).toHaveText('A1');
  expect(await page.evaluate(() => controls.list.verticalScrollPosition)).toBe(0);
  const filter = (children: string[]) =>
    page.evaluate((children) => {
      controls.list.dataProvider = new layout.HierarchicalCollection([{ header: 'Found', children }]);
      return [controls.list.selectedItem, controls.list.selectedItemIndex];
    }, children);
  expect(await filter(['B1', 'A1'])).toEqual(['A1', 1]);
  expect(await filter(['B1'])).toEqual([null, -1]);
});

test('Tab goes on from a control that has disabled or hidden itself', async ({ page }) => {
  await page.evaluate(() => {
    group.removeChildren();
    const [, clear, hide] = ['First', 'Clear', 'Hide', 'Last'].map((label) =>
      group.addChild(new layout.Button({ label })),
    );
    clear.addEventListener('triggered', () => (clear.isEnabled = false));
    hide.addEventListener('triggered', () => (hide.visible = false));
  });
  await page.getByRole('button', { name: 'Clear' }).click({ delay: 80 });
  await person.press('Tab');
  await expect(page.getByRole('button', { name: 'Hide' })).toBeFocused();
  await person.press('Enter');
  await person.settle();
  await person.press('Tab');
  await expect(page.getByRole('button', { name: 'Last' })).toBeFocused();
});

test('Tab visits each object once and leaves, though each comes to the front at its turn', async ({ page }) => {
  await page.evaluate(() => {
    stage.removeChildren();
    controls.visits = [];
    for (const name of 'abc') {
      const card = stage.addChild(Object.assign(new Sprite(), { name, tabEnabled: true }));
      card.addEventListener('focusIn', () => controls.visits.push(stage.addChild(card).name));
    }
  });
  await page.locator('#native').click();
  await person.press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Tab', 'Tab', 'Tab');
  await expect(page.locator('#native')).toBeFocused();
  await person.press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab');
  expect(await page.evaluate(() => [controls.visits.join(''), stage.focus])).toEqual(['cbabccba', null]);
});

test('scrolling a container moves one element, and every control still has its own over it', async ({ page }) => {
  await page.evaluate(() => {
    group.removeChildren();
    controls.box = group.addChild(new layout.ScrollContainer(new layout.VerticalLayout()));
    controls.box.height = 300;
    for (let i = 0; i < 60; i++) controls.box.addChild(new layout.Button({ label: `Button ${i}` }));
  });
  await page.mouse.move(200, 100);
  await person.settle();
  await page.evaluate(() => {
    controls.written = new Set();
    const note = (records) => records.map(({ target }) => controls.written.add(target));
    new MutationObserver(note).observe(stage.element, { attributes: true, subtree: true });
  });
  await page.mouse.wheel(0, 500);
  await expect.poll(() => page.evaluate(() => controls.written.size)).toBe(1);
  await page.evaluate(() => (controls.box.getChildAt(14).x += 30));
  await person.settle();
  for (const index of [0, 14, 59]) {
    const box = await page.evaluate((index) => ({ ...controls.box.getChildAt(index).getBounds(stage) }), index);
    expect(await page.getByRole('button', { name: `Button ${index}`, exact: true }).boundingBox()).toEqual(box);
  }
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });
  test.beforeEach(({ page }) => showList(page));

  /** The finger rests before it lifts, so that nothing is flung. */
  async function swipe(page: Page, x: number, y: number, byX: number, byY: number) {
    const session = await page.context().newCDPSession(page);
    for (let step = 0; step <= 8; step++) {
      const touchPoints = [{ x: x + (byX * step) / 8, y: y + (byY * step) / 8 }];
      await session.send('Input.dispatchTouchEvent', { type: step ? 'touchMove' : 'touchStart', touchPoints });
      await person.settle();
    }
    await page.waitForTimeout(150);
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await person.settle();
  }
  const read = (page: Page) =>
    page.evaluate(() => ({ page: scrollY, list: controls.list.verticalScrollPosition, value: controls.slider.value }));

  test('a swipe where nothing scrolls moves the page, unless the stage takes every touch', async ({ page }) => {
    await swipe(page, 170, 400, 0, -80);
    expect((await read(page)).page).toBeGreaterThan(40);
    await person.open(`${site.url}?game`);
    await showList(page);
    await swipe(page, 170, 400, 0, -80);
    await swipe(page, 60, 85, 10, -80);
    expect(await read(page)).toEqual({ page: 0, list: 0, value: 50 });
  });

  test('a swipe scrolls a list, and the page once the list is at its end', async ({ page }) => {
    await swipe(page, 170, 120, 0, -112);
    expect(await read(page)).toEqual({ page: 0, list: 112, value: 50 });
    await page.evaluate(() => (controls.list.verticalScrollPosition = 1e4));
    await person.settle();
    await swipe(page, 170, 280, 0, -80);
    expect((await read(page)).page).toBeGreaterThan(40);
  });

  test('a slider follows a finger along it, and lets one that goes up scroll', async ({ page }) => {
    await swipe(page, 170, 50, 75, 30);
    expect(await read(page)).toEqual({ page: 0, list: 0, value: 75 });
    await swipe(page, 60, 85, 40, -80);
    expect(await read(page)).toMatchObject({ value: 75 });
    expect((await read(page)).page).toBeGreaterThan(40);
  });

  test("a scroll bar's thumb follows a finger", async ({ page }) => {
    await swipe(page, 324, 120, 0, 170);
    const max = await page.evaluate(() => controls.list.maxVerticalScrollPosition);
    expect(max).toBeGreaterThan(200);
    expect(await read(page)).toEqual({ page: 0, list: max, value: 50 });
  });
});
