// GLSL's types. Every value is a flat list of floats, and is stored with each vector or column in a register of its own.
import { GlslFault } from './fault.ts';

export type ScalarKind = 'float' | 'int' | 'bool';

export interface BasicType {
  readonly form: 'basic';
  readonly name: string;
  readonly kind: ScalarKind | 'void' | 'sampler2D' | 'samplerCube';
  readonly rows: number;
  /** More than 1 in a matrix only. */
  readonly columns: number;
}

export interface ArrayType {
  readonly form: 'array';
  readonly name: string;
  readonly element: Type;
  readonly length: number;
}

export interface StructType {
  readonly form: 'struct';
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly type: Type }[];
}

export type Type = BasicType | ArrayType | StructType;

/** The most registers that one variable, or all that are alive at once, may take. */
export const MAX_REGISTERS = 2048;

export function vectorOf(kind: BasicType['kind'], rows = 1): BasicType {
  const name = rows > 1 ? `${kind === 'float' ? '' : kind[0]}vec${rows}` : kind;
  return { form: 'basic', name, kind, rows, columns: 1 };
}

export function basicType(name: string): BasicType {
  const [, prefix, shape, size] = name.match(/^([ib]?)(vec|mat)([234])$/) ?? [];
  if (!shape) return vectorOf(name as BasicType['kind']);
  const vector = vectorOf(prefix === 'i' ? 'int' : prefix === 'b' ? 'bool' : 'float', Number(size));
  return shape === 'mat' ? { ...vector, name, columns: vector.rows } : vector;
}

export function arrayOf(element: Type, length: number): ArrayType {
  if (length * rowsOf(element).length > MAX_REGISTERS)
    throw new GlslFault(`an array of ${length} ${element.name} is too large`);
  return { form: 'array', name: `${element.name}[${length}]`, element, length };
}

/** How many lanes each of the type's registers holds. */
export function rowsOf(type: Type): number[] {
  if (type.form === 'struct') return type.fields.flatMap((field) => rowsOf(field.type));
  if (type.form === 'array') return new Array(type.length).fill(rowsOf(type.element)).flat();
  return type.kind === 'void' ? [] : new Array(type.columns).fill(type.rows);
}

export function sizeOf(type: Type): number {
  return rowsOf(type).reduce((sum, rows) => sum + rows, 0);
}

export function isSampler(type: Type): boolean {
  return type.form === 'array' ? isSampler(type.element) : type.form === 'basic' && type.kind.startsWith('sampler');
}

/** A scalar, a vector or a matrix. */
export function isPlain(type: Type): type is BasicType {
  return type.form === 'basic' && type.kind !== 'void' && !isSampler(type);
}

/** Types of one name differ only if they are structs that were declared apart. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.name !== b.name) return false;
  if (a.form === 'array' && b.form === 'array') return sameType(a.element, b.element);
  if (a.form !== 'struct' || b.form !== 'struct') return a.form === b.form;
  const alike = (field: StructType['fields'][number], i: number): boolean =>
    field.name === b.fields[i].name && sameType(field.type, b.fields[i].type);
  return a.fields.length === b.fields.length && a.fields.every(alike);
}

export function requireType(found: Type, wanted: Type, role: string): void {
  if (!sameType(found, wanted)) throw new GlslFault(`${role} must be ${wanted.name}, not ${found.name}`);
}
