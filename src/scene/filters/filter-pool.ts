// What all filters share on one context: spare textures, the quads that passes draw, and the outputs that are kept.
import type { Context3D, Context3DTextureFormat, IndexBuffer3D, TextureBase, VertexBuffer3D } from '../../index.ts';
import type { Quad } from '../display/quad.ts';
import type { Painter } from '../rendering/painter.ts';
import { TextureStorage } from '../textures/texture-storage.ts';

const MAX_SPARE = { count: 32, pixels: 2 ** 24 };
const MAX_KEPT = { count: 1024, pixels: 2 ** 25 };
const MAX_QUADS = 64;

/** A texture on one context only. Its pixels are made again after a loss, and no frame needs to watch them. */
export class PooledStorage extends TextureStorage {
  private readonly base: TextureBase;

  constructor(context: Context3D, width: number, height: number, format: Context3DTextureFormat) {
    super(width, height, format, false, true);
    this.base = this.canRepeat
      ? context.createTexture(width, height, format, true)
      : context.createRectangleTexture(width, height, format, true);
  }

  baseOn(): TextureBase {
    return this.base;
  }

  override sampledBy(): TextureBase {
    return this.base;
  }

  override drawnBy(): TextureBase {
    return this.base;
  }

  override dispose(): void {
    super.dispose();
    this.base.dispose();
  }
}

const pixelsOf = ({ width, height }: TextureStorage): number => width * height;

export class FilterPool {
  /** The longest unused first. */
  private readonly spare: PooledStorage[] = [];
  /** Outputs that their filters hope to draw again, with the frame that last drew each, in that order. */
  private readonly kept = new Map<PooledStorage, number>();
  private keptPixels = 0;
  private sparePixels = 0;
  private readonly quads = new Map<string, VertexBuffer3D>();
  private indexBuffer: IndexBuffer3D | null = null;
  private disposed = false;
  /** The quad of the output that was last released. Its vertices cost more to make than to rewrite. */
  spareQuad: Quad | null = null;

  private constructor(readonly context: Context3D) {}

  static of({ sharedData, context }: Painter): FilterPool {
    const known = sharedData.get(FilterPool) as FilterPool | undefined;
    if (known?.context === context) return known;
    const pool = new FilterPool(context);
    sharedData.set(FilterPool, pool);
    return pool;
  }

  private get hasRoom(): boolean {
    return this.kept.size <= MAX_KEPT.count && this.keptPixels <= MAX_KEPT.pixels;
  }

  get quadIndices(): IndexBuffer3D {
    if (this.indexBuffer) return this.indexBuffer;
    this.indexBuffer = this.context.createIndexBuffer(6);
    this.indexBuffer.uploadFromVector([0, 1, 2, 1, 3, 2], 0, 6);
    return this.indexBuffer;
  }

  /** The corners of a whole texture of this size in points. Never rewriting one keeps WebGPU from submitting early. */
  quad(width: number, height: number): VertexBuffer3D {
    const key = `${width} ${height}`;
    const known = this.quads.get(key);
    if (known) return known;
    for (const [oldest, quad] of this.quads) {
      if (this.quads.size < MAX_QUADS) break;
      this.quads.delete(oldest);
      quad.dispose();
    }
    const quad = this.context.createVertexBuffer(4, 4);
    quad.uploadFromVector([0, 0, 0, 0, width, 0, 1, 0, 0, height, 0, 1, width, height, 1, 1], 0, 4);
    this.quads.set(key, quad);
    return quad;
  }

  take(width: number, height: number, format: Context3DTextureFormat): PooledStorage {
    for (let index = this.spare.length - 1; index >= 0; index--) {
      const storage = this.spare[index];
      if (storage.width === width && storage.height === height && storage.format === format) return this.remove(index);
    }
    return new PooledStorage(this.context, width, height, format);
  }

  give(storage: PooledStorage): void {
    if (this.kept.delete(storage)) this.keptPixels -= pixelsOf(storage);
    if (storage.disposed) return;
    this.spare.push(storage);
    this.sparePixels += pixelsOf(storage);
    const most = this.disposed ? 0 : MAX_SPARE.count;
    while (this.spare.length > most || this.sparePixels > MAX_SPARE.pixels) this.remove(0).dispose();
  }

  /** Notes that `frame` draws an output, and tells whether there is room to keep it. Older ones are disposed of to make room. */
  keep(storage: PooledStorage, frame: number): boolean {
    if (!this.kept.delete(storage)) this.keptPixels += pixelsOf(storage);
    this.kept.set(storage, frame);
    if (this.hasRoom) return true;
    for (const [oldest, drawnAt] of this.kept) {
      if (this.hasRoom) break;
      // With more in view than fit, it is best that the same ones stay.
      if (drawnAt >= frame - 1) return false;
      oldest.dispose();
      this.give(oldest);
    }
    return true;
  }

  dispose(): void {
    this.disposed = true;
    for (const resource of [...this.spare.splice(0), ...this.kept.keys(), ...this.quads.values()]) resource.dispose();
    this.sparePixels = 0;
    this.indexBuffer?.dispose();
  }

  private remove(index: number): PooledStorage {
    const storage = this.spare[index];
    this.spare.splice(index, 1);
    this.sparePixels -= pixelsOf(storage);
    return storage;
  }
}
