import type { Event } from './event.ts';

export type Listener = (event: Event) => void;
type Held = Listener | WeakRef<Listener>;

/** One reference for each listener, so that it can serve as a key. */
const weakRefs = /* @__PURE__ */ new WeakMap<Listener, WeakRef<Listener>>();

export function listenerOf(held: Held): Listener | undefined {
  return typeof held === 'function' ? held : held.deref();
}

/** The listeners of one type and phase on one object. They are sorted at the next dispatch, not at each change. */
export class Listeners {
  readonly #priorities = new Map<Held, number>();
  #sorted: readonly Held[] | null = null;
  #numStrong = 0;
  #sweepAtSize = 0;

  /** Highest priority first. The array is replaced, never changed, so a running dispatch keeps the one it began with. */
  get inOrder(): readonly Held[] {
    this.#sorted ??= [...this.#priorities].sort((a, b) => b[1] - a[1]).map(([held]) => held);
    return this.#sorted;
  }

  get isEmpty(): boolean {
    if (this.#numStrong > 0) return false;
    for (const held of this.#priorities.keys()) if (listenerOf(held)) return false;
    return true;
  }

  has(listener: Listener): boolean {
    return this.#priorities.has(listener) || this.#priorities.has(weakRefs.get(listener) ?? listener);
  }

  add(listener: Listener, priority: number, weakly: boolean): void {
    if (this.has(listener)) return;
    if (this.#priorities.size >= this.#sweepAtSize) this.#sweep();
    if (weakly) {
      const reference = weakRefs.get(listener) ?? new WeakRef(listener);
      weakRefs.set(listener, reference);
      this.#priorities.set(reference, priority);
    } else {
      this.#priorities.set(listener, priority);
      this.#numStrong++;
    }
    this.#sorted = null;
  }

  remove(listener: Listener): void {
    if (this.#priorities.delete(listener)) this.#numStrong--;
    else this.#priorities.delete(weakRefs.get(listener) ?? listener);
    this.#sorted = null;
  }

  /** Forgets the listeners that have been collected. */
  #sweep(): void {
    for (const held of this.#priorities.keys()) if (!listenerOf(held)) this.#priorities.delete(held);
    this.#sweepAtSize = 2 * this.#priorities.size;
  }
}
