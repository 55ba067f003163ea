// GLSL's operators and constructors, with their rules about types.
import type { Emitter, Scalar, Scalars } from './emitter.ts';
import { GlslFault } from './fault.ts';
import type { Value } from './places.ts';
import { type BasicType, isPlain, isSampler, requireType, sameType, type Type, vectorOf } from './types.ts';

const ARITHMETIC = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const;

export const boolean = (scalars: Scalars): Value => ({ type: vectorOf('bool', scalars.length), scalars });

function truncated(code: Emitter, scalars: Scalars): Scalar[] {
  const size = code.apply('flr', code.apply('abs', scalars));
  return code.apply('sel', code.apply('slt', scalars, 0), code.apply('neg', size), size);
}

/** Half a unit more keeps a GPU's inexact division from making 6 / 3 fall short of 2. */
function wholeQuotient(code: Emitter, a: Scalars, b: Scalars): Scalar[] {
  const nudged = code.apply('add', a, code.apply('sel', code.apply('slt', a, 0), -0.5, 0.5));
  return truncated(code, code.apply('div', nudged, b));
}

function columnsOf({ scalars }: Value, rows: number): Scalars[] {
  return Array.from({ length: scalars.length / rows }, (_, i) => scalars.slice(i * rows, (i + 1) * rows));
}

function linearProduct(code: Emitter, a: Value, b: Value, rows: number): Value {
  if (a.scalars.length === rows)
    return { type: a.type, scalars: columnsOf(b, rows).flatMap((column) => code.dot(a.scalars, column)) };
  const timesVector = (vector: Scalars): Scalar[] =>
    columnsOf(a, rows)
      .map((column, i) => code.apply('mul', column, [vector[i]]))
      .reduce((sum, term) => code.apply('add', sum, term));
  return { type: b.type, scalars: columnsOf(b, rows).flatMap(timesVector) };
}

export function compare(code: Emitter, operator: string, a: Scalars, b: Scalars): Scalar[] {
  if (operator === '==' || operator === '!=') return code.apply(operator === '==' ? 'seq' : 'sne', a, b);
  const [first, second] = operator === '<' || operator === '>=' ? [a, b] : [b, a];
  return code.apply(operator.length === 1 ? 'slt' : 'sge', first, second);
}

/** Any but the two that may skip their right side. */
export function binary(code: Emitter, operator: string, a: Value, b: Value): Value {
  const [left, right] = [a.type, b.type];
  const alike = sameType(left, right);
  if ((operator === '==' || operator === '!=') && alike && !isSampler(left) && a.scalars.length > 0) {
    return boolean(code.reduce(operator === '==' ? 'min' : 'max', compare(code, operator, a.scalars, b.scalars)));
  }
  if (operator === '^^' && alike && left.name === 'bool') return boolean(code.apply('sne', a.scalars, b.scalars));
  if (isPlain(left) && isPlain(right) && left.kind === right.kind && left.kind !== 'bool') {
    if (/^[<>]=?$/.test(operator) && alike && left.rows === 1)
      return boolean(compare(code, operator, a.scalars, b.scalars));
    if (operator === '*' && left.columns * right.columns > 1 && left.rows === right.rows)
      return linearProduct(code, a, b, left.rows);
    if (operator in ARITHMETIC && (alike || left.rows === 1 || right.rows === 1)) {
      const type = left.rows === 1 ? right : left;
      if (operator === '/' && left.kind === 'int') return { type, scalars: wholeQuotient(code, a.scalars, b.scalars) };
      return { type, scalars: code.apply(ARITHMETIC[operator as keyof typeof ARITHMETIC], a.scalars, b.scalars) };
    }
  }
  const hint =
    isPlain(left) && isPlain(right) && left.kind !== right.kind ? '; GLSL ES converts no type by itself' : '';
  throw new GlslFault(`there is no ${left.name} ${operator} ${right.name}${hint}`);
}

export function unary(code: Emitter, operator: string, { type, scalars }: Value): Value {
  if (operator === '!' && type.name === 'bool') return boolean(code.apply('seq', scalars, 0));
  if (operator === '!' || !isPlain(type) || type.kind === 'bool')
    throw new GlslFault(`there is no ${operator} for ${type.name}`);
  if (operator.length === 2) return { type, scalars: code.apply('add', scalars, operator === '++' ? 1 : -1) };
  return { type, scalars: operator === '-' ? code.apply('neg', scalars) : scalars };
}

function converted(code: Emitter, { type, scalars }: Value, to: BasicType): Scalars {
  if (!isPlain(type)) throw new GlslFault(`${to.name} cannot be made from ${type.name}`);
  if (to.kind === 'bool' && type.kind !== 'bool') return code.apply('sne', scalars, 0);
  return to.kind === 'int' && type.kind === 'float' ? truncated(code, scalars) : scalars;
}

export function construct(code: Emitter, type: Type, values: readonly Value[]): Value {
  if (type.form === 'struct') {
    if (values.length !== type.fields.length)
      throw new GlslFault(`${type.name} takes ${type.fields.length} values, not ${values.length}`);
    for (const [i, field] of type.fields.entries())
      requireType(values[i].type, field.type, `the value for ${field.name}`);
    return { type, scalars: values.flatMap(({ scalars }) => scalars) };
  }
  if (!isPlain(type)) throw new GlslFault(`${type.name} has no constructor`);
  const { rows, columns } = type;
  const given = values.flatMap((value) => converted(code, value, type));
  const each = (scalarAt: (row: number, column: number) => Scalar): Value => {
    return {
      type,
      scalars: Array.from({ length: rows * columns }, (_, i) => scalarAt(i % rows, Math.floor(i / rows))),
    };
  };
  if (given.length === 1) return each((row, column) => (columns === 1 || row === column ? given[0] : 0));
  const from = values[0]?.type as BasicType;
  if (columns > 1 && values.length === 1 && from.columns > 1) {
    return each((row, column) =>
      Math.max(row, column) < from.rows ? given[column * from.rows + row] : +(row === column),
    );
  }
  if (given.length < rows * columns || given.length - values[values.length - 1].scalars.length >= rows * columns) {
    throw new GlslFault(`${type.name} takes ${rows * columns} numbers, not ${given.length}`);
  }
  return each((row, column) => given[column * rows + row]);
}
