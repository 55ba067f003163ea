import { chart } from '../support/drawings.ts';
import { vectorContenders } from '../support/vector-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'a line of 2,000 points is drawn anew',
  ...vectorContenders(chart),
  targets: { main: 1 },
  // PixiJS has no antialiasing here, so edges differ by up to half a pixel. The line covers 3% of the picture.
  pictures: { tolerance: 128, maxShare: 0.005 },
} satisfies Race;
