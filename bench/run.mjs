// node bench/run.mjs [--profile] [name ...]
// Runs the files of bench/workloads, or those named: a .ts file in Chromium, minified, and a .mjs file here in Node.
// With --profile it also lists the functions that took the most time in the page.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium, serveBuilt } from '../scripts/browser.mjs';
import { sourceAliases } from '../scripts/entry-points.mjs';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { profile: { type: 'boolean' } },
});
const root = fileURLToPath(new URL('.', import.meta.url));
const nameOf = (file) => file.replace(/\.\w+$/, '');
const allFiles = readdirSync(`${root}workloads`).filter((file) => /\.(ts|mjs)$/.test(file));
const unknown = positionals.find((name) => !allFiles.some((file) => nameOf(file) === name));
if (unknown) throw new Error(`There is no workload "${unknown}". There are: ${allFiles.map(nameOf).join(', ')}.`);
const files = allFiles.filter((file) => positionals.length === 0 || positionals.includes(nameOf(file)));

/** Builds only the chosen workloads into the page. */
const chosenWorkloads = {
  name: 'chosen-workloads',
  resolveId: (id) => (id === 'virtual:workload' ? `\0${id}` : null),
  load(id) {
    if (id !== '\0virtual:workload') return null;
    const loaders = files
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `'${nameOf(file)}': () => import(${JSON.stringify(`${root}workloads/${file}`)})`);
    return `export default async (name) => (await ({ ${loaders.join()} })[name]()).default;`;
  },
};

function hottestFunctions({ nodes, samples, timeDeltas }) {
  const names = new Map(
    nodes.map(({ id, callFrame }) => [
      id,
      `${callFrame.functionName || '(anonymous)'} ${callFrame.url.split('/').pop()}`,
    ]),
  );
  const times = new Map();
  for (const [i, id] of samples.entries()) times.set(names.get(id), (times.get(names.get(id)) ?? 0) + timeDeltas[i]);
  const hottest = [...times].sort((a, b) => b[1] - a[1]).slice(0, 30);
  return hottest.map(([name, time]) => ({ label: `${(time / 1000).toFixed(0)} ms`, value: name }));
}

async function runInPage(name) {
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  page.on('pageerror', (error) => console.error(error));
  page.on(
    'console',
    (message) =>
      message.type() !== 'debug' && !/GL Driver|%c|PixiJS Warning/.test(message.text()) && console.log(message.text()),
  );
  await page.goto(server.url);
  const profiler = options.profile && (await page.context().newCDPSession(page));
  if (profiler) await profiler.send('Profiler.enable').then(() => profiler.send('Profiler.start'));
  const result = await page.evaluate((chosen) => globalThis.runWorkload(chosen), name);
  if (profiler) result.findings.push(...hottestFunctions((await profiler.send('Profiler.stop')).profile));
  await page.close();
  return result;
}

async function runInNode(file) {
  const { default: study } = await import(`./workloads/${file}`);
  return { about: study.about, findings: await study.run() };
}

const config = { root, configFile: false, plugins: [chosenWorkloads], resolve: { alias: sourceAliases } };
const server = await serveBuilt({ ...config, build: { minify: !options.profile } });
const browser = await launchChromium(['--js-flags=--expose-gc', '--enable-precise-memory-info']);
console.log(`Chromium ${browser.version()} on SwiftShader, ${cpus().length} cores of ${cpus()[0].model}`);
try {
  for (const file of files) {
    const { about, findings } = file.endsWith('.ts') ? await runInPage(nameOf(file)) : await runInNode(file);
    console.log(`\n${nameOf(file)}: ${about}`);
    for (const { label, value, met } of findings) {
      console.log(`  ${met === undefined ? '    ' : met ? 'ok  ' : 'MISS'} ${label.padEnd(28)} ${value}`);
      if (met === false) process.exitCode = 1;
    }
  }
} finally {
  await browser.close();
  await server.close();
}
