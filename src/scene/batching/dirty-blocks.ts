import type { VertexBuffer3D } from '../../index.ts';

/** Blocks of 64 vertices. */
const SHIFT = 6;
/** One more upload call costs about as much as sending this many bytes that have not changed. */
const BYTES_PER_CALL = 8192;

/** Which parts of a vertex buffer are out of date. */
export class DirtyBlocks {
  #blocks = new Uint8Array(0);
  /** No block outside these is dirty. */
  #lowest = 0;
  #highest = -1;

  /** Makes everything dirty. */
  reset(numVertices: number): void {
    this.#blocks = new Uint8Array((numVertices >> SHIFT) + 1).fill(1);
    this.#lowest = 0;
    this.#highest = this.#blocks.length - 1;
  }

  mark(firstVertex: number, numVertices: number): void {
    const first = firstVertex >> SHIFT;
    const last = (firstVertex + numVertices - 1) >> SHIFT;
    for (let block = first; block <= last; block++) this.#blocks[block] = 1;
    if (first < this.#lowest) this.#lowest = first;
    if (last > this.#highest) this.#highest = last;
  }

  /** Returns how many vertices it sent. */
  upload(buffer: VertexBuffer3D, data: Float32Array, stride: number): number {
    const blocks = this.#blocks;
    const highest = this.#highest;
    const maxGap = (BYTES_PER_CALL / (stride * 4)) >> SHIFT;
    let sent = 0;
    for (let first = this.#lowest; first <= highest; first++) {
      if (blocks[first] === 0) continue;
      let last = first;
      for (let block = first; block <= highest && block - last <= maxGap; block++) {
        if (blocks[block] === 1) last = block;
        blocks[block] = 0;
      }
      const range = data.subarray((first << SHIFT) * stride, ((last + 1) << SHIFT) * stride);
      if (range.length > 0) buffer.uploadFromTypedArray(range, first << SHIFT);
      sent += range.length / stride;
      first = last;
    }
    this.#lowest = blocks.length;
    this.#highest = -1;
    return sent;
  }
}
