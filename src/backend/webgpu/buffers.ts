import type { BackendBuffer } from '../backend.ts';
import type { Recorder, Tracked } from './recorder.ts';

export class GpuBuffer implements BackendBuffer, Tracked {
  readonly handle: GPUBuffer;
  batch = 0;

  constructor(
    protected readonly recorder: Recorder,
    byteLength: number,
    usage: GPUBufferUsageFlags,
  ) {
    this.handle = recorder.device.createBuffer({ size: (byteLength + 3) & -4, usage: usage | GPUBufferUsage.COPY_DST });
  }

  write(byteOffset: number, bytes: Uint8Array): void {
    this.recorder.queueFor(this).writeBuffer(this.handle, byteOffset, bytes as Uint8Array<ArrayBuffer>);
  }

  dispose(): void {
    this.recorder.destroy(this.handle);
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
    const corners = new Uint16Array(this.#bytes.buffer);
    const lines = new Uint16Array(corners.length * 2);
    for (let i = phase; i + 3 <= corners.length; i += 3) {
      for (let end = 0; end < 6; end++) lines[i * 2 + end] = corners[i + (((end + 1) >> 1) % 3)];
    }
    edges.write(0, new Uint8Array(lines.buffer));
    this.#edges[phase] = edges;
    this.#currentEdges |= 1 << phase;
    return edges;
  }

  override dispose(): void {
    super.dispose();
    for (const edges of this.#edges) edges?.dispose();
  }
}
