// The two places where workloads run. `inFresh(use)` lends a page or a process that shares no compiled code with any
// before it, as `{ call, measure }`. Both take the name of a function in calls.ts and its argument.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { launchChromium, serveBuilt } from '../../scripts/browser.mjs';
import { sourceAliases } from '../../scripts/entry-points.mjs';
import { buildForNode } from '../support/node-app.mjs';
import { profiled } from './profile.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** A browser goes on starting up for seconds after a page has loaded, which would be charged to its early frames. */
async function untilMachineIsIdle() {
  const busy = () => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);
  for (let tries = 0; tries < 40; tries++) {
    const before = busy();
    await setTimeout(250);
    if (busy() - before <= 30) return;
  }
}

/** Builds only the chosen workloads in. */
const workloadsPlugin = (workloads) => ({
  name: 'chosen-workloads',
  resolveId: (id) => (id === 'virtual:workload' ? `\0${id}` : null),
  load(id) {
    if (id !== '\0virtual:workload') return null;
    const loaders = workloads.map(({ name, file }) => `'${name}': () => import(${JSON.stringify(file)})`);
    return `export default async (name) => (await ({ ${loaders.join()} })[name]()).default;`;
  },
});

export async function openChromium(workloads, { profile }) {
  const config = { root, configFile: false, plugins: [workloadsPlugin(workloads)], resolve: { alias: sourceAliases } };
  const server = await serveBuilt({ ...config, build: { minify: !profile } });
  const browser = await launchChromium(['--js-flags=--expose-gc', '--enable-precise-memory-info']);
  return {
    description: `Chromium ${browser.version()} on SwiftShader`,
    measures: ['main', 'whole'],

    async inFresh(use) {
      const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
      page.on('pageerror', (error) => console.error(error));
      page.on('console', (message) => {
        if (message.type() !== 'debug' && !/GL Driver|%c|PixiJS Warning/.test(message.text()))
          console.log(message.text());
      });
      const call = (...args) => page.evaluate(([method, argument]) => globalThis.bench[method](argument), args);
      try {
        await page.goto(server.url);
        await untilMachineIsIdle();
        const session = profile ? await page.context().newCDPSession(page) : null;
        const inspect = session?.send.bind(session);
        return await use({ call, measure: (...args) => profiled(inspect, () => call(...args)) });
      } finally {
        await page.close();
      }
    },

    async close() {
      await browser.close();
      await server.close();
    },
  };
}

export async function openNode(workloads, { profile }) {
  const app = await buildForNode(`${root}process.ts`, [workloadsPlugin(workloads)]);
  return {
    description: `Node ${process.versions.node}`,
    measures: ['whole'],

    async inFresh(use) {
      const child = fork(app.main);
      const exit = once(child, 'exit').then(([code]) => [{ error: `The process ended with code ${code}.` }]);
      const call = async (...args) => {
        child.send(args);
        const [{ result, error }] = await Promise.race([once(child, 'message'), exit]);
        if (error) throw new Error(error);
        return result;
      };
      const inspect = profile && ((method, parameters = {}) => call('inspect', [method, parameters]));
      try {
        return await use({ call, measure: (...args) => profiled(inspect, () => call(...args)) });
      } finally {
        child.kill();
        await exit;
      }
    },

    close: app.remove,
  };
}
