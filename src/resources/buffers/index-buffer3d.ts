import { badInputSize } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { bytesAt, toInt } from '../errors.ts';
import { type ResourceRegistry, STORE } from '../registry.ts';
import { IndexStore } from './index-store.ts';
import { checkedSize, checkNumbers, checkRange } from './ranges.ts';

const MAX_INDICES = 0xf0000 - 1;

/** 16-bit indices of vertices, three a triangle. Make one with `Context3D.createIndexBuffer`. */
export class IndexBuffer3D {
  readonly numIndices: number;
  /** @internal */
  declare readonly [STORE]: IndexStore;

  /** @internal */
  constructor(registry: ResourceRegistry, numIndices: number) {
    this.numIndices = checkedSize(numIndices, 'numIndices', MAX_INDICES);
    this[STORE] = new IndexStore(registry, this.numIndices);
  }

  /** Stores the first `count` numbers of `data`, from index `startOffset` of the buffer on. */
  uploadFromVector(data: ArrayLike<number>, startOffset: number, count: number): void {
    this.#checkUpload(startOffset, count);
    checkNumbers(data, count);
    const { indices } = this[STORE];
    if (data.length === count) indices.set(data, startOffset);
    else for (let i = 0; i < count; i++) indices[startOffset + i] = data[i];
    this[STORE].send(startOffset, count);
  }

  /** Reads two little-endian bytes an index. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number, startOffset: number, count: number): void {
    this.#checkUpload(startOffset, count);
    this[STORE].bytes.set(bytesAt(data, byteArrayOffset, count * 2), startOffset * 2);
    this[STORE].send(startOffset, count);
  }

  /** Uploads all of `data`: its numbers, or for an array of bytes its pairs of bytes. */
  uploadFromTypedArray(data: ArrayBufferView, startOffset = 0): void {
    const { length } = bytesOf(data, 'data');
    const numbers = data as Uint32Array;
    if (numbers.BYTES_PER_ELEMENT > 2) {
      if (numbers.some((index) => index > 0xffff)) throw badInputSize('An index is over 65535. Split the mesh.');
      this.uploadFromVector(numbers, startOffset, numbers.length);
    } else this.uploadFromByteArray(data, 0, toInt(startOffset, 'startOffset'), length / 2);
  }

  dispose(): void {
    this[STORE].claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #checkUpload(start: number, count: number): void {
    this[STORE].claim.requireAlive();
    checkRange(start, count, this.numIndices, 'indices');
  }
}
