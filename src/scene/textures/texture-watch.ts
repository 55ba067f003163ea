import type { TextureStorage } from './texture-storage.ts';

/**
 * Remembers which textures a picture was drawn from, to tell later whether any has new pixels.
 * Textures hold no listeners, so a shared one keeps none of its users alive.
 */
export class TextureWatch {
  private readonly versions = new Map<TextureStorage, number>();
  /** Tests for what else may outdate the picture without sending news. */
  private readonly alarms: (() => boolean)[] = [];

  get changed(): boolean {
    for (const [storage, version] of this.versions) if (storage.version !== version) return true;
    return this.alarms.length > 0 && this.alarms.some((hasChanged) => hasChanged());
  }

  clear(): void {
    this.versions.clear();
    if (this.alarms.length > 0) this.alarms.length = 0;
  }

  /** @internal */
  add(storage: TextureStorage): void {
    this.versions.set(storage, storage.version);
  }

  /** @internal */
  addAlarm(hasChanged: () => boolean): void {
    this.alarms.push(hasChanged);
  }

  /** @internal */
  addAll(other: TextureWatch): void {
    for (const storage of other.versions.keys()) this.add(storage);
    for (const alarm of other.alarms) this.addAlarm(alarm);
  }
}
