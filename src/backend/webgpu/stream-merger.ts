// A program may read 16 buffers, and many adapters bind only 8. Such a draw's streams are first interleaved on the GPU.
import type { VertexStream } from '../draw-state.ts';
import { GpuBuffer } from './buffers.ts';
import type { Recorder } from './recorder.ts';

const SHADER = /* wgsl */ `
override stride: u32;
override offset: u32;
override mergedStride: u32;
override mergedOffset: u32;
@group(0) @binding(0) var<storage> source: array<u32>;
@group(0) @binding(1) var<storage, read_write> merged: array<u32>;
@compute @workgroup_size(16, 4) fn main(@builtin(global_invocation_id) id: vec3u) {
  let to = id.x * mergedStride + mergedOffset + id.y;
  if (to < arrayLength(&merged)) { merged[to] = source[id.x * stride + offset + id.y]; }
}`;
const MAX_PIPELINES = 256;

export class StreamMerger {
  readonly #recorder: Recorder;
  readonly #pipelines = new Map<string, GPUComputePipeline>();
  /** One for vertices and one for instances. Commands run in order, so every draw can reuse them. */
  readonly #merged: GpuBuffer[] = [];
  #module: GPUShaderModule | undefined;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Ends the open pass, and gives streams that read the same data from two buffers. */
  merge(attributes: readonly number[], streams: readonly VertexStream[]): VertexStream[] {
    const result = [...streams];
    for (const perInstance of [false, true]) {
      const group = attributes.filter((index) => streams[index].perInstance === perInstance);
      if (group.length === 0) continue;
      const lengthOf = ({ buffer, stride }: VertexStream): number => (buffer as GpuBuffer).handle.size / stride;
      const elements = Math.min(...group.map((index) => lengthOf(streams[index])));
      const stride = group.length * 16;
      const buffer = this.#bufferFor(+perInstance, elements * stride);
      for (const [i, index] of group.entries()) {
        result[index] = { ...streams[index], buffer, stride, offset: i * 16 };
        this.#copy(streams[index], result[index], elements);
      }
    }
    return result;
  }

  #bufferFor(place: number, byteLength: number): GpuBuffer {
    if (this.#merged[place]?.handle.size >= byteLength) return this.#merged[place];
    this.#merged[place]?.dispose();
    this.#merged[place] = new GpuBuffer(this.#recorder, byteLength, GPUBufferUsage.VERTEX | GPUBufferUsage.STORAGE);
    return this.#merged[place];
  }

  #copy(from: VertexStream, to: VertexStream, elements: number): void {
    const { device } = this.#recorder;
    const { stride, offset } = from;
    const constants = {
      stride: stride / 4,
      offset: offset / 4,
      mergedStride: to.stride / 4,
      mergedOffset: to.offset / 4,
    };
    const key = Object.values(constants).join();
    this.#module ??= device.createShaderModule({ code: SHADER });
    const pipeline =
      this.#pipelines.get(key) ??
      device.createComputePipeline({ layout: 'auto', compute: { module: this.#module, constants } });
    if (this.#pipelines.size >= MAX_PIPELINES) this.#pipelines.clear();
    this.#pipelines.set(key, pipeline);

    const buffers = [from.buffer, to.buffer] as GpuBuffer[];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer: buffer.use() } }));
    const pass = this.#recorder.encode().beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(Math.min(65535, Math.ceil(elements / 16)));
    pass.end();
  }
}
