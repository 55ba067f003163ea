import { discs, movingSprites, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '50,000 sprites of 8 by 8 from one texture all move and rotate',
  ...againstPixi(discs(1, 8), movingSprites(50_000, 1, 1)),
  targets: { main: 2 },
  pictures: SAME_PICTURE,
} satisfies Race;
