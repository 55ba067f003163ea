// A program's shader modules, and its pipelines, cached on all the state that shapes them.
import type { ShaderProgram } from '../../translate/ir.ts';
import { writeWgsl } from '../../translate/wgsl/module-writer.ts';
import { allowsIndexedConstants, type ConstantAccess } from '../../translate/writing/constant-layout.ts';
import type { BackendProgram } from '../backend.ts';
import type { DrawState } from '../draw-state.ts';
import { StateCache, StateKey } from '../state-cache.ts';
import { isCoreDevice } from './blitter.ts';
import { colorTargets, depthStencilState, primitiveState } from './pipeline-state.ts';
import type { GpuTexture } from './texture.ts';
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
    const known = this.#pipelines.get(keyOf(state, layout, access, key));
    return known ?? this.#pipelines.set(key, this.#device.createRenderPipeline(this.#describe(state, layout, access)));
  }

  async prepare(state: DrawState, layout: VertexLayout, access: ConstantAccess): Promise<void> {
    const key = keyOf(state, layout, access, new StateKey());
    if (this.#pipelines.get(key)) return;
    this.#pipelines.set(key, await this.#device.createRenderPipelineAsync(this.#describe(state, layout, access)));
  }

  dispose(): void {
    this.#pipelines.deleteWhere(() => true);
  }

  #describe(
    { fixedFunction, target }: DrawState,
    layout: VertexLayout,
    access: ConstantAccess,
  ): GPURenderPipelineDescriptor {
    this.#modules[access] ??= this.#device.createShaderModule({
      code: writeWgsl(this.#code, access, isCoreDevice(this.#device)),
    });
    const module = this.#modules[access];
    return {
      layout: this.textureLayout.pipeline,
      vertex: { module, buffers: layout.describe() },
      fragment: { module, targets: colorTargets(fixedFunction, target) },
      primitive: primitiveState(fixedFunction),
      depthStencil: target.depthStencil ? depthStencilState(fixedFunction) : undefined,
      multisample: { count: target.samples },
    };
  }
}

function keyOf(
  { target, fixedFunction }: DrawState,
  layout: VertexLayout,
  access: ConstantAccess,
  key: StateKey,
): StateKey {
  const format = (target.colors[0].texture as GpuTexture).storedFormat;
  const formatCode = format === 'rgba8unorm' ? 0 : format === 'rgba16float' ? 1 : 2;
  key.reset().add((target.samples << 3) | (formatCode << 1) | +(access === 'indexed'));
  layout.addTo(key.addFixedFunction(fixedFunction, target.depthStencil));
  return key;
}
