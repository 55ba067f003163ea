import type { Address, Heap } from '../storage/heap.ts';

/** The addresses of three records. */
export const TRIANGLE_BYTES = 12;

const MAX_VERTICES = 1024;
const MAX_CORNERS = 6144;
/** Small enough for the records to stay in the processor's cache between the two stages. */
const RECORD_BYTES = 128 * 1024;
const INDEX_VALUES = 65536;

/** A run of a draw's triangles, and the distinct vertices that they use, so that each is shaded once. */
export class Batch {
  /** The index of each vertex to shade, as 32-bit integers. The last is repeated up to a multiple of four. */
  readonly sources: Address;
  /** Where the vertex stage leaves its records, in the order of `sources`. */
  readonly records: Address;
  /** The addresses of three records for each triangle. */
  readonly corners: Address;
  cornersEnd: Address = 0;
  vertexCount = 0;

  readonly #heap: Heap;
  /** Each index's place in the batch, plus `#base`. Raising the base forgets them all. */
  readonly #places = new Int32Array(INDEX_VALUES);
  #base = 1;

  constructor(heap: Heap) {
    this.#heap = heap;
    this.sources = heap.allocate(4 * (MAX_VERTICES + 4));
    this.corners = heap.allocate(4 * MAX_CORNERS);
    this.records = heap.allocate(RECORD_BYTES);
  }

  /**
   * Takes as many triangles as fit from the 16-bit indices at `from`, and gives the address of the first index left.
   * It skips triangles with an index of `vertexLimit` or more.
   */
  fill(from: Address, end: Address, vertexLimit: number, recordSize: number): Address {
    const { u16, i32 } = this.#heap;
    const places = this.#places;
    const base = this.#forget();
    const { records } = this;
    const sources = this.sources >> 2;
    const capacity = Math.min(MAX_VERTICES, (RECORD_BYTES / recordSize) & ~3);
    const stop = Math.min(end >> 1, (from >> 1) + MAX_CORNERS);
    let corner = this.corners >> 2;
    let count = 0;
    let at = from >> 1;

    for (; at + 3 <= stop && count + 3 <= capacity; at += 3) {
      if (u16[at] >= vertexLimit || u16[at + 1] >= vertexLimit || u16[at + 2] >= vertexLimit) continue;
      for (let i = 0; i < 3; i++) {
        const index = u16[at + i];
        let place = places[index] - base;
        if (place < 0) {
          place = count++;
          places[index] = base + place;
          i32[sources + place] = index;
        }
        i32[corner++] = records + place * recordSize;
      }
    }
    for (let padding = count; padding & 3; padding++) i32[sources + padding] = i32[sources + count - 1];
    this.vertexCount = count;
    this.cornersEnd = corner << 2;
    return end - (at << 1) < 6 ? end : at << 1;
  }

  #forget(): number {
    this.#base += this.vertexCount;
    if (this.#base > 2 ** 29) {
      this.#places.fill(0);
      this.#base = 1;
    }
    return this.#base;
  }
}
