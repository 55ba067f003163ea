import path from 'node:path';
import { withNodeApp } from '../support/node-app.mjs';

const MOST_GROWTH = 12;

function measureSizes(run, folder) {
  const file = path.join(folder, 'model.obj');
  return ['1', '10'].map((detail) => {
    run('write', file, detail);
    return JSON.parse(run('parse', file));
  });
}

export default {
  about: 'parsing the bytes of an OBJ model, and of one ten times its size, in Node',
  async run() {
    const [small, large] = await withNodeApp('obj-load', measureSizes);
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
