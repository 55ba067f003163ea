// node bench/run.mjs [--early] [--ours] [--profile] [--rounds n] [--pictures folder] [name ...]
// Runs the files of bench/workloads, or those named: a .ts file in Chromium, minified, a .node.ts file in Node
// processes, and a .mjs file here. docs/performance.md describes the method and the options.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { openChromium, openNode } from './runner/hosts.mjs';
import { runRace } from './runner/race.mjs';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    early: { type: 'boolean' },
    ours: { type: 'boolean' },
    profile: { type: 'boolean' },
    rounds: { type: 'string', default: '1' },
    pictures: { type: 'string' },
  },
});
if (!/^[1-9]\d*$/.test(options.rounds)) throw new Error(`--rounds is "${options.rounds}". Give a whole number over 0.`);

const all = readdirSync(new URL('workloads', import.meta.url))
  .map((file) => ({
    name: file.slice(0, file.indexOf('.')),
    ending: file.slice(file.indexOf('.')),
    file: fileURLToPath(new URL(`workloads/${file}`, import.meta.url)),
  }))
  .sort((a, b) => (a.name < b.name ? -1 : 1));
const unknown = positionals.find((wanted) => !all.some(({ name }) => name === wanted));
if (unknown)
  throw new Error(`There is no workload "${unknown}". There are: ${all.map(({ name }) => name).join(', ')}.`);
const chosen = all.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
const hosts = new Map();

async function run({ name, ending, file }) {
  const host = hosts.get(ending);
  if (!host) {
    const { default: study } = await import(pathToFileURL(file));
    return { about: study.about, findings: await study.run() };
  }
  const workload = await host.inFresh(({ call }) => call('describe', name));
  if (workload.ours) return { about: workload.about, findings: await runRace(host, name, workload, options) };
  const { result, hottest } = await host.inFresh(({ measure }) => measure('study', name));
  return { about: workload.about, findings: [...result, ...hottest] };
}

try {
  for (const [ending, open] of Object.entries({ '.ts': openChromium, '.node.ts': openNode })) {
    const workloads = chosen.filter((workload) => workload.ending === ending);
    if (workloads.length > 0) hosts.set(ending, await open(workloads, options));
  }
  const machine = `${cpus().length} cores of ${cpus()[0].model}`;
  console.log([...[...hosts.values()].map(({ description }) => description), machine].join(', '));
  for (const workload of chosen) {
    // One workload that cannot run, as for want of a back end, does not cost the others their turn.
    const { about, findings } = await run(workload).catch((error) => ({
      about: 'it failed',
      findings: [{ label: 'error', value: error.message, met: false }],
    }));
    console.log(`\n${workload.name}: ${about}`);
    for (const { label, value, met } of findings) {
      console.log(`  ${met === undefined ? '    ' : met ? 'ok  ' : 'MISS'} ${label.padEnd(28)} ${value}`);
      if (met === false) process.exitCode = 1;
    }
  }
} finally {
  for (const host of hosts.values()) await host.close();
}
