// The hook of docs/react.md, rendered on a server, hydrated under StrictMode and served with hot reloading.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import react from '@vitejs/plugin-react';
import { createServer, runnerImport } from 'vite';
import { writeListings } from '../scripts/listings.mjs';
import { BitmapData } from '../src/index.ts';
import { test } from './support/consumer.ts';
import { useDevelopmentMode, watchErrors } from './support/site.ts';

useDevelopmentMode();

test("the manual's React hook keeps exactly one stage while its component is mounted", async ({ page, packed }) => {
  const root = packed.newProject('react', 'react', 'react-dom');
  cpSync('tests-e2e/pages/react', root, { recursive: true });
  writeListings('react', root);
  const errors = watchErrors(page);
  const show = (view: string) => page.getByRole('button', { name: view }).click();
  const expectRunning = (running: boolean[]) =>
    expect.poll(() => page.evaluate('window.stages?.map((stage) => stage.context !== null)')).toEqual(running);
  const expectBar = (color: number, width: number, height: number) =>
    expect(async () => {
      const picture = await BitmapData.load(await page.locator('canvas').screenshot());
      expect(picture.getColorBoundsRect(0xffffff, color, true)).toMatchObject({ width, height });
    }).toPass({ timeout: 20_000 });

  await test.step('a server renders it without a stage', async () => {
    const { module } = await runnerImport<{ html: string }>(path.join(root, 'server.tsx'), { root });
    expect(module.html).toMatch(/<div style="[^"]+"><\/div><p>Clicks:/);
    writeFileSync(path.join(root, 'index.html'), module.html);
  });

  const server = await createServer({
    configFile: false,
    root,
    logLevel: 'error',
    plugins: [react()],
    server: { host: '127.0.0.1', port: 0 },
  });
  try {
    await server.listen();
    await page.goto(server.resolvedUrls?.local[0] as string);

    await test.step('StrictMode leaves one stage, which follows props and state', async () => {
      await expectBar(0xff8800, 40, 100);
      await page.locator('canvas').click();
      await show('blue');
      await expectBar(0x0088ff, 80, 100);
      await expectRunning([true]);
    });

    await test.step('a hot reload replaces the stage and keeps the state', async () => {
      const file = path.join(root, 'counter.tsx');
      writeFileSync(file, readFileSync(file, 'utf8').replace('Quad(40, 100)', 'Quad(40, 50)'));
      await expectBar(0x0088ff, 80, 50);
      await expectRunning([false, true]);
    });

    await test.step('unmounting ends a stage, whether it has started or not', async () => {
      await show('nothing');
      await expectRunning([false, false]);
      const elementsSeen = await page.getByRole('button').evaluateAll(async ([orange, , nothing]: HTMLElement[]) => {
        orange.click();
        // Soon enough that the request for a context, which begins with a timer, is still unanswered.
        for (let turn = 0; turn < 100 && !document.querySelector('main div div'); turn++) await null;
        const seen = document.querySelectorAll('main > div > div').length;
        nothing.click();
        return seen;
      });
      expect(elementsSeen).toBe(1);
      await show('orange');
      await expectBar(0xff8800, 40, 50);
      await expectRunning([false, false, true]);
    });

    await test.step('a stage that cannot start reaches the error boundary', async () => {
      await show('faulty');
      await expect(page.getByRole('alert')).toContainText('width is -1');
      await expectRunning([false, false, false]);
    });
    expect(errors).toEqual([]);
  } finally {
    await page.close();
    await server.close();
  }
});
