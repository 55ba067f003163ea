// What only a real window has, in Firefox and Chromium: the context menu and the system's input method.
// The windows open on an Xvfb display, and xdotool works the mouse and the keys. Run by vitest.firefox.config.ts.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { type Browser, launch } from 'puppeteer-core';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { serveBuilt } from '../../scripts/browser.mjs';
import { sourceAliases } from '../../scripts/entry-points.mjs';
import { findChromium } from '../../scripts/find-chromium.mjs';
import { findFirefox } from '../../scripts/firefox.mjs';
import { Person } from '../support/text-habits.ts';

declare function elementOf(id: string): HTMLElement;

const PATIENCE = { timeout: 20_000 };
/** Under automation Firefox only pretends to have the focus, and so leaves the input method off. */
const REAL_FOCUS = { 'focusmanager.testmode': false };
const BROWSERS = {
  firefox: async () => ({ browser: 'firefox' as const, executablePath: findFirefox(), extraPrefsFirefox: REAL_FOCUS }),
  chromium: async () => ({ executablePath: await findChromium(), args: ['--no-sandbox', '--disable-gpu'] }),
};

describe.runIf(process.platform === 'linux').each(Object.entries(BROWSERS))(
  '%s',
  { timeout: 120_000 },
  (_, options) => {
    let site: Awaited<ReturnType<typeof serveBuilt>>;
    let display: ChildProcess;
    let env: NodeJS.ProcessEnv;
    let browser: Browser;
    let person: Person;

    const xdotool = (...words: unknown[]) => execFileSync('xdotool', words.map(String), { env, encoding: 'utf8' });
    const keys = (...names: string[]) => xdotool('key', '--delay', 100, ...names);
    const textOf = async (id: string) => (await person.state(id))[0];

    async function click(id: string, button: number) {
      const [x, y] = await person.page.evaluate((id) => {
        const box = elementOf(id).getBoundingClientRect();
        const top = Reflect.get(window, 'mozInnerScreenY') ?? screenY + outerHeight - innerHeight;
        return [screenX + box.right - 40, top + box.top + 20].map(Math.round);
      }, id);
      xdotool('mousemove', x, y, 'sleep', 0.2, 'mousedown', button, 'sleep', 0.1, 'mouseup', button);
      await expect.poll(() => person.page.evaluate((id) => elementOf(id).matches(':focus'), id), PATIENCE).toBe(true);
    }

    beforeAll(async () => {
      const config = { configFile: false, root: 'tests-e2e/pages/form', resolve: { alias: sourceAliases } };
      site = await serveBuilt({ ...config, worker: { format: 'es' } });
      display = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1100x900x24']);
      const [number] = await once(display.stdout, 'data');
      env = {
        ...process.env,
        DISPLAY: `:${Number(number)}`,
        LC_ALL: 'C.UTF-8',
        GTK_IM_MODULE: 'gtk-im-context-simple',
      };
      browser = await launch({ ...(await options()), headless: false, defaultViewport: null, env, timeout: 90_000 });
      person = new Person((await browser.pages())[0]);
    }, 180_000);
    afterAll(async () => {
      await Promise.all([browser?.close(), site?.close()]);
      display?.kill();
    }, 60_000);
    beforeEach(async () => {
      await person.open(site.url);
      // There is no window manager to do it.
      xdotool('search', '--sync', '--onlyvisible', '--name', '^Ready', 'windowfocus', '--sync');
    }, 60_000);

    it.each(['second', 'drawn'])("pastes from the context menu into the field '%s', which had no focus", async (id) => {
      await click('first', 1);
      keys('o', 'n', 'e', 'ctrl+a', 'ctrl+c', 'End');
      await expect.poll(() => person.state('first'), PATIENCE).toEqual(['one', 3, 3]);
      await click(id, 3);
      // The page cannot tell when the menu has opened.
      await pause(3000);
      keys('p');
      await expect.poll(async () => [await textOf('first'), await textOf(id)], PATIENCE).toEqual(['one', 'one']);
    });

    it('undoes what was typed before a composition that the rules refused', async () => {
      await person.set('first', { restrict: 'a-z' });
      await click('first', 1);
      // GTK composes a character from its number.
      keys('a', 'b', 'Left', 'ctrl+shift+u', '6', '5', 'e', '5');
      await expect.poll(() => textOf('first'), PATIENCE).toMatch(/65e5/);
      keys('space');
      await expect.poll(() => person.state('first'), PATIENCE).toEqual(['ab', 1, 1]);
      keys('ctrl+z');
      await expect.poll(() => textOf('first'), PATIENCE).toBe('');
    });
  },
);
