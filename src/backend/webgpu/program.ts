// A program's shader modules, and its pipelines, cached on all the state that shapes them.
import type { ShaderProgram } from '../../translate/ir.ts';
import { allowsIndexedConstants, type ConstantAccess } from '../../translate/wgsl/constant-layout.ts';
import { writeWgsl } from '../../translate/wgsl/module-writer.ts';
import type { BackendProgram } from '../backend.ts';
import type { DrawState } from '../draw-state.ts';
import { StateCache, type StateKey } from '../state-cache.ts';
import { isCoreDevice } from './blitter.ts';
import { colorTargets, depthStencilState, primitiveState } from './pipeline-state.ts';
import type { TextureLayout } from './texture-groups.ts';
import type { VertexLayout } from './vertex-layout.ts';

export class GpuProgram implements BackendProgram {
  readonly attributes: readonly number[];
  /** The constant registers that each stage reads. */
  readonly vertexRegisters: Int32Array;
  readonly fragmentRegisters: Int32Array;
  readonly allowsIndexedConstants: boolean;
  readonly #device: GPUDevice;
  readonly #code: ShaderProgram;
  readonly #modules: Partial<Record<ConstantAccess, GPUShaderModule>> = {};
  readonly #pipelines = new StateCache<GPURenderPipeline>(512);

  constructor(
    device: GPUDevice,
    code: ShaderProgram,
    readonly textureLayout: TextureLayout,
  ) {
    this.#device = device;
    this.#code = code;
    this.attributes = code.vertex.registers.attribute;
    this.vertexRegisters = Int32Array.from(code.vertex.registers.constant);
    this.fragmentRegisters = Int32Array.from(code.fragment.registers.constant);
    this.allowsIndexedConstants = allowsIndexedConstants(code);
  }

  /** `key` is scratch space. */
  pipelineFor(state: DrawState, layout: VertexLayout, access: ConstantAccess, key: StateKey): GPURenderPipeline {
    const { colors, samples, depthStencil } = state.target;
    const isHalfFloat = colors[0].texture.format === 'rgba16float';
    key.reset().add((samples << 2) | (+isHalfFloat << 1) | +(access === 'indexed'));
    layout.addTo(key.addFixedFunction(state.fixedFunction, depthStencil));
    return this.#pipelines.get(key) ?? this.#pipelines.set(key, this.#createPipeline(state, layout, access));
  }

  dispose(): void {
    this.#pipelines.deleteWhere(() => true);
  }

  #createPipeline(
    { fixedFunction, target }: DrawState,
    layout: VertexLayout,
    access: ConstantAccess,
  ): GPURenderPipeline {
    this.#modules[access] ??= this.#device.createShaderModule({
      code: writeWgsl(this.#code, access, isCoreDevice(this.#device)),
    });
    const module = this.#modules[access];
    return this.#device.createRenderPipeline({
      layout: this.textureLayout.pipeline,
      vertex: { module, buffers: layout.describe() },
      fragment: { module, targets: colorTargets(fixedFunction, target) },
      primitive: primitiveState(fixedFunction),
      depthStencil: target.depthStencil ? depthStencilState(fixedFunction) : undefined,
      multisample: { count: target.samples },
    });
  }
}
