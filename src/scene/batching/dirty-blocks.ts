import type { VertexBuffer3D } from '../../index.ts';

/** Blocks of 64 vertices. */
const SHIFT = 6;
/** One more upload call costs about as much as sending this many bytes that have not changed. */
const BYTES_PER_CALL = 8192;

/** Which parts of a vertex buffer are out of date. */
export class DirtyBlocks {
  private blocks = new Uint8Array(0);
  private any = false;

  /** Makes everything dirty. */
  reset(numVertices: number): void {
    this.blocks = new Uint8Array((numVertices >> SHIFT) + 1).fill(1);
    this.any = true;
  }

  mark(firstVertex: number, numVertices: number): void {
    const last = (firstVertex + numVertices - 1) >> SHIFT;
    for (let block = firstVertex >> SHIFT; block <= last; block++) this.blocks[block] = 1;
    this.any = true;
  }

  /** Returns how many vertices it sent. */
  upload(buffer: VertexBuffer3D, data: Float32Array, stride: number): number {
    if (!this.any) return 0;
    let sent = 0;
    const { blocks } = this;
    const maxGap = (BYTES_PER_CALL / (stride * 4)) >> SHIFT;
    for (let first = blocks.indexOf(1); first >= 0; ) {
      let last = first;
      for (let block = first + 1; block < blocks.length && block - last <= maxGap; block++) {
        if (blocks[block] === 1) last = block;
      }
      const range = data.subarray((first << SHIFT) * stride, ((last + 1) << SHIFT) * stride);
      if (range.length > 0) buffer.uploadFromTypedArray(range, first << SHIFT);
      sent += range.length / stride;
      first = blocks.indexOf(1, last + 1);
    }
    blocks.fill(0);
    this.any = false;
    return sent;
  }
}
