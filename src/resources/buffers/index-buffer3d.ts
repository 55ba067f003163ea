import type { BackendBuffer } from '../../backend/backend.ts';
import { badInputSize } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { bytesAt, toInt } from '../errors.ts';
import type { Claim, ResourceRegistry } from '../registry.ts';
import { checkedSize, checkNumbers, checkRange } from './ranges.ts';

const MAX_INDICES = 0xf0000 - 1;

/** 16-bit indices of vertices, three a triangle. Make one with `Context3D.createIndexBuffer`. */
export class IndexBuffer3D {
  readonly numIndices: number;
  /** @internal */
  readonly claim: Claim<BackendBuffer>;
  /** @internal No index is above this, which spares most draws a scan. It is -1 before the first upload. */
  ceiling = -1;
  /** Kept so that a draw which reaches past its vertices can be refused. */
  readonly #indices: Uint16Array;
  readonly #bytes: Uint8Array;

  /** @internal */
  constructor(registry: ResourceRegistry, numIndices: number) {
    this.numIndices = checkedSize(numIndices, 'numIndices', MAX_INDICES);
    const byteLength = this.numIndices * 2;
    this.claim = registry.claim('index buffers', byteLength, () => registry.backend.createBuffer('index', byteLength));
    this.#indices = new Uint16Array(this.numIndices);
    this.#bytes = new Uint8Array(this.#indices.buffer);
  }

  /** Stores the first `count` numbers of `data`, from index `startOffset` of the buffer on. */
  uploadFromVector(data: ArrayLike<number>, startOffset: number, count: number): void {
    this.#checkUpload(startOffset, count);
    checkNumbers(data, count);
    if (data.length === count) this.#indices.set(data, startOffset);
    else for (let i = 0; i < count; i++) this.#indices[startOffset + i] = data[i];
    this.#send(startOffset, count);
  }

  /** Reads two little-endian bytes an index. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number, startOffset: number, count: number): void {
    this.#checkUpload(startOffset, count);
    this.#bytes.set(bytesAt(data, byteArrayOffset, count * 2), startOffset * 2);
    this.#send(startOffset, count);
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
    this.claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  highestIndex(start: number, count: number): number {
    const indices = this.#indices;
    let highest = 0;
    for (let i = start, end = start + count; i < end; i++) if (indices[i] > highest) highest = indices[i];
    return highest;
  }

  #checkUpload(start: number, count: number): void {
    this.claim.requireAlive();
    checkRange(start, count, this.numIndices, 'indices');
  }

  #send(start: number, count: number): void {
    if (count === 0) return;
    const highest = this.highestIndex(start, count);
    this.ceiling = count === this.numIndices ? highest : Math.max(highest, this.ceiling);
    this.claim.storage?.write(start * 2, this.#bytes.subarray(start * 2, (start + count) * 2));
  }
}
