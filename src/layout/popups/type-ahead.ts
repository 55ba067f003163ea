/** After this pause, a letter starts a new word. */
const PAUSE_MS = 700;

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').trimStart().toLowerCase();

/** @internal Finds an item by the first letters of its label, whatever their case and accents. */
export class TypeAhead {
  #word = '';
  #typedAt = -Infinity;

  /** Then a space is a letter too. */
  get isInWord(): boolean {
    return performance.now() - this.#typedAt < PAUSE_MS;
  }

  reset(): void {
    this.#typedAt = -Infinity;
  }

  /** The index to go to from `current`, or -1. One letter typed again and again goes through those that start with it. */
  find(letter: string, current: number, count: number, labelAt: (index: number) => string): number {
    this.#word = (this.isInWord ? this.#word : '') + letter;
    this.#typedAt = performance.now();
    const repeats = this.#word.replaceAll(letter, '') === '';
    const prefix = fold(repeats ? letter : this.#word);
    const start = repeats ? current + 1 : Math.max(current, 0);
    for (let i = 0; i < count; i++) {
      if (fold(labelAt((start + i) % count)).startsWith(prefix)) return (start + i) % count;
    }
    return -1;
  }
}
