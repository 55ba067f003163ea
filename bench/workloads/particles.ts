import { discs, movingSprites, SAME_PICTURE } from '../support/sprite-scenes.ts';
import { ourParticles, pixiParticles } from '../support/sprite-worlds.ts';
import type { Race } from '../workload.ts';

const scene = movingSprites(50_000, 1, 1);

export default {
  about: 'as moving; each library has its ParticleContainer',
  ours: ourParticles(discs(1, 8), scene),
  peers: pixiParticles(discs(1, 8), scene),
  targets: { main: 1 },
  pictures: SAME_PICTURE,
} satisfies Race;
