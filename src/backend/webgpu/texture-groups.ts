// Bind groups of textures and samplers, with their layouts and the samplers themselves, each cached on its state.
import type { SamplerUse } from '../../translate/ir.ts';
import type { TextureBinding } from '../draw-state.ts';
import { anisotropyOf, repeatsAlong, samplerCode } from '../sampler-state.ts';
import { StateCache, StateKey } from '../state-cache.ts';
import type { Recorder } from './recorder.ts';
import type { GpuTexture } from './texture.ts';

/** Shared by all programs that sample the same slots, so that changing between them keeps the bind group. */
export interface TextureLayout {
  readonly id: number;
  readonly slots: readonly number[];
  readonly group: GPUBindGroupLayout;
  readonly pipeline: GPUPipelineLayout;
}

function samplerDescriptor(binding: TextureBinding): GPUSamplerDescriptor {
  const { filter, mipFilter, baseLevel } = binding;
  const maxAnisotropy = anisotropyOf(binding);
  const [addressModeU, addressModeV] = repeatsAlong(binding).map((repeats) => (repeats ? 'repeat' : 'clamp-to-edge'));
  const mode = filter === 'nearest' ? 'nearest' : 'linear';
  return {
    addressModeU,
    addressModeV,
    magFilter: mode,
    minFilter: mode,
    // WebGPU allows anisotropy only with every filter linear.
    mipmapFilter: mipFilter === 'miplinear' || maxAnisotropy > 1 ? 'linear' : 'nearest',
    lodMinClamp: baseLevel,
    lodMaxClamp: mipFilter === 'mipnone' ? 0 : 32,
    maxAnisotropy,
  };
}

export class TextureGroups {
  readonly #recorder: Recorder;
  readonly #key = new StateKey();
  readonly #layouts = new StateCache<TextureLayout>(256);
  readonly #groups = new StateCache<{ group: GPUBindGroup; textures: readonly GpuTexture[] }>(4096);
  /** Bounded by the number of sampler states. */
  readonly #samplers = new Map<number, GPUSampler>();
  #layoutCount = 0;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  layoutFor(uses: readonly SamplerUse[]): TextureLayout {
    const key = this.#key.reset();
    for (const { slot, dimension } of uses) key.add(slot * 2 + (dimension === 'cube' ? 1 : 0));
    return this.#layouts.get(key) ?? this.#layouts.set(key, this.#createLayout(uses));
  }

  /** Also notes that the batch being recorded uses the textures. */
  groupFor(layout: TextureLayout, bindings: readonly TextureBinding[]): GPUBindGroup {
    const key = this.#key.reset().add(layout.id);
    for (let i = 0; i < layout.slots.length; i++) {
      const binding = bindings[layout.slots[i]];
      const texture = binding.texture as GpuTexture;
      texture.batch = this.#recorder.batch;
      key.add(texture.id).add(samplerCode(binding));
    }
    return (this.#groups.get(key) ?? this.#groups.set(key, this.#createGroup(layout, bindings))).group;
  }

  forget(texture: GpuTexture): void {
    if (texture.sampledView) this.#groups.deleteWhere(({ textures }) => textures.includes(texture));
  }

  #createLayout(uses: readonly SamplerUse[]): TextureLayout {
    const { device, constants } = this.#recorder;
    const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const entries = uses.flatMap(({ slot, dimension }): GPUBindGroupLayoutEntry[] => [
      { binding: 2 * slot, visibility, texture: { viewDimension: dimension } },
      { binding: 2 * slot + 1, visibility, sampler: {} },
    ]);
    const group = device.createBindGroupLayout({ entries });
    const bindGroupLayouts = uses.length > 0 ? [constants.layout, group] : [constants.layout];
    const pipeline = device.createPipelineLayout({ bindGroupLayouts });
    return { id: this.#layoutCount++, slots: uses.map(({ slot }) => slot), group, pipeline };
  }

  #createGroup(
    layout: TextureLayout,
    bindings: readonly TextureBinding[],
  ): { group: GPUBindGroup; textures: GpuTexture[] } {
    const textures = layout.slots.map((slot) => bindings[slot].texture as GpuTexture);
    const entries = layout.slots.flatMap((slot, i) => {
      const texture = textures[i];
      texture.sampledView ??= texture.handle.createView({ dimension: texture.cube ? 'cube' : '2d' });
      return [
        { binding: 2 * slot, resource: texture.sampledView },
        { binding: 2 * slot + 1, resource: this.#samplerFor(bindings[slot]) },
      ];
    });
    return { group: this.#recorder.device.createBindGroup({ layout: layout.group, entries }), textures };
  }

  #samplerFor(binding: TextureBinding): GPUSampler {
    const code = samplerCode(binding);
    const sampler = this.#samplers.get(code) ?? this.#recorder.device.createSampler(samplerDescriptor(binding));
    this.#samplers.set(code, sampler);
    return sampler;
  }
}
