// A user's project outside the checkout, with the package installed in it.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { test as base, type Page } from '@playwright/test';
import { serveBuilt } from '../../scripts/browser.mjs';

/** Gives what the program printed, and fails with that too. */
export async function run(cwd: string, program: string, ...args: string[]) {
  const shell = process.platform === 'win32';
  const { stdout } = await promisify(execFile)(program, args, { cwd, shell, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stripVTControlCharacters(stdout);
}

/** A git repository of the project's files as they are now, whether or not they are committed. */
export async function copyAsRepository(folder: string) {
  for (const name of [
    'src',
    'scripts',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'README.md',
    'LICENSE',
    '.npmrc',
    '.gitignore',
  ]) {
    cpSync(name, path.join(folder, name), { recursive: true });
  }
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '.');
  await run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '--quiet',
    '--message=Copy',
  );
}

function startProject(folder: string) {
  mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), '{ "type": "module", "private": true }');
}

export async function installInto(folder: string, specifier: string) {
  startProject(folder);
  cpSync('tests-e2e/consumer', folder, { recursive: true });
  cpSync('node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2', path.join(folder, 'public/font.woff2'));
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
}

/** Lends the checkout's copies of development packages. */
function lend(folder: string, ...names: string[]) {
  for (const name of names) {
    const link = path.join(folder, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(path.resolve('node_modules', name), link, 'junction');
  }
}

export function compile(folder: string, include: string[], options: object) {
  const compilerOptions = { strict: true, target: 'es2022', types: [], rootDir: '.', ...options };
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ include, compilerOptions }));
  return run(folder, process.execPath, path.resolve('node_modules/@typescript/native/bin/tsc'));
}

/** Builds and serves the project at `root` while `use` runs. With a script, its page is one that runs just that. */
export async function withApp(root: string, script: string | null, use: (url: string) => Promise<void>) {
  if (script !== null) writeFileSync(path.join(root, 'index.html'), pageThatRuns(script));
  const server = await serveBuilt({ configFile: false, root });
  await use(server.url).finally(() => server.close());
}

export function pageThatRuns(script: string) {
  return `<!doctype html><link rel="icon" href="data:,"><body><script type="module">${script}</script>`;
}

/** What the page at `url` leaves in `window.outcome`. */
export async function outcomeOf(page: Page, url: string) {
  await page.goto(url);
  return page.evaluate('outcome');
}

interface Packed {
  tarball: string;
  files: string[];
  /** The project in which the tarball is installed. */
  project: string;
  /** A path in a folder that lasts as long as these. */
  inScratch(name: string): string;
  /** Makes another project, which shares that installation and borrows the named packages. */
  newProject(name: string, ...borrowed: string[]): string;
}

/** Packing takes a while, so all files whose tests use `packed` share one tarball. */
export const test = base.extend<object, { packed: Packed }>({
  packed: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'consumer-')));
      const inScratch = (name: string) => path.join(scratch, name);
      const printed = await run('.', 'npm', 'pack', '--json', '--pack-destination', scratch);
      const [{ filename, files }] = Object.values<any>(JSON.parse(printed.slice(printed.search(/^[[{]$/m))));
      const project = inScratch('tarball');
      await installInto(project, inScratch(filename));
      const newProject = (name: string, ...borrowed: string[]) => {
        const folder = inScratch(name);
        const installed = 'node_modules/stage3d-webgpu';
        startProject(folder);
        symlinkSync(path.join(project, installed), path.join(folder, installed), 'junction');
        lend(folder, ...borrowed);
        return folder;
      };
      await use({
        tarball: inScratch(filename),
        files: files.map((file) => file.path),
        project,
        inScratch,
        newProject,
      });
      rmSync(scratch, { recursive: true });
    },
    { scope: 'worker', timeout: 300_000 },
  ],
});
