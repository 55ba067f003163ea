// Writes the package to dist/lib, one file a module, and the core as a browser module to dist/stage3d.js.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'vite';

rmSync('dist', { recursive: true, force: true });
if (!process.argv.includes('--browser-only')) execSync('npx tsc', { stdio: 'inherit' });
await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    emptyOutDir: false,
    lib: { entry: 'src/index.ts', formats: ['es'] },
    rolldownOptions: { output: { entryFileNames: 'stage3d.js', chunkFileNames: 'stage3d-[name].js', minify: true } },
  },
});
