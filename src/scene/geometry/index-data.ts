import { outOfBounds } from '../../foundation/arguments.ts';
import type { Context3D, Context3DBufferUsage, IndexBuffer3D } from '../../index.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { countOf } from './mesh-subset.ts';

export const INDICES = Symbol('indices');
export const RESIZE = Symbol('resize');

/** The most that an index buffer holds, in whole triangles. */
export const MAX_INDICES = 0xf0000 - 3;

const QUAD_CORNERS = [0, 1, 2, 1, 3, 2];
const quadIndexAt = (indexID: number): number => Math.floor(indexID / 6) * 4 + QUAD_CORNERS[indexID % 6];

/** The triangles of a mesh, as 16-bit indices. It grows as it is written to. */
export class IndexData {
  /** @internal May be longer than `numIndices`. */
  [INDICES]: Uint16Array;
  #count = 0;
  /** How many indices from the start are known to be those of quads, or -1 if the app has turned that layout off. */
  #numInLayout = 0;

  constructor(initialCapacity = 48) {
    this[INDICES] = new Uint16Array(initialCapacity);
  }

  /** New indices are more quads while `useQuadLayout` is true, and otherwise 0. */
  get numIndices(): number {
    return this.#count;
  }

  set numIndices(value: number) {
    const first = value > this.#count && this.useQuadLayout ? this.#count : value;
    this[RESIZE](value);
    for (let i = first; i < value; i++) this[INDICES][i] = quadIndexAt(i);
  }

  /** Whether the indices are those of quads with four vertices each, in order. Setting it makes them so. */
  get useQuadLayout(): boolean {
    while (this.#numInLayout < this.#count) {
      if (this.#numInLayout < 0 || this[INDICES][this.#numInLayout] !== quadIndexAt(this.#numInLayout)) return false;
      this.#numInLayout++;
    }
    return true;
  }

  set useQuadLayout(value: boolean) {
    const count = this.#count;
    if (value) {
      this.clear();
      this.numIndices = count;
    } else this.#numInLayout = -1;
  }

  /** @internal For a caller that goes on to write every new index. */
  [RESIZE](value: number): void {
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
    this.#numInLayout = value && Math.min(this.#numInLayout, value);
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
    this.#willWrite(0);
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
    this.#willWrite(indexID);
    this[INDICES][indexID] = index;
  }

  addTriangle(a: number, b: number, c: number): void {
    const first = this.#count;
    if (((a | b | c) & ~0xffff) !== 0) throw outOfBounds(`Indices are 0 to 65535, not ${a}, ${b} and ${c}.`);
    this[RESIZE](first + 3);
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
    if (target.#count < targetIndexID) target.numIndices = targetIndexID;
    if (target.#count < targetIndexID + count) target[RESIZE](targetIndexID + count);
    target.#willWrite(targetIndexID);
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

  #willWrite(indexID: number): void {
    this.#numInLayout = Math.min(this.#numInLayout, indexID);
  }
}
