// Starts our stage or PixiJS's renderer for a workload, which only has to fill it.
import type * as pixi from 'pixi.js';
import type { Context3D } from 'stage3d-webgpu';
import { Stage } from 'stage3d-webgpu/scene';
import { BACKGROUND, type Contender, HEIGHT, WIDTH } from '../workload.ts';
import { webGlFinished, webGpuFinished } from './gpu.ts';

/** Changes a scene for a frame, whichever frames came before. */
export type Update = (frame: number) => void;
export type Pixi = typeof pixi;
export type BackEnd = 'WebGPU' | 'WebGL' | 'Software';

export const RENDER_MODES = { WebGPU: 'auto', WebGL: 'webgl', Software: 'software' } as const;

/** What waits for the frames of one of our contexts, once it is known to be of the right kind. */
export function finisherOf(context: Context3D, backEnd: BackEnd, parent: HTMLElement): () => unknown {
  if (!context.driverInfo.includes(backEnd)) throw new Error(`Expected ${backEnd}, and got ${context.driverInfo}.`);
  if (backEnd !== 'WebGL') return webGpuFinished;
  const gl = parent.querySelector('canvas')?.getContext('webgl2') as WebGL2RenderingContext;
  return () => webGlFinished(gl);
}

export function onOurStage(build: (stage: Stage) => Update, backEnd: BackEnd = 'WebGPU'): Contender {
  return {
    name: `ours on ${backEnd === 'Software' ? 'the CPU' : backEnd}`,
    async start(parent) {
      const options = { width: WIDTH, height: HEIGHT, color: BACKGROUND, pixelRatio: 1, autoRender: false };
      const stage = await Stage.create({ parent, renderMode: RENDER_MODES[backEnd], ...options });
      const update = build(stage);
      return {
        frame(index) {
          update(index);
          stage.nextFrame();
        },
        finish: finisherOf(stage.painter.context, backEnd, parent),
        dispose: () => stage.dispose(),
      };
    },
  };
}

type PixiBuild = (pixi: Pixi, stage: pixi.Container) => Update;

export function onPixiStage(build: PixiBuild, backEnd: BackEnd): Contender {
  return {
    name: `PixiJS ${backEnd}`,
    async start(parent) {
      const pixi = await import('pixi.js');
      const preference = backEnd.toLowerCase() as 'webgl';
      const options = { width: WIDTH, height: HEIGHT, background: BACKGROUND, resolution: 1, antialias: false };
      const renderer = await pixi.autoDetectRenderer({ preference, ...options });
      if (renderer.name !== preference) throw new Error(`PixiJS took ${renderer.name} instead of ${preference}.`);
      parent.append(renderer.canvas);
      const stage = new pixi.Container();
      stage.interactiveChildren = false;
      const update = build(pixi, stage);
      return {
        frame(index) {
          update(index);
          renderer.render(stage);
        },
        finish: () => ('gl' in renderer ? webGlFinished(renderer.gl) : webGpuFinished()),
        dispose: () => renderer.destroy(),
      };
    },
  };
}

export function onBothPixiRenderers(build: PixiBuild): Contender[] {
  return [onPixiStage(build, 'WebGPU'), onPixiStage(build, 'WebGL')];
}
