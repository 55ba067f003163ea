import { type Batch, TRIANGLE_BYTES } from '../geometry/batch.ts';
import { Vertex } from '../geometry/vertex.ts';
import type { SimdPipeline } from '../simd/simd-executor.ts';
import type { Address, Heap } from '../storage/heap.ts';
import type { Kernel } from '../wasm/function-builder.ts';

/** A tile is as wide as the target, since a kernel finds each row's span at a fixed cost, and this many rows high. */
export const TILE_ROWS = 16;

const MAX_TRIANGLES = 32768;
const DATA_BYTES = 4 * 2 ** 20;
/** How often triangles may lie in tiles, all told, before the queue counts as full. */
const MAX_BINNED = 2 ** 20;
/** Setting a triangle up takes about as long as shading this many pixels. */
const TRIANGLE_PIXELS = 24;
/** A pixel takes roughly a nanosecond for this many bytes of its kernel. */
const BYTES_A_NANOSECOND = 700;

/** In words from the start of a record. */
const X = Vertex.SCREEN >> 2;
const Y = X + 1;
const OUTCODE = Vertex.OUTCODE >> 2;

/** The draw that triangles are being added for. */
export interface OpenDraw {
  pipeline: SimdPipeline;
  recordSize: number;
  /** Of the scissor rectangle. */
  top: number;
  bottom: number;
  area: number;
}

/** Triangles that wait to be drawn on one target, with copies of their vertices and uniforms. */
export class DrawQueue {
  /** The addresses of three records for each triangle. */
  readonly corners: Address;
  /** The first and the last tile of each triangle. */
  readonly tiles = new Uint16Array(2 * MAX_TRIANGLES);
  /** These three have an entry for each draw. An end counts the triangles up to the draw's last. */
  readonly kernels: Kernel[] = [];
  readonly uniforms: Address[] = [];
  readonly ends: number[] = [];
  drawCount = 0;
  binnedCount = 0;
  /** The most room for temporaries that any draw needs. */
  temporariesSize = 0;
  /** A guess at the milliseconds that one thread would take. */
  cost = 0;

  readonly #heap: Heap;
  readonly #batch: Batch;
  readonly #data: Address;
  #dataEnd: Address;
  #triangleCount = 0;
  #hasUniforms = false;
  /** From the batch's records to their copies, if those have been made. */
  #batchShift: number | null = null;

  constructor(heap: Heap, batch: Batch) {
    this.#heap = heap;
    this.#batch = batch;
    this.#data = this.#dataEnd = heap.allocate(DATA_BYTES + MAX_TRIANGLES * TRIANGLE_BYTES);
    this.corners = this.#data + DATA_BYTES;
  }

  clear(): void {
    this.drawCount = this.binnedCount = this.temporariesSize = this.cost = this.#triangleCount = 0;
    this.#dataEnd = this.#data;
    this.uniformsChanged();
    this.batchChanged();
  }

  uniformsChanged(): void {
    this.#hasUniforms = false;
  }

  batchChanged(): void {
    this.#batchShift = null;
  }

  /** An empty queue has room for any one batch. */
  hasRoomFor({ pipeline, recordSize }: OpenDraw, corners: Address, end: Address): boolean {
    const count = (end - corners) / TRIANGLE_BYTES;
    const bytes = pipeline.uniforms.fragmentSize + Math.max(this.#batch.vertexCount, count + 2) * recordSize;
    const isFull = this.#triangleCount + count > MAX_TRIANGLES || this.#dataEnd + bytes > this.corners;
    return !isFull && this.binnedCount < MAX_BINNED;
  }

  /** Takes triangles as `Pipeline.drawTriangles` does: a part of the batch, or the clipper's fan. */
  add(draw: OpenDraw, corners: Address, end: Address): Address {
    if (corners >= end) return end;
    const { i32, f32 } = this.#heap;
    const { tiles } = this;
    const shift = this.#copyRecords(corners, end, draw.recordSize);
    let count = this.#triangleCount;
    let pixels = 0;
    let at = corners;
    for (; at < end; at += TRIANGLE_BYTES) {
      const a = i32[at >> 2] >> 2;
      const b = i32[(at >> 2) + 1] >> 2;
      const c = i32[(at >> 2) + 2] >> 2;
      if (i32[a + OUTCODE] & i32[b + OUTCODE] & i32[c + OUTCODE]) continue;
      if (i32[a + OUTCODE] | i32[b + OUTCODE] | i32[c + OUTCODE]) break;
      const top = Math.max(draw.top, Math.floor(Math.min(f32[a + Y], f32[b + Y], f32[c + Y])));
      const bottom = Math.min(draw.bottom, Math.ceil(Math.max(f32[a + Y], f32[b + Y], f32[c + Y])));
      if (!(top < bottom)) continue;
      const twiceArea =
        (f32[b + X] - f32[a + X]) * (f32[c + Y] - f32[a + Y]) - (f32[c + X] - f32[a + X]) * (f32[b + Y] - f32[a + Y]);
      pixels += Math.min(Math.abs(twiceArea) / 2, draw.area) + TRIANGLE_PIXELS;
      tiles[2 * count] = top / TILE_ROWS;
      tiles[2 * count + 1] = (bottom - 1) / TILE_ROWS;
      this.binnedCount += tiles[2 * count + 1] - tiles[2 * count] + 1;
      const to = (this.corners + count++ * TRIANGLE_BYTES) >> 2;
      i32[to] = (a << 2) + shift;
      i32[to + 1] = (b << 2) + shift;
      i32[to + 2] = (c << 2) + shift;
    }
    if (count > this.#triangleCount) this.#extendDraw(draw.pipeline, count, pixels);
    return at;
  }

  #extendDraw({ triangles, uniforms }: SimdPipeline, triangleCount: number, pixels: number): void {
    if (!this.#hasUniforms) {
      this.#hasUniforms = true;
      this.kernels[this.drawCount] = triangles;
      this.uniforms[this.drawCount++] = this.#copy(uniforms.address, uniforms.fragmentSize);
      this.temporariesSize = Math.max(this.temporariesSize, uniforms.temporariesSize);
    }
    this.ends[this.drawCount - 1] = this.#triangleCount = triangleCount;
    this.cost += (pixels * triangles.bytes.length) / (BYTES_A_NANOSECOND * 1e6);
  }

  /** Gives the distance from the records to their copies. */
  #copyRecords(corners: Address, end: Address, recordSize: number): number {
    const { records, vertexCount, corners: batchCorners, cornersEnd } = this.#batch;
    if (corners >= batchCorners && corners < cornersEnd) {
      this.#batchShift ??= this.#copy(records, vertexCount * recordSize) - records;
      return this.#batchShift;
    }
    // A fan's records follow one another, from its first corner to its last.
    const { i32 } = this.#heap;
    const first = i32[corners >> 2];
    return this.#copy(first, i32[(end >> 2) - 1] + recordSize - first) - first;
  }

  #copy(from: Address, byteLength: number): Address {
    this.#heap.u8.copyWithin(this.#dataEnd, from, from + byteLength);
    this.#dataEnd += byteLength;
    return this.#dataEnd - byteLength;
  }
}
