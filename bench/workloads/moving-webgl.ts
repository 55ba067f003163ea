import { discs, movingSprites } from '../support/sprite-scenes.ts';
import { ourSprites } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';
import moving from './moving.ts';

export default {
  ...moving,
  about: 'as moving, on our WebGL back end',
  ours: ourSprites(discs(1, 8), movingSprites(50_000, 1, 1), 'WebGL'),
  peersOf: 'moving',
  targets: { main: 1.5 },
} satisfies Race;
