import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { sourceAliases } from '../../scripts/entry-points.mjs';

/**
 * Builds a file of bench/apps for Node. `use` gets a function that runs it in a process of its own, since only that
 * shows the peak of its memory, and a folder for scratch files.
 */
export async function withNodeApp(name, use) {
  // From here the app finds its packages, some of which read data files of their own.
  const folder = mkdtempSync(fileURLToPath(new URL('../../node_modules/.bench-', import.meta.url)));
  try {
    await build({
      configFile: false,
      logLevel: 'warn',
      resolve: { alias: sourceAliases },
      build: {
        ssr: fileURLToPath(new URL(`../apps/${name}.ts`, import.meta.url)),
        outDir: folder,
        emptyOutDir: false,
        rolldownOptions: { output: { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' } },
      },
    });
    return use((...args) => execFileSync(process.execPath, [path.join(folder, 'main.mjs'), ...args]), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
