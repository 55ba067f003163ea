import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { bytesAt } from '../errors.ts';
import { type ResourceRegistry, STORE } from '../registry.ts';
import { checkedSize, checkNumbers, checkRange } from './ranges.ts';
import { VertexStore } from './vertex-store.ts';

const MAX_VERTICES = 0x10000;
const MAX_WORDS = 64;

/** Vertices of `data32PerVertex` 32-bit words each. Make one with `Context3D.createVertexBuffer`. */
export class VertexBuffer3D {
  readonly numVertices: number;
  readonly data32PerVertex: number;
  /** @internal */
  declare readonly [STORE]: VertexStore;

  /** @internal */
  constructor(registry: ResourceRegistry, numVertices: number, data32PerVertex: number, instancesPerElement = 0) {
    this.numVertices = checkedSize(numVertices, 'numVertices', MAX_VERTICES);
    this.data32PerVertex = checkedSize(data32PerVertex, 'data32PerVertex', MAX_WORDS);
    this[STORE] = new VertexStore(registry, this.numVertices, this.data32PerVertex * 4, instancesPerElement);
  }

  /** Stores the first `numVertices` vertices of `data` as 32-bit floats, from vertex `startVertex` of the buffer on. */
  uploadFromVector(data: ArrayLike<number>, startVertex: number, numVertices: number): void {
    this.#checkUpload(startVertex, numVertices);
    const length = numVertices * this.data32PerVertex;
    checkNumbers(data, length);
    const floats = data instanceof Float32Array ? data : firstAsFloats(data, length);
    this[STORE].write(startVertex, new Uint8Array(floats.buffer, floats.byteOffset, length * 4));
  }

  /** Copies the bytes as they are, so floats must be little-endian. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number, startVertex: number, numVertices: number): void {
    this.#checkUpload(startVertex, numVertices);
    this[STORE].write(startVertex, bytesAt(data, byteArrayOffset, numVertices * this.data32PerVertex * 4));
  }

  /** Uploads all of `data`, which must hold whole vertices. Only a `Float64Array` is converted. */
  uploadFromTypedArray(data: ArrayBufferView, startVertex = 0): void {
    if (data instanceof Float64Array) {
      this.uploadFromVector(data, startVertex, data.length / this.data32PerVertex);
      return;
    }
    const bytes = bytesOf(data, 'data');
    this.#checkUpload(startVertex, bytes.length / 4 / this.data32PerVertex);
    this[STORE].write(startVertex, bytes);
  }

  dispose(): void {
    this[STORE].claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #checkUpload(start: number, count: number): void {
    this[STORE].claim.requireAlive();
    checkRange(start, count, this.numVertices, 'vertices');
  }
}

function firstAsFloats(numbers: ArrayLike<number>, length: number): Float32Array {
  const floats = new Float32Array(length);
  for (let i = 0; i < length; i++) floats[i] = numbers[i];
  return floats;
}
