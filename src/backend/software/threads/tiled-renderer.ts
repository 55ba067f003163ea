import { Tile, writeTile } from '../simd/tile.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';
import { Bins } from './bins.ts';
import { type DrawQueue, TILE_ROWS } from './draw-queue.ts';
import { Run, Task, TaskState } from './protocol.ts';
import { type TileCopy, takeOverCopy } from './tile-copy.ts';
import type { WorkerPool } from './worker-pool.ts';

const TASK_BYTES = 4 * Task.SIZE;
/** A larger target is drawn in several rounds. */
const MAX_COPY_BYTES = 32 * 2 ** 20;
/** A worker counts as dead if its tile takes this many milliseconds, and this many times the whole queue's cost. */
const PATIENCE = { fixed: 1000, factor: 20 };

/** Draws a queue tile by tile, on the calling thread and on whichever workers turn up. */
export class TiledRenderer {
  /** Once set, a worker may still be reading the queue and the bins, so neither may be used again. */
  hasStalled = false;

  readonly #heap: Heap;
  readonly #pool: WorkerPool;
  readonly #bins = new Bins();
  #area: Address = 0;
  #areaSize = 0;

  constructor(heap: Heap, pool: WorkerPool) {
    this.#heap = heap;
    this.#pool = pool;
  }

  /** Gives false, having drawn nothing, if there is but one tile or no memory. */
  draw(queue: DrawQueue, target: Framebuffer, copy: TileCopy): boolean {
    const bins = this.#bins;
    const binsSize = bins.count(queue, Math.ceil(target.height / TILE_ROWS));
    const perRound = Math.min(bins.filled.length, Math.max(2, Math.floor(MAX_COPY_BYTES / copy.byteLength)));
    const ownTileAt = perRound * copy.byteLength;
    const tasksAt = ownTileAt + Tile.SIZE + queue.temporariesSize;
    const binsAt = tasksAt + perRound * TASK_BYTES;
    if (perRound < 2 || !this.#reserve(binsAt + binsSize)) return false;

    const area = this.#area;
    bins.write(this.#heap, queue, area + binsAt);
    for (let first = 0; first < bins.filled.length; first += perRound) {
      const tiles = bins.filled.slice(first, first + perRound);
      const drawHere = (index: number) => this.#drawTile(tiles[index], target, area + ownTileAt);
      if (this.hasStalled) for (const index of tiles.keys()) drawHere(index);
      else {
        this.#writeTasks(tiles, area + tasksAt, copy);
        this.#share(area + tasksAt, tiles.length, queue.cost, drawHere);
      }
    }
    return true;
  }

  #reserve(size: number): boolean {
    if (size <= this.#areaSize) return true;
    this.#heap.free(this.#area);
    this.#area = this.#heap.tryAllocate(size + (size >> 2)) ?? 0;
    this.#areaSize = this.#area && size + (size >> 2);
    return this.#area !== 0;
  }

  #writeTasks(tiles: readonly number[], tasks: Address, copy: TileCopy): void {
    const { i32 } = this.#heap;
    for (const [index, tile] of tiles.entries()) {
      const task = tasks + index * TASK_BYTES;
      i32[(task >> 2) + Task.STATE] = TaskState.OPEN;
      i32[(task >> 2) + Task.RUNS] = this.#bins.runs[tile];
      i32[(task >> 2) + Task.RUNS_END] = this.#bins.runsEnd[tile];
      copy.describe(this.#heap, task, this.#area + index * copy.byteLength, tile * TILE_ROWS);
    }
  }

  #share(tasks: Address, count: number, cost: number, drawHere: (index: number) => void): void {
    const pool = this.#pool;
    const start = performance.now();
    const claimedByWorkers: number[] = [];
    pool.offer(this.#heap, tasks, count);
    for (let next = count - 1; next >= 0; next--) {
      const own = pool.claim();
      for (; next > own; next--) claimedByWorkers.push(next);
      if (own >= 0) drawHere(own);
    }
    const now = performance.now();
    const deadline = now + PATIENCE.fixed + PATIENCE.factor * Math.max(cost, now - start);
    for (const index of claimedByWorkers) {
      const task = tasks + index * TASK_BYTES;
      const state = pool.outcomeOf(this.#heap, task, deadline);
      if (state === TaskState.DONE) takeOverCopy(this.#heap, task);
      else drawHere(index);
      this.hasStalled ||= state === TaskState.OPEN;
    }
  }

  #drawTile(tile: number, target: Framebuffer, place: Address): void {
    const { i32 } = this.#heap;
    const { runs, runsEnd, kernels } = this.#bins;
    writeTile(this.#heap, place, target, tile * TILE_ROWS, (tile + 1) * TILE_ROWS, place + Tile.SIZE);
    for (let at = runs[tile] >> 2; at < runsEnd[tile] >> 2; at += Run.SIZE) {
      kernels.get(i32[at + Run.MODULE])?.run(i32[at + Run.FIRST], i32[at + Run.END], i32[at + Run.UNIFORMS], place);
    }
  }
}
