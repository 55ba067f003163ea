// Typed handles on the results of instructions. Calling a method adds an instruction to the function being built,
// so `a.mul(b).add(1)` reads as the arithmetic that it generates. A plain number stands for a constant.
import type { Graph, Node } from './graph.ts';
import { type Opcode, signed, ValueType } from './opcodes.ts';

export abstract class Value {
  constructor(
    readonly graph: Graph,
    readonly node: Node,
  ) {}

  /** Another node, seen as this kind of value. */
  like(node: Node): this {
    return new (this.constructor as new (graph: Graph, node: Node) => this)(this.graph, node);
  }
}

/** One 32-bit integer: an address, a count or a condition. */
export class Int extends Value {
  static of(graph: Graph, value: number): Int {
    return new Int(
      graph,
      graph.constant(ValueType.i32, 'i32.const', value, () => signed(value)),
    );
  }

  add(other: Int | number): Int {
    return this.#with('i32.add', other);
  }
  mul(other: Int | number): Int {
    return this.#with('i32.mul', other);
  }
  and(other: Int | number): Int {
    return this.#with('i32.and', other);
  }
  or(other: Int | number): Int {
    return this.#with('i32.or', other);
  }
  shiftRight(bits: number): Int {
    return this.#with('i32.shr_u', bits);
  }
  less(other: Int | number): Int {
    return this.#with('i32.lt_s', other);
  }
  isZero(): Int {
    return this.like(this.graph.pure(ValueType.i32, 'i32.eqz', [this.node]));
  }
  splat(): Ints {
    return new Ints(this.graph, this.graph.pure(ValueType.v128, 'i32x4.splat', [this.node]));
  }

  #with(opcode: Opcode, other: Int | number): Int {
    const { node } = typeof other === 'number' ? Int.of(this.graph, other) : other;
    return this.like(this.graph.pure(ValueType.i32, opcode, [this.node, node]));
  }
}

const LANE_ARRAYS = { i32x4: Int32Array, f32x4: Float32Array, f64x2: Float64Array };
export type Shape = keyof typeof LANE_ARRAYS;

// biome-ignore format: a table
const COMMON_OPCODES = {
  i32x4: { add: 'i32x4.add', sub: 'i32x4.sub', mul: 'i32x4.mul', min: 'i32x4.min', max: 'i32x4.max',
    eq: 'i32x4.eq', ne: 'i32x4.ne', lt: 'i32x4.lt', le: 'i32x4.le' },
  f32x4: { add: 'f32x4.add', sub: 'f32x4.sub', mul: 'f32x4.mul', min: 'f32x4.min', max: 'f32x4.max',
    eq: 'f32x4.eq', ne: 'f32x4.ne', lt: 'f32x4.lt', le: 'f32x4.le' },
  f64x2: { add: 'f64x2.add', sub: 'f64x2.sub', mul: 'f64x2.mul', min: 'f64x2.min', max: 'f64x2.max',
    eq: 'f64x2.eq', ne: 'f64x2.ne', lt: 'f64x2.lt', le: 'f64x2.le' },
} as const;

/** Lanes that are not given repeat the first. */
export function vectorConstant(graph: Graph, shape: Shape, lanes: readonly number[]): Node {
  const key = lanes.reduce((text: string, lane) => `${text} ${Object.is(lane, -0) ? '-0' : lane}`, shape);
  return graph.constant(ValueType.v128, 'v128.const', key, () => {
    const bytes = new Uint8Array(16);
    new LANE_ARRAYS[shape](bytes.buffer).fill(lanes[0]).set(lanes);
    return [...bytes];
  });
}

/** What every 128-bit value can do, lane by lane. */
export abstract class Vector extends Value {
  protected abstract readonly shape: Shape;

  /** The same bits, as integers. */
  get bits(): Ints {
    return new Ints(this.graph, this.node);
  }

  /** A number in every lane of this kind of vector, or a vector as it is. */
  from(value: this | number): this {
    return typeof value === 'number' ? this.like(vectorConstant(this.graph, this.shape, [value])) : value;
  }

