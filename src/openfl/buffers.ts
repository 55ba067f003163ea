// OpenFL's buffers. An upload there replaces the whole buffer, so it may be larger than the size that was declared.
import type { IndexBuffer3D, VertexBuffer3D } from '../index.ts';
import type { ByteArray, Vector } from './members.ts';
import { type Session, STORAGE } from './session.ts';
import { bytesOf, numbersOf } from './values.ts';

/** As many as 16-bit indices reach. */
export const MAX_VERTICES = 0x10000;

/** A buffer of the core, which is made at the first upload and replaced by a larger one as needed. */
export class BufferStorage<Buffer extends VertexBuffer3D | IndexBuffer3D> {
  buffer: Buffer | null = null;
  #capacity: number;
  #isDisposed = false;
  readonly #session: Session;
  readonly #create: (capacity: number) => Buffer;

  constructor(session: Session, capacity: number, create: (capacity: number) => Buffer) {
    this.#session = session;
    this.#capacity = capacity;
    this.#create = create;
    if (session.strict) this.buffer = create(capacity);
  }

  /** Has `upload` store `count` items from `start` on, or as many of them as the app's data has `available`. */
  write(start: number, count: number, available: number, upload: (buffer: Buffer, count: number) => void): void {
    const session = this.#session;
    if (session.strict) {
      upload(this.buffer as Buffer, count);
      return;
    }
    const stored = Math.floor(Math.min(count, available));
    if (!(stored > 0) || this.#isDisposed || session.ignoresCalls) return;
    if (!this.buffer || (start === 0 && stored > this.#capacity)) {
      this.#capacity = Math.max(this.#capacity || 0, start + stored);
      this.buffer?.dispose();
      this.buffer = this.#create(this.#capacity);
      session.bindingsChanged = true;
    }
    if (start < this.#capacity) upload(this.buffer, Math.min(stored, this.#capacity - start));
  }

  dispose(): void {
    this.#isDisposed = true;
    this.buffer?.dispose();
  }
}

export class OpenFLVertexBuffer {
  readonly [STORAGE]: BufferStorage<VertexBuffer3D>;
  readonly #words: number;
  readonly #limit: number;

  constructor(session: Session, numVertices: number, data32PerVertex: number) {
    this.#words = data32PerVertex;
    this.#limit = session.strict ? Infinity : MAX_VERTICES;
    this[STORAGE] = new BufferStorage(session, Math.min(numVertices, this.#limit), (capacity) =>
      session.context.createVertexBuffer(capacity, data32PerVertex),
    );
  }

  uploadFromVector(data: Vector, startVertex: number, numVertices: number): void {
    const numbers = numbersOf(data);
    this.#write(startVertex, numVertices, numbers?.length, (buffer, count) =>
      buffer.uploadFromVector(numbers, startVertex, count),
    );
  }

  uploadFromByteArray(data: ByteArray, byteArrayOffset: number, startVertex: number, numVertices: number): void {
    const bytes = bytesOf(data, byteArrayOffset);
    this.#write(startVertex, numVertices, bytes?.length / 4, (buffer, count) =>
      buffer.uploadFromByteArray(bytes, 0, startVertex, count),
    );
  }

  uploadFromTypedArray(data: ArrayBufferView): void {
    const words = data?.byteLength / 4;
    this.#write(0, words / this.#words, words, (buffer, count) => buffer.uploadFromByteArray(data, 0, 0, count));
  }

  dispose(): void {
    this[STORAGE].dispose();
  }

  #write(start: number, count: number, words: number, upload: (buffer: VertexBuffer3D, count: number) => void): void {
    this[STORAGE].write(start, count, Math.min(words / this.#words, this.#limit - start), upload);
  }
}

export class OpenFLIndexBuffer {
  readonly [STORAGE]: BufferStorage<IndexBuffer3D>;

  constructor(session: Session, numIndices: number) {
    this[STORAGE] = new BufferStorage(session, numIndices, (capacity) => session.context.createIndexBuffer(capacity));
  }

  uploadFromVector(data: Vector, startOffset: number, count: number): void {
    const numbers = numbersOf(data);
    this[STORAGE].write(startOffset, count, numbers?.length, (buffer, stored) =>
      buffer.uploadFromVector(numbers, startOffset, stored),
    );
  }

  uploadFromByteArray(data: ByteArray, byteArrayOffset: number, startOffset: number, count: number): void {
    const bytes = bytesOf(data, byteArrayOffset);
    this[STORAGE].write(startOffset, count, bytes?.length / 2, (buffer, stored) =>
      buffer.uploadFromByteArray(bytes, 0, startOffset, stored),
    );
  }

  uploadFromTypedArray(data: ArrayBufferView): void {
    const count = data?.byteLength / 2;
    this[STORAGE].write(0, count, count, (buffer, stored) => buffer.uploadFromByteArray(data, 0, 0, stored));
  }

  dispose(): void {
    this[STORAGE].dispose();
  }
}
