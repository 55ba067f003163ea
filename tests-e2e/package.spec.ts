// The package as strangers get it.
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import manifest from '../package.json' with { type: 'json' };
import { listingsOf } from '../scripts/listings.mjs';
import { BitmapData } from '../src/index.ts';
import {
  compile,
  copyAsRepository,
  installInto,
  outcomeOf,
  pageThatRuns,
  run,
  test,
  withApp,
} from './support/consumer.ts';
import { watchErrors } from './support/site.ts';

test.describe.configure({ timeout: 400_000 });

const DRAWN = { color: 0xff8800, hasText: true, isPdf: true, counts: [1, 1, 1, 1] };
const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith('.json'))
  .map((subpath) => manifest.name + subpath.slice(1));

async function installFromGit(repository: string, folder: string) {
  await copyAsRepository(repository);
  await installInto(folder, `git+${pathToFileURL(repository)}`);
  return folder;
}

test('the tarball holds the build alone, satisfies publint, and has the reported API', async ({ packed }) => {
  const others = packed.files.filter((file) => !/^dist\/.*\.(js|d\.ts)$/.test(file));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
  expect(await run('.', 'npx', 'publint', '--strict', packed.tarball)).toContain('All good');
  await run('.', process.execPath, 'scripts/api-report.mjs');
});

test('no class of the installed package has a member that its declaration hides from a subclass', async ({
  packed,
}) => {
  const installed = path.join(packed.project, 'node_modules/stage3d-webgpu');
  expect(await run('.', process.execPath, 'scripts/check-members.mjs', installed)).toMatch(/in \d{3} classes/);
});

test('disposable classes work where there is no Symbol.dispose, as in Safari', async ({ packed }) => {
  const script = `
    globalThis.Symbol = Object.assign((name) => Real(name), { for: Real.for, iterator: Real.iterator });
    const entries = await Promise.all(['', '/scene', '/layout', '/models'].map((entry) => import('stage3d-webgpu' + entry)));
    const prototypes = entries.flatMap(Object.values).map((value) => value.prototype ?? {});
    const stage3D = new entries[0].Stage3D();
    const context = await stage3D.requestContext3D();
    stage3D[Symbol.for('Symbol.dispose')]();
    console.log(JSON.stringify([context.disposed, prototypes.filter((prototype) => 'undefined' in prototype).length]));`;
  const printed = await run(
    packed.project,
    process.execPath,
    '--input-type=module',
    '-e',
    `const Real = Symbol;${script}`,
  );
  expect(JSON.parse(printed)).toEqual([true, 0]);
});

for (const source of ['a tarball', 'git']) {
  test(`installed from ${source}, it works in Node and in a Vite app, as does the README's example`, async ({
    page,
    packed,
  }) => {
    const { project, inScratch } = packed;
    const folder = source === 'git' ? await installFromGit(inScratch('repository'), inScratch('git')) : project;
    const errors = watchErrors(page);
    await compile(folder, ['draw.ts'], { module: 'esnext', moduleResolution: 'bundler', noEmit: true });
    await compile(folder, ['draw.ts'], { module: 'nodenext' });
    const script = `${ENTRY_POINTS.map((entry) => `import '${entry}';`).join('')}
      import { draw } from './draw.js';
      console.log(JSON.stringify(await draw('public/font.woff2')));`;
    writeFileSync(path.join(folder, 'main.js'), script);
    expect(JSON.parse(await run(folder, process.execPath, 'main.js'))).toEqual({ ...DRAWN, backend: 'Software' });

    await withApp(
      folder,
      "import { draw } from './draw.js'; window.outcome = draw('/font.woff2', document.body);",
      async (url) => {
        expect(await outcomeOf(page, url)).toEqual({ ...DRAWN, backend: 'WebGPU' });
      },
    );

    const example = listingsOf('README').find(({ language }) => language === 'ts');
    writeFileSync(path.join(folder, 'readme.ts'), example.code);
    await withApp(folder, "import './readme.ts';", async (url) => {
      await page.goto(url);
      await expect(async () => {
        const picture = await BitmapData.load(await page.locator('canvas').screenshot());
        // The triangle's centroid has a third of each corner's colour.
        const channels = [16, 8, 0].map((shift) => (picture.getPixel(320, 304) >> shift) & 255);
        for (const channel of channels) expect(Math.abs(channel - 85)).toBeLessThanOrEqual(2);
      }).toPass({ timeout: 20_000 });
    });
    expect(errors).toEqual([]);
  });
}

test('dist/stage3d.js draws from a plain script tag, and fetches nothing else until it is needed', async ({
  page,
  packed,
}) => {
  const folder = packed.inScratch('plain');
  cpSync(path.join(packed.project, 'node_modules/stage3d-webgpu/dist'), path.join(folder, 'public'), {
    recursive: true,
  });
  const script = `import { BitmapData, loadGlsl, Stage3D } from './stage3d.js';
    window.loadGlsl = loadGlsl;
    window.outcome = new Stage3D(document.body).requestContext3D().then((context) => {
      context.configureBackBuffer(32, 32, 0);
      context.clear(1, 0.6, 0);
      const picture = new BitmapData(1, 1);
      context.drawToBitmapData(picture);
      return picture.getPixel(0, 0);
    });`;
  writeFileSync(path.join(folder, 'public/plain.html'), pageThatRuns(script));
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(path.basename(request.url())));
  await withApp(folder, '', async (url) => {
    expect(await outcomeOf(page, `${url}plain.html`)).toBe(0xff9900);
    const heavy = /software|compiler|codecs|(png|jpeg)-\w+coder/;
    expect(readdirSync(path.join(folder, 'public')).filter((name) => heavy.test(name)).length).toBeGreaterThan(3);
    expect(fetched.filter((name) => heavy.test(name))).toEqual([]);
    await page.evaluate('loadGlsl()');
    expect(fetched).toContain('stage3d-compiler.js');
  });
});
