import type { BackendBuffer } from '../backend.ts';
import { edgesOf } from '../wireframe.ts';
import type { Recorder, Tracked } from './recorder.ts';

/** A buffer up to this size is cheaper to send whole than an early submit is. */
const MAX_SWAPPED_BYTES = 2048;
const MAX_SPARES = 7;

/** A small buffer that is rewritten while recorded draws still need it moves to a spare handle, and leaves them theirs. */
export class GpuBuffer implements BackendBuffer, Tracked {
  handle: GPUBuffer;
  batch = 0;
  readonly #contents: Uint8Array<ArrayBuffer> | null;
  /** The longest unused first. */
  readonly #spares: (Tracked & { readonly handle: GPUBuffer })[] = [];

  constructor(
    protected readonly recorder: Recorder,
    byteLength: number,
    usage: GPUBufferUsageFlags,
  ) {
    const size = (byteLength + 3) & -4;
    this.handle = recorder.device.createBuffer({ size, usage: usage | GPUBufferUsage.COPY_DST });
    this.#contents = size <= MAX_SWAPPED_BYTES ? new Uint8Array(size) : null;
  }

  write(byteOffset: number, bytes: Uint8Array): void {
    const { recorder } = this;
    const contents = this.#contents;
    contents?.set(bytes, byteOffset);
    if (contents && this.batch === recorder.batch && this.#swap()) recorder.queue.writeBuffer(this.handle, 0, contents);
    else recorder.queueFor(this).writeBuffer(this.handle, byteOffset, bytes as Uint8Array<ArrayBuffer>);
  }

  dispose(): void {
    this.recorder.destroy(this.handle);
    for (const { handle } of this.#spares) this.recorder.destroy(handle);
  }

  /** False if recorded draws need every spare too. */
  #swap(): boolean {
    const { recorder, handle, batch } = this;
    const spares = this.#spares;
    const free = spares[0]?.batch === batch ? undefined : spares.shift();
    if (!free && spares.length === MAX_SPARES) return false;
    this.handle = free?.handle ?? recorder.device.createBuffer({ size: handle.size, usage: handle.usage });
    this.batch = 0;
    spares.push({ handle, batch });
    recorder.hasSwappedBuffers = true;
    return true;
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

  /** A line list in which the triangle at index i starts at 2i. It may submit what has been recorded. */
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
