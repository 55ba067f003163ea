import { ourLabels, pixiLabels } from '../support/label-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '2,000 labels in a bitmap font all change their text',
  ours: ourLabels(),
  peers: pixiLabels(),
  targets: { main: 1, whole: 1 },
  pictures: { tolerance: 4, maxShare: 0.001 },
} satisfies Race;
