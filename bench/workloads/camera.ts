import { onPixiStage } from '../support/contenders.ts';
import { discs, pannedTiles, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { againstPixi, buildPixiSprites } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

const tiles = discs(1, 16);
// Culling trades script time for the GPU's, so PixiJS is shown that way too.
const culled = onPixiStage(buildPixiSprites(tiles, pannedTiles, { renderGroup: true, cull: true }), 'WebGL');

export default {
  about: '100,000 tiles of 16 by 16, a fiftieth of them in view, are panned and zoomed; PixiJS has a render group',
  ...againstPixi(tiles, pannedTiles, { renderGroup: true }),
  extras: [{ ...culled, name: 'PixiJS WebGL, culling' }],
  targets: { main: 0.7, whole: 4 },
  pictures: SAME_PICTURE,
} satisfies Race;
