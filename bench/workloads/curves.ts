import { curves } from '../support/drawings.ts';
import { SKIA, vectorContenders } from '../support/vector-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '500 translucent, self-crossing curved fills are drawn anew',
  ...vectorContenders(curves),
  targets: { main: 1 },
  // PixiJS fills self-crossing paths wrongly.
  pictures: { tolerance: 24, maxShare: 0.005, reference: SKIA },
} satisfies Race;
