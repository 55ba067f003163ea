import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { TextureBase } from '../../index.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import { TextureStorage } from '../textures/texture-storage.ts';
import type { Painter } from './painter.ts';

/** Sizes that are rounded up to this serve an object that grows and shrinks. */
const SIZE_STEP = 64;
/** How much may be kept between frames. Each counts as a 1,024th at least, so that this bounds their number too. */
const MAX_KEPT_BYTES = 2 ** 27;

/** A render target on one context only. Its pixels are made again after a loss, and no frame needs to watch them. */
export class LayerStorage extends TextureStorage implements Evictable {
  /** Whether it holds a layer, rather than standing in for the back buffer. */
  isIsolated = false;
  readonly byteSize = this.width * this.height * 4;

  constructor(
    readonly base: TextureBase,
    width: number,
    height: number,
    readonly evict: () => void,
  ) {
    super(width, height, 'bgra', false, true);
  }

  baseOn(): TextureBase {
    return this.base;
  }

  override drawnBy(): TextureBase {
    return this.base;
  }
}

const weightOf = ({ byteSize }: LayerStorage): number => Math.max(byteSize, MAX_KEPT_BYTES / 1024);

/** Lends out the textures of one painter's layers. Its `ResourceCache` frees those that go unused. */
export class LayerTextures {
  readonly #spare = new Set<LayerStorage>();
  readonly #kept = new Set<LayerStorage>();
  #keptBytes = 0;
  readonly #painter: Painter;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  /** One that is at least this large. */
  take(columns: number, rows: number): LayerStorage {
    const { context, [RESOURCES]: resources } = this.#painter;
    const { rectangleTextures } = context.limits;
    const [width, height] = [columns, rows].map((side) =>
      rectangleTextures ? Math.ceil(side / SIZE_STEP) * SIZE_STEP : nextPowerOfTwo(side),
    );
    const storage =
      [...this.#spare].find((spare) => spare.width === width && spare.height === height) ??
      new LayerStorage(
        context[rectangleTextures ? 'createRectangleTexture' : 'createTexture'](width, height, 'bgra', true),
        width,
        height,
        () => {
          this.give(storage);
          this.#spare.delete(storage);
          storage.dispose();
          storage.base.dispose();
        },
      );
    this.#spare.delete(storage);
    resources.use(storage);
    return storage;
  }

  give(storage: LayerStorage): void {
    if (this.#kept.delete(storage)) this.#keptBytes -= weightOf(storage);
    if (!storage.disposed) this.#spare.add(storage);
  }

  /** Tells whether there is room to keep a texture's pixels for later frames. */
  keep(storage: LayerStorage): boolean {
    if (this.#keptBytes + weightOf(storage) > MAX_KEPT_BYTES) return false;
    this.#kept.add(storage);
    this.#keptBytes += weightOf(storage);
    return true;
  }
}
