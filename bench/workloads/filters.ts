import { blurredSprites, discs, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '50 blurred sprites of 64 by 64, one of which moves; PixiJS caches them as textures',
  ...againstPixi(
    discs(1, 64),
    blurredSprites(() => 4),
    { cacheFilters: true },
  ),
  targets: { whole: 1.3 },
  pictures: SAME_PICTURE,
} satisfies Race;