  add(other: this | number): this {
    return this.apply(COMMON_OPCODES[this.shape].add, other);
  }
  sub(other: this | number): this {
    return this.apply(COMMON_OPCODES[this.shape].sub, other);
  }
  mul(other: this | number): this {
    return this.apply(COMMON_OPCODES[this.shape].mul, other);
  }
  /** Keeps this value if either is NaN. */
  min(other: this | number): this {
    return this.apply(COMMON_OPCODES[this.shape].min, other);
  }
  /** Keeps this value if either is NaN. */
  max(other: this | number): this {
    return this.apply(COMMON_OPCODES[this.shape].max, other);
  }
  /** NaN becomes `low`. */
  clamp(low: this | number, high: this | number): this {
    return this.from(high).min(this.from(low).max(this));
  }

  equal(other: this | number): Mask {
    return this.apply(COMMON_OPCODES[this.shape].eq, other).bits;
  }
  notEqual(other: this | number): Mask {
    return this.apply(COMMON_OPCODES[this.shape].ne, other).bits;
  }
  less(other: this | number): Mask {
    return this.apply(COMMON_OPCODES[this.shape].lt, other).bits;
  }
  lessEqual(other: this | number): Mask {
    return this.apply(COMMON_OPCODES[this.shape].le, other).bits;
  }
  greater(other: this | number): Mask {
    return this.from(other).less(this);
  }
  greaterEqual(other: this | number): Mask {
    return this.from(other).lessEqual(this);
  }

  /** This value in the lanes of `mask`, and `otherwise` in the rest. */
  where(mask: Mask, otherwise: this | number): this {
    if (otherwise === 0) return this.apply('v128.and', this.like(mask.node));
    return this.apply('v128.bitselect', otherwise, this.like(mask.node));
  }

  /** Rearranges the four 32-bit lanes. */
  swizzle(...lanes: [number, number, number, number]): this {
    return this.#shuffle(this, 4, lanes);
  }

  /** Takes pieces of `size` bytes from this and `other` in turn, out of their low or their high halves. */
  interleave(other: this, size: 2 | 4 | 8, half: 'low' | 'high'): this {
    const count = 16 / size;
    const first = half === 'low' ? 0 : count / 2;
    const pieces: number[] = [];
    for (let piece = first; piece < first + count / 2; piece++) pieces.push(piece, piece + count);
    return this.#shuffle(other, size, pieces);
  }

  protected apply(opcode: Opcode, second?: this | number, third?: this): this {
    const inputs = [this.node];
    if (second !== undefined) inputs.push(this.from(second).node);
    if (third) inputs.push(third.node);
    return this.like(this.graph.pure(ValueType.v128, opcode, inputs));
  }

  #shuffle(other: this, size: number, pieces: readonly number[]): this {
    const bytes: number[] = [];
    for (const piece of pieces) for (let i = 0; i < size; i++) bytes.push(piece * size + i);
    return this.like(this.graph.pure(ValueType.v128, 'i8x16.shuffle', [this.node, other.node], bytes));
  }
}

/** The result of a comparison: all ones in the lanes where it holds, and zeros in the rest. */
export type Mask = Ints;

/** Four 32-bit integers. */
export class Ints extends Vector {
  protected readonly shape = 'i32x4';

  /** The same bits, as floats. */
  get asFloats(): Floats {
    return new Floats(this.graph, this.node);
  }

  and(other: this | number): this {
    return this.apply('v128.and', other);
  }
  andNot(other: this | number): this {
    return this.apply('v128.andnot', other);
  }
  or(other: this | number): this {
    return this.apply('v128.or', other);
  }
  xor(other: this | number): this {
    return this.apply('v128.xor', other);
  }
  shiftLeft(bits: number): this {
    return this.#shift('i32x4.shl', bits);
  }
  shiftRight(bits: number): this {
    return this.#shift('i32x4.shr_u', bits);
  }
  toFloats(): Floats {
    return this.apply('f32x4.convert_i32x4_s').asFloats;
  }
  any(): Int {
    return new Int(this.graph, this.graph.pure(ValueType.i32, 'v128.any_true', [this.node]));
  }
  lane(index: number): Int {
    return new Int(this.graph, this.graph.pure(ValueType.i32, 'i32x4.extract_lane', [this.node], [index]));
  }

