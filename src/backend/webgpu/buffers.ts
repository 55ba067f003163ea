import type { BackendBuffer } from '../backend.ts';
import { edgesOf } from '../wireframe.ts';
import type { Recorder } from './recorder.ts';

/** What one buffer's older contents may take, before a submit is the lesser cost. */
const MAX_SPARE_BYTES = 2 ** 28;
/** How many batches a spare may go unused. */
const SPARE_LIFETIME = 64;

/**
 * A buffer that is rewritten while recorded draws still need it moves to a spare handle, and leaves them theirs. So
 * neither the batch nor the pass has to end.
 */
export class GpuBuffer implements BackendBuffer {
  handle: GPUBuffer;
  /** The last batch that read the handle, and the last that copied into it. */
  #readIn = 0;
  #copiedIn = 0;
  /** All after this is still zeros. */
  #extent = 0;
  /** The longest unused first. */
  readonly #spares: { readonly handle: GPUBuffer; readonly batch: number }[] = [];

  constructor(
    protected readonly recorder: Recorder,
    byteLength: number,
    usage: GPUBufferUsageFlags,
  ) {
    const { COPY_SRC, COPY_DST } = GPUBufferUsage;
    this.handle = recorder.device.createBuffer({ size: (byteLength + 3) & -4, usage: usage | COPY_SRC | COPY_DST });
  }

  /** The handle, for a command that is being recorded. */
  use(): GPUBuffer {
    this.#readIn = this.recorder.batch;
    return this.handle;
  }

  write(byteOffset: number, bytes: Uint8Array): void {
    const { recorder } = this;
    const end = byteOffset + bytes.length;
    recorder.willChange();
    if (this.#readIn === recorder.batch) this.#swap(byteOffset > 0 || end < this.#extent);
    this.#extent = Math.max(this.#extent, end);
    // A plain write would come before the copy, which would undo it.
    if (this.#copiedIn === recorder.batch) recorder.writeInOrder(this.handle, byteOffset, bytes);
    else recorder.queue.writeBuffer(this.handle, byteOffset, bytes as Uint8Array<ArrayBuffer>);
  }

  /** Frees the spares that are no longer needed. False once there are none. */
  trim(): boolean {
    const spares = this.#spares;
    while (spares[0]?.batch < this.recorder.batch - SPARE_LIFETIME) spares.shift()?.handle.destroy();
    return spares.length > 0;
  }

  dispose(): void {
    for (const { handle } of [this, ...this.#spares.splice(0)]) this.recorder.destroy(handle);
  }

  #swap(keepsContents: boolean): void {
    const { recorder, handle } = this;
    const { batch } = recorder;
    const spares = this.#spares;
    const free = spares[0]?.batch === batch ? undefined : spares.shift();
    if (!free && spares.length * handle.size >= MAX_SPARE_BYTES) {
      recorder.submit();
      return;
    }
    this.handle = free?.handle ?? recorder.device.createBuffer({ size: handle.size, usage: handle.usage });
    spares.push({ handle, batch });
    if (keepsContents) recorder.encodeAhead().copyBufferToBuffer(handle, 0, this.handle, 0, this.#extent);
    this.#readIn = 0;
    this.#copiedIn = keepsContents ? batch : 0;
    recorder.hasSwappedBuffers = true;
    recorder.withSpares.add(this);
  }
}

/** Keeps a copy of its indices, because WebGPU writes whole 32-bit words only and has no wireframe mode. */
export class GpuIndexBuffer extends GpuBuffer {
  readonly #bytes: Uint8Array;
  /** By the remainder of a draw's first index, since a triangle may start at any. */
  readonly #edges: (GpuBuffer | undefined)[] = [];
  #currentEdges = 0;

  constructor(recorder: Recorder, byteLength: number) {
    super(recorder, byteLength, GPUBufferUsage.INDEX);
    this.#bytes = new Uint8Array(this.handle.size);
  }

  override write(byteOffset: number, bytes: Uint8Array): void {
    this.#bytes.set(bytes, byteOffset);
    const start = byteOffset & -4;
    super.write(start, this.#bytes.subarray(start, (byteOffset + bytes.length + 3) & -4));
    this.#currentEdges = 0;
  }

  /** A line list in which the triangle at index i starts at 2i. */
  edges(firstIndex: number): GpuBuffer {
    const phase = firstIndex % 3;
    const edges = this.#edges[phase] ?? new GpuBuffer(this.recorder, this.#bytes.length * 2, GPUBufferUsage.INDEX);
    if (this.#currentEdges & (1 << phase)) return edges;
    edges.write(0, new Uint8Array(edgesOf(new Uint16Array(this.#bytes.buffer), phase).buffer));
    this.#edges[phase] = edges;
    this.#currentEdges |= 1 << phase;
    return edges;
  }

  override dispose(): void {
    super.dispose();
    for (const edges of this.#edges) edges?.dispose();
  }
}
