import { churningSprites, discs, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'as still, and one sprite is removed and one added in the middle of the list',
  ...againstPixi(discs(1, 8), churningSprites(50_000, 100)),
  targets: { main: 7 },
  pictures: SAME_PICTURE,
} satisfies Race;
