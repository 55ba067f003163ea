// What feeds a program: its attributes' streams and its samplers' textures. Each sends GL only what has changed.
import type { BackendBuffer, BackendTexture } from '../backend.ts';
import type { TextureBinding, VertexStream } from '../draw-state.ts';
import { anisotropyOf, repeatsAlong, samplerCode } from '../sampler-state.ts';
import type { GlVertexBuffer } from './buffers.ts';
import type { Device } from './device.ts';
import type { GlTexture } from './texture.ts';

const SLOTS = 16;

export class Attributes {
  readonly #gl: WebGL2RenderingContext;
  readonly #held = Array.from({ length: SLOTS }, () => {
    return { buffer: null as BackendBuffer | null, stride: 0, offset: 0, format: '', perInstance: false };
  });
  /** Bit n is set while attribute n is enabled. */
  #enabled = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  /** Disables all others, because GL refuses to draw while an enabled attribute's buffer is deleted. */
  apply(attributes: readonly number[], streams: readonly VertexStream[]): void {
    const gl = this.#gl;
    let wanted = 0;
    for (let i = 0; i < attributes.length; i++) {
      wanted |= 1 << attributes[i];
      this.#point(attributes[i], streams[attributes[i]]);
    }
    for (let index = 0, differing = wanted ^ this.#enabled; differing !== 0; index++, differing >>= 1) {
      if (!(differing & 1)) continue;
      if (wanted & (1 << index)) gl.enableVertexAttribArray(index);
      else gl.disableVertexAttribArray(index);
    }
    this.#enabled = wanted;
  }

  #point(index: number, stream: Readonly<VertexStream>): void {
    const held = this.#held[index];
    const { buffer, stride, offset, format, perInstance } = stream;
    if (perInstance !== held.perInstance) this.#gl.vertexAttribDivisor(index, +perInstance);
    if (buffer !== held.buffer || stride !== held.stride || offset !== held.offset || format !== held.format) {
      (buffer as GlVertexBuffer).feed(index, stream);
    }
    held.buffer = buffer;
    held.stride = stride;
    held.offset = offset;
    held.format = format;
    held.perInstance = perInstance;
  }
}

export class TextureUnits {
  readonly #gl: WebGL2RenderingContext;
  readonly #scratchUnit: number;
  readonly #anisotropy: EXT_texture_filter_anisotropic | null;
  readonly #textures: (BackendTexture | null)[] = new Array(SLOTS).fill(null);
  readonly #codes = new Int32Array(SLOTS).fill(-1);
  /** Bounded by the number of sampler states. */
  readonly #samplers = new Map<number, WebGLSampler>();

  constructor({ gl, scratchUnit }: Device) {
    this.#gl = gl;
    this.#scratchUnit = scratchUnit;
    this.#anisotropy = gl.getExtension('EXT_texture_filter_anisotropic');
  }

  apply(slots: readonly number[], bindings: readonly TextureBinding[]): void {
    const gl = this.#gl;
    let hasLeftScratchUnit = false;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const binding = bindings[slot];
      const code = samplerCode(binding);
      if (code !== this.#codes[slot]) gl.bindSampler(slot, this.#samplers.get(code) ?? this.#createSampler(binding));
      this.#codes[slot] = code;
      if (binding.texture === this.#textures[slot]) continue;
      this.#textures[slot] = binding.texture;
      gl.activeTexture(gl.TEXTURE0 + slot);
      (binding.texture as GlTexture).bind();
      hasLeftScratchUnit = true;
    }
    if (hasLeftScratchUnit) gl.activeTexture(gl.TEXTURE0 + this.#scratchUnit);
  }

  #createSampler(binding: TextureBinding): WebGLSampler {
    const gl = this.#gl;
    const { filter, mipFilter, baseLevel } = binding;
    const sampler = gl.createSampler();
    const anisotropy = anisotropyOf(binding);
    const within = filter === 'nearest' ? 'NEAREST' : 'LINEAR';
    const between = mipFilter === 'miplinear' || anisotropy > 1 ? 'LINEAR' : 'NEAREST';
    const minified = mipFilter === 'mipnone' ? within : (`${within}_MIPMAP_${between}` as const);
    const [repeatsU, repeatsV] = repeatsAlong(binding);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, repeatsU ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, repeatsV ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, gl[within]);
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl[minified]);
    if (baseLevel > 0) gl.samplerParameterf(sampler, gl.TEXTURE_MIN_LOD, baseLevel);
    if (anisotropy > 1 && this.#anisotropy) {
      const most = gl.getParameter(this.#anisotropy.MAX_TEXTURE_MAX_ANISOTROPY_EXT);
      gl.samplerParameterf(sampler, this.#anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, Math.min(anisotropy, most));
    }
    this.#samplers.set(samplerCode(binding), sampler);
    return sampler;
  }
}
