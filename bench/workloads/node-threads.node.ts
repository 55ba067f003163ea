import { ourFill } from '../support/skia-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'as node-fill, on two threads beside one',
  ours: ourFill(2),
  peers: [ourFill(1)],
  targets: { whole: 1.6 },
  pictures: { tolerance: 0, maxShare: 0 },
} satisfies Race<null>;
