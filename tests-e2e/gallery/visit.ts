// What a visitor does and sees in the gallery.
import { expect, type Page } from '@playwright/test';
import { BitmapData } from '../../src/index.ts';

declare const axe: any;

/** The stage is 800 by 600 in it, and wholly in view. */
export const DESKTOP = { width: 848, height: 780 };
export const PHONE = { width: 360, height: 740 };

/** Waits for a picture or a failure. */
export async function settled(page: Page) {
  await page.waitForSelector('body[data-state]', { timeout: 60_000 });
}

export async function open(page: Page, site: { url: string }, query: string) {
  await page.goto(`${site.url}?still&${query}`);
  await settled(page);
}

export async function choose(page: Page, menu: 'Back end' | 'Profile', value: string) {
  await page.locator('.toolbar').getByLabel(menu).selectOption(value);
  await settled(page);
}

/** A still demo draws only after an event. A new size reaches it at the end of a frame, so one goes by first. */
async function redraw(page: Page) {
  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    dispatchEvent(new Event('input'));
    await new Promise(requestAnimationFrame);
  });
}

export async function resize(page: Page, size: typeof PHONE) {
  await page.setViewportSize(size);
  await expect(async () => {
    await redraw(page);
    const [canvas, stage, window] = await page.evaluate(() => [
      document.querySelector<HTMLCanvasElement>('.stage canvas').width,
      document.querySelector('.stage').clientWidth,
      innerWidth,
    ]);
    expect([canvas, window]).toEqual([stage, size.width]);
  }).toPass({ timeout: 15_000 });
}

/** What the stage shows now. */
export async function screenshot(page: Page) {
  const clip = await page.evaluate(() => {
    const stage = document.querySelector('.stage');
    stage.scrollIntoView({ block: 'nearest' });
    return stage.getBoundingClientRect().toJSON();
  });
  return BitmapData.load(await page.screenshot({ clip }));
}

/** What the stage shows once it has caught up with the visitor. */
export async function stagePicture(page: Page) {
  await redraw(page);
  return screenshot(page);
}

/** The controls of demos/layout draw themselves inside the stage, and have their own tests. */
export async function expectToSuitAPhone(page: Page) {
  const faults = await page.evaluate((width) => {
    const targets = [...document.querySelectorAll('a, button, select, input, textarea')]
      .filter((control) => control.checkVisibility() && !control.closest('.stage'))
      .map((control) => (control.matches('[type=checkbox]') ? control.closest('label') : control));
    const small = targets.filter((target) => {
      const box = target.getBoundingClientRect();
      return Math.min(box.width, box.height) < 44;
    });
    return {
      sidewaysScroll: document.documentElement.scrollWidth - width,
      smallTargets: small.map((target) => target.outerHTML.slice(0, 100)),
    };
  }, PHONE.width);
  expect(faults).toEqual({ sidewaysScroll: 0, smallTargets: [] });
}

export async function expectAxeToFindNothing(page: Page) {
  await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
  const found = await page.evaluate(async () =>
    (await axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html]),
  );
  expect(found).toEqual([]);
}
