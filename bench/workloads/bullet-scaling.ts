import { growthStudy } from '../support/crowds.ts';
import { WIDTH } from '../workload.ts';

export default growthStudy(
  'all bullets move, and a tenth are replaced',
  2000,
  ({ layer, sprites, spawn }) =>
    (frame) => {
      for (let i = 0; i < sprites.length; i++) {
        // The hash scatters the hits over old bullets and new ones.
        const isHit = (Math.imul(i + frame * sprites.length, 0x9e3779b1) >>> 8) % 10 === 0;
        if (isHit) {
          layer.removeChild(sprites[i]);
          sprites[i] = spawn();
        } else sprites[i].x = (sprites[i].x + 3) % WIDTH;
      }
    },
);
