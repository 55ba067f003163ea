// Puts several threads to work on the SIMD executor's kernels. Vertices are shaded at once, and triangles wait in a
// queue until their pixels are needed. No pixel depends on which thread shades it, so the picture is always the same.
import type { DrawState } from '../../draw-state.ts';
import type { Executor, Pipeline } from '../executor.ts';
import { type Batch, TRIANGLE_BYTES } from '../geometry/batch.ts';
import type { SoftwareProgram } from '../program.ts';
import { usesDepthStencil } from '../simd/depth-stencil-test.ts';
import { type SimdExecutor, SimdPipeline } from '../simd/simd-executor.ts';
import { Tile, writeTile } from '../simd/tile.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';
import type { SoftwareTexture } from '../storage/texture.ts';
import { DrawQueue, type OpenDraw, TILE_ROWS } from './draw-queue.ts';
import { TileCopy } from './tile-copy.ts';
import { TiledRenderer } from './tiled-renderer.ts';
import { WorkerPool } from './worker-pool.ts';

/** In milliseconds of one thread's work. */
export interface Thresholds {
  /** A queue is shared out only if it costs this much, and `perCopiedByte` more for each byte of its target. */
  readonly share: number;
  readonly perCopiedByte: number;
  /** The workers start once so much could have been shared, so that a short job never pays for them. */
  readonly start: number;
}

const THRESHOLDS: Thresholds = { share: 0.3, perCopiedByte: 1e-7, start: 20 };

/** Room for 1,024 registers. A program that has more is drawn at once. */
const MAX_TEMPORARIES_SIZE = 65536;

/** Ends the workers of a context that was dropped without `dispose`. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<WorkerPool>((pool) => pool.dispose());

export class ThreadedExecutor implements Executor, Pipeline {
  readonly #simd: SimdExecutor;
  readonly #heap: Heap;
  readonly #memory: WebAssembly.Memory;
  readonly #wantedThreads: number;
  readonly #thresholds: Thresholds;
  readonly #queue: DrawQueue;
  readonly #draw = { recordSize: 0, top: 0, bottom: 0, area: 0 } as OpenDraw;
  /** The tile with which this thread draws a whole queue. */
  readonly #wholeTarget: Address;
  #target: Framebuffer | null = null;
  #drawUsesDepthStencil = false;
  #queueUsesDepthStencil = false;
  #unsharedCost = 0;
  #workers: { pool: WorkerPool; renderer: TiledRenderer } | null = null;

  constructor(
    simd: SimdExecutor,
    heap: Heap,
    memory: WebAssembly.Memory,
    batch: Batch,
    threads: number,
    thresholds = THRESHOLDS,
  ) {
    this.#simd = simd;
    this.#heap = heap;
    this.#memory = memory;
    this.#wantedThreads = threads;
    this.#thresholds = thresholds;
    this.#queue = new DrawQueue(heap, batch);
    this.#wholeTarget = heap.allocate(Tile.SIZE + MAX_TEMPORARIES_SIZE);
  }

  get threadCount(): number {
    return this.#workers ? 1 + this.#workers.pool.size : this.#wantedThreads;
  }

  prepare(state: Readonly<DrawState>, target: Framebuffer): Pipeline {
    if (target !== this.#target) this.finish();
    const pipeline = this.#simd.prepare(state, target);
    const canWait = pipeline instanceof SimdPipeline && pipeline.uniforms.temporariesSize <= MAX_TEMPORARIES_SIZE;
    if (!canWait || this.threadCount === 1 || samplesItsTarget(state, target)) {
      this.finish();
      return pipeline;
    }
    const { y, width, height } = state.scissor;
    const draw = this.#draw;
    draw.pipeline = pipeline;
    draw.recordSize = (state.program as SoftwareProgram).recordSize;
    draw.top = y;
    draw.bottom = y + height;
    draw.area = width * height;
    this.#target = target;
    this.#drawUsesDepthStencil = usesDepthStencil(state.fixedFunction, target);
    this.#queue.uniformsChanged();
    return this;
  }

  shadeVertices(count: number, instance: number): void {
    this.#draw.pipeline.shadeVertices(count, instance);
    this.#queue.batchChanged();
  }

  drawTriangles(corners: Address, end: Address): Address {
    if (!this.#queue.hasRoomFor(this.#draw, corners, end)) this.finish();
    if (this.#workers?.renderer.hasStalled) return this.#draw.pipeline.drawTriangles(corners, end);
    this.#queueUsesDepthStencil ||= this.#drawUsesDepthStencil;
    return this.#queue.add(this.#draw, corners, end);
  }

  finish(): void {
    const queue = this.#queue;
    if (this.#target && queue.drawCount > 0 && !this.#drawShared(this.#target)) this.#drawAlone(this.#target);
    queue.clear();
    this.#queueUsesDepthStencil = false;
  }

  forget(program: SoftwareProgram): void {
    this.#simd.forget(program);
  }

  dispose(): void {
    abandoned.unregister(this);
    this.#workers?.pool.dispose();
  }

  #drawAlone(target: Framebuffer): void {
    const { kernels, uniforms, ends, corners, drawCount } = this.#queue;
    const tile = this.#wholeTarget;
    writeTile(this.#heap, tile, target, 0, target.height, tile + Tile.SIZE);
    for (let draw = 0, first = corners; draw < drawCount; draw++) {
      first = kernels[draw].run(first, corners + ends[draw] * TRIANGLE_BYTES, uniforms[draw], tile);
    }
  }

  /** Gives false, having drawn nothing, where that would not pay or cannot be done. */
  #drawShared(target: Framebuffer): boolean {
    const queue = this.#queue;
    const { share, perCopiedByte, start } = this.#thresholds;
    if (queue.cost < share) return false;
    const copy = new TileCopy(target, this.#queueUsesDepthStencil, queue.temporariesSize);
    const tileCount = Math.min(queue.binnedCount, Math.ceil(target.height / TILE_ROWS));
    if (queue.cost < share + perCopiedByte * copy.byteLength * tileCount) return false;
    this.#unsharedCost += queue.cost;
    if (this.#unsharedCost < start) return false;

    this.#workers ??= this.#startWorkers();
    const { pool, renderer } = this.#workers;
    const hasDrawn = pool.isReady && renderer.draw(queue, target, copy);
    if (renderer.hasStalled) pool.dispose();
    return hasDrawn;
  }

  #startWorkers(): { pool: WorkerPool; renderer: TiledRenderer } {
    const pool = new WorkerPool(this.#memory, this.#wantedThreads - 1);
    abandoned.register(this, pool, this);
    return { pool, renderer: new TiledRenderer(this.#heap, pool) };
  }
}

/** What such a draw reads would depend on the order of the tiles. */
function samplesItsTarget({ program, textures }: Readonly<DrawState>, target: Framebuffer): boolean {
  for (const { slot } of (program as SoftwareProgram).samplers) {
    if (target.drawsTo(textures[slot].texture as SoftwareTexture)) return true;
  }
  return false;
}
