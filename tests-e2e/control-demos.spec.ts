// The gallery's demos of controls, used as a person would: by keyboard alone, by touch, and through the page's roles.
import { expect, type Locator, type Page, test } from '@playwright/test';
import { useGallery, watchErrors, withoutGpu } from './support/site.ts';

declare const axe: any;

const site = useGallery();
withoutGpu();
let errors: string[];

test.beforeEach(({ page }) => {
  errors = watchErrors(page);
});
test.afterEach(() => expect(errors).toEqual([]));

/** With `still`, screens change at once. */
async function open(page: Page, demo: string, query = 'still'): Promise<Locator> {
  await page.goto(`${site.url}?demo=layout/${demo}&backend=software&${query}`);
  await expect(page.locator('body')).toHaveAttribute('data-state', 'ready');
  await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
  return page.locator('.stage');
}

const settle = (page: Page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

async function expectNoFaults(page: Page) {
  await settle(page);
  const faults = await page.evaluate(async () =>
    (await axe.run('.stage')).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  );
  expect(faults).toEqual([]);
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The names of the buttons that the browser offers to a screen reader. Playwright's own roles overlook `inert`. */
async function offeredButtons(page: Page): Promise<string[]> {
  const session = await page.context().newCDPSession(page);
  const { result } = await session.send('Runtime.evaluate', { expression: 'document.querySelector(".stage")' });
  const { nodes } = await session.send('Accessibility.queryAXTree', { objectId: result.objectId, role: 'button' });
  return nodes.filter(({ ignored }) => !ignored).map(({ name }) => name?.value);
}

test('the shop can be used by keyboard alone, and axe finds no fault on any screen or pop-up', async ({ page }) => {
  const stage = await open(page, 'shop');
  const role = (name: string, label?: string) => stage.getByRole(name as 'button', { name: label });
  const reach = async (target: Locator, ...keys: string[]) => {
    await press(page, ...keys);
    await expect(target).toBeFocused();
  };

  await role('button', 'Settings').focus();
  await expect(role('tooltip')).toHaveText('Change the theme or the direction');
  await expect(role('button', 'Settings')).toHaveAccessibleDescription('Change the theme or the direction');
  await expectNoFaults(page);
  await reach(role('listbox', 'Postcards'), 'Tab', 'Tab', 'Space', 'Tab', 'Tab', 'Tab', 'Tab');
  await reach(role('button', 'Back'), 'Home', 'ArrowRight', 'Enter');
  await expect(role('heading')).toHaveText('Blue Ridge');

  await reach(role('radiogroup', 'Size').getByRole('radio', { name: 'Large', checked: true }), 'Tab', 'Tab', 'ArrowUp');
  await reach(role('spinbutton', 'Copies'), 'Tab', '1', '1', 'ArrowUp');
  await expect(role('spinbutton')).toHaveAttribute('aria-valuenow', '12');
  await expectNoFaults(page);

  const delivery = role('combobox', 'Delivery');
  await reach(delivery, 'Tab', 'ArrowDown', 'e');
  await expect(delivery).toHaveAttribute('aria-expanded', 'true');
  await expectNoFaults(page);
  await expect(delivery).toHaveAttribute('aria-controls', await role('listbox', 'Delivery').getAttribute('id'));
  await expect(delivery).toHaveAttribute('aria-activedescendant', await role('option', 'Express').getAttribute('id'));
  await reach(role('dialog', 'Letter post takes'), 'Tab', 'Enter');
  await expect(role('status')).toHaveText('€34.00');
  await expectNoFaults(page);
  await reach(role('button', 'About delivery'), 'Tab', 'Escape');

  await reach(role('alertdialog', 'It is in your basket').getByRole('button'), 'Tab', 'Enter', 'Tab');
  await expect(role('alertdialog')).toHaveAccessibleDescription('Blue Ridge: 12 × Large, €34.00');
  expect(await offeredButtons(page)).toEqual(['OK']);
  await expectNoFaults(page);
  await reach(role('listbox', 'Postcards'), 'Enter');

  await reach(role('tab', 'Basket (1)'), 'Tab', 'ArrowRight');
  await expect(role('tab', 'Basket')).toHaveAttribute('aria-controls', /./);
  await expect(role('tabpanel', 'Basket (1)').getByRole('status')).toHaveText('Total: €34.00');
  await expectNoFaults(page);
  await reach(role('button', 'Keep'), 'Shift+Tab', 'Enter', 'Tab', 'Tab');
  await reach(role('tab', 'Basket'), 'Shift+Tab', 'Enter');
  await expect(role('status')).toContainText('Your basket is empty');
  expect(await offeredButtons(page)).toEqual(['Settings']);

  await reach(role('switch', 'Right to left'), 'Shift+Tab', 'Enter', 'Tab', 'Tab', 'Space');
  await reach(role('slider'), 'Tab', 'ArrowLeft');
  await expect(role('slider')).toHaveAttribute('aria-valuenow', '0.3');
  await expectNoFaults(page);
  await reach(role('dialog', 'Sign your cards').getByRole('textbox'), 'Tab', 'Enter');
  await expect(role('dialog')).toHaveCSS('direction', 'rtl');
  await expectNoFaults(page);
  await reach(role('button', 'Sign'), 'M', 'e', 'Enter');
  await expect(role('status')).toHaveText('From Me');
  await press(page, 'Tab');
  await expect(stage.locator(':focus')).toHaveCount(0);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } });

  async function expectLargeTargets(page: Page) {
    await settle(page);
    const roles = ['button', 'tab', 'radio', 'switch', 'slider', 'option', 'combobox'].map((role) => `[role=${role}]`);
    const sizes = await page
      .locator(`.stage :is(input, ${roles})`)
      .evaluateAll((all: HTMLElement[]) =>
        all.map((one) => [one.outerHTML, one.offsetWidth, one.offsetHeight] as const),
      );
    expect(sizes.length).toBeGreaterThan(3);
    expect(sizes.filter(([, width, height]) => Math.min(width, height) < 44)).toEqual([]);
  }

  test('the page shows its focus ring after a key, and not after a tap', async ({ page }) => {
    const stage = await open(page, 'shop');
    await stage.getByRole('option', { name: 'Amber Bay' }).first().tap();
    await expect(stage.getByRole('heading')).toHaveText(['Amber Bay']);
    await expect(stage).toHaveCSS('outline-style', 'none');
    await page.keyboard.press('Tab');
    await expect(stage).toHaveCSS('outline-style', 'solid');
  });

  test('the shop can be used by touch from right to left, with targets of 44 pixels', async ({ page }) => {
    const stage = await open(page, 'shop', 'dir=rtl');
    const tap = (role: string, name: string) =>
      stage
        .getByRole(role as 'button', { name })
        .first()
        .tap();
    await expectLargeTargets(page);
    await tap('option', 'Amber Bay');
    await expect(stage.getByRole('heading')).toHaveText(['Amber Bay']);
    expect((await stage.getByRole('button', { name: 'Back' }).boundingBox()).x).toBeGreaterThan(240);
    await tap('radio', 'Medium');
    await tap('button', 'Increase Copies');
    await expect(stage.getByRole('spinbutton')).not.toBeFocused();
    await tap('combobox', 'Delivery');
    await expectLargeTargets(page);
    await tap('option', 'Pick up');
    await expect(stage.getByRole('status')).toHaveText('€3.60');
    await tap('button', 'Add to basket');
    await expect(stage.getByRole('button', { name: 'OK' })).toBeFocused();
    await expectLargeTargets(page);
    await tap('button', 'OK');
    await expect(stage.getByRole('heading')).toHaveText(['Postcards']);
    await tap('button', 'Settings');
    await expect(stage.getByRole('heading')).toHaveText(['Settings']);
    await tap('button', 'Sign');
    await expect(stage.getByRole('textbox')).toBeFocused();
    await expectLargeTargets(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

test('axe finds no fault in the settings or the library', async ({ page }) => {
  for (const demo of ['settings', 'library']) {
    await open(page, demo);
    await expectNoFaults(page);
  }
});

test('Reset puts every control of the form back, and axe finds no fault with errors or without', async ({ page }) => {
  const stage = await open(page, 'form');
  const fresh = await stage.ariaSnapshot();
  await expectNoFaults(page);
  const fields = stage.locator('input, textarea');
  await fields.first().click();
  for (let i = 0; i < 5; i++) await press(page, '7', 'Tab');
  await press(page, 'Space', 'Tab', 'Enter');
  await expect(stage.getByRole('alert')).toHaveCount(2);
  await expect(stage.getByRole('checkbox')).toBeChecked();
  const values = () => fields.evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => value).join());
  expect(await values()).toBe('7,7,7,7,7');
  await expectNoFaults(page);

  await stage.getByRole('button', { name: 'Reset' }).press('Enter');
  await expect.poll(() => stage.ariaSnapshot()).toBe(fresh);
  expect(await values()).toBe(',,,,');
  await expect(stage.locator('[aria-invalid]')).toHaveCount(0);
});
