// The constant registers of one stage.
import { badInputSize, outOfBounds, requireMatrix3D, requireNonNull, show } from '../foundation/arguments.ts';
import { type ByteSource, dataViewOf } from '../foundation/bytes.ts';
import type { Matrix3D } from '../foundation/geom/matrix3d.ts';
import { bytesAt } from '../resources/errors.ts';

export class ConstantRegisters {
  readonly values: Float32Array;
  readonly #count: number;
  readonly #prefix: string;

  constructor(prefix: 'vc' | 'fc', count: number) {
    this.values = new Float32Array(count * 4);
    this.#count = count;
    this.#prefix = prefix;
  }

  setMatrix(first: number, matrix: Matrix3D, transposed: boolean): void {
    requireMatrix3D(matrix);
    this.#checkRange(first, 4);
    matrix.copyRawDataTo(this.values, first * 4, transposed);
  }

  /** A count of -1 takes every whole register in `data`. */
  setVector(first: number, data: ArrayLike<number>, count: number): void {
    requireNonNull(data, 'data');
    const registers = count === -1 ? data.length >> 2 : count;
    const length = registers * 4;
    if (!(length <= data.length) || count < -1) {
      throw badInputSize(`${show(count)} registers need ${length} numbers, and data holds ${data.length}.`);
    }
    this.#checkRange(first, registers);
    const { values } = this;
    for (let i = 0, at = first * 4; i < length; i++) values[at + i] = data[i];
  }

  setBytes(first: number, count: number, data: ByteSource, byteOffset: number): void {
    if (count < 0) throw badInputSize(`numRegisters is ${count}. Only a vector takes -1 for all.`);
    this.#checkRange(first, count);
    const view = dataViewOf(bytesAt(data, byteOffset, count * 16));
    for (let i = 0; i < count * 4; i++) this.values[first * 4 + i] = view.getFloat32(i * 4, true);
  }

  #checkRange(first: number, count: number): void {
    if (first >>> 0 === first && count >>> 0 === count && first + count <= this.#count) return;
    const range = `${this.#prefix}0 to ${this.#prefix}${this.#count - 1}`;
    throw outOfBounds(`${show(count)} registers from ${show(first)} do not fit this profile's ${range}.`);
  }
}
