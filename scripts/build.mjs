// Writes the package to dist/lib, one file a module, and two browser modules: the core to dist/stage3d.js, and the
// OpenFL adapter to dist/stage3d-openfl.js.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { readDeclarations } from './declarations.mjs';

function removeUnreachableDeclarations() {
  const reachable = new Set(
    readDeclarations()
      .program.getSourceFiles()
      .map(({ fileName }) => path.resolve(fileName)),
  );
  for (const name of readdirSync('dist/lib', { recursive: true })) {
    const file = path.resolve('dist/lib', name);
    if (file.endsWith('.d.ts') && !reachable.has(file)) rmSync(file);
  }
}

/**
 * Safari has no `Symbol.dispose`, so a method of that name would land under the key "undefined". Compilers that lower
 * `using` look for the registered symbol there.
 */
function fallBackFromSymbolDispose() {
  for (const name of readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const file = path.join('dist', name);
    const key = "[Symbol.dispose ?? /* @__PURE__ */ Symbol.for('Symbol.dispose')](";
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll('[Symbol.dispose](', key));
  }
}

rmSync('dist', { recursive: true, force: true });
if (!process.argv.includes('--browser-only')) {
  execSync('npx tsc', { stdio: 'inherit' });
  removeUnreachableDeclarations();
}
await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    emptyOutDir: false,
    lib: { entry: 'src/index.ts', formats: ['es'] },
    rolldownOptions: { output: { entryFileNames: 'stage3d.js', chunkFileNames: 'stage3d-[name].js', minify: true } },
  },
});
// One file with no chunks, so that a Lime project lists a single asset.
await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    emptyOutDir: false,
    lib: { entry: 'src/openfl/index.ts', formats: ['es'] },
    rolldownOptions: { output: { entryFileNames: 'stage3d-openfl.js', codeSplitting: false, minify: true } },
  },
});
fallBackFromSymbolDispose();
