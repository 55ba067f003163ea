import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Context3D } from '../../index.ts';
import { SpriteDrawer } from '../batching/sprite-drawer.ts';
import { matrixOfPose } from '../geometry/rotation.ts';
import { Quad } from '../meshes/quad.ts';
import type { Painter } from '../rendering/painter.ts';
import { samplerOf, type TextureSmoothing } from '../textures/sampling.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { Particle } from './particle.ts';
import { ParticleBatch } from './particle-batch.ts';

/** Each draw has buffers of its own, up to this many. Further ones rewrite the last. */
const MAX_BATCHES = 256;

const matrix = /* @__PURE__ */ new Matrix();

/** Draws one container's particles on one context, with the programs that sprites use. */
export class ParticleRenderer {
  readonly #painter: Painter;
  readonly #context: Context3D;
  readonly #drawer: SpriteDrawer;
  readonly #batches: ParticleBatch[] = [];
  #quad: Quad | null = null;

  constructor(painter: Painter) {
    this.#painter = painter;
    this.#context = painter.context;
    this.#drawer = new SpriteDrawer(painter, false);
  }

  serves(painter: Painter): boolean {
    return painter === this.#painter && painter.context === this.#context;
  }

  draw(particles: readonly Particle[], smoothing: TextureSmoothing): void {
    const batches = this.#batches;
    const sampler = samplerOf(smoothing, false);
    let numBatches = 0;
    try {
      for (let next = 0; next < particles.length; ) {
        this.#drawer.finish();
        if (!particles[next].texture[STORAGE].isOrdinary) {
          this.#drawAsQuad(particles[next++], smoothing);
          continue;
        }
        const index = Math.min(numBatches++, MAX_BATCHES - 1);
        batches[index] ??= new ParticleBatch(this.#painter);
        next = batches[index].fill(particles, next, sampler);
        this.#drawer.draw(batches[index], batches[index].run);
      }
    } finally {
      this.#drawer.finish();
    }
    while (batches.length > numBatches) batches.pop()?.dispose();
  }

  dispose(): void {
    for (const batch of this.#batches.splice(0)) batch.dispose();
  }

  /** For textures that need a program of their own, as compressed ones do. */
  #drawAsQuad(particle: Particle, smoothing: TextureSmoothing): void {
    const painter = this.#painter;
    this.#quad ??= new Quad(0, 0);
    const quad = this.#quad;
    quad.texture = particle.texture;
    quad.textureSmoothing = smoothing;
    quad.color = particle.color;
    quad.readjustSize();
    painter.pushState();
    painter.setStateTo(matrixOfPose(particle, matrix), particle.alpha > 0 ? Math.min(particle.alpha, 1) : 0);
    painter.batchMesh(quad);
    painter.popState();
  }
}
