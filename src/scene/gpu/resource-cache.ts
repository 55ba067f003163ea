/** The key of a painter's {@link ResourceCache}. */
export const RESOURCES = Symbol('resources');

/** How much may lie idle. Each resource counts as `MIN_WEIGHT` at least, so that this bounds their number too. */
const MAX_IDLE_BYTES = 64 * 2 ** 20;
const MIN_WEIGHT = MAX_IDLE_BYTES / 256;

/** Something that the library made for itself, and can make again when it is next drawn. */
export interface Evictable {
  readonly byteSize?: number;
  /** For what is quick to make again, and should go sooner than the rest. */
  readonly maxIdleFrames?: number;
  evict(): void;
}

interface Use {
  usedAt: number;
  /** As `usedAt`, leaving out snapshots and render textures. */
  shownAt: number;
}

const weightOf = ({ byteSize = 0 }: Evictable): number => Math.max(byteSize, MIN_WEIGHT);

/**
 * Frees the buffers and textures that the library made on one painter's context, so that an app need not dispose of
 * an object that it removes. What the last frame drew stays. The rest goes once it has been idle for `maxIdleFrames`,
 * or sooner, oldest first, if there is much of it.
 */
export class ResourceCache {
  maxIdleFrames = 250;
  isOffscreen = false;
  readonly #uses = new Map<Evictable, Use>();
  /** Counts frames, whether they were drawn or skipped. */
  #clock = 0;
  #lastDrawn = Number.NaN;
  #addedSinceTrim = 0;

  use(resource: Evictable): void {
    let use = this.#uses.get(resource);
    if (use === undefined) {
      use = { usedAt: 0, shownAt: -1 };
      this.#uses.set(resource, use);
      this.#addedSinceTrim += weightOf(resource);
    }
    use.usedAt = this.#clock;
    if (!this.isOffscreen) use.shownAt = this.#clock;
  }

  /** For a resource that its owner has freed. */
  forget(resource: Evictable): void {
    this.#uses.delete(resource);
  }

  finishFrame(wasDrawn: boolean): void {
    if (wasDrawn) this.#lastDrawn = this.#clock;
    this.#trim();
    this.#clock++;
  }

  /** A painter may draw off screen for ever, and never finish a frame. */
  finishOffscreenDraw(): void {
    if (this.#addedSinceTrim > MAX_IDLE_BYTES / 4) this.#trim();
  }

  clear(): void {
    for (const resource of this.#uses.keys()) this.#evict(resource);
  }

  #trim(): void {
    let idleBytes = 0;
    this.#addedSinceTrim = 0;
    this.#uses.forEach(({ usedAt, shownAt }, resource) => {
      if (shownAt === this.#lastDrawn) return;
      if (this.#clock - usedAt >= Math.min(this.maxIdleFrames, resource.maxIdleFrames ?? Infinity))
        this.#evict(resource);
      else idleBytes += weightOf(resource);
    });
    if (idleBytes <= MAX_IDLE_BYTES) return;
    const idle = [...this.#uses].filter(([, { shownAt }]) => shownAt !== this.#lastDrawn);
    for (const [resource] of idle.sort(([, a], [, b]) => a.usedAt - b.usedAt)) {
      if (idleBytes <= MAX_IDLE_BYTES) return;
      idleBytes -= weightOf(resource);
      this.#evict(resource);
    }
  }

  #evict(resource: Evictable): void {
    if (this.#uses.delete(resource)) resource.evict();
  }
}
