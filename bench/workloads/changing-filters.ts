import { blurredSprites, discs, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: 'the same 50 sprites, with every blur changing on each frame',
  ...againstPixi(
    discs(1, 64),
    blurredSprites((sprite, frame) => 2 + ((sprite + frame) % 9) / 2),
  ),
  targets: { main: 1, whole: 1 },
  pictures: SAME_PICTURE,
} satisfies Race;
