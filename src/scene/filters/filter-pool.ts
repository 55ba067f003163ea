// What all filters share on one context: spare textures, the quads that passes draw, and the outputs that are kept.
import type { Context3D, Context3DTextureFormat, IndexBuffer3D, TextureBase, VertexBuffer3D } from '../../index.ts';
import { freeWhenCollected } from '../gpu/finalizer.ts';
import { type Evictable, RESOURCES, type ResourceCache } from '../gpu/resource-cache.ts';
import type { Quad } from '../meshes/quad.ts';
import type { Painter } from '../rendering/painter.ts';
import { TextureStorage } from '../textures/texture-storage.ts';

const MAX_SPARE = { count: 32, pixels: 2 ** 24 };
const MAX_KEPT = { count: 1024, pixels: 2 ** 25 };
const MAX_QUADS = 64;

/** A texture on one context only. Its pixels are made again after a loss, and no frame needs to watch them. */
export class PooledStorage extends TextureStorage implements Evictable {
  isFrozen = false;
  /** How many must give it back. Several outputs may lie in one. */
  numHolders = 1;
  readonly #base: TextureBase;
  readonly #pool: FilterPool;

  constructor(pool: FilterPool, width: number, height: number, format: Context3DTextureFormat) {
    super(width, height, format, false, true);
    this.#pool = pool;
    const { context } = pool;
    this.#base = this.canRepeat
      ? context.createTexture(width, height, format, true)
      : context.createRectangleTexture(width, height, format, true);
  }

  get byteSize(): number {
    return this.width * this.height * 4;
  }

  evict(): void {
    this.#pool.discard(this);
  }

  baseOn(): TextureBase {
    return this.#base;
  }

  override sampledBy(): TextureBase {
    return this.#base;
  }

  override drawnBy(): TextureBase {
    return this.#base;
  }

  override dispose(): void {
    super.dispose();
    this.#base.dispose();
  }
}

const pixelsOf = ({ width, height }: TextureStorage): number => width * height;

export class FilterPool implements Evictable {
  /** The longest unused first. */
  readonly #spare: PooledStorage[] = [];
  /** Outputs that their filters hope to draw again, with the frame that last drew each, in that order. */
  readonly #kept = new Map<PooledStorage, number>();
  #keptPixels = 0;
  #sparePixels = 0;
  readonly #quads = new Map<string, VertexBuffer3D>();
  #indexBuffer: IndexBuffer3D | null = null;
  /** Those of outputs that were released. Their vertices cost more to make than to rewrite. */
  readonly spareQuads: Quad[] = [];
  readonly #resources: ResourceCache;

  private constructor(
    readonly context: Context3D,
    resources: ResourceCache,
  ) {
    this.#resources = resources;
  }

  static of({ sharedData, context, [RESOURCES]: resources }: Painter): FilterPool {
    const known = sharedData.get(FilterPool) as FilterPool | undefined;
    if (known?.context === context) return known;
    const pool = new FilterPool(context, resources);
    sharedData.set(FilterPool, pool);
    return pool;
  }

  get #hasRoom(): boolean {
    return this.#kept.size <= MAX_KEPT.count && this.#keptPixels <= MAX_KEPT.pixels;
  }

  get quadIndices(): IndexBuffer3D {
    if (this.#indexBuffer) return this.#indexBuffer;
    this.#indexBuffer = this.context.createIndexBuffer(6);
    this.#indexBuffer.uploadFromVector([0, 1, 2, 1, 3, 2], 0, 6);
    return this.#indexBuffer;
  }

  /** The corners of a whole texture of this size in points. Never rewriting one keeps WebGPU from submitting early. */
  quad(width: number, height: number): VertexBuffer3D {
    this.#resources.use(this);
    const key = `${width} ${height}`;
    const known = this.#quads.get(key);
    if (known) return known;
    for (const [oldest, quad] of this.#quads) {
      if (this.#quads.size < MAX_QUADS) break;
      this.#quads.delete(oldest);
      quad.dispose();
    }
    const quad = this.context.createVertexBuffer(4, 4);
    quad.uploadFromVector([0, 0, 0, 0, width, 0, 1, 0, 0, height, 0, 1, width, height, 1, 1], 0, 4);
    this.#quads.set(key, quad);
    return quad;
  }

  take(width: number, height: number, format: Context3DTextureFormat): PooledStorage {
    const index = this.#spare.findLastIndex(
      (spare) => spare.width === width && spare.height === height && spare.format === format,
    );
    const storage = index < 0 ? new PooledStorage(this, width, height, format) : this.#remove(index);
    storage.numHolders = 1;
    this.#resources.use(storage);
    return storage;
  }

  give(storage: PooledStorage): void {
    if (--storage.numHolders > 0) return;
    if (storage.disposed || storage.isFrozen) {
      this.discard(storage);
      return;
    }
    this.#stopKeeping(storage);
    this.#spare.push(storage);
    this.#sparePixels += pixelsOf(storage);
    while (this.#spare.length > MAX_SPARE.count || this.#sparePixels > MAX_SPARE.pixels) this.discard(this.#spare[0]);
  }

  /** Notes that `frame` draws an output, and tells whether there is room to keep it. Older ones are disposed of to make room. */
  keep(storage: PooledStorage, frame: number): boolean {
    this.#resources.use(storage);
    if (!this.#kept.delete(storage)) this.#keptPixels += pixelsOf(storage);
    this.#kept.set(storage, frame);
    if (this.#hasRoom) return true;
    for (const [oldest, drawnAt] of this.#kept) {
      if (this.#hasRoom) break;
      // With more in view than fit, it is best that the same ones stay.
      if (drawnAt >= frame - 1) return false;
      this.discard(oldest);
    }
    return true;
  }

  /** Leaves a texture to `owner` until that gives it back or is garbage. */
  freeze(storage: PooledStorage, owner: object): void {
    if (storage.isFrozen) return;
    storage.isFrozen = true;
    this.#stopKeeping(storage);
    this.#resources.forget(storage);
    freeWhenCollected(owner, () => storage.dispose());
  }

  discard(storage: PooledStorage): void {
    const index = this.#spare.indexOf(storage);
    if (index >= 0) this.#remove(index);
    this.#stopKeeping(storage);
    this.#resources.forget(storage);
    storage.dispose();
  }

  /** Frees the quads. Each texture is evicted by itself. */
  evict(): void {
    for (const quad of this.#quads.values()) quad.dispose();
    this.#quads.clear();
    this.#indexBuffer?.dispose();
    this.#indexBuffer = null;
  }

  #stopKeeping(storage: PooledStorage): void {
    if (this.#kept.delete(storage)) this.#keptPixels -= pixelsOf(storage);
  }

  #remove(index: number): PooledStorage {
    const storage = this.#spare[index];
    this.#spare.splice(index, 1);
    this.#sparePixels -= pixelsOf(storage);
    return storage;
  }
}
