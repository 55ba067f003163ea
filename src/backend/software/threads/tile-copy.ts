// A worker never touches the target. It draws on a copy of its tile, which the calling thread takes over once it is
// whole. So a worker that dies, or stalls and wakes up later, cannot leave a mark on any frame.
import { Tile, writeTile } from '../simd/tile.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';
import { TILE_ROWS } from './draw-queue.ts';
import { Copy, Task } from './protocol.ts';

/** One sample of one output, or the depths, or the stencil values. */
interface Plane {
  /** Of the first row. */
  readonly start: Address;
  readonly bytesPerRow: number;
  /** The field of the `Tile` that points into it, if any. */
  readonly field: number | null;
}

/** Keeps each part on cache lines of its own, with room to shift it by up to a vector. */
const padded = (bytes: number): number => (bytes + 16 + 63) & ~63;

/** The shape of the copy of any tile of one target: a `Tile`, a list of `Copy`, room for temporaries, and the planes. */
export class TileCopy {
  readonly byteLength: number;
  readonly #target: Framebuffer;
  readonly #planes: Plane[] = [];
  readonly #temporaries: number;
  readonly #pixels: number;

  constructor(target: Framebuffer, withDepthStencil: boolean, temporariesSize: number) {
    const { colors, samples, depthStencil } = target;
    const planes = this.#planes;
    for (const [i, image] of colors.entries()) {
      for (let sample = 0; sample < samples; sample++) {
        const start = image.addressOf(-1, 0) + sample * image.byteLength;
        planes.push({ start, bytesPerRow: image.pitch, field: sample ? null : Tile.COLORS + 4 * i });
      }
    }
    if (depthStencil && withDepthStencil) {
      const entriesPerRow = depthStencil.blocksPerRow * samples * 2;
      planes.push({ start: depthStencil.depth, bytesPerRow: 4 * entriesPerRow, field: Tile.DEPTH });
      planes.push({ start: depthStencil.stencil, bytesPerRow: entriesPerRow, field: Tile.STENCIL });
    }
    this.#target = target;
    this.#temporaries = padded(Tile.SIZE + 4 * Copy.SIZE * planes.length);
    this.#pixels = this.#temporaries + padded(temporariesSize);
    this.byteLength = planes.reduce((sum, { bytesPerRow }) => sum + padded(TILE_ROWS * bytesPerRow), this.#pixels);
  }

  /** Tells a task how to copy the tile whose first row is `top`, to `place`. */
  describe(heap: Heap, task: Address, place: Address, top: number): void {
    const { i32 } = heap;
    const target = this.#target;
    const bottom = Math.min(top + TILE_ROWS, target.height);
    // Kernels work on pairs of rows, and the target has room for that at an odd edge.
    const rows = (bottom - top + 1) & ~1;
    writeTile(heap, place, target, top, bottom, place + this.#temporaries);
    i32[(place + Tile.SAMPLE_STRIDE) >> 2] = padded(TILE_ROWS * target.colors[0].pitch);
    let entry = (place + Tile.SIZE) >> 2;
    let room = place + this.#pixels;
    for (const { start, bytesPerRow, field } of this.#planes) {
      const original = start + top * bytesPerRow;
      // Copying is quick only between addresses of the same alignment.
      const copy = room + (original & 15);
      if (field !== null) i32[(place + field) >> 2] += copy - original;
      i32[entry + Copy.ORIGINAL] = original;
      i32[entry + Copy.COPY] = copy;
      i32[entry + Copy.LENGTH] = rows * bytesPerRow;
      entry += Copy.SIZE;
      room += padded(TILE_ROWS * bytesPerRow);
    }
    i32[(task >> 2) + Task.TILE] = place;
    i32[(task >> 2) + Task.COPIES] = place + Tile.SIZE;
    i32[(task >> 2) + Task.COPIES_END] = entry << 2;
  }
}

/** Puts what a worker has drawn into the target. */
export function takeOverCopy({ i32, u8 }: Heap, task: Address): void {
  const end = i32[(task >> 2) + Task.COPIES_END] >> 2;
  for (let entry = i32[(task >> 2) + Task.COPIES] >> 2; entry < end; entry += Copy.SIZE) {
    const copy = i32[entry + Copy.COPY];
    u8.copyWithin(i32[entry + Copy.ORIGINAL], copy, copy + i32[entry + Copy.LENGTH]);
  }
}
