import { expect, test } from '@playwright/test';
import { usePage, watchErrors } from './support/site.ts';

declare const Sound: any;
declare const sound: any;
declare const music: any;
declare const log: string[];
declare function levels(): number[];

const site = usePage('porting');
test.use({ hasTouch: true });

test('sound waits for the first gesture, and then plays at its volume and balance', async ({ page }) => {
  // Anything that Playwright evaluates counts as a gesture, so the page reports this by itself.
  const reported = page.waitForEvent('console', (message) => message.text().startsWith('Levels'));
  await page.goto(site.url);
  expect((await reported).text()).toBe('Levels before any gesture: 0,0');
  await page.mouse.click(300, 300);
  await expect.poll(() => page.evaluate(() => levels())).toEqual([0.2, 0.4]);
  await page.evaluate(() => (music.soundTransform = { volume: 1, pan: -1 }));
  await expect.poll(() => page.evaluate(() => levels())).toEqual([0.5, 0]);
  await page.evaluate(() => music.stop());
  await expect.poll(() => page.evaluate(() => levels())).toEqual([0, 0]);
  const outcome = await page.evaluate(async () => {
    const channel = sound.play(150, 2);
    await new Promise((resolve) => channel.addEventListener('soundComplete', resolve));
    return [channel.position, await Sound.load(new File(['no sound'], 'a.mp3')).catch(({ message }) => message)];
  });
  expect(outcome).toEqual([250, 'Could not read a.mp3: it is damaged, or in no sound format that this browser reads.']);
});

test("real fingers and the mouse reach Starling's touch event and button", async ({ page }) => {
  const errors = watchErrors(page);
  await page.goto(site.url);
  await page.waitForFunction(() => 'log' in globalThis);
  const { x, y } = await page.locator('#holder canvas').boundingBox();
  await page.touchscreen.tap(x + 20, y + 20);
  await page.mouse.click(x + 20, y + 20);
  const session = await page.context().newCDPSession(page);
  for (const [type, ...xs] of [['touchStart', 100, 140], ['touchMove', 70, 170], ['touchEnd']] as const) {
    const touchPoints = xs.map((offset, id) => ({ id, x: x + offset, y: y + 50 }));
    await session.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await expect.poll(() => page.evaluate(() => log)).toEqual(['triggered', 'triggered', 'pinch -30,30']);
  expect(errors.filter((text) => !text.includes('AudioContext was not allowed'))).toEqual([]);
});
