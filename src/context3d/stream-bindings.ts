// The vertex buffers that feed a program's attributes, and the rules for them.
import type { BackendBuffer } from '../backend/backend.ts';
import { ATTRIBUTE_BYTES, type VertexStream } from '../backend/draw-state.ts';
import { Context3DVertexBufferFormat } from '../backend/enums.ts';
import { outOfBounds, requireEnum, requireInstance, show } from '../foundation/arguments.ts';
import type { IndexStore } from '../resources/buffers/index-store.ts';
import { VertexBuffer3D } from '../resources/buffers/vertex-buffer3d.ts';
import type { VertexStore } from '../resources/buffers/vertex-store.ts';
import { type ResourceRegistry, STORE } from '../resources/registry.ts';
import type { LinkedProgram } from '../translate/linked-program.ts';
import { type Fault, fault } from './draw-errors.ts';

export class StreamBindings {
  /** What the back end sees. A stream's buffer is filled in by `check`. */
  readonly streams: VertexStream[];
  /** Bit n is set if the program reads stream n, and that steps by instance. */
  instanceStreams = 0;
  readonly #buffers: (VertexStore | null)[];
  readonly #registry: ResourceRegistry;
  /** Bit n is set while stream n has a buffer. */
  #occupied = 0;
  #fewestVertices = 0;
  #shortestStream = 0;

  constructor(registry: ResourceRegistry) {
    this.#registry = registry;
    this.#buffers = Array.from({ length: registry.limits.attributes }, () => null);
    this.streams = this.#buffers.map(() => {
      return { buffer: null as never, stride: 0, offset: 0, format: 'float4', perInstance: false };
    });
  }

  /** Tells whether anything changed. */
  set(index: number, buffer: VertexBuffer3D | null, wordOffset: number, format: Context3DVertexBufferFormat): boolean {
    const stream = typeof index === 'number' ? this.streams[index] : undefined;
    if (!stream)
      throw outOfBounds(`index is ${show(index)}, and this profile has va0 to va${this.streams.length - 1}.`);
    const old = this.#buffers[index];
    if (buffer === null || buffer === undefined) {
      this.#buffers[index] = null;
      this.#occupied &= ~(1 << index);
      return old !== null;
    }
    const offset = Math.trunc(wordOffset) * 4;
    const store = buffer[STORE];
    if (store === old && offset === stream.offset && format === stream.format) return false;
    requireInstance(buffer, VertexBuffer3D, 'buffer', 'a VertexBuffer3D');
    if (format !== stream.format) requireEnum(format, Context3DVertexBufferFormat, 'vertexStreamFormat');
    this.#buffers[index] = store;
    this.#occupied |= 1 << index;
    stream.stride = store.stride;
    stream.offset = offset;
    stream.format = format;
    stream.perInstance = store.instancesPerElement > 0;
    return true;
  }

  /** GL does not mind streams being set that the program does not read. */
  check({ vertex, attributeQuotes }: LinkedProgram, allowsUnused: boolean): Fault | null {
    const attributes = vertex.registers.attribute;
    this.#fewestVertices = Infinity;
    this.instanceStreams = 0;
    for (let index = 0, used = 0; used < attributes.length || this.#occupied >> index !== 0; index++) {
      const buffer = this.#buffers[index];
      if (used === attributes.length || attributes[used] !== index) {
        if (buffer && !allowsUnused) return fault(3607, `Call setVertexBufferAt(${index}, null).`, index);
        continue;
      }
      if (!buffer) return fault(3611, `${attributeQuotes[used]} Call setVertexBufferAt(${index}, buffer).`, index);
      const broken = this.#checkStream(index, buffer, used++ === 0);
      if (broken) return broken;
    }
    return null;
  }

  checkIndices(indices: IndexStore, first: number, count: number): Fault | null {
    if (indices.ceiling < this.#fewestVertices) return null;
    const highest = indices.highestIndex(first, count);
    if (highest < this.#fewestVertices) return null;
    return fault(3609, `It has ${this.#fewestVertices}, and the draw uses index ${highest}.`, this.#shortestStream);
  }

  /** Also gives each instance an element of its own, as back ends expect. */
  checkInstances(instances: number): Fault | null {
    for (let index = 0; index < this.#buffers.length; index++) {
      const buffer = this.#buffers[index];
      if (!buffer || !(this.instanceStreams & (1 << index))) continue;
      const served = buffer.numVertices * buffer.instancesPerElement;
      if (served < instances)
        return fault(3785, `It serves ${served} instances, and the draw has ${instances}.`, index);
      buffer.repeatFor(instances);
      this.streams[index].buffer = buffer.claim.storage as BackendBuffer;
    }
    return null;
  }

  #checkStream(index: number, buffer: VertexStore, isFirst: boolean): Fault | null {
    const stream = this.streams[index];
    const { offset, format, stride, perInstance } = stream;
    if (!buffer.claim.serves(this.#registry)) {
      return fault(3608, 'Its buffer was disposed of, or belongs to another context.', index);
    }
    if (!buffer.uploaded) return fault(3608, 'Upload vertices to its buffer first.', index);
    if (!(offset >= 0 && offset + ATTRIBUTE_BYTES[format] <= stride)) {
      return fault(3610, `(${format} at word ${offset / 4} of ${stride / 4}).`, index);
    }
    if (perInstance && isFirst) return fault(3792, 'Give the lowest stream an ordinary vertex buffer.', index);
    stream.buffer = buffer.claim.storage as BackendBuffer;
    if (perInstance) this.instanceStreams |= 1 << index;
    else if (buffer.numVertices < this.#fewestVertices) {
      this.#fewestVertices = buffer.numVertices;
      this.#shortestStream = index;
    }
    return null;
  }
}
