import { ourBlur, skiaBlur } from '../support/skia-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'a picture of 700 by 500 is blurred with a sigma of 8, in Node',
  ours: ourBlur(),
  peers: [skiaBlur()],
  targets: { whole: 0.5 },
  pictures: { tolerance: 6, maxShare: 0.001 },
} satisfies Race<null>;
