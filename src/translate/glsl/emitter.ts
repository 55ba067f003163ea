// Writes IR for lists of scalars: it packs them into registers, and works out at once whatever is constant.
import type {
  Comparison,
  Destination,
  Instruction,
  Lane,
  Operation,
  Register,
  Sample,
  Source,
  Swizzle,
  Vec4,
} from '../ir.ts';
import { GlslFault } from './fault.ts';
import { MAX_REGISTERS } from './types.ts';

export interface RegisterLane extends Register {
  readonly lane: Lane;
}

/** A constant, or where a float is found. */
export type Scalar = number | RegisterLane;
export type Scalars = readonly Scalar[];

const MAX_INSTRUCTIONS = 30_000;
/** WGSL allows 127 levels, and takes two for each block. */
const MAX_DEPTH = 60;

type LaneWise = Exclude<Operation, 'dp3' | 'dp4' | 'nrm' | 'crs'>;

const FOLDS: Readonly<Record<LaneWise, (a: number, b: number, c: number) => number | boolean>> = {
  mov: (a) => a,
  neg: (a) => -a,
  abs: Math.abs,
  sat: (a) => Math.min(1, Math.max(0, a)),
  flr: Math.floor,
  frc: (a) => a - Math.floor(a),
  rcp: (a) => 1 / a,
  sqt: (a) => Math.sqrt(Math.abs(a)),
  rsq: (a) => 1 / Math.sqrt(Math.abs(a)),
  log: (a) => Math.log2(Math.abs(a)),
  exp: (a) => 2 ** a,
  sin: Math.sin,
  cos: Math.cos,
  ddx: () => 0,
  ddy: () => 0,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  pow: (a, b) => Math.abs(a) ** b,
  sge: (a, b) => a >= b,
  slt: (a, b) => a < b,
  seq: (a, b) => a === b,
  sne: (a, b) => a !== b,
  sel: (a, b, c) => (a !== 0 ? b : c),
};

export const isConstant = (scalars: Scalars): scalars is readonly number[] =>
  scalars.every((scalar) => typeof scalar === 'number');

export function lanesOf({ file, index }: Register, count: number): RegisterLane[] {
  return Array.from({ length: count }, (_, lane) => ({ file, index, lane: lane as Lane }));
}

function sameRegister(a: Scalar, b: Scalar): boolean {
  if (typeof a === 'number' || typeof b === 'number') return typeof a === typeof b;
  return a.file === b.file && a.index === b.index;
}

export class Emitter {
  readonly literals: Vec4[] = [];
  block: Instruction[] = [];
  /** Temporaries are a stack, and this is its top. */
  top = 0;
  readonly #literalIndices = new Map<string, number>();
  #count = 0;
  #depth = 0;

