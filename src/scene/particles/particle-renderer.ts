import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Context3D } from '../../index.ts';
import { SpriteDrawer } from '../batching/sprite-drawer.ts';
import { matrixOfPose } from '../geometry/rotation.ts';
import { withPlainStyle } from '../meshes/mesh.ts';
import { Quad } from '../meshes/quad.ts';
import type { Painter } from '../rendering/painter.ts';
import { samplerOf, type TextureSmoothing } from '../textures/sampling.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { Particle } from './particle.ts';
import { ParticleBatch } from './particle-batch.ts';

/** Each draw has buffers of its own, up to this many. Further ones use them again. */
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
    let numUsed = 0;
    for (let next = 0; next < particles.length;) {
      // All are filled before any is uploaded, since an upload wakes the GPU's process, which may take this core.
      let numFilled = 0;
      while (next < particles.length && numFilled < MAX_BATCHES && particles[next].texture[STORAGE].isOrdinary) {
        batches[numFilled] ??= new ParticleBatch(this.#painter);
        next = batches[numFilled++].fill(particles, next, sampler);
      }
      try {
        for (let i = 0; i < numFilled; i++) this.#drawer.draw(batches[i], batches[i].run);
      } finally {
        this.#drawer.finish();
      }
      if (numFilled === 0) this.#drawAsQuad(particles[next++], smoothing);
      numUsed = Math.max(numUsed, numFilled);
    }
    while (batches.length > numUsed) batches.pop()?.dispose();
  }

  dispose(): void {
    for (const batch of this.#batches.splice(0)) batch.dispose();
  }

  /** For textures that need a program of their own, as compressed ones do. */
  #drawAsQuad(particle: Particle, smoothing: TextureSmoothing): void {
    const painter = this.#painter;
    this.#quad ??= withPlainStyle(new Quad(0, 0));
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
