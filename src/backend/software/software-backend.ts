import type { ShaderProgram } from '../../translate/ir.ts';
import type {
  Backend,
  BackendBuffer,
  BackendProgram,
  BackendTexture,
  ClearValues,
  RenderTarget,
  Surface,
  TexelFormat,
  TextureDescriptor,
} from '../backend.ts';
import type { DrawState } from '../draw-state.ts';
import { ATTRIBUTE_BYTES } from '../draw-state.ts';
import type { Executor, Pipeline } from './executor.ts';
import { Batch, TRIANGLE_BYTES } from './geometry/batch.ts';
import { Clipper } from './geometry/clipper.ts';
import { Presenter } from './presenter.ts';
import { SoftwareProgram } from './program.ts';
import { MAX_TEXTURE_SIZE } from './rules.ts';
import { SoftwareBuffer } from './storage/buffer.ts';
import { Framebuffer } from './storage/framebuffer.ts';
import type { Heap } from './storage/heap.ts';
import { SoftwareTexture } from './storage/texture.ts';

/** Every call is synchronous. An executor may put draws off, but only until something could tell. */
export class SoftwareBackend implements Backend {
  readonly maxTextureSize = MAX_TEXTURE_SIZE;

  readonly #describe: (threadCount: number) => string;
  readonly #heap: Heap;
  readonly #batch: Batch;
  readonly #clipper: Clipper;
  /** Null after `dispose`, since its code holds on to the memory. */
  #executor: Executor | null;
  #presenter: Presenter | null;
  readonly #framebuffers = new WeakMap<RenderTarget, Framebuffer>();

  constructor(
    describe: (threadCount: number) => string,
    surface: Surface | null,
    heap: Heap,
    createExecutor: (batch: Batch) => Executor,
  ) {
    this.#describe = describe;
    this.#heap = heap;
    this.#batch = new Batch(heap);
    this.#clipper = new Clipper(heap);
    this.#executor = createExecutor(this.#batch);
    this.#presenter = surface && new Presenter(surface);
  }

  get driverInfo(): string {
    return this.#describe(this.#executor?.threadCount ?? 1);
  }

  supportsFormat(format: TexelFormat): boolean {
    return format === 'rgba8unorm' || format === 'rgba16float';
  }

  createBuffer(_kind: 'vertex' | 'index', byteLength: number): BackendBuffer {
    return new SoftwareBuffer(this.#heap, byteLength);
  }

  createTexture(descriptor: TextureDescriptor): BackendTexture {
    return new SoftwareTexture(this.#heap, descriptor, () => this.#executor?.finish?.());
  }

  createProgram(program: ShaderProgram): BackendProgram {
    return new SoftwareProgram(program, (disposed) => this.#executor?.forget(disposed));
  }

  clear(target: RenderTarget, values: Readonly<ClearValues>): void {
    this.#executor?.finish?.();
    this.#framebufferOf(target).clear(values);
  }

  draw(
    state: Readonly<DrawState>,
    indices: BackendBuffer,
    firstIndex: number,
    indexCount: number,
    instances: number,
  ): void {
    const program = state.program as SoftwareProgram;
    const target = this.#framebufferOf(state.target);
    const pipeline = (this.#executor as Executor).prepare(state, target);
    for (const { slot } of program.samplers) {
      const { texture, wrap } = state.textures[slot];
      (texture as SoftwareTexture).openForSampling(wrap !== 'clamp');
    }
    target.open();

    const batch = this.#batch;
    const { address, byteLength } = indices as SoftwareBuffer;
    const first = address + 2 * firstIndex;
    const end = Math.min(first + 2 * indexCount, address + byteLength);
    const vertexLimit = elementsInStreams(state, false);
    const instanceCount = instances > 1 ? Math.min(instances, elementsInStreams(state, true)) : instances;
    let fitsOneBatch = false;
    for (let instance = 0; instance < instanceCount; instance++) {
      for (let from = first; from < end;) {
        const next: number = fitsOneBatch ? end : batch.fill(from, end, vertexLimit, program.recordSize);
        fitsOneBatch = from === first && next === end;
        from = next;
        pipeline.shadeVertices(batch.vertexCount, instance);
        this.#drawBatch(pipeline, program.recordSize, target, state.fixedFunction.wireframe);
      }
    }
  }

  present(backBuffer: BackendTexture): void {
    this.#executor?.finish?.();
    if (!this.#presenter) return;
    const texture = backBuffer as SoftwareTexture;
    texture.resolve();
    this.#presenter.present(texture.images[0][0]);
  }

  dispose(): void {
    this.#executor?.dispose?.();
    this.#heap.dispose();
    this.#executor = null;
    this.#presenter = null;
  }

  #drawBatch(pipeline: Pipeline, recordSize: number, target: Framebuffer, wireframe: boolean): void {
    const { corners, cornersEnd } = this.#batch;
    for (let at = corners; at < cornersEnd; at += TRIANGLE_BYTES) {
      if (wireframe) {
        this.#clipper.drawEdges(at, recordSize, target, pipeline);
        continue;
      }
      at = pipeline.drawTriangles(at, cornersEnd);
      if (at < cornersEnd) this.#clipper.drawTriangle(at, recordSize, target, pipeline);
    }
  }

  #framebufferOf(target: RenderTarget): Framebuffer {
    let framebuffer = this.#framebuffers.get(target);
    if (!framebuffer) {
      framebuffer = new Framebuffer(target);
      this.#framebuffers.set(target, framebuffer);
    }
    return framebuffer;
  }
}

/** How many vertices, or instances, every stream that the program reads has data for. */
function elementsInStreams({ program, streams }: Readonly<DrawState>, perInstance: boolean): number {
  let count = 2 ** 30;
  for (const attribute of (program as SoftwareProgram).vertex.registers.attribute) {
    const stream = streams[attribute];
    if (stream.perInstance !== perInstance) continue;
    const slack = (stream.buffer as SoftwareBuffer).byteLength - stream.offset - ATTRIBUTE_BYTES[stream.format];
    count = Math.min(count, Math.floor(slack / stream.stride) + 1);
  }
  return count;
}
