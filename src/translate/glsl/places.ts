// What an expression names: something that can be read, and perhaps written, whole or in part.
import type { Register, RelativeAddress } from '../ir.ts';
import { XYZW } from '../shader.ts';
import { type Emitter, isConstant, lanesOf, type RegisterLane, type Scalar, type Scalars } from './emitter.ts';
import { GlslFault } from './fault.ts';
import { isPlain, rowsOf, sizeOf, type Type, vectorOf } from './types.ts';

export interface Value {
  readonly type: Type;
  readonly scalars: Scalars;
  /** A sampler is the number of its slot. One that is picked at run time is one of these. */
  readonly slots?: readonly number[];
}

export interface Place {
  readonly type: Type;
  read(): Value;
  write?(scalars: Scalars): void;
}

export function fixed(value: Value): Place {
  return { type: value.type, read: () => value };
}

/** Consecutive registers, perhaps moved by an offset that is known only at run time. */
export class Stored implements Place {
  write?: (scalars: Scalars) => void;

  constructor(
    private readonly code: Emitter,
    readonly type: Type,
    private readonly first: Register,
    isWritable = true,
    private readonly relative?: RelativeAddress,
  ) {
    if (isWritable) this.write = (scalars) => this.store(scalars);
  }

  static allocate(code: Emitter, type: Type): Stored {
    return new Stored(code, type, code.allocate(rowsOf(type).length));
  }

  read(): Value {
    const { code, relative } = this;
    const scalars = this.rows.flatMap((lanes) => {
      if (!relative) return lanes;
      const copy = code.allocate();
      const source = { file: lanes[0].file, index: lanes[0].index, swizzle: XYZW, relative };
      code.emit({ kind: 'compute', operation: 'mov', destination: { ...copy, mask: 15 }, sources: [source] });
      return lanesOf(copy, lanes.length);
    });
    return { type: this.type, scalars };
  }

  store(scalars: Scalars): void {
    const { rows, first } = this;
    // A move takes several instructions, of which none may read what an earlier one wrote.
    const overlaps = (scalar: Scalar, i: number): boolean => {
      if (typeof scalar === 'number' || scalar.file !== first.file) return false;
      const place = scalar.index - first.index;
      const isInPlace = rows.length === 1 && scalar.lane === i && place === 0;
      return this.relative !== undefined || (place >= 0 && place < rows.length && !isInPlace);
    };
    const safe = scalars.length > 1 && scalars.some(overlaps) ? this.code.snapshot(scalars) : scalars;
    let start = 0;
    for (const lanes of rows) {
      this.code.move(lanes, safe.slice(start, start + lanes.length), this.relative);
      start += lanes.length;
    }
  }

  /** The part of type `type` that starts `offset` registers in. */
  part(type: Type, offset: Scalar): Stored {
    const { code, first, relative } = this;
    const isWritable = this.write !== undefined;
    if (typeof offset === 'number')
      return new Stored(code, type, { ...first, index: first.index + offset }, isWritable, relative);
    const [sum] = relative ? code.apply('add', [offset], [relative]) : [offset];
    const range = relative ?? { first: first.index, last: first.index + this.rows.length - 1 };
    return new Stored(code, type, first, isWritable, {
      ...(sum as RegisterLane),
      first: range.first,
      last: range.last,
    });
  }

  private get rows(): RegisterLane[][] {
    return rowsOf(this.type).map((count, i) => lanesOf({ file: this.first.file, index: this.first.index + i }, count));
  }
}

/** Some of a place's scalars, by their positions. */
function selection(whole: Place, type: Type, positions: readonly number[]): Place {
  const read = (): Value => {
    const { scalars } = whole.read();
    return { type, scalars: positions.map((position) => scalars[position]) };
  };
  const write = (scalars: Scalars): void =>
    whole.write?.(whole.read().scalars.map((old, i) => scalars[positions.indexOf(i)] ?? old));
  return { type, read, write: whole.write && new Set(positions).size === positions.length ? write : undefined };
}

const run = (start: number, length: number): number[] => Array.from({ length }, (_, i) => start + i);

export function memberOf(whole: Place, name: string): Place {
  const { type } = whole;
  if (type.form === 'struct') {
    const index = type.fields.findIndex((field) => field.name === name);
    if (index < 0) throw new GlslFault(`${type.name} has no field ${name}`);
    const before = { ...type, fields: type.fields.slice(0, index) };
    const fieldType = type.fields[index].type;
    if (whole instanceof Stored) return whole.part(fieldType, rowsOf(before).length);
    return selection(whole, fieldType, run(sizeOf(before), sizeOf(fieldType)));
  }
  const rows = isPlain(type) && type.columns === 1 && type.rows > 1 ? type.rows : 0;
  const letters = ['xyzw', 'rgba', 'stpq'].find((set) =>
    [...name].every((letter) => set.slice(0, rows).includes(letter)),
  );
  if (!letters || name.length > 4 || !isPlain(type)) throw new GlslFault(`${type.name} has no part .${name}`);
  return selection(
    whole,
    vectorOf(type.kind, name.length),
    [...name].map((letter) => letters.indexOf(letter)),
  );
}

function elementsOf(type: Type): [element: Type, count: number] {
  if (type.form === 'array') return [type.element, type.length];
  if (!isPlain(type) || type.rows === 1) throw new GlslFault(`${type.name} cannot be indexed`);
  return [vectorOf(type.kind, type.columns > 1 ? type.rows : 1), type.rows];
}

/** An index that is out of range at run time is clamped, as in WebGL. */
export function elementOf(code: Emitter, whole: Place, index: Scalar): Place {
  const [type, count] = elementsOf(whole.type);
  const size = sizeOf(type);
  const hasOwnRegisters = whole instanceof Stored && (whole.type.form === 'array' || size > 1);
  if (typeof index === 'number') {
    if (index < 0 || index >= count) throw new GlslFault(`index ${index} is outside ${whole.type.name}`);
    return hasOwnRegisters
      ? whole.part(type, index * rowsOf(type).length)
      : selection(whole, type, run(index * size, size));
  }
  const clamped = code.apply('min', code.apply('max', [index], 0), count - 1);
  if (hasOwnRegisters) return whole.part(type, code.apply('mul', clamped, rowsOf(type).length)[0]);

  // Lanes, inputs and constants have no address, so every element is tried.
  const isChosen = (element: number): Scalars => code.apply('seq', clamped, element);
  const partOf = (scalars: Scalars, element: number): Scalars => scalars.slice(element * size, (element + 1) * size);
  const read = (): Value => {
    const all = whole.read().scalars;
    const scalars = run(1, count - 1).reduce(
      (found, i) => code.apply('sel', isChosen(i), partOf(all, i), found),
      partOf(all, 0),
    );
    return { type, scalars, slots: isConstant(all) ? all : undefined };
  };
  const write = (scalars: Scalars): void => {
    const all = whole.read().scalars;
    whole.write?.(run(0, count).flatMap((i) => code.apply('sel', isChosen(i), scalars, partOf(all, i))));
  };
  return { type, read, write: whole.write && write };
}
