import { outOfBounds } from '../../foundation/arguments.ts';
import type { Context3D, Context3DBufferUsage, IndexBuffer3D } from '../../index.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { countOf } from './mesh-subset.ts';

export const INDICES = Symbol('indices');

/** The most that an index buffer holds, in whole triangles. */
export const MAX_INDICES = 0xf0000 - 3;

/** The triangles of a mesh, as 16-bit indices. It grows as it is written to. */
export class IndexData {
  /** @internal May be longer than `numIndices`. */
  [INDICES]: Uint16Array;
  #count = 0;

  constructor(initialCapacity = 48) {
    this[INDICES] = new Uint16Array(initialCapacity);
  }

  get numIndices(): number {
    return this.#count;
  }

  set numIndices(value: number) {
    if (value >>> 0 !== value || value > MAX_INDICES) {
      throw outOfBounds(`A mesh has 0 to ${MAX_INDICES} indices, not ${value}. Split it into several.`);
    }
    if (value > this[INDICES].length) {
      const old = this[INDICES];
      this[INDICES] = new Uint16Array(Math.max(value, old.length * 2));
      this[INDICES].set(old);
    }
    if (value < this.#count) this[INDICES].fill(0, value, this.#count);
    this.#count = value;
  }

  get numTriangles(): number {
    return Math.floor(this.#count / 3);
  }

  set numTriangles(value: number) {
    this.numIndices = value * 3;
  }

  get numQuads(): number {
    return Math.floor(this.#count / 6);
  }

  set numQuads(value: number) {
    this.numIndices = value * 6;
  }

  /** A view of the indices, good until their number changes. */
  get rawData(): Uint16Array {
    return this[INDICES].subarray(0, this.#count);
  }

  clear(): void {
    this.numIndices = 0;
  }

  clone(): IndexData {
    const clone = new IndexData(this.#count);
    this.copyTo(clone);
    return clone;
  }

  /** Frees unused capacity. */
  trim(): void {
    this[INDICES] = this[INDICES].slice(0, this.#count);
  }

  getIndex(indexID: number): number {
    if (indexID >= 0 && indexID < this.#count) return this[INDICES][indexID];
    throw outOfBounds(`There is no index ${indexID} among ${this.#count}.`);
  }

  setIndex(indexID: number, index: number): void {
    if ((index & 0xffff) !== index) throw outOfBounds(`An index is a whole number from 0 to 65535, not ${index}.`);
    if (indexID >= this.#count) this.numIndices = indexID + 1;
    this[INDICES][indexID] = index;
  }

  addTriangle(a: number, b: number, c: number): void {
    const first = this.#count;
    if (((a | b | c) & ~0xffff) !== 0) throw outOfBounds(`Indices are 0 to 65535, not ${a}, ${b} and ${c}.`);
    this.numIndices = first + 3;
    this[INDICES][first] = a;
    this[INDICES][first + 1] = b;
    this[INDICES][first + 2] = c;
  }

  /** The corners are top left, top right, bottom left and bottom right. */
  addQuad(a: number, b: number, c: number, d: number): void {
    this.addTriangle(a, b, c);
    this.addTriangle(b, d, c);
  }

  offsetIndices(offset: number, indexID = 0, numIndices = -1): void {
    this.copyTo(this, indexID, offset, indexID, numIndices);
  }

  /** Copies a range, adding `offset` to each index. */
  copyTo(target: IndexData, targetIndexID = 0, offset = 0, indexID = 0, numIndices = -1): void {
    const count = countOf(indexID, numIndices, this.#count);
    if (target.#count < targetIndexID + count) target.numIndices = targetIndexID + count;
    const from = this[INDICES];
    const to = target[INDICES];
    for (let i = 0; i < count; i++) to[targetIndexID + i] = from[indexID + i] + offset;
  }

  toVector(): number[] {
    return [...this.rawData];
  }

  createIndexBuffer(
    upload = false,
    bufferUsage: Context3DBufferUsage = 'staticDraw',
    context: Context3D = currentPainter().context,
  ): IndexBuffer3D {
    const buffer = context.createIndexBuffer(this.#count, bufferUsage);
    if (upload) this.uploadToIndexBuffer(buffer);
    return buffer;
  }

  uploadToIndexBuffer(buffer: IndexBuffer3D, indexID = 0, numIndices = -1): void {
    const count = countOf(indexID, numIndices, this.#count);
    if (count > 0) buffer.uploadFromTypedArray(this[INDICES].subarray(indexID, indexID + count), indexID);
  }
}
