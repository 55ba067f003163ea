import { requireInstance } from '../../foundation/arguments.ts';
import { Texture } from '../textures/texture.ts';

/** The keys of the container that holds a particle, and of its place there. */
export const OWNER = Symbol('owner');
export const INDEX = Symbol('index');

/**
 * One picture in a {@link ParticleContainer}. Its fields mean what they mean on an `Image`, but nothing watches or
 * checks them: the container reads them on every frame. Extend it to keep a speed or a lifetime with each.
 */
export class Particle {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  pivotX = 0;
  pivotY = 0;
  /** Multiplies the texture. */
  color = 0xffffff;
  alpha = 1;
  texture: Texture;
  /** @internal */
  [OWNER]: object | null = null;
  /** @internal */
  [INDEX] = 0;

  constructor(texture: Texture) {
    requireInstance(texture, Texture, 'texture', 'a Texture');
    this.texture = texture;
  }

  /** Puts the pivot in the middle of the texture. */
  centerPivot(): this {
    this.pivotX = this.texture.frameWidth / 2;
    this.pivotY = this.texture.frameHeight / 2;
    return this;
  }
}
