const MAX_INSERTION = 12;

/** Numbers with a key each, in a list that is kept between uses. Sorting takes linear time if they are nearly in order. */
export class KeyedList {
  readonly keys: Int32Array;
  readonly values: Int32Array;
  readonly #spareKeys: Int32Array;
  readonly #spareValues: Int32Array;

  constructor(capacity: number) {
    this.keys = new Int32Array(capacity);
    this.values = new Int32Array(capacity);
    this.#spareKeys = new Int32Array(capacity);
    this.#spareValues = new Int32Array(capacity);
  }

  sort(from: number, to: number): void {
    const { keys, values } = this;
    if (to - from > MAX_INSERTION) {
      const middle = (from + to) >> 1;
      this.sort(from, middle);
      this.sort(middle, to);
      if (keys[middle - 1] > keys[middle]) this.#merge(from, middle, to);
      return;
    }
    for (let i = from + 1; i < to; i++) {
      const key = keys[i];
      if (key >= keys[i - 1]) continue;
      const value = values[i];
      let at = i;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        values[at] = values[at - 1];
      }
      keys[at] = key;
      values[at] = value;
    }
  }

  /** Works backwards, and touches only the stretch in which the two halves overlap. */
  #merge(from: number, middle: number, to: number): void {
    const { keys, values } = this;
    const spareKeys = this.#spareKeys;
    const spareValues = this.#spareValues;
    let count = 0;
    for (const last = keys[middle - 1]; middle + count < to && keys[middle + count] < last; count++) {
      spareKeys[count] = keys[middle + count];
      spareValues[count] = values[middle + count];
    }
    for (let left = middle - 1; count > 0;) {
      const at = left + count;
      if (left >= from && keys[left] > spareKeys[count - 1]) {
        keys[at] = keys[left];
        values[at] = values[left--];
      } else {
        keys[at] = spareKeys[--count];
        values[at] = spareValues[count];
      }
    }
  }
}
