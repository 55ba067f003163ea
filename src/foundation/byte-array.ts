import { outOfBounds, requireEnum, requireNonNull, show, type ValueOf } from './arguments.ts';
import { type ByteSource, bytesOf, dataViewOf } from './bytes.ts';
import { decoderFor } from './character-sets.ts';
import type { CompressionAlgorithm } from './compression.ts';
import { EOFError, FlashError, flashError } from './errors.ts';
import { decodeText, decodeWith } from './loading/decode-text.ts';

export const Endian = { BIG_ENDIAN: 'bigEndian', LITTLE_ENDIAN: 'littleEndian' } as const;
export type Endian = ValueOf<typeof Endian>;

const MAX_LENGTH = 0x7fffffff;

function checkCount(value: number, name: string): void {
  if (value >>> 0 !== value) throw outOfBounds(`${name} is ${show(value)}. Use a whole number, 0 or more.`);
}

/** What few apps need of a `ByteArray`. full-byte-array.ts supplies it. */
export interface Codecs {
  compress(bytes: Uint8Array, algorithm: CompressionAlgorithm): Uint8Array;
  uncompress(bytes: Uint8Array, algorithm: CompressionAlgorithm): Uint8Array;
  encode(text: string, charSet: string): Uint8Array;
}

let installed: Codecs | undefined;

export function useCodecs(value: Codecs): void {
  installed = value;
}

function codecs(): Codecs {
  if (installed) return installed;
  throw new FlashError('This comes with the name ByteArray. Import that, and use it.');
}

// Symbols, since a test's deep comparison would not see a #private field.
const STORE = /* @__PURE__ */ Symbol();
const VIEW = /* @__PURE__ */ Symbol();
const SIZE = /* @__PURE__ */ Symbol();
const CURSOR = /* @__PURE__ */ Symbol();
const IS_LITTLE = /* @__PURE__ */ Symbol();

/** Flash's growable bytes with a cursor. Reading past the end throws an `EOFError` and leaves the cursor in place. */
export class ByteArray {
  /** @internal */
  [STORE]: Uint8Array = new Uint8Array(0);
  /** @internal */
  [VIEW] = dataViewOf(this[STORE]);
  /** @internal */
  [SIZE] = 0;
  /** @internal */
  [CURSOR] = 0;
  /** @internal */
  [IS_LITTLE] = false;

  /** Wraps the bytes without copying them. They are shared until the array grows. */
  static fromArrayBuffer(source: ArrayBuffer | ArrayBufferView): ByteArray {
    const array = new ByteArray();
    array.#replace(bytesOf(source, 'source'), 0);
    return array;
  }

  /** A view of the content, which stands in for Flash's `array[i]`. Ask again after the length changes. */
  get bytes(): Uint8Array {
    return this[STORE].subarray(0, this[SIZE]);
  }

  /** Big-endian at first, as in Flash. Stage3D's uploads need little-endian data. */
  get endian(): Endian {
    return this[IS_LITTLE] ? 'littleEndian' : 'bigEndian';
  }

  set endian(value: Endian) {
    requireEnum(value, Endian, 'type');
    this[IS_LITTLE] = value === 'littleEndian';
  }

  /** Growing adds zeros. */
  get length(): number {
    return this[SIZE];
  }

  set length(value: number) {
    checkCount(value, 'length');
    this.#growTo(value);
    this[SIZE] = value;
    this[CURSOR] = Math.min(this[CURSOR], value);
  }

  get position(): number {
    return this[CURSOR];
  }

  set position(value: number) {
    checkCount(value, 'position');
    this[CURSOR] = value;
  }

  get bytesAvailable(): number {
    return Math.max(0, this[SIZE] - this[CURSOR]);
  }

  /** Empties the array and frees its memory. */
  clear(): void {
    this.#replace(new Uint8Array(0), 0);
  }

  readBoolean(): boolean {
    return this.readByte() !== 0;
  }

