// The manual's listings, on the installed package. The recipes' behaviour is checked in tests-unit/manual.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect as baseExpect } from '@playwright/test';
import { listingsOf, manualPages, writeListings } from '../scripts/listings.mjs';
import { BitmapData } from '../src/index.ts';
import { pictureMatchers } from '../src/testing/index.ts';
import { compile, outcomeOf, run, test, withApp } from './support/consumer.ts';
import { watchErrors } from './support/site.ts';

const expect = baseExpect.extend(pictureMatchers());
const TUTORIAL = ['getting-started', 'first-game', 'first-test', 'first-pdf'];
const FOR_NODE = { module: 'nodenext', types: ['node'], skipLibCheck: true };

/** The others assume a value, a file of the reader's own or a test runner. */
const isComplete = (code: string) =>
  !/\bdeclare |from '(vitest|@)|['/][\w@.-]+\.(png|jpg|xml|json|fnt|ttf|otf|woff2?|obj|atf|mp4|webm)'/.test(code);
/** It uses the DOM, the print dialog or the browser's fonts. */
const needsPage = (code: string) =>
  /\b(document|window|navigator|requestAnimationFrame)\b|\.(send|save)\(|'sans-serif'/.test(code);

test('every example compiles, and the complete ones run and print what they say', async ({ page, packed }) => {
  test.setTimeout(300_000);
  const folder = packed.newProject('examples', '@types/node', 'vitest', '@playwright/test');
  const all = ['README', ...manualPages()]
    .flatMap(listingsOf)
    .filter(({ language, file }) => /^(ts|typescript|js)$/.test(language) && !file);
  const complete = all.filter(({ code }) => isComplete(code));
  expect([all.length > 20, complete.length > 8]).toEqual([true, true]);
  for (const { name, code } of all) writeFileSync(path.join(folder, `${name}.ts`), `${code}\nexport {};\n`);
  await compile(folder, ['*.ts'], FOR_NODE);

  for (const { name, code } of complete.filter(({ code }) => !needsPage(code))) {
    const printed = await run(folder, process.execPath, `${name}.js`);
    const promised = [...code.matchAll(/console\.log\(.*\/\/ (\S+)$/gm)].map(([, word]) => word);
    expect(printed.split(/\s/), name).toEqual(expect.arrayContaining(promised));
  }
  const forPage = complete.filter(({ code }) => needsPage(code)).map(({ name }) => name);
  const loaders = forPage.map((name) => `'#${name}': () => import('./${name}.js')`);
  const errors = watchErrors(page);
  await withApp(folder, `window.outcome = { ${loaders} }[location.hash]().then(() => 'ran');`, async (url) => {
    for (const name of forPage) expect(await outcomeOf(page, `${url}?${name}#${name}`), name).toBe('ran');
  });
  expect(errors).toEqual([]);
});

test('the files that each page lists type-check together', async ({ packed }) => {
  const folder = packed.newProject('files', '@types/node', '@types/react', 'react');
  for (const page of manualPages().filter((page) => !TUTORIAL.includes(page)))
    writeListings(page, path.join(folder, page));
  for (const [index, part] of TUTORIAL.entries()) {
    for (const page of TUTORIAL.slice(0, index + 1)) writeListings(page, path.join(folder, part));
  }
  await compile(folder, ['*/*.ts', '*/*.tsx'], {
    ...FOR_NODE,
    target: 'esnext',
    jsx: 'react-jsx',
    noEmit: true,
    allowImportingTsExtensions: true,
  });
});

test('the tutorial leads to a star, a game, a picture test and a PDF', async ({ page, packed }) => {
  const folder = packed.newProject('tutorial', '@fontsource/inter');
  const inFolder = (file: string) => path.join(folder, file);
  const node = (...args: string[]) => run(folder, process.execPath, ...args);
  const errors = watchErrors(page);
  await page.setViewportSize({ width: 480, height: 320 });
  const expectOnScreen = (check: (picture: BitmapData) => unknown) =>
    expect(async () => check(await BitmapData.load(await page.screenshot()))).toPass({ timeout: 20_000 });

  await test.step('a star turns', async () => {
    writeListings('getting-started', folder);
    await withApp(folder, null, async (url) => {
      // The page's time stands still until the test moves it.
      await page.addInitScript('window.time = 0; performance.now = () => time');
      await page.goto(url);
      const showsStar = (picture: BitmapData) =>
        expect(picture).toMatchPicture('docs/pictures/star.png', { tolerance: 2 });
      await expectOnScreen(showsStar);
      // A tenth of a turn puts a point straight down, where there was a notch.
      await page.evaluate('time += 1000 * Math.PI / 5');
      await expectOnScreen((picture) => expect(picture.getPixel(240, 220)).toBe(0xffc857));
    });
  });

  await test.step('the picture test fails, passes once approved, and notices a change', async () => {
    for (const part of ['first-game', 'first-test']) writeListings(part, folder);
    await expect(node('--test')).rejects.toThrow('test-results/pictures/game-actual.png');
    copyFileSync(inFolder('test-results/pictures/game-actual.png'), inFolder('game.png'));
    await expect(inFolder('game.png')).toMatchPicture('docs/pictures/game.png', { tolerance: 2 });
    expect(await node('--test')).toContain('pass 1');

    const rules = readFileSync(inFolder('game.ts'), 'utf8');
    writeFileSync(inFolder('game.ts'), rules.replace('FALL_SPEED = 100', 'FALL_SPEED = 105'));
    await expect(node('--test')).rejects.toThrow('game-difference.png');
    await expect(inFolder('test-results/pictures/game-difference.png')).toMatchPicture(
      'docs/pictures/game-difference.png',
      { maxOutliers: 20 },
    );
    writeFileSync(inFolder('game.ts'), rules);
  });

  await test.step('the certificate has its words as text', async () => {
    writeListings('first-pdf', folder);
    await node('print.ts');
    expect((await run(folder, 'pdftotext', 'certificate.pdf', '-')).trim()).toBe('Stars caught: 12');
    await run(folder, 'pdftoppm', '-png', '-singlefile', '-r', '58', 'certificate.pdf', 'certificate');
    // Versions of poppler smooth edges differently.
    await expect(inFolder('certificate.png')).toMatchPicture('docs/pictures/certificate.png', {
      tolerance: 64,
      maxOutliers: 200,
    });
  });

  await test.step('the game answers keys and the mouse, and prints', () =>
    withApp(folder, null, async (url) => {
      const expectBasketAt = (x: number) =>
        expectOnScreen((picture) => {
          const { left, right } = picture.getColorBoundsRect(0xffffff, 0xff7a59, true);
          expect((left + right) / 2).toBe(x);
        });
      await page.goto(url);
      await expectBasketAt(240);
      await page.keyboard.press('ArrowLeft');
      await expectBasketAt(200);
      await page.mouse.move(400, 100);
      await expectBasketAt(400);
      await page.keyboard.press('p');
      await expect(page.locator('iframe')).toHaveAttribute('src', /^blob:/);
    }));
  expect(errors).toEqual([]);
});
