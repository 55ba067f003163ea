// The few calls that the sprite workloads make, in our library and in PixiJS.
import type * as pixi from 'pixi.js';
import { BlurFilter, Image, Particle, ParticleContainer, Sprite, Texture } from 'stage3d-webgpu/scene';
import { type Contender, HEIGHT, WIDTH } from '../workload.ts';
import { type BackEnd, onBothPixiRenderers, onOurStage, type Pixi, type Update } from './contenders.ts';

/** The standard deviation of PixiJS's default kernel at a strength of 1. */
const PIXI_DEVIATION = 1.292;
/** Room around a cached sprite for its blur. */
const BLUR_MARGIN = 12;

export interface Movable {
  x: number;
  y: number;
  rotation: number;
}

export interface World {
  /** Adds a sprite that turns about its middle, on top or at `index`. */
  add(picture: number, index?: number): Movable;
  removeAt(index: number): void;
  /** Adds a blurred sprite. `setBlur` takes the standard deviation in pixels. */
  addBlurred(picture: number): { sprite: Movable; setBlur(deviation: number): void };
  /** Moves and scales the container of all the sprites. */
  setCamera(x: number, y: number, zoom: number): void;
}

export type Scene = (world: World) => Update;
export type Pictures = () => HTMLCanvasElement[];

/** What PixiJS's performance guide advises for one kind of scene or another. */
export interface PixiTuning {
  readonly renderGroup?: boolean;
  readonly cull?: boolean;
  readonly cacheFilters?: boolean;
}

export function ourSprites(pictures: Pictures, scene: Scene, backEnd?: BackEnd): Contender {
  return onOurStage((stage) => {
    const textures = pictures().map((picture) => Texture.fromImage(picture));
    const layer = stage.addChild(new Sprite());
    const add = (picture: number, index = layer.numChildren) => {
      const image = new Image(textures[picture]);
      image.pivotX = image.pivotY = textures[picture].width / 2;
      return layer.addChildAt(image, index);
    };
    return scene({
      add,
      removeAt: (index) => layer.removeChildAt(index, true),
      addBlurred(picture) {
        const filter = new BlurFilter();
        const sprite = Object.assign(add(picture), { filter });
        return { sprite, setBlur: (deviation) => Object.assign(filter, { blurX: deviation, blurY: deviation }) };
      },
      setCamera: (x, y, zoom) => Object.assign(layer, { x, y, scaleX: zoom, scaleY: zoom }),
    });
  }, backEnd);
}

export function buildPixiSprites(pictures: Pictures, scene: Scene, tuning: PixiTuning = {}) {
  return (pixi: Pixi, stage: pixi.Container): Update => {
    const textures = pictures().map((picture) => pixi.Texture.from(picture));
    const layer = stage.addChild(new pixi.Container({ isRenderGroup: !!tuning.renderGroup }));
    const create = (picture: number) => {
      const sprite = new pixi.Sprite(textures[picture]);
      sprite.anchor.set(0.5);
      sprite.cullable = !!tuning.cull;
      return sprite;
    };
    const update = scene({
      add: (picture, index) =>
        index === undefined ? layer.addChild(create(picture)) : layer.addChildAt(create(picture), index),
      removeAt: (index) => layer.removeChildAt(index).destroy(),
      addBlurred(picture) {
        const filter = new pixi.BlurFilter();
        const sprite = Object.assign(create(picture), { filters: [filter] });
        const setBlur = (deviation: number) => Object.assign(filter, { strength: deviation / PIXI_DEVIATION });
        if (!tuning.cacheFilters) return { sprite: layer.addChild(sprite), setBlur };
        // An object's own filters run after its cache, so the cache is its parent's.
        const reach = sprite.width / 2 + BLUR_MARGIN;
        const boundsArea = new pixi.Rectangle(-reach, -reach, 2 * reach, 2 * reach);
        const cache = layer.addChild(new pixi.Container({ children: [sprite], boundsArea }));
        cache.cacheAsTexture(true);
        return {
          sprite: cache,
          setBlur(deviation) {
            setBlur(deviation);
            cache.updateCacheTexture();
          },
        };
      },
      setCamera(x, y, zoom) {
        layer.position.set(x, y);
        layer.scale.set(zoom);
      },
    });
    if (!tuning.cull) return update;
    const screen = new pixi.Rectangle(0, 0, WIDTH, HEIGHT);
    return (frame) => {
      update(frame);
      pixi.Culler.shared.cull(stage, screen, false);
    };
  };
}

export function againstPixi(pictures: Pictures, scene: Scene, tuning?: PixiTuning) {
  return { ours: ourSprites(pictures, scene), peers: onBothPixiRenderers(buildPixiSprites(pictures, scene, tuning)) };
}

export function ourParticles(pictures: Pictures, scene: (world: Pick<World, 'add'>) => Update): Contender {
  return onOurStage((stage) => {
    const texture = Texture.fromImage(pictures()[0]);
    const container = stage.addChild(new ParticleContainer());
    return scene({ add: () => container.addParticle(new Particle(texture).centerPivot()) });
  });
}

/** A `ParticleContainer`, which uploads only what the scene changes: positions and rotations. */
export function pixiParticles(pictures: Pictures, scene: (world: Pick<World, 'add'>) => Update): Contender[] {
  return onBothPixiRenderers((pixi, stage) => {
    const texture = pixi.Texture.from(pictures()[0]);
    const dynamicProperties = { position: true, rotation: true, vertex: false, uvs: false, color: false };
    const container = stage.addChild(new pixi.ParticleContainer({ texture, dynamicProperties }));
    return scene({ add: () => container.addParticle(new pixi.Particle({ texture, anchorX: 0.5, anchorY: 0.5 })) });
  });
}
