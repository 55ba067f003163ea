import { requireEnum, requireInstance } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import { isInvertible } from '../geometry/matrices.ts';
import { matrixOfPose } from '../geometry/rotation.ts';
import type { Painter } from '../rendering/painter.ts';
import { TextureSmoothing } from '../textures/sampling.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../tree/bounds.ts';
import { DisplayObject, TAKES_TINT } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { INDEX, OWNER, Particle } from './particle.ts';
import { ParticleRenderer } from './particle-renderer.ts';

const matrix = /* @__PURE__ */ new Matrix();

/**
 * Draws many small pictures that change on every frame, such as sparks, rain or bullets. A particle has no events,
 * children, mask or filter, which makes it several times as quick as an `Image`. The container has all of those.
 *
 * ```ts
 * const sparks = stage.addChild(new ParticleContainer());
 * const spark = sparks.addParticle(new Particle(texture).centerPivot());
 * stage.addEventListener('enterFrame', ({ passedTime }) => {
 *   spark.x += 200 * passedTime;
 *   spark.alpha -= passedTime;
 *   if (spark.alpha <= 0) sparks.removeParticle(spark);
 * });
 * ```
 */
export class ParticleContainer<P extends Particle = Particle> extends DisplayObject {
  /** @internal */
  readonly [TAKES_TINT] = true;
  /** Until it is next read, it still holds those that were removed. */
  readonly #list: P[] = [];
  #count = 0;
  #smoothing: TextureSmoothing = 'bilinear';
  #renderer: ParticleRenderer | null = null;

  /** It starts with `touchable` off, so that sparks do not take a click from what lies beneath. */
  constructor() {
    super();
    this.touchable = false;
  }

  /** From back to front. A `for…of` loop over it may add and remove particles. */
  get particles(): readonly P[] {
    const list = this.#list;
    if (list.length === this.#count) return list;
    let kept = 0;
    for (let i = 0; i < list.length; i++) {
      const particle = list[i];
      if (particle[OWNER] !== this || particle[INDEX] !== i) continue;
      particle[INDEX] = kept;
      list[kept++] = particle;
    }
    list.length = kept;
    return list;
  }

  get numParticles(): number {
    return this.#count;
  }

  get textureSmoothing(): TextureSmoothing {
    return this.#smoothing;
  }

  set textureSmoothing(value: TextureSmoothing) {
    requireEnum(value, TextureSmoothing, 'textureSmoothing');
    this.#smoothing = value;
    this.setRequiresRedraw();
  }

  /** Puts the particle on top, taking it from any other container. */
  addParticle<T extends P>(particle: T): T {
    requireInstance(particle, Particle, 'particle', 'a Particle');
    (particle[OWNER] as ParticleContainer | null)?.removeParticle(particle);
    particle[OWNER] = this;
    particle[INDEX] = this.#list.push(particle) - 1;
    if (this.#count++ === 0) this.setRequiresRedraw();
    return particle;
  }

  /** Takes the same time however many there are. False if the container does not hold it. */
  removeParticle(particle: P): boolean {
    if (particle?.[OWNER] !== this) return false;
    particle[OWNER] = null;
    this.#count--;
    return true;
  }

  removeParticles(): void {
    for (const particle of this.particles) particle[OWNER] = null;
    this.#list.length = this.#count = 0;
  }

  /** The topmost particle whose rectangle covers a local point. */
  getParticleAt(localPoint: Readonly<Point>): P | null {
    const point = new Point();
    const covers = (particle: P): boolean => {
      if (!(particle.alpha > 0) || !isInvertible(matrixOfPose(particle, matrix))) return false;
      const { x, y } = matrix.invert().transformPoint(localPoint, point);
      return x >= 0 && y >= 0 && x < particle.texture.frameWidth && y < particle.texture.frameHeight;
    };
    return this.particles.findLast(covers) ?? null;
  }

  override containsPoint(localPoint: Readonly<Point>): boolean {
    return this.getParticleAt(localPoint) !== null;
  }

  override render(painter: Painter): void {
    const { particles } = this;
    if (particles.length === 0) return;
    painter.excludeFromCache(this);
    if (!this.#renderer?.serves(painter)) this.#renderer = new ParticleRenderer(painter);
    this.#renderer.draw(particles, this.#smoothing);
  }

  override dispose(): void {
    this.removeParticles();
    this.#renderer?.dispose();
    this.#renderer = null;
    super.dispose();
  }

  /** @internal */
  override [MEASURE]({ targetSpace, out }: BoundsQuery): Rectangle {
    const extent = new Extent();
    for (const particle of this.particles) {
      const { frameWidth, frameHeight } = particle.texture;
      if (!isInvertible(matrixOfPose(particle, matrix))) continue;
      for (let corner = 0; corner < 4; corner++) {
        extent.add((corner & 1) * frameWidth, (corner >> 1) * frameHeight, matrix);
      }
    }
    return boundsOfRectangle(this[NODE], extent.isEmpty ? new Rectangle() : extent.toRectangle(), targetSpace, out);
  }
}