  readByte(): number {
    return this[VIEW].getInt8(this.#take(1));
  }

  readUnsignedByte(): number {
    return this[VIEW].getUint8(this.#take(1));
  }

  readShort(): number {
    return this[VIEW].getInt16(this.#take(2), this[IS_LITTLE]);
  }

  readUnsignedShort(): number {
    return this[VIEW].getUint16(this.#take(2), this[IS_LITTLE]);
  }

  readInt(): number {
    return this[VIEW].getInt32(this.#take(4), this[IS_LITTLE]);
  }

  readUnsignedInt(): number {
    return this[VIEW].getUint32(this.#take(4), this[IS_LITTLE]);
  }

  readFloat(): number {
    return this[VIEW].getFloat32(this.#take(4), this[IS_LITTLE]);
  }

  readDouble(): number {
    return this[VIEW].getFloat64(this.#take(8), this[IS_LITTLE]);
  }

  /** Reads `length` bytes, or with 0 all that are left, into `target` at `offset`. The target's position stays. */
  readBytes(target: ByteArray, offset = 0, length = 0): void {
    requireNonNull(target, 'bytes');
    checkCount(offset, 'offset');
    const bytes = this.#takeBytes(length || this.bytesAvailable);
    target.#growTo(offset + bytes.length);
    target[STORE].set(bytes, offset);
  }

  /** Reads UTF-8 text that follows its 16-bit length. */
  readUTF(): string {
    const start = this[CURSOR];
    const length = this.readUnsignedShort();
    this[CURSOR] = start;
    this.#take(2 + length);
    this[CURSOR] = start + 2;
    return this.readUTFBytes(length);
  }

  readUTFBytes(length: number): string {
    return this.readMultiByte(length, 'utf-8');
  }

  /** As in Flash, the text ends at the first zero, though all `length` bytes are consumed. */
  readMultiByte(length: number, charSet: string): string {
    return decodeWith(decoderFor(charSet), this.#takeBytes(length)).split('\0', 1)[0];
  }

  writeBoolean(value: boolean): void {
    this.writeByte(value ? 1 : 0);
  }

  writeByte(value: number): void {
    const at = this.#reserve(1);
    this[VIEW].setInt8(at, value);
  }

  writeShort(value: number): void {
    const at = this.#reserve(2);
    this[VIEW].setInt16(at, value, this[IS_LITTLE]);
  }

  writeInt(value: number): void {
    const at = this.#reserve(4);
    this[VIEW].setInt32(at, value, this[IS_LITTLE]);
  }

  writeUnsignedInt(value: number): void {
    this.writeInt(value);
  }

  writeFloat(value: number): void {
    const at = this.#reserve(4);
    this[VIEW].setFloat32(at, value, this[IS_LITTLE]);
  }

  writeDouble(value: number): void {
    const at = this.#reserve(8);
    this[VIEW].setFloat64(at, value, this[IS_LITTLE]);
  }

  /** Writes `length` bytes of `source` from `offset` on, or with 0 all the rest. */
  writeBytes(source: ByteSource, offset = 0, length = 0): void {
    const all = bytesOf(source, 'bytes');
    checkCount(offset, 'offset');
    checkCount(length, 'length');
    const rest = all.subarray(offset);
    if (length > rest.length) throw outOfBounds(`${length} bytes from ${offset} on do not fit in ${all.length}.`);
    const at = this.#reserve(length || rest.length);
    this[STORE].set(length ? rest.subarray(0, length) : rest, at);
  }

  /** Writes the 16-bit length of the text in UTF-8, then the text. */
  writeUTF(value: string): void {
    requireNonNull(value, 'value');
    const bytes = new TextEncoder().encode(value);
    if (bytes.length > 0xffff)
      throw outOfBounds(`The text takes ${bytes.length} bytes, over 65535. Use writeUTFBytes.`);
    this.writeShort(bytes.length);
    this.writeBytes(bytes);
  }

  writeUTFBytes(value: string): void {
    requireNonNull(value, 'value');
    this.writeBytes(new TextEncoder().encode(value));
  }

  /** A character that the set lacks becomes a question mark. */
  writeMultiByte(value: string, charSet: string): void {
    requireNonNull(value, 'value');
    this.writeBytes(codecs().encode(value, charSet));
  }

  /** Replaces the content with its compressed form, and leaves the position at the end. */
  compress(algorithm: CompressionAlgorithm = 'zlib'): void {
    const packed = codecs().compress(this.bytes, algorithm);
    this.#replace(packed, packed.length);
  }

  /** Undoes `compress`, and leaves the position at 0. Damaged data throws an `IOError` and stays as it is. */
  uncompress(algorithm: CompressionAlgorithm = 'zlib'): void {
    this.#replace(codecs().uncompress(this.bytes, algorithm), 0);
  }

  deflate(): void {
    this.compress('deflate');
  }

  inflate(): void {
    this.uncompress('deflate');
  }

  /** The whole content as text. As in Flash, only a byte-order mark makes it UTF-16. */
  toString(): string {
    return decodeText(this.bytes, false);
  }

  #replace(bytes: Uint8Array, position: number): void {
    this.#adopt(bytes);
    this[SIZE] = bytes.length;
    this[CURSOR] = position;
  }

  #adopt(store: Uint8Array): void {
    this[STORE] = store;
    this[VIEW] = dataViewOf(store);
  }

  #growTo(size: number): void {
    if (size <= this[SIZE]) return;
    if (size > MAX_LENGTH) {
      throw flashError(
        FlashError,
        1000,
        'The system is out of memory.',
        `A ByteArray holds under 2 GiB, not ${size} bytes.`,
      );
    }
    if (size > this[STORE].length) {
      const store = new Uint8Array(Math.min(MAX_LENGTH, Math.max(size, this[STORE].length * 2, 64)));
      store.set(this.bytes);
      this.#adopt(store);
    } else {
      this[STORE].fill(0, this[SIZE], size);
    }
    this[SIZE] = size;
  }

  /** Moves past `count` bytes that are about to be written, and returns where they start. It may replace the view. */
  #reserve(count: number): number {
    this.#growTo(this[CURSOR] + count);
    this[CURSOR] += count;
    return this[CURSOR] - count;
  }

  /** Moves past `count` bytes that are about to be read, and returns where they start. */
  #take(count: number): number {
    if (count > this.bytesAvailable) {
      const detail = `${count} bytes are needed at position ${this[CURSOR]}, but the length is ${this[SIZE]}.`;
      throw flashError(EOFError, 2030, 'End of file was encountered.', detail);
    }
    this[CURSOR] += count;
    return this[CURSOR] - count;
  }

  #takeBytes(count: number): Uint8Array {
    checkCount(count, 'length');
    return this[STORE].subarray(this.#take(count), this[CURSOR]);
  }
}
