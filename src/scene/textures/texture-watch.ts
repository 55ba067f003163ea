import type { TextureStorage } from './texture-storage.ts';

export const WATCH_TEXTURE = Symbol('watchTexture');
export const WATCH_CONDITION = Symbol('watchCondition');
export const WATCH_ALL = Symbol('watchAll');
/** The key of the watch in which a painter notes what it samples. */
export const CURRENT_WATCH = Symbol('currentWatch');

/**
 * Remembers which textures a picture was drawn from, to tell later whether any has new pixels.
 * Textures hold no listeners, so a shared one keeps none of its users alive.
 */
export class TextureWatch {
  readonly #versions = new Map<TextureStorage, number>();
  /** Tests for whatever else may outdate the picture without invalidating it. */
  readonly #conditions: (() => boolean)[] = [];

  get changed(): boolean {
    for (const [storage, version] of this.#versions) {
      storage.refresh();
      if (storage.version !== version) return true;
    }
    return this.#conditions.length > 0 && this.#conditions.some((hasChanged) => hasChanged());
  }

  clear(): void {
    this.#versions.clear();
    if (this.#conditions.length > 0) this.#conditions.length = 0;
  }

  /** @internal */
  [WATCH_TEXTURE](storage: TextureStorage): void {
    this.#versions.set(storage, storage.version);
  }

  /** @internal */
  [WATCH_CONDITION](hasChanged: () => boolean): void {
    this.#conditions.push(hasChanged);
  }

  /** @internal */
  [WATCH_ALL](other: TextureWatch): void {
    for (const storage of other.#versions.keys()) this[WATCH_TEXTURE](storage);
    for (const hasChanged of other.#conditions) this.#conditions.push(hasChanged);
  }
}