  emit(instruction: Instruction): void {
    if (++this.#count > MAX_INSTRUCTIONS)
      throw new GlslFault(`the shader has more than ${MAX_INSTRUCTIONS} instructions, with its calls inlined`);
    this.block.push(instruction);
  }

  allocate(count = 1): Register {
    this.top += count;
    if (this.top > MAX_REGISTERS) throw new GlslFault(`the variables need more than ${MAX_REGISTERS} registers`);
    return { file: 'temporary', index: this.top - count };
  }

  /** What `write` emits, as a block of its own. */
  capture(write: () => void): Instruction[] {
    const outer = this.block;
    if (++this.#depth > MAX_DEPTH)
      throw new GlslFault(`branches and loops nest more than ${MAX_DEPTH} deep, with calls inlined`);
    this.block = [];
    write();
    this.#depth--;
    const inner = this.block;
    this.block = outer;
    return inner;
  }

  /** Lane by lane. An operand of one scalar serves every lane. */
  apply(operation: LaneWise, ...operands: (Scalars | number)[]): Scalar[] {
    const lists = operands.map((operand) => (typeof operand === 'number' ? [operand] : operand));
    const length = Math.max(...lists.map((list) => list.length));
    const result: Scalar[] = [];
    for (let start = 0; start < length; start += 4) {
      const count = Math.min(4, length - start);
      const parts = lists.map((list) =>
        list.length === 1 ? new Array(count).fill(list[0]) : list.slice(start, start + count),
      );
      const fold = (_: unknown, lane: number): number =>
        Math.fround(+FOLDS[operation](parts[0][lane], parts[1]?.[lane], parts[2]?.[lane]));
      result.push(...(parts.every(isConstant) ? parts[0].map(fold) : this.#compute(operation, parts, count)));
    }
    return result;
  }

  dot(a: Scalars, b: Scalars): Scalar[] {
    if (a.length > 2 && !(isConstant(a) && isConstant(b)))
      return this.#compute(a.length === 3 ? 'dp3' : 'dp4', [a, b], 1);
    return this.reduce('add', this.apply('mul', a, b));
  }

  reduce(operation: LaneWise, scalars: Scalars): Scalar[] {
    return scalars.slice(1).reduce<Scalar[]>((sum, next) => this.apply(operation, sum, [next]), [scalars[0]]);
  }

  /** Copies to fresh registers what a later assignment could change. */
  snapshot(scalars: Scalars): Scalars {
    return scalars.some((scalar) => typeof scalar !== 'number' && scalar.file === 'temporary')
      ? this.apply('mov', scalars)
      : scalars;
  }

  /** Writes each scalar to its lane, with one instruction for each pair of registers. */
  move(lanes: readonly RegisterLane[], scalars: Scalars, relative?: Destination['relative']): void {
    let pairs = lanes.map((to, i) => ({ to, from: scalars[i] }));
    if (!relative)
      pairs = pairs.filter(({ to, from }) => !sameRegister(to, from) || (from as RegisterLane).lane !== to.lane);
    while (pairs.length > 0) {
      const [first] = pairs;
      const joins = ({ to, from }: typeof first): boolean =>
        sameRegister(to, first.to) && sameRegister(from, first.from);
      const aligned = new Array<Scalar>(4).fill(first.from);
      let mask = 0;
      for (const { to, from } of pairs.filter(joins)) {
        aligned[to.lane] = from;
        mask |= 1 << to.lane;
      }
      const destination = { file: first.to.file, index: first.to.index, mask, relative };
      this.emit({ kind: 'compute', operation: 'mov', destination, sources: [this.source(aligned)] });
      pairs = pairs.filter((pair) => !joins(pair));
    }
  }

  /** Up to four scalars as one operand. */
  source(scalars: Scalars): Source {
    const padded = [0, 1, 2, 3].map((lane) => scalars[Math.min(lane, scalars.length - 1)]);
    if (isConstant(padded)) return { file: 'literal', index: this.#literal(padded as number[]), swizzle: [0, 1, 2, 3] };
    if (!scalars.every((scalar) => sameRegister(scalar, scalars[0]))) {
      const gathered = lanesOf(this.allocate(), scalars.length);
      this.move(gathered, scalars);
      return this.source(gathered);
    }
    const lanes = padded as RegisterLane[];
    return { file: lanes[0].file, index: lanes[0].index, swizzle: lanes.map(({ lane }) => lane) as unknown as Swizzle };
  }

  branch(comparison: Comparison, a: Scalar, b: Scalar, whenTrue: () => void, whenFalse?: () => void): void {
    const operands = { a: this.source([a]), b: this.source([b]) };
    const blocks = { whenTrue: this.capture(whenTrue), whenFalse: whenFalse ? this.capture(whenFalse) : [] };
    this.emit({ kind: 'branch', comparison, ...operands, ...blocks });
  }

  sample(into: Register, slot: number, coordinates: Scalars, lod?: { mode: 'bias' | 'level'; value: Scalar }): void {
    const level: Sample['lod'] = lod && { mode: lod.mode, value: this.source([lod.value]) };
    this.emit({
      kind: 'sample',
      destination: { ...into, mask: 15 },
      coordinates: this.source(coordinates),
      slot,
      lod: level,
    });
  }

  #compute(operation: Operation, operands: readonly Scalars[], count: number): RegisterLane[] {
    const sources = operands.map((operand) => this.source(operand));
    const register = this.allocate();
    this.emit({ kind: 'compute', operation, destination: { ...register, mask: (1 << count) - 1 }, sources });
    return lanesOf(register, count);
  }

  #literal(values: number[]): number {
    const key = values.join();
    const index = this.#literalIndices.get(key) ?? this.literals.push(values as unknown as Vec4) - 1;
    this.#literalIndices.set(key, index);
    return index;
  }
}
