import { setImmediate } from 'node:timers/promises';
import { chartOf } from '../support/drawings.ts';
import { growthOf, timesInTurn } from '../support/growth.ts';
import { ourDrawing } from '../support/skia-worlds.ts';
import type { Study } from '../workload.ts';

const MAX_GROWTH = 12;

export default {
  about: 'the chart with 2,000 and with 20,000 points, in Node',
  async run() {
    const runs = [await ourDrawing(chartOf(2000)).start(null), await ourDrawing(chartOf(20_000)).start(null)];
    const [small, large] = await timesInTurn(runs, setImmediate);
    return [growthOf('whole', small, large, 'ms', MAX_GROWTH)];
  },
} satisfies Study<null>;
