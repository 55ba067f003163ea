// The program, streams and textures that an app has set. They reach the core at a draw, and only if the program reads
// them, because GL ignores the others. What the program reads and the app has not set gets GL's defaults.
import {
  BitmapData,
  type Context3DVertexBufferFormat,
  CubeTexture,
  Texture,
  type TextureBase,
  type VertexBuffer3D,
} from '../index.ts';
import type { Fitting, Sampler, SamplerState } from './agal.ts';
import { type BufferStorage, MAX_VERTICES } from './buffers.ts';
import type { ProgramStorage } from './program.ts';
import type { Session } from './session.ts';
import type { Sampled } from './texture-storage.ts';

interface Stream {
  storage: BufferStorage<VertexBuffer3D> | null;
  offset: number;
  format: Context3DVertexBufferFormat;
}

interface Unit extends SamplerState {
  sampled: Sampled | null;
}

const FLOAT_FORMATS: readonly Context3DVertexBufferFormat[] = ['float1', 'float2', 'float3', 'float4'];
const FORMAT_FLAGS: Readonly<Record<string, string>> = { compressed: 'dxt1', compressedAlpha: 'dxt5' };
const REPEATED = { clamp: '', repeat: 'xy', repeat_u_clamp_v: 'x', clamp_u_repeat_v: 'y' } as const;

export class Bindings {
  program: ProgramStorage | null = null;
  readonly #streams: readonly Stream[];
  readonly #units: readonly Unit[];
  readonly #fittings: readonly Fitting[];
  readonly #standIns = new Map<string, TextureBase>();
  #zeros: VertexBuffer3D | null = null;
  readonly #session: Session;

  constructor(session: Session) {
    const { attributes, samplers } = session.context.limits;
    this.#session = session;
    this.#streams = Array.from({ length: attributes }, () => ({ storage: null, offset: 0, format: 'float4' }));
    this.#fittings = Array.from({ length: samplers }, () => ({ format: 'rgba', repeated: '' }));
    this.#units = this.#fittings.map(() => ({ sampled: null, wrap: 'clamp', filter: 'nearest', mip: 'mipnone' }));
  }

  setProgram(program: ProgramStorage | null): void {
    this.#session.bindingsChanged ||= program !== this.program;
    this.program = program;
    if (program && !program.isGlsl) for (const sampler of program.samplers) this.setState(sampler.slot, sampler);
  }

