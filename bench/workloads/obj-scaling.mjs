// Each size is parsed in a process of its own, since only that shows the peak of its memory.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { sourceAliases } from '../../scripts/entry-points.mjs';

const MOST_GROWTH = 12;

async function measureSizes(folder) {
  await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias: sourceAliases },
    ssr: { noExternal: true },
    build: {
      ssr: fileURLToPath(new URL('../apps/obj-load.ts', import.meta.url)),
      outDir: folder,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: 'main.mjs' } },
    },
  });
  const run = (command, ...rest) =>
    execFileSync(process.execPath, [path.join(folder, 'main.mjs'), command, path.join(folder, 'model.obj'), ...rest]);
  return ['1', '10'].map((detail) => {
    run('write', detail);
    return JSON.parse(run('parse'));
  });
}

export default {
  about: 'parsing the bytes of an OBJ model, and of one ten times its size, in Node',
  async run() {
    const folder = mkdtempSync(path.join(tmpdir(), 'obj-scaling-'));
    const [small, large] = await measureSizes(folder).finally(() => rmSync(folder, { recursive: true }));
    const sizes = [small, large].map(({ numTriangles, time, megabytes }) => ({
      label: `${numTriangles.toLocaleString('en')} triangles`,
      value: `${time.toFixed(0)} ms, ${megabytes.toFixed(0)} MB more at the peak`,
    }));
    const growths = Object.entries({ time: 'time', memory: 'megabytes' }).map(([label, key]) => {
      const ratio = large[key] / small[key];
      return { label, value: `${ratio.toFixed(1)}× (at most ${MOST_GROWTH}×)`, met: ratio <= MOST_GROWTH };
    });
    return [...sizes, ...growths];
  },
};
