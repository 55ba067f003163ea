// A user's project outside the checkout, with the package installed in it.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

/** Gives what the program printed, and fails with that too. */
export async function run(cwd: string, program: string, ...args: string[]) {
  const shell = process.platform === 'win32';
  const { stdout } = await promisify(execFile)(program, args, { cwd, shell, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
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

export async function installInto(folder: string, specifier: string) {
  cpSync('tests-e2e/consumer', folder, { recursive: true });
  cpSync('node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2', path.join(folder, 'public/font.woff2'));
  writeFileSync(path.join(folder, 'package.json'), '{ "type": "module", "private": true }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
}

/** Lends the checkout's copies of development packages. */
export function lend(folder: string, ...names: string[]) {
  for (const name of names) {
    const link = path.join(folder, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(path.resolve('node_modules', name), link, 'junction');
  }
}

export function compile(folder: string, include: string[], options: object) {
  const compilerOptions = { strict: true, target: 'es2022', types: [], rootDir: '.', ...options };
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ include, compilerOptions }));
  return run(folder, process.execPath, path.resolve('node_modules/typescript/bin/tsc'));
}

/** The TypeScript blocks of the README and the docs, each named by its file and line. */
export function examples() {
  const files = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  return files.flatMap((file) => {
    const text = readFileSync(file, 'utf8').replaceAll('\r', '');
    return [...text.matchAll(/^```(?:ts|typescript|js)\n([\s\S]*?)^```/gm)].map(({ 1: code, index }) => ({
      name: `${path.basename(file, '.md')}-${text.slice(0, index).split('\n').length}`,
      code,
      // The others assume a value, a file of the reader's own or a test runner.
      isComplete:
        !/\bdeclare |from '(vitest|@)|['/][\w@.-]+\.(png|jpg|xml|json|fnt|ttf|otf|woff2?|obj|atf|mp4|webm)'/.test(code),
      needsPage: /\b(document|window|navigator|requestAnimationFrame)\b|\.(send|save)\(/.test(code),
    }));
  });
}
