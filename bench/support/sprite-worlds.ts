// The few calls that the sprite workloads make, in our library and in PixiJS.
import * as pixi from 'pixi.js';
import type { Context3DRenderMode } from 'stage3d-webgpu';
import { BlurFilter, Image, Sprite, Stage, Texture } from 'stage3d-webgpu/scene';
import { type Contender, HEIGHT, type Run, WIDTH } from '../workload.ts';
import { pixelsOf, webGlFinished, webGpuFinished } from './gpu.ts';

const BACKGROUND = 0x14161f;
/** The standard deviation of PixiJS's default kernel at a strength of 1. */
const PIXI_DEVIATION = 1.292;

export interface Movable {
  x: number;
  y: number;
  rotation: number;
}

export interface World {
  /** Adds a sprite that turns about its middle, on top or at `index`. */
  add(picture: number, index?: number): Movable;
  removeAt(index: number): void;
  /** Blurs a sprite, and gives the function that sets the blur's standard deviation in pixels. */
  blur(sprite: Movable): (deviation: number) => void;
}

/** Builds a scene, and returns what changes it for a frame. */
export type Scene = (world: World) => (frame: number) => void;

export function ours(
  pictures: () => HTMLCanvasElement[],
  scene: Scene,
  renderMode: Context3DRenderMode = 'auto',
): Contender {
  const start = async (parent: HTMLElement): Promise<Run> => {
    const options = { width: WIDTH, height: HEIGHT, color: BACKGROUND, pixelRatio: 1, autoRender: false };
    const stage = await Stage.create({ parent, renderMode, ...options });
    const textures = pictures().map((picture) => Texture.fromImage(picture));
    const layer = stage.addChild(new Sprite());
    const update = scene({
      add(picture, index = layer.numChildren) {
        const image = new Image(textures[picture]);
        image.pivotX = image.pivotY = textures[picture].width / 2;
        return layer.addChildAt(image, index);
      },
      removeAt: (index) => layer.removeChildAt(index, true),
      blur(sprite) {
        const filter = new BlurFilter();
        (sprite as Image).filter = filter;
        return (deviation) => Object.assign(filter, { blurX: deviation, blurY: deviation });
      },
    });
    return {
      frame(index) {
        update(index);
        stage.nextFrame();
      },
      finish: webGpuFinished,
      picture(index) {
        update(index);
        return stage.drawToBitmapData().data;
      },
      dispose: () => stage.dispose(),
    };
  };
  return { name: renderMode === 'software' ? 'ours on the CPU' : 'ours', start };
}

function pixiWith(preference: 'webgl' | 'webgpu', pictures: () => HTMLCanvasElement[], scene: Scene): Contender {
  const start = async (parent: HTMLElement): Promise<Run> => {
    const options = { width: WIDTH, height: HEIGHT, background: BACKGROUND, resolution: 1, antialias: false };
    const renderer = await pixi.autoDetectRenderer({ preference, ...options });
    if (renderer.name !== preference) throw new Error(`PixiJS took ${renderer.name} instead of ${preference}.`);
    parent.append(renderer.canvas);
    const textures = pictures().map((picture) => pixi.Texture.from(picture));
    const stage = new pixi.Container();
    const layer = stage.addChild(new pixi.Container());
    const update = scene({
      add(picture, index) {
        const sprite = new pixi.Sprite(textures[picture]);
        sprite.anchor.set(0.5);
        return index === undefined ? layer.addChild(sprite) : layer.addChildAt(sprite, index);
      },
      removeAt: (index) => layer.removeChildAt(index).destroy(),
      blur(sprite) {
        const filter = new pixi.BlurFilter();
        (sprite as pixi.Sprite).filters = [filter];
        return (deviation) => Object.assign(filter, { strength: deviation / PIXI_DEVIATION });
      },
    });
    const frame = (index: number): void => {
      update(index);
      renderer.render(stage);
    };
    return {
      frame,
      finish: () => ('gl' in renderer ? webGlFinished(renderer.gl) : webGpuFinished()),
      picture(index) {
        frame(index);
        return pixelsOf(renderer.canvas);
      },
      dispose: () => renderer.destroy(),
    };
  };
  return { name: `PixiJS ${preference === 'webgl' ? 'WebGL' : 'WebGPU'}`, start };
}

export function againstPixi(
  pictures: () => HTMLCanvasElement[],
  scene: Scene,
  renderMode?: Context3DRenderMode,
): Contender[] {
  // PixiJS keeps one batch shader for the page, sized by its first renderer, and WebGL's is too large for WebGPU.
  return [ours(pictures, scene, renderMode), pixiWith('webgpu', pictures, scene), pixiWith('webgl', pictures, scene)];
}
