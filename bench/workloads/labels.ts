import { ourLabels, pixiLabels } from '../support/label-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '2,000 labels in a bitmap font all change their text',
  contenders: [ourLabels(), pixiLabels('webgpu'), pixiLabels('webgl')],
  targets: [
    { measure: 'main', ratio: 1 },
    { measure: 'whole', ratio: 1 },
  ],
  pictures: { tolerance: 4, maxShare: 0.001 },
} satisfies Race;
