import type { BackendBuffer } from '../../backend/backend.ts';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import { bytesAt } from '../errors.ts';
import type { Claim, ResourceRegistry } from '../registry.ts';
import { checkedSize, checkNumbers, checkRange } from './ranges.ts';

const MAX_VERTICES = 0x10000;
const MAX_WORDS = 64;

/** Vertices of `data32PerVertex` 32-bit words each. Make one with `Context3D.createVertexBuffer`. */
export class VertexBuffer3D {
  readonly numVertices: number;
  readonly data32PerVertex: number;
  /** @internal */
  readonly claim: Claim<BackendBuffer>;
  /** @internal How many instances each vertex serves, or 0 in an ordinary buffer. */
  readonly instancesPerElement: number;
  /** @internal */
  uploaded = false;
  /** Back ends step once an instance. So elements that serve several are kept here, and repeated as draws need. */
  readonly #elements: Uint8Array | null;
  #storedInstances = 0;
  #repeatedFor = 0;

  /** @internal */
  constructor(registry: ResourceRegistry, numVertices: number, data32PerVertex: number, instancesPerElement = 0) {
    this.numVertices = checkedSize(numVertices, 'numVertices', MAX_VERTICES);
    this.data32PerVertex = checkedSize(data32PerVertex, 'data32PerVertex', MAX_WORDS);
    this.instancesPerElement = instancesPerElement;
    const bytes = this.numVertices * this.data32PerVertex * 4;
    this.claim = registry.claim('vertex buffers', bytes, () => registry.backend.createBuffer('vertex', bytes));
    this.#elements = instancesPerElement > 1 ? new Uint8Array(bytes) : null;
  }

  /** Stores the first `numVertices` vertices of `data` as 32-bit floats, from vertex `startVertex` of the buffer on. */
  uploadFromVector(data: ArrayLike<number>, startVertex: number, numVertices: number): void {
    this.#checkUpload(startVertex, numVertices);
    const length = numVertices * this.data32PerVertex;
    checkNumbers(data, length);
    const floats = data instanceof Float32Array ? data : firstAsFloats(data, length);
    this.#send(startVertex, new Uint8Array(floats.buffer, floats.byteOffset, length * 4));
  }

  /** Copies the bytes as they are, so floats must be little-endian. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number, startVertex: number, numVertices: number): void {
    this.#checkUpload(startVertex, numVertices);
    this.#send(startVertex, bytesAt(data, byteArrayOffset, numVertices * this.data32PerVertex * 4));
  }

  /** Uploads all of `data`, which must hold whole vertices. Only a `Float64Array` is converted. */
  uploadFromTypedArray(data: ArrayBufferView, startVertex = 0): void {
    if (data instanceof Float64Array) {
      this.uploadFromVector(data, startVertex, data.length / this.data32PerVertex);
      return;
    }
    const bytes = bytesOf(data, 'data');
    this.#checkUpload(startVertex, bytes.length / 4 / this.data32PerVertex);
    this.#send(startVertex, bytes);
  }

  dispose(): void {
    this.claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal Makes the storage hold one element for each of `instances`. */
  repeatFor(instances: number): void {
    const elements = this.#elements;
    if (!elements || instances <= this.#repeatedFor) return;
    const stride = this.data32PerVertex * 4;
    const count = Math.min(nextPowerOfTwo(instances), this.numVertices * this.instancesPerElement);
    const bytes = count * stride;
    if (this.#storedInstances < count) {
      this.claim.replace(bytes, () => this.claim.registry.backend.createBuffer('vertex', bytes));
      this.#storedInstances = count;
    }
    const repeated = new Uint8Array(bytes);
    for (let instance = 0; instance < count; instance++) {
      const start = Math.floor(instance / this.instancesPerElement) * stride;
      for (let i = 0; i < stride; i++) repeated[instance * stride + i] = elements[start + i];
    }
    this.claim.storage?.write(0, repeated);
    this.#repeatedFor = count;
  }

  #checkUpload(start: number, count: number): void {
    this.claim.requireAlive();
    checkRange(start, count, this.numVertices, 'vertices');
  }

  #send(startVertex: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const byteOffset = startVertex * this.data32PerVertex * 4;
    if (this.#elements) this.#elements.set(bytes, byteOffset);
    else this.claim.storage?.write(byteOffset, bytes);
    this.#repeatedFor = 0;
    this.uploaded = true;
  }
}

function firstAsFloats(numbers: ArrayLike<number>, length: number): Float32Array {
  const floats = new Float32Array(length);
  for (let i = 0; i < length; i++) floats[i] = numbers[i];
  return floats;
}
