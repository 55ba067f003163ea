import type { TextureStorage } from './texture-storage.ts';

/**
 * Remembers which textures a picture was drawn from, to tell later whether any has new pixels.
 * Textures hold no listeners, so a shared one keeps none of its users alive.
 */
export class TextureWatch {
  private readonly versions = new Map<TextureStorage, number>();

  get changed(): boolean {
    for (const [storage, version] of this.versions) if (storage.version !== version) return true;
    return false;
  }

  clear(): void {
    this.versions.clear();
  }

  /** @internal */
  add(storage: TextureStorage): void {
    this.versions.set(storage, storage.version);
  }

  /** @internal */
  addAll(other: TextureWatch): void {
    for (const storage of other.versions.keys()) this.add(storage);
  }
}