  /** These three treat each lane as two 16-bit halves. */
  mulHalves(other: this): this {
    return this.apply('i16x8.mul', other);
  }
  shiftHalvesRight(bits: number): this {
    return this.#shift('i16x8.shr_u', bits);
  }
  dotHalves(other: this): this {
    return this.apply('i32x4.dot_i16x8_s', other);
  }

  /** Spreads the first four bytes over the lanes. */
  widenBytes(): this {
    return this.apply('i16x8.extend_low_i8x16_u').apply('i32x4.extend_low_i16x8_u');
  }

  /** The reverse of `widenBytes`. */
  narrowToBytes(): this {
    const halves = this.apply('i16x8.narrow_i32x4_u', this);
    return halves.apply('i8x16.narrow_i16x8_u', halves);
  }

  #shift(opcode: Opcode, bits: number): this {
    if (bits === 0) return this;
    return this.like(this.graph.pure(ValueType.v128, opcode, [this.node, Int.of(this.graph, bits).node]));
  }
}

/** A float of this size has no bits for a fraction, so adding it rounds a small value into the sum's low bits. */
const ROUNDER = 1.5 * 2 ** 23;
const ROUNDER_BITS = 0x4b400000;

/** Four 32-bit floats. */
export class Floats extends Vector {
  protected readonly shape = 'f32x4';

  div(other: this | number): this {
    return this.apply('f32x4.div', other);
  }
  reciprocal(): this {
    return this.from(1).div(this);
  }
  neg(): this {
    return this.apply('f32x4.neg');
  }
  abs(): this {
    return this.apply('f32x4.abs');
  }
  sqrt(): this {
    return this.apply('f32x4.sqrt');
  }
  floor(): this {
    return this.apply('f32x4.floor');
  }
  /** A half goes to the even neighbour. */
  nearest(): this {
    return this.apply('f32x4.nearest');
  }
  /** Towards zero, as far as integers reach. NaN gives 0. */
  truncateToInts(): Ints {
    return this.apply('i32x4.trunc_sat_f32x4_s').bits;
  }
  /** As `nearest`, for magnitudes up to 2^22, and then adds `offset`. It is several times quicker than truncating. */
  roundToInts(offset = 0): Ints {
    return this.add(ROUNDER).bits.sub(ROUNDER_BITS - offset);
  }
  /** As `roundToInts`, but only the low 22 bits are right. */
  roundToLowBits(): Ints {
    return this.add(ROUNDER).bits;
  }
  /** The first two lanes. */
  toDoubles(): Doubles {
    return new Doubles(this.graph, this.apply('f64x2.promote_low_f32x4').node);
  }
}

/** Two 64-bit floats. */
export class Doubles extends Vector {
  protected readonly shape = 'f64x2';

  reciprocal(): this {
    return this.from(1).apply('f64x2.div', this);
  }
  ceil(): this {
    return this.apply('f64x2.ceil');
  }
  /** In the first two lanes. */
  toFloats(): Floats {
    return this.apply('f32x4.demote_f64x2_zero').bits.asFloats;
  }
}

/** Turns four rows of four 32-bit lanes into four columns. */
export function transpose<T extends Vector>([a, b, c, d]: readonly T[]): T[] {
  return (['low', 'high'] as const).flatMap((half) => {
    const upper = a.interleave(b, 4, half);
    const lower = c.interleave(d, 4, half);
    return [upper.interleave(lower, 8, 'low'), upper.interleave(lower, 8, 'high')];
  });
}

/** One of something for each of four lanes, or for each of a register's four components. */
export function four<T>(make: (index: number) => T): T[] {
  return [make(0), make(1), make(2), make(3)];
}
