import { growthStudy } from '../support/crowds.ts';
import { WIDTH } from '../workload.ts';

export default growthStudy('removeTweens and a new tween for every sprite', 1000, ({ stage, sprites }) => (frame) => {
  for (let i = 0; i < sprites.length; i++) {
    stage.juggler.removeTweens(sprites[i]);
    stage.juggler.tween(sprites[i], 10, { x: (i * 31 + frame * 97) % WIDTH });
  }
});
