import { discs, movingSprites, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '50,000 sprites of 8 by 8 from 8 interleaved textures all move and rotate',
  ...againstPixi(discs(8, 8), movingSprites(50_000, 8, 1)),
  targets: { main: 2 },
  pictures: SAME_PICTURE,
} satisfies Race;
