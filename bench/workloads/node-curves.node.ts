import { curves } from '../support/drawings.ts';
import { ourDrawing, skiaDrawing } from '../support/skia-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'as curves, in Node',
  ours: ourDrawing(curves),
  peers: [skiaDrawing(curves)],
  targets: { whole: 0.7 },
  pictures: { tolerance: 24, maxShare: 0.005 },
} satisfies Race<null>;
