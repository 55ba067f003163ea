// Studies of how a frame's cost grows with the number of objects that change in it.
import { Image, Sprite, type Stage, Texture } from 'stage3d-webgpu/scene';
import { HEIGHT, type Study, WIDTH } from '../workload.ts';
import { onOurStage, type Update } from './contenders.ts';
import { growthOf, timesInTurn } from './growth.ts';
import { discs } from './sprite-scenes.ts';

const MAX_GROWTH = 15;

export interface Crowd {
  readonly stage: Stage;
  readonly layer: Sprite;
  readonly sprites: Image[];
  /** Adds a sprite on top of the layer, at a place of its own. */
  spawn(): Image;
}

function crowdOf(stage: Stage, count: number): Crowd {
  const texture = Texture.fromImage(discs(1, 4)()[0]);
  const layer = stage.addChild(new Sprite());
  let serial = 0;
  const spawn = () => {
    const sprite = new Image(texture);
    sprite.x = (++serial * 7919) % (WIDTH + 1);
    sprite.y = (serial * 4813) % (HEIGHT + 1);
    return layer.addChild(sprite);
  };
  return { stage, layer, spawn, sprites: Array.from({ length: count }, spawn) };
}

/** Compares the main time of `count` sprites with that of ten times as many. */
export function growthStudy(about: string, count: number, build: (crowd: Crowd) => Update): Study {
  return {
    about: `${about}, with ${count.toLocaleString('en')} and with ${(10 * count).toLocaleString('en')} sprites`,
    async run(parent) {
      const start = (size: number) => onOurStage((stage) => build(crowdOf(stage, size))).start(parent);
      const runs = [await start(count), await start(10 * count)];
      const [small, large] = await timesInTurn(runs, () => new Promise(requestAnimationFrame));
      return [growthOf('main', small, large, 'ms', MAX_GROWTH)];
    },
  };
}
