// The tuned executor. It compiles a vertex kernel and a triangle kernel for each program and state that it meets.
import { Context3DMipFilter, Context3DWrapMode } from '../../../translate/enums.ts';
import type { Shader } from '../../../translate/ir.ts';
import type { DrawState } from '../../draw-state.ts';
import { Context3DVertexBufferFormat } from '../../enums.ts';
import { ordinals, StateCache, StateKey } from '../../state-cache.ts';
import type { Executor, Pipeline } from '../executor.ts';
import type { Batch } from '../geometry/batch.ts';
import { Interpreter } from '../interpreter/interpreter.ts';
import type { SoftwareProgram } from '../program.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import { type Address, type Heap, MAX_PAGES } from '../storage/heap.ts';
import type { SoftwareTexture } from '../storage/texture.ts';
import { FunctionBuilder, type Kernel } from '../wasm/function-builder.ts';
import type { Job } from './job.ts';
import { generateTriangleKernel } from './triangle-kernel.ts';
import { Uniforms } from './uniforms.ts';
import { generateVertexKernel } from './vertex-kernel.ts';

const MAX_KERNELS = 1024;
const FORMAT = /* @__PURE__ */ ordinals(Context3DVertexBufferFormat);
const WRAP = /* @__PURE__ */ ordinals(Context3DWrapMode);
const MIP_FILTER = /* @__PURE__ */ ordinals(Context3DMipFilter);

interface Compiled {
  readonly uniforms: Uniforms;
  /** Null if the engine refused it. */
  readonly kernel: Kernel | null;
}

/** Gives a memory for the SIMD executor, or null where WebAssembly or its SIMD is missing or barred. */
export function createSimdMemory(shared: boolean): WebAssembly.Memory | null {
  try {
    const memory = new WebAssembly.Memory(shared ? { initial: 0, maximum: MAX_PAGES, shared } : { initial: 0 });
    const probe = new FunctionBuilder();
    probe.return(probe.parameters[0].splat().any());
    probe.instantiate(memory);
    return memory;
  } catch {
    return null;
  }
}

export class SimdPipeline implements Pipeline {
  constructor(
    public uniforms: Uniforms,
    public vertices: Kernel,
    public triangles: Kernel,
  ) {}

  shadeVertices(count: number, instance: number): void {
    this.vertices.run(count, instance, this.uniforms.address, this.uniforms.tile);
  }

  drawTriangles(corners: Address, end: Address): Address {
    return this.triangles.run(corners, end, this.uniforms.address, this.uniforms.tile);
  }
}

export class SimdExecutor implements Executor {
  readonly #heap: Heap;
  readonly #memory: WebAssembly.Memory;
  readonly #batch: Batch;
  readonly #interpreter: Interpreter;
  readonly #uniforms = new Map<SoftwareProgram, Uniforms>();
  readonly #kernels = new StateCache<Compiled>(MAX_KERNELS);
  #pipeline: SimdPipeline | null = null;
  readonly #key = new StateKey();

  constructor(heap: Heap, memory: WebAssembly.Memory, batch: Batch) {
    this.#heap = heap;
    this.#memory = memory;
    this.#batch = batch;
    this.#interpreter = new Interpreter(heap, batch);
  }

  prepare(state: Readonly<DrawState>, target: Framebuffer): Pipeline {
    const program = state.program as SoftwareProgram;
    const uniforms = this.#uniformsOf(program);
    const vertices = this.#kernels.get(this.#vertexKey(state, uniforms)) ?? this.#compile(state, target, 'vertex');
    const triangles =
      this.#kernels.get(this.#triangleKey(state, target, uniforms)) ?? this.#compile(state, target, 'fragment');
    if (!vertices.kernel || !triangles.kernel) return this.#interpreter.prepare(state, target);

    uniforms.write(state, target);
    this.#pipeline ??= new SimdPipeline(uniforms, vertices.kernel, triangles.kernel);
    this.#pipeline.uniforms = uniforms;
    this.#pipeline.vertices = vertices.kernel;
    this.#pipeline.triangles = triangles.kernel;
    return this.#pipeline;
  }

  forget(program: SoftwareProgram): void {
    this.#interpreter.forget(program);
    const uniforms = this.#uniforms.get(program);
    if (!uniforms) return;
    this.#uniforms.delete(program);
    this.#kernels.deleteWhere((compiled) => compiled.uniforms === uniforms);
    uniforms.dispose();
  }

  #uniformsOf(program: SoftwareProgram): Uniforms {
    let uniforms = this.#uniforms.get(program);
    if (!uniforms) {
      uniforms = new Uniforms(this.#heap, program);
      this.#uniforms.set(program, uniforms);
    }
    return uniforms;
  }

  /** A program is known by the address of its uniforms. */
  #vertexKey(state: Readonly<DrawState>, uniforms: Uniforms): StateKey {
    const { vertex } = state.program as SoftwareProgram;
    const key = this.#key.reset().add(uniforms.address).add(0);
    for (const attribute of vertex.registers.attribute) {
      const { format, perInstance } = state.streams[attribute];
      key.add((FORMAT[format] << 1) | +perInstance);
    }
    return addSamplers(key, vertex, state);
  }

  #triangleKey(
    state: Readonly<DrawState>,
    { samples, colors, depthStencil }: Framebuffer,
    uniforms: Uniforms,
  ): StateKey {
    const key = this.#key
      .reset()
      .add(uniforms.address)
      .add((samples << 4) | (colors.length << 1) | +colors[0].float);
    key.addFixedFunction(state.fixedFunction, depthStencil !== null);
    return addSamplers(key, (state.program as SoftwareProgram).fragment, state);
  }

  /** Compiles a kernel, and keeps it under the key that was last built. */
  #compile(state: Readonly<DrawState>, target: Framebuffer, stage: Shader['stage']): Compiled {
    const program = state.program as SoftwareProgram;
    const code = new FunctionBuilder();
    const [, , base, tile] = code.parameters;
    const job: Job = { code, program, uniforms: this.#uniformsOf(program), base, tile, state, target };
    if (stage === 'vertex') generateVertexKernel(job, this.#batch);
    else generateTriangleKernel(job);
    return this.#kernels.set(this.#key, { uniforms: job.uniforms, kernel: code.instantiate(this.#memory) });
  }
}

function addSamplers(key: StateKey, { samplers }: Shader, { textures }: Readonly<DrawState>): StateKey {
  for (const { slot } of samplers) {
    const { texture, wrap, filter, mipFilter } = textures[slot];
    const { cube, float, levelCount } = texture as SoftwareTexture;
    const mips = levelCount > 1 ? MIP_FILTER[mipFilter] : 0;
    key.add((WRAP[wrap] << 5) | (mips << 3) | (+(filter === 'nearest') << 2) | (+cube << 1) | +float);
  }
  return key;
}
