/** How many frames in a row must begin by clearing some storage before it is taken to be scratch space. */
const FRAMES_TO_TRUST = 3;

/**
 * Learns whether an app reads, in a later frame, what it drew into some storage. Flash promises nothing there after
 * `present`, and a tiled GPU saves much by not writing it out. Once an app has read it, it is always kept.
 */
export class FrameHabit {
  #clearedFrames = 0;
  #state: 'in use' | 'kept' | 'dropped' = 'kept';

  get isScratch(): boolean {
    return this.#clearedFrames >= FRAMES_TO_TRUST;
  }

  /** Notes a use, which either clears the storage or reads it. True if the contents have been dropped. */
  use(clears: boolean): boolean {
    const state = this.#state;
    if (state !== 'in use') this.#clearedFrames = clears ? this.#clearedFrames + 1 : -Infinity;
    this.#state = 'in use';
    return state === 'dropped';
  }

  /** True if the contents are to be dropped now, at the end of a frame. */
  endFrame(): boolean {
    if (this.#state === 'in use') this.#state = this.isScratch ? 'dropped' : 'kept';
    return this.#state === 'dropped';
  }
}
