import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { sourceAliases } from '../../scripts/entry-points.mjs';

const APPS = [{ name: 'triangle', limit: 48_000 }, { name: 'triangle-with-matrix' }, { name: 'sprite', limit: 90_000 }];

/** The gzipped bytes of an app's entry chunk and of all that it imports statically. */
async function firstDownload(name) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    build: { write: false, rolldownOptions: { input: `bench/apps/${name}.ts` } },
  });
  const loaded = new Set(output.filter(({ isEntry }) => isEntry));
  for (const { imports } of loaded) {
    for (const chunk of output) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return [...loaded].reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0);
}

export default {
  about: 'what loads before the first frame on WebGPU, minified and gzipped',
  async run() {
    const findings = [];
    for (const { name, limit } of APPS) {
      const bytes = await firstDownload(name);
      findings.push({
        label: name,
        value: `${(bytes / 1000).toFixed(2)} kB${limit ? ` (limit ${limit / 1000})` : ''}`,
        met: limit ? bytes <= limit : undefined,
      });
    }
    return findings;
  },
};
