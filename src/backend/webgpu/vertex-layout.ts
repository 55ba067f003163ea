// Groups a draw's streams by buffer, as WebGPU wants them.
import type { VertexStream } from '../draw-state.ts';
import { Context3DVertexBufferFormat } from '../enums.ts';
import { ordinals, type StateKey } from '../state-cache.ts';
import type { GpuBuffer } from './buffers.ts';

const FORMAT = /* @__PURE__ */ ordinals(Context3DVertexBufferFormat);
const GPU_FORMATS: readonly GPUVertexFormat[] = ['unorm8x4', 'float32', 'float32x2', 'float32x3', 'float32x4'];

/** One object serves every draw, so that none makes garbage. */
export class VertexLayout {
  /** The distinct buffers, by slot. Only the first `slotCount` count. */
  readonly buffers: GpuBuffer[] = [];
  slotCount = 0;
  hasInstanceData = false;
  /** Whether `update` has changed more than the buffers, until its reader resets it. */
  hasChanged = false;
  #attributes: readonly number[] = [];
  #streams: readonly VertexStream[] = [];
  readonly #slotOf = new Int32Array(16);
  /** All that a pipeline depends on, one word an attribute. */
  readonly #words = new Int32Array(16);

  update(attributes: readonly number[], streams: readonly VertexStream[]): void {
    this.#attributes = attributes;
    this.#streams = streams;
    this.slotCount = 0;
    this.hasInstanceData = false;
    for (let i = 0; i < attributes.length; i++) {
      const { buffer, stride, offset, format, perInstance } = streams[attributes[i]];
      let slot = 0;
      while (slot < this.slotCount && this.buffers[slot] !== buffer) slot++;
      if (slot === this.slotCount) this.buffers[this.slotCount++] = buffer as GpuBuffer;
      this.#slotOf[i] = slot;
      this.hasInstanceData ||= perInstance;
      const word = (stride << 17) | (offset << 8) | (slot << 4) | (FORMAT[format] << 1) | +perInstance;
      this.hasChanged ||= word !== this.#words[i];
      this.#words[i] = word;
    }
  }

  addTo(key: StateKey): void {
    for (let i = 0; i < this.#attributes.length; i++) key.add(this.#words[i]);
  }

  describe(): GPUVertexBufferLayout[] {
    const layouts: (GPUVertexBufferLayout & { attributes: GPUVertexAttribute[] })[] = [];
    for (const [i, shaderLocation] of this.#attributes.entries()) {
      const { stride, offset, format, perInstance } = this.#streams[shaderLocation];
      const slot = this.#slotOf[i];
      layouts[slot] ??= { arrayStride: stride, stepMode: perInstance ? 'instance' : 'vertex', attributes: [] };
      layouts[slot].attributes.push({ shaderLocation, offset, format: GPU_FORMATS[FORMAT[format]] });
    }
    return layouts;
  }
}
