// The application code of the sprite workloads, which is the same for every library.
import { HEIGHT, WIDTH } from '../workload.ts';
import type { Movable, Scene } from './sprite-worlds.ts';

/** Soft-edged discs of different hues, with a stripe that shows how they are turned. */
export function discs(count: number, size: number): () => HTMLCanvasElement[] {
  return () =>
    Array.from({ length: count }, (_, i) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
      const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
      pen.fillStyle = `hsl(${200 + i * 45} 80% 55% / 0.8)`;
      pen.arc(size / 2, size / 2, size / 2 - 0.5, 0, 2 * Math.PI);
      pen.fill();
      pen.fillStyle = '#fff';
      pen.fillRect(size / 2, size * 0.375, size * 0.375, size / 4);
      return canvas;
    });
}

/** Puts sprite `i` where it belongs in a frame, whichever frames came before. */
function putInPlace(sprite: Movable, i: number, frame: number): void {
  sprite.x = (((i * 7919 + frame * (13 + (i & 31))) % (WIDTH * 16 + 1)) + 0.5) / 16;
  sprite.y = (((i * 4813 + frame * (29 - (i & 15))) % (HEIGHT * 16 + 1)) + 0.5) / 16;
  sprite.rotation = (((i * 37 + frame * 5) % 628) - 314) / 100;
}

/** Every `stride`th sprite moves and turns on each frame. */
export function movingSprites(count: number, numPictures: number, stride: number): Scene {
  return (world) => {
    const sprites = Array.from({ length: count }, (_, i) => world.add(i % numPictures));
    for (let i = 0; i < count; i++) putInPlace(sprites[i], i, 0);
    return (frame) => {
      for (let i = 0; i < count; i += stride) putInPlace(sprites[i], i, frame);
    };
  };
}

/** As well as the moves, each frame takes out the sprite that the one before put in, and puts another in elsewhere. */
export function churningSprites(count: number, stride: number): Scene {
  return (world) => {
    const move = movingSprites(count, 1, stride)(world);
    let guest = count >> 1;
    world.add(0, guest);
    return (frame) => {
      move(frame);
      world.removeAt(guest);
      guest = (count >> 2) + ((frame * 7919) % (count >> 1));
      putInPlace(world.add(0, guest), count, frame);
    };
  };
}

/** A grid of 50 blurred sprites, of which the first moves. `deviationOf` gives each one's blur in a frame. */
export function blurredSprites(deviationOf: (sprite: number, frame: number) => number): Scene {
  return (world) => {
    const sprites = Array.from({ length: 50 }, (_, i) =>
      Object.assign(world.add(0), { x: 58 + (i % 10) * 76, y: 80 + Math.floor(i / 10) * 110 }),
    );
    const blurs = sprites.map((sprite) => world.blur(sprite));
    const deviations = sprites.map(() => 0);
    return (frame) => {
      sprites[0].x = 58 + ((frame * 7) % 680);
      for (const [i, blur] of blurs.entries()) {
        if (deviations[i] !== deviationOf(i, frame)) blur(deviationOf(i, frame));
        deviations[i] = deviationOf(i, frame);
      }
    };
  };
}

/** Rasterisers round the edges and the filtering of small rotated sprites a little differently. */
export const SAME_PICTURE = { tolerance: 12, maxShare: 0.01 };
