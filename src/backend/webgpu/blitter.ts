// Copies that need a shader: between sizes, formats and sample counts.
import type { Recorder } from './recorder.ts';

// A compatibility adapter can bind a cube only as a cube, so a face is read by direction. The instance is the face.
const SHADERS = /* wgsl */ `
struct Corner { @builtin(position) position: vec4f, @location(0) uv: vec2f, @location(1) direction: vec3f }
@group(0) @binding(0) var linear: sampler;
@group(0) @binding(1) var image: texture_2d<f32>;
@group(0) @binding(2) var faces: texture_cube<f32>;
@vertex fn corner(@builtin(vertex_index) index: u32, @builtin(instance_index) face: u32) -> Corner {
  let uv = vec2f(f32(index & 1) * 2, f32(index & 2));
  let s = uv.x * 2 - 1;
  let t = 1 - uv.y * 2;
  var directions = array(vec3f(1, t, -s), vec3f(-1, t, s), vec3f(s, 1, -t), vec3f(s, -1, t), vec3f(s, t, 1), vec3f(-s, t, -1));
  return Corner(vec4f(s, t, 0, 1), uv, directions[face]);
}
@fragment fn halve(in: Corner) -> @location(0) vec4f { return textureSampleLevel(image, linear, in.uv, 0); }
@fragment fn face(in: Corner) -> @location(0) vec4f { return textureSampleLevel(faces, linear, in.direction, 0); }
@fragment fn copy(in: Corner) -> @location(0) vec4f { return textureLoad(image, vec2u(in.position.xy), 0); }
@fragment fn stack(in: Corner) -> @location(0) vec4f {
  let at = vec2u(in.position.xy);
  let height = textureDimensions(image).y;
  let texel = textureLoad(image, vec2u(at.x, at.y % height), 0);
  return vec4f(select(texel.rgb, texel.aaa, at.y >= height), 1);
}`;

/**
 * - `copy`: texel for texel.
 * - `halve` and `face`: filtered, from a 2D texture or one face of a cube.
 * - `stack`: opaque and twice as high, with the colours above and the alphas below.
 */
export type BlitKind = 'copy' | 'halve' | 'face' | 'stack';

export interface Image {
  readonly texture: GPUTexture;
  readonly face?: number;
  readonly level?: number;
}

export function attachmentView({ texture, face = 0, level = 0 }: Image): GPUTextureView {
  const range = { baseArrayLayer: face, arrayLayerCount: 1, baseMipLevel: level, mipLevelCount: 1 };
  return texture.createView({ dimension: '2d', ...range });
}

export class Blitter {
  readonly #recorder: Recorder;
  readonly #pipelines = new Map<string, GPURenderPipeline>();
  #module: GPUShaderModule | undefined;
  #sampler: GPUSampler | undefined;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Covers `to` with `from`. A cube is always read as a `face`. */
  blit(asked: BlitKind, from: Image, to: Image): void {
    const { device } = this.#recorder;
    const isCube = from.texture.depthOrArrayLayers > 1;
    const kind = isCube ? 'face' : asked;
    const pipeline = this.#pipeline(kind, to.texture);
    const dimension = isCube ? 'cube' : '2d';
    const resource = from.texture.createView({ dimension, baseMipLevel: from.level ?? 0, mipLevelCount: 1 });
    const entries: GPUBindGroupEntry[] = [{ binding: isCube ? 2 : 1, resource }];
    this.#sampler ??= device.createSampler({ minFilter: 'linear', magFilter: 'linear' });
    if (kind === 'halve' || kind === 'face') entries.push({ binding: 0, resource: this.#sampler });

    const view = attachmentView(to);
    const pass = this.#recorder.beginPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(3, 1, 0, from.face ?? 0);
    this.#recorder.encode();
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
