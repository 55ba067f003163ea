import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { sourceAliases } from '../../scripts/entry-points.mjs';

/** Builds `entry` into a temporary folder, as the file `main`. */
export async function buildForNode(entry, plugins = []) {
  // From here the app finds its packages, some of which read data files of their own.
  const folder = mkdtempSync(fileURLToPath(new URL('../../node_modules/.bench-', import.meta.url)));
  const remove = () => rmSync(folder, { recursive: true });
  try {
    await build({
      configFile: false,
      logLevel: 'warn',
      plugins,
      resolve: { alias: sourceAliases },
      build: {
        ssr: entry,
        outDir: folder,
        emptyOutDir: false,
        rolldownOptions: { output: { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' } },
      },
    });
  } catch (error) {
    remove();
    throw error;
  }
  return { folder, main: path.join(folder, 'main.mjs'), remove };
}

/**
 * Builds a file of bench/apps for Node. `use` gets a function that runs it in a process of its own, since only that
 * shows the peak of its memory, and a folder for scratch files.
 */
export async function withNodeApp(name, use) {
  const { folder, main, remove } = await buildForNode(fileURLToPath(new URL(`../apps/${name}.ts`, import.meta.url)));
  try {
    return use((...args) => execFileSync(process.execPath, [main, ...args]), folder);
  } finally {
    remove();
  }
}
