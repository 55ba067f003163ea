// Writes the package to dist/lib, one file a module, and two browser modules: the core to dist/stage3d.js, and the
// OpenFL adapter to dist/stage3d-openfl.js.
import { execSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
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
