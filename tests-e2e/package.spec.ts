// The package as strangers get it, and the examples that they read.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { serveBuilt } from '../scripts/browser.mjs';
import { compile, copyAsRepository, examples, installInto, lend, run } from './support/consumer.ts';
import { watchErrors } from './support/site.ts';

test.describe.configure({ mode: 'serial', timeout: 400_000 });

const DRAWN = { color: 0xff8800, hasText: true, isPdf: true, counts: [1, 1, 1] };
const SOURCES = ['tarball', 'git'];
let scratch: string;
let packed: { filename: string; files: { path: string }[] };
const inScratch = (...parts: string[]) => path.join(scratch, ...parts);

test.beforeAll(async () => {
  test.setTimeout(400_000);
  scratch = mkdtempSync(path.join(tmpdir(), 'consumer-'));
  await copyAsRepository(inScratch('repository'));
  const fromTarball = async () => {
    const printed = await run('.', 'npm', 'pack', '--json', '--pack-destination', scratch);
    [packed] = JSON.parse(printed.slice(printed.search(/^\[$/m)));
    await installInto(inScratch('tarball'), inScratch(packed.filename));
  };
  await Promise.all([fromTarball(), installInto(inScratch('git'), `git+${pathToFileURL(inScratch('repository'))}`)]);
});

test.afterAll(() => rmSync(scratch, { recursive: true }));

/** Builds and serves a page of `root` that runs `script`. */
async function withApp(root: string, script: string, use: (url: string) => Promise<void>) {
  writeFileSync(
    path.join(root, 'index.html'),
    `<!doctype html><link rel="icon" href="data:,"><body><script type="module">${script}</script>`,
  );
  const server = await serveBuilt({ configFile: false, root });
  await use(server.url).finally(() => server.close());
}

async function outcomeOf(page: Page, url: string) {
  await page.goto(url);
  return page.evaluate('outcome');
}

test('the tarball holds the build alone, satisfies publint, and has the reported API', async () => {
  const others = packed.files.map((file) => file.path).filter((file) => !/^dist\/.*\.(js|d\.ts)$/.test(file));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
  expect(await run('.', 'npx', 'publint', '--strict', inScratch(packed.filename))).toContain('All good');
  await run('.', process.execPath, 'scripts/api-report.mjs');
});

test('no class of the installed package has a member that its declaration hides from a subclass', async () => {
  const installed = inScratch('tarball/node_modules/stage3d-webgpu');
  expect(await run('.', process.execPath, 'scripts/check-members.mjs', installed)).toMatch(/in \d{3} classes/);
});

test('disposable classes work where there is no Symbol.dispose, as in Safari', async () => {
  const script = `
    globalThis.Symbol = Object.assign((name) => Real(name), { for: Real.for, iterator: Real.iterator });
    const entries = await Promise.all(['', '/scene', '/layout', '/models'].map((entry) => import('stage3d-webgpu' + entry)));
    const prototypes = entries.flatMap(Object.values).map((value) => value.prototype ?? {});
    const stage3D = new entries[0].Stage3D();
    const context = await stage3D.requestContext3D();
    stage3D[Symbol.for('Symbol.dispose')]();
    console.log(JSON.stringify([context.disposed, prototypes.filter((prototype) => 'undefined' in prototype).length]));`;
  const printed = await run(
    inScratch('tarball'),
    process.execPath,
    '--input-type=module',
    '-e',
    `const Real = Symbol;${script}`,
  );
  expect(JSON.parse(printed)).toEqual([true, 0]);
});

for (const source of SOURCES) {
  test(`installed from ${source}, it type-checks, and draws and prints in Node and in a Vite app`, async ({ page }) => {
    const folder = inScratch(source);
    const errors = watchErrors(page);
    await compile(folder, ['draw.ts'], { module: 'esnext', moduleResolution: 'bundler', noEmit: true });
    await compile(folder, ['draw.ts'], { module: 'nodenext' });
    const script = "import { draw } from './draw.js'; console.log(JSON.stringify(await draw('public/font.woff2')));";
    writeFileSync(path.join(folder, 'main.js'), script);
    expect(JSON.parse(await run(folder, process.execPath, 'main.js'))).toEqual({ ...DRAWN, backend: 'Software' });

    await withApp(
      folder,
      "import { draw } from './draw.js'; window.outcome = draw('/font.woff2', document.body);",
      async (url) => {
        expect(await outcomeOf(page, url)).toEqual({ ...DRAWN, backend: 'WebGPU' });
      },
    );
    expect(errors).toEqual([]);
  });
}

test('dist/stage3d.js draws from a plain script tag, and fetches nothing else until it is needed', async ({ page }) => {
  const folder = inScratch('plain');
  cpSync(inScratch('tarball/node_modules/stage3d-webgpu/dist'), path.join(folder, 'public'), { recursive: true });
  const script = `import { BitmapData, loadGlsl, Stage3D } from './stage3d.js';
    window.loadGlsl = loadGlsl;
    window.outcome = new Stage3D(document.body).requestContext3D().then((context) => {
      context.configureBackBuffer(32, 32, 0);
      context.clear(1, 0.6, 0);
      const picture = new BitmapData(1, 1);
      context.drawToBitmapData(picture);
      return picture.getPixel(0, 0);
    });`;
  writeFileSync(
    path.join(folder, 'public/plain.html'),
    `<!doctype html><link rel="icon" href="data:,"><body><script type="module">${script}</script>`,
  );
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(path.basename(request.url())));
  await withApp(folder, '', async (url) => {
    expect(await outcomeOf(page, `${url}plain.html`)).toBe(0xff9900);
    const heavy = /software|compiler|codecs|png|jpeg/;
    expect(readdirSync(path.join(folder, 'public')).filter((name) => heavy.test(name)).length).toBeGreaterThan(3);
    expect(fetched.filter((name) => heavy.test(name))).toEqual([]);
    await page.evaluate('loadGlsl()');
    expect(fetched).toContain('stage3d-compiler.js');
  });
});

test('every example in the manual compiles, and the complete ones run', async ({ page }) => {
  const folder = inScratch('tarball');
  const all = examples();
  const complete = all.filter(({ isComplete }) => isComplete);
  expect([all.length > 20, complete.length > 8]).toEqual([true, true]);
  mkdirSync(path.join(folder, 'examples'));
  for (const { name, code } of all) writeFileSync(path.join(folder, `examples/${name}.ts`), `${code}\nexport {};\n`);
  lend(folder, '@types/node', 'vitest', '@playwright/test');
  await compile(folder, ['examples'], { module: 'nodenext', types: ['node'], skipLibCheck: true });

  for (const { name } of complete.filter(({ needsPage }) => !needsPage))
    await run(folder, process.execPath, `examples/${name}.js`);
  const forPage = complete.filter(({ needsPage }) => needsPage).map(({ name }) => name);
  const loaders = forPage.map((name) => `'#${name}': () => import('./examples/${name}.js')`);
  const errors = watchErrors(page);
  await withApp(folder, `window.outcome = { ${loaders} }[location.hash]().then(() => 'ran');`, async (url) => {
    for (const name of forPage) expect(await outcomeOf(page, `${url}?${name}#${name}`), name).toBe('ran');
  });
  expect(errors).toEqual([]);
});