  setStream(index: number, storage: Stream['storage'], offset: number, format: Context3DVertexBufferFormat): void {
    const stream = this.#streams[index];
    if (!stream && this.#session.strict) this.#session.context.setVertexBufferAt(index, null);
    if (!stream || (stream.storage === storage && stream.offset === offset && stream.format === format)) return;
    stream.storage = storage;
    stream.offset = offset;
    stream.format = format;
    this.#session.bindingsChanged = true;
  }

  setTexture(slot: number, sampled: Sampled | null): void {
    const unit = this.#unitAt(slot);
    if (!unit || unit.sampled === sampled) return;
    unit.sampled = sampled;
    this.#session.bindingsChanged = true;
  }

  setState(slot: number, { wrap, filter, mip }: SamplerState): void {
    const unit = this.#unitAt(slot);
    if (!unit || (unit.wrap === wrap && unit.filter === filter && unit.mip === mip)) return;
    unit.wrap = wrap;
    unit.filter = filter;
    unit.mip = mip;
    this.#session.bindingsChanged = true;
  }

  /** Hands the core what has changed. */
  apply(): void {
    const { program } = this;
    const session = this.#session;
    if (!session.bindingsChanged) return;
    this.#applyStreams(program?.attributes ?? []);
    const samplers = program?.samplers ?? [];
    let read = 0;
    for (let i = 0; i < samplers.length; i++) {
      this.#applySampler(samplers[i], samplers, this.#fittings[i]);
      read |= 1 << samplers[i].slot;
    }
    for (let slot = 0; slot < this.#units.length; slot++) {
      if (read & (1 << slot)) continue;
      session.context.setTextureAt(slot, session.strict ? (this.#units[slot].sampled?.filled ?? null) : null);
    }
    session.context.setProgram(program?.fittedTo(this.#fittings) ?? null);
    session.bindingsChanged = false;
  }

  #unitAt(slot: number): Unit | undefined {
    const unit = this.#units[slot];
    // The core throws Flash's error for the slot.
    if (!unit && this.#session.strict) this.#session.context.setTextureAt(slot, null);
    return unit;
  }

  #applyStreams(attributes: readonly number[]): void {
    const { context, strict } = this.#session;
    for (let index = 0; index < this.#streams.length; index++) {
      const { storage, offset, format } = this.#streams[index];
      const buffer = storage?.buffer ?? null;
      if (strict) context.setVertexBufferAt(index, buffer, offset, format);
      else if (!attributes.includes(index)) context.setVertexBufferAt(index, null);
      else if (!storage) context.setVertexBufferAt(index, this.#zeroVertices(), 0, 'float1');
      else {
        // The default format is float4, and GL lets it reach into the next vertex.
        const words = Math.min(FLOAT_FORMATS.indexOf(format) + 1, (buffer?.data32PerVertex ?? 0) - offset);
        context.setVertexBufferAt(index, buffer, offset, words > 0 ? FLOAT_FORMATS[words - 1] : format);
      }
    }
  }

  #applySampler({ slot, isCube, format }: Sampler, all: readonly Sampler[], fitting: Fitting): void {
    const { context, strict, antiAlias } = this.#session;
    const { sampled } = this.#units[slot];
    let state = this.#units[slot];
    // GL keeps the state with the texture, so the last of the units that share one decides for all.
    for (let i = 0, last = slot; i < all.length && sampled && !strict; i++) {
      if (all[i].slot <= last || this.#units[all[i].slot].sampled !== sampled) continue;
      last = all[i].slot;
      state = this.#units[last];
    }
    let { wrap, mip } = state;
    let texture = sampled?.filled ?? null;
    fitting.format = format;
    fitting.repeated = '';
    if (!strict) {
      if (!sampled || !texture || sampled.isCube !== isCube) {
        texture = this.#standIn(isCube, !isCube && sampled?.isCube === false);
        mip = 'mipnone';
      } else if (mip !== 'mipnone' && !sampled.useMipmaps()) mip = 'mipnone';
      fitting.format = FORMAT_FLAGS[texture.format] ?? 'rgba';
      if (!(texture instanceof Texture)) {
        fitting.repeated = isCube ? '' : REPEATED[wrap];
        wrap = 'clamp';
      }
    }
    const filter = antiAlias || !state.filter.startsWith('anisotropic') ? state.filter : 'linear';
    context.setTextureAt(slot, texture);
    context.setSamplerStateAt(slot, wrap, filter, mip);
  }

  /** GL reads a texture that is new as transparent, and one that is missing or incomplete as black. */
  #standIn(isCube: boolean, isTransparent: boolean): TextureBase {
    const { context } = this.#session;
    const key = isCube ? 'cube' : isTransparent ? 'transparent' : 'black';
    const known = this.#standIns.get(key);
    if (known) return known;
    const texel = new BitmapData(1, 1, true, isTransparent ? 0 : 0xff000000);
    const texture = isCube ? context.createCubeTexture(1, 'bgra') : context.createTexture(1, 1, 'bgra');
    for (let side = 0; side < (texture instanceof CubeTexture ? 6 : 1); side++)
      texture.uploadFromBitmapData(texel, side);
    this.#standIns.set(key, texture);
    return texture;
  }

  #zeroVertices(): VertexBuffer3D {
    if (!this.#zeros) {
      this.#zeros = this.#session.context.createVertexBuffer(MAX_VERTICES, 1);
      this.#zeros.uploadFromTypedArray(new Float32Array(MAX_VERTICES));
    }
    return this.#zeros;
  }
}
