import { discs, movingSprites, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi, ourSprites } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

const [pictures, scene] = [discs(1, 64), movingSprites(2000, 1, 1)];

export default {
  about: '2,000 rotated, blended, bilinear sprites of 64 by 64, on our software back end',
  ...againstPixi(pictures, scene),
  ours: ourSprites(pictures, scene, 'Software'),
  targets: { whole: 3 },
  pictures: SAME_PICTURE,
  pixelsPerFrame: 2000 * 64 * 64,
} satisfies Race;
