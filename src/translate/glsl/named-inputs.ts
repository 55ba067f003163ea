// A GLSL program's attributes, uniforms and samplers, which the app reaches by name. As in GL, values stay with the program.
import { badInputSize, invalidParameter, requireMatrix3D, requireNonNull, show } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf, dataViewOf } from '../../foundation/bytes.ts';
import type { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import type { NamedInputs } from '../linked-program.ts';
import type { BasicType, Type } from './types.ts';

interface Uniform {
  readonly type: BasicType;
  readonly register: number;
  /** How many elements of its array there are from this one on, or 1. */
  readonly count: number;
}

export class GlslInputs implements NamedInputs {
  /** Register 0 holds the height of the target, for gl_FragCoord. */
  constants = new Float32Array(4);
  readonly units: number[] = [];
  readonly attributes = new Map<string, number>();
  readonly samplers = new Map<string, number>();
  readonly #uniforms = new Map<string, Uniform>();
  readonly #matrix = new Float32Array(16);

  /** Lists every name within a uniform, such as `lights[1].color`, and gives the register after it. */
  addUniform(name: string, type: Type, register: number, count = 1): number {
    let next = register;
    if (type.form === 'struct')
      for (const field of type.fields) next = this.addUniform(`${name}.${field.name}`, field.type, next);
    else if (type.form === 'array') {
      if (type.element.form === 'basic') this.addUniform(name, type.element, register, type.length);
      for (let i = 0; i < type.length; i++)
        next = this.addUniform(`${name}[${i}]`, type.element, next, type.length - i);
    } else {
      this.#uniforms.set(name, { type, register, count });
      next += type.columns;
    }
    return next;
  }

  attributeOf(name: string): number {
    return find(this.attributes, name, 'attribute');
  }

  samplerOf(name: string): number {
    return find(this.samplers, name, 'sampler');
  }

  setVector(name: string, data: ArrayLike<number>, start: number): void {
    const uniform = find(this.#uniforms, name, 'uniform');
    requireNonNull(data, 'data');
    const { type } = uniform;
    if (type.columns > 2) throw invalidParameter(`${name} is a ${type.name}. Set it from a matrix or from bytes.`);
    this.#store(
      name,
      uniform,
      start >>> 0 === start ? Math.min(data.length - start, type.rows * type.columns) : 0,
      (i) => data[start + i],
    );
  }

  setMatrix(name: string, matrix: Matrix3D, transposed: boolean): void {
    const uniform = find(this.#uniforms, name, 'uniform');
    const { rows, columns, name: typeName } = uniform.type;
    if (columns === 1) throw invalidParameter(`${name} is a ${typeName}, not a matrix.`);
    requireMatrix3D(matrix);
    matrix.copyRawDataTo(this.#matrix, 0, transposed);
    this.#store(name, uniform, rows * columns, (i) => this.#matrix[Math.floor(i / rows) * 4 + (i % rows)]);
  }

  setBytes(name: string, data: ByteSource, offset: number): void {
    const uniform = find(this.#uniforms, name, 'uniform');
    const view = dataViewOf(bytesOf(data, 'data'));
    this.#store(name, uniform, offset >>> 0 === offset ? (view.byteLength - offset) >> 2 : 0, (i) =>
      view.getFloat32(offset + i * 4, true),
    );
  }

  /** Stores as many whole elements as `available` tightly packed numbers make. */
  #store(
    name: string,
    { type, register, count }: Uniform,
    available: number,
    numberAt: (index: number) => number,
  ): void {
    const { rows, columns, kind } = type;
    const elements = Math.min(count, Math.floor(available / (rows * columns)));
    if (!(elements >= 1))
      throw badInputSize(`The ${type.name} ${name} needs ${rows * columns} numbers from the offset on.`);
    for (let i = 0; i < elements * rows * columns; i++) {
      const value = numberAt(i);
      this.constants[(register + Math.floor(i / rows)) * 4 + (i % rows)] =
        kind === 'float' ? value : kind === 'int' ? Math.trunc(value) : +!!value;
    }
  }
}

function find<T>(known: ReadonlyMap<string, T>, name: string, kind: string): T {
  const found = known.get(name);
  if (found !== undefined) return found;
  const names = [...known.keys()].filter((other) => !/\[[1-9]/.test(other)).slice(0, 20);
  throw invalidParameter(`The program has no ${kind} ${show(name)}. It has: ${names.join(', ') || 'none'}.`);
}
