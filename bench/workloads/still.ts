import { discs, movingSprites, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '50,000 sprites, of which every hundredth moves',
  ...againstPixi(discs(1, 8), movingSprites(50_000, 1, 100)),
  targets: { main: 1.5 },
  pictures: SAME_PICTURE,
} satisfies Race;
