import { TRIANGLE_BYTES } from '../geometry/batch.ts';
import type { Address, Heap } from '../storage/heap.ts';
import type { Kernel } from '../wasm/function-builder.ts';
import type { DrawQueue } from './draw-queue.ts';
import { Module, Run } from './protocol.ts';

const RUN_BYTES = 4 * Run.SIZE;
const moduleSize = ({ bytes }: Kernel): number => 4 * Module.BYTES + ((bytes.length + 3) & ~3);

/** Sorts a queue's triangles by tile. Each tile keeps them in the order of their drawing, as a run for each draw. */
export class Bins {
  /** The tiles that have any triangle. */
  readonly filled: number[] = [];
  /** By tile, the addresses of its first run and of the end of its last. */
  readonly runs: Address[] = [];
  readonly runsEnd: Address[] = [];
  /** By the address of its module. */
  readonly kernels = new Map<Address, Kernel>();

  readonly #modules = new Map<Kernel, Address>();
  readonly #ids = new WeakMap<Kernel, number>();
  #lastId = 0;
  #counts = new Int32Array(0);
  #cursors = new Int32Array(0);

  /** Finds the tiles that are filled, and gives the room that `write` will need. */
  count(queue: DrawQueue, tileCount: number): number {
    if (this.#counts.length < tileCount)
      [this.#counts, this.#cursors] = [new Int32Array(tileCount), new Int32Array(tileCount)];
    const counts = this.#counts.fill(0);
    const { tiles, drawCount } = queue;
    for (let i = 0, end = 2 * queue.ends[drawCount - 1]; i < end; i += 2) {
      for (let tile = tiles[i]; tile <= tiles[i + 1]; tile++) counts[tile]++;
    }
    this.filled.length = 0;
    let size = 0;
    for (let tile = 0; tile < tileCount; tile++) {
      if (counts[tile] > 0) this.filled.push(tile);
      size += counts[tile] * TRIANGLE_BYTES + Math.min(counts[tile], drawCount) * RUN_BYTES;
    }
    this.#modules.clear();
    for (let draw = 0; draw < drawCount; draw++) this.#modules.set(queue.kernels[draw], 0);
    for (const kernel of this.#modules.keys()) size += moduleSize(kernel);
    return size;
  }

  write(heap: Heap, queue: DrawQueue, start: Address): void {
    const { i32 } = heap;
    const { runs, runsEnd } = this;
    const cursors = this.#cursors;
    let at = this.#writeModules(heap, start);
    for (const tile of this.filled) {
      runs[tile] = runsEnd[tile] = at;
      cursors[tile] = at + Math.min(this.#counts[tile], queue.drawCount) * RUN_BYTES;
      at = cursors[tile] + this.#counts[tile] * TRIANGLE_BYTES;
    }
    const { tiles } = queue;
    for (let draw = 0, triangle = 0; draw < queue.drawCount; draw++) {
      const module = this.#modules.get(queue.kernels[draw]) as Address;
      const uniforms = queue.uniforms[draw];
      for (; triangle < queue.ends[draw]; triangle++) {
        const from = (queue.corners + triangle * TRIANGLE_BYTES) >> 2;
        for (let tile = tiles[2 * triangle]; tile <= tiles[2 * triangle + 1]; tile++) {
          const to = cursors[tile];
          let run = (runsEnd[tile] - RUN_BYTES) >> 2;
          if (runsEnd[tile] === runs[tile] || i32[run + Run.UNIFORMS] !== uniforms) {
            run += Run.SIZE;
            runsEnd[tile] += RUN_BYTES;
            i32[run + Run.MODULE] = module;
            i32[run + Run.FIRST] = to;
            i32[run + Run.UNIFORMS] = uniforms;
          }
          i32[to >> 2] = i32[from];
          i32[(to >> 2) + 1] = i32[from + 1];
          i32[(to >> 2) + 2] = i32[from + 2];
          i32[run + Run.END] = cursors[tile] = to + TRIANGLE_BYTES;
        }
      }
    }
  }

  #writeModules({ i32, u8 }: Heap, start: Address): Address {
    let at = start;
    this.kernels.clear();
    for (const kernel of this.#modules.keys()) {
      if (!this.#ids.has(kernel)) this.#ids.set(kernel, ++this.#lastId);
      i32[(at >> 2) + Module.ID] = this.#ids.get(kernel) as number;
      i32[(at >> 2) + Module.LENGTH] = kernel.bytes.length;
      u8.set(kernel.bytes, at + 4 * Module.BYTES);
      this.#modules.set(kernel, at);
      this.kernels.set(at, kernel);
      at += moduleSize(kernel);
    }
    return at;
  }
}
