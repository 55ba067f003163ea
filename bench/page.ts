// The page's side of the runner.
import { createCalls } from './calls.ts';
import { pixelsOf } from './support/gpu.ts';

const bench = createCalls({
  createParent: () => document.body.appendChild(document.createElement('div')),
  nextFrame: () => new Promise(requestAnimationFrame),
  pictureOf(run) {
    run.show?.();
    const { buffer } = pixelsOf(document.querySelector('canvas') as HTMLCanvasElement);
    return btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(''));
  },
});

Object.assign(globalThis, { bench });
