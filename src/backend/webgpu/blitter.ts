// Copies that need a shader: between sizes, formats and sample counts.
import { HEAVY, type Recorder } from './recorder.ts';

const SHADERS = /* wgsl */ `
@group(0) @binding(0) var image: texture_2d<f32>;
fn texel(at: vec2u) -> vec4f { return textureLoad(image, min(at, textureDimensions(image) - 1), 0); }
@vertex fn corner(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(f32(index & 1) * 4 - 1, f32(index & 2) * 2 - 1, 0, 1);
}
@fragment fn copy(@builtin(position) pixel: vec4f) -> @location(0) vec4f { return texel(vec2u(pixel.xy)); }
@fragment fn halve(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = vec2u(pixel.xy) * 2;
  return (texel(at) + texel(at + vec2u(1, 0)) + texel(at + vec2u(0, 1)) + texel(at + 1)) / 4;
}
@fragment fn stack(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = vec2u(pixel.xy);
  let height = textureDimensions(image).y;
  let color = texel(vec2u(at.x, at.y % height));
  return vec4f(select(color.rgb, color.aaa, at.y >= height), 1);
}`;

/**
 * - `copy`: texel for texel.
 * - `halve`: each texel the mean of four.
 * - `stack`: opaque and twice as high, with the colours above and the alphas below.
 */
export type BlitKind = 'copy' | 'halve' | 'stack';

export interface Image {
  readonly texture: GPUTexture;
  readonly face?: number;
  readonly level?: number;
}

export function viewOf({ texture, face = 0, level = 0 }: Image): GPUTextureView {
  const range = { baseArrayLayer: face, arrayLayerCount: 1, baseMipLevel: level, mipLevelCount: 1 };
  return texture.createView({ dimension: '2d', ...range });
}

/** Browsers from before the compatibility level have neither the feature nor the limit. */
export function isCoreDevice({ features, limits }: GPUDevice): boolean {
  return features.has('core-features-and-limits') || !('maxStorageBuffersInVertexStage' in limits);
}

export class Blitter {
  readonly #recorder: Recorder;
  readonly #pipelines = new Map<string, GPURenderPipeline>();
  #module: GPUShaderModule | undefined;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Covers `to` with `from`. */
  blit(kind: BlitKind, from: Image, to: Image): void {
    const { device } = this.#recorder;
    const pipeline = this.#pipeline(kind, to.texture);
    const copy = from.texture.depthOrArrayLayers > 1 && !isCoreDevice(device) ? this.#copyOf(from) : undefined;
    const entries: GPUBindGroupEntry[] = [{ binding: 0, resource: viewOf(copy ? { texture: copy } : from) }];

    const view = viewOf(to);
    const pass = this.#recorder
      .encode()
      .beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(3);
    pass.end();
    this.#recorder.load += HEAVY;
    this.#recorder.destroy(copy);
  }

  /** A compatibility device cannot bind one face of a cube. */
  #copyOf({ texture, face = 0, level = 0 }: Image): GPUTexture {
    const size = [texture.width >> level, texture.height >> level];
    const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING;
    const copy = this.#recorder.device.createTexture({ size, format: texture.format, usage });
    this.#recorder
      .encode()
      .copyTextureToTexture({ texture, mipLevel: level, origin: [0, 0, face] }, { texture: copy }, size);
    return copy;
  }

  #pipeline(entryPoint: BlitKind, { format, sampleCount }: GPUTexture): GPURenderPipeline {
    const key = `${entryPoint} ${format} ${sampleCount}`;
    const { device } = this.#recorder;
    this.#module ??= device.createShaderModule({ code: SHADERS });
    const pipeline =
      this.#pipelines.get(key) ??
      device.createRenderPipeline({
        layout: 'auto',
        vertex: { module: this.#module, entryPoint: 'corner' },
        fragment: { module: this.#module, entryPoint, targets: [{ format }] },
        multisample: { count: sampleCount },
      });
    this.#pipelines.set(key, pipeline);
    return pipeline;
  }
}
