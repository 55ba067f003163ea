import { chart } from '../support/drawings.ts';
import { ourDrawing, skiaDrawing } from '../support/skia-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'as chart, in Node',
  ours: ourDrawing(chart),
  peers: [skiaDrawing(chart)],
  targets: { whole: 0.7 },
  pictures: { tolerance: 64, maxShare: 0.005 },
} satisfies Race<null>;
