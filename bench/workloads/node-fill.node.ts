import { ourFill, skiaFill } from '../support/skia-worlds.ts';
import { SAME_PICTURE } from '../support/sprite-scenes.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'as fill, in Node',
  ours: ourFill(),
  peers: [skiaFill()],
  targets: { whole: 3 },
  pictures: SAME_PICTURE,
} satisfies Race<null>;
