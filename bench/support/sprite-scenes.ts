// The application code of the sprite workloads, which is the same for every library.
import { HEIGHT, WIDTH } from '../workload.ts';
import type { Movable, Scene, World } from './sprite-worlds.ts';

/** A soft-edged disc of the `i`th hue, with a stripe that shows how it is turned. */
export function paintDisc(pen: CanvasRenderingContext2D, i: number, size: number): void {
  pen.fillStyle = `hsla(${200 + i * 45}, 80%, 55%, 0.8)`;
  pen.arc(size / 2, size / 2, size / 2 - 0.5, 0, 2 * Math.PI);
  pen.fill();
  pen.fillStyle = '#fff';
  pen.fillRect(size / 2, size * 0.375, size * 0.375, size / 4);
}

export function discs(count: number, size: number): () => HTMLCanvasElement[] {
  return () =>
    Array.from({ length: count }, (_, i) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
      paintDisc(canvas.getContext('2d') as CanvasRenderingContext2D, i, size);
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
export function movingSprites(count: number, numPictures: number, stride: number) {
  return (world: Pick<World, 'add'>) => {
    const sprites = Array.from({ length: count }, (_, i) => world.add(i % numPictures));
    for (let i = 0; i < count; i++) putInPlace(sprites[i], i, 0);
    return (frame: number) => {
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

/** 400 by 250 tiles of 16 pixels, of which about 2,000 are in view. Only the camera moves. */
export const pannedTiles: Scene = (world) => {
  for (let i = 0; i < 100_000; i++) Object.assign(world.add(0), { x: (i % 400) * 16, y: Math.floor(i / 400) * 16 });
  return (frame) => {
    const zoom = 1 + 0.2 * Math.sin(frame / 9);
    const [x, y] = [3200 + 2000 * Math.sin(frame / 100), 2000 + 1200 * Math.cos(frame / 130)];
    world.setCamera(WIDTH / 2 - x * zoom, HEIGHT / 2 - y * zoom, zoom);
  };
};

/** A grid of 50 blurred sprites, of which the first moves. `deviationOf` gives each one's blur in a frame. */
export function blurredSprites(deviationOf: (sprite: number, frame: number) => number): Scene {
  return (world) => {
    const blurred = Array.from({ length: 50 }, () => world.addBlurred(0));
    const sprites = blurred.map(({ sprite }, i) =>
      Object.assign(sprite, { x: 58 + (i % 10) * 76, y: 80 + Math.floor(i / 10) * 110 }),
    );
    const deviations = sprites.map(() => 0);
    return (frame) => {
      sprites[0].x = 58 + ((frame * 7) % 680);
      for (const [i, { setBlur }] of blurred.entries()) {
        if (deviations[i] !== deviationOf(i, frame)) setBlur(deviationOf(i, frame));
        deviations[i] = deviationOf(i, frame);
      }
    };
  };
}

/** Rasterisers round the edges and the filtering of small rotated sprites a little differently. */
export const SAME_PICTURE = { tolerance: 12, maxShare: 0.01 };
