import { bindTexture } from '../textures/sampling.ts';
import type { TextureStorage } from '../textures/texture-storage.ts';

/** Every profile has eight samplers. */
const MAX_TEXTURES = 8;

/** The slot of a mesh that has no texture. */
const UNTEXTURED = -1;
export const NO_ROOM = -2;

/** The textures of one draw. Each vertex names the slot that it samples. */
export class TextureSet {
  hasUntextured = false;
  readonly #storages: TextureStorage[] = [];
  readonly #samplers: number[] = [];

  /** Rounded up to a power of two, so that few programs are needed. */
  get numSlots(): number {
    const { length } = this.#storages;
    return length > 4 ? 8 : length > 2 ? 4 : length;
  }

  get holdsDisposed(): boolean {
    return this.#storages.some(({ disposed }) => disposed);
  }

  /** Adds the texture if it is new. */
  slotOf(storage: TextureStorage | null, sampler: number): number {
    if (storage === null) {
      this.hasUntextured = true;
      return UNTEXTURED;
    }
    const storages = this.#storages;
    for (let slot = 0; slot < storages.length; slot++) {
      // A texture cannot be sampled in two ways by one draw.
      if (storages[slot] === storage) return this.#samplers[slot] === sampler ? slot : NO_ROOM;
    }
    if (storages.length === MAX_TEXTURES) return NO_ROOM;
    this.#samplers.push(sampler);
    return storages.push(storage) - 1;
  }

  equals(other: TextureSet): boolean {
    const storages = other.#storages;
    const samplers = other.#samplers;
    if (other.hasUntextured !== this.hasUntextured || storages.length !== this.#storages.length) return false;
    for (let slot = 0; slot < storages.length; slot++) {
      if (storages[slot] !== this.#storages[slot] || samplers[slot] !== this.#samplers[slot]) return false;
    }
    return true;
  }

  bind(): void {
    for (let slot = this.numSlots - 1; slot >= 0; slot--) {
      const used = slot < this.#storages.length ? slot : 0;
      bindTexture(slot, this.#storages[used], this.#samplers[used]);
    }
  }

  clear(): void {
    this.hasUntextured = false;
    this.#storages.length = this.#samplers.length = 0;
  }
}
