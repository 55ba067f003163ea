// Loads and stores. Each takes an address and a constant offset from it, in bytes.
import { type Opcode, unsigned, ValueType } from './opcodes.ts';
import { type Floats, Int, Ints, type Vector } from './values.ts';

const LOADS = { 4: 'v128.load32_zero', 8: 'v128.load64_zero', 16: 'v128.load' } as const;
const LANE_LOADS = { 4: 'v128.load32_lane', 8: 'v128.load64_lane' } as const;
const LANE_STORES = { 4: 'v128.store32_lane', 8: 'v128.store64_lane' } as const;

/** No alignment is promised. */
const place = (offset: number): number[] => unsigned(offset, [0]);

/** Loads `size` bytes into the low end of a vector of zeros. */
export function load({ graph, node }: Int, offset = 0, size: 4 | 8 | 16 = 16): Ints {
  return new Ints(graph, graph.pinned(ValueType.v128, LOADS[size], [node], place(offset)));
}

/** Fills a vector with four pieces of 4 bytes, or two of 8, each from an address of its own. */
export function gather(addresses: readonly Int[], offset = 0): Ints {
  const size = addresses.length === 4 ? 4 : 8;
  let vector = load(addresses[0], offset, size);
  for (let lane = 1; lane < addresses.length; lane++) {
    const inputs = [addresses[lane].node, vector.node];
    vector = vector.like(vector.graph.pinned(ValueType.v128, LANE_LOADS[size], inputs, [...place(offset), lane]));
  }
  return vector;
}

export function store({ graph, node }: Int, offset: number, value: Vector): void {
  graph.effect('v128.store', [node, value.node], place(offset));
}

export function storeLane({ graph, node }: Int, offset: number, value: Vector, size: 4 | 8, lane: number): void {
  graph.effect(LANE_STORES[size], [node, value.node], [...place(offset), lane]);
}

/** The reverse of `gather`. */
export function scatter(addresses: readonly Int[], offset: number, value: Vector): void {
  for (const [lane, address] of addresses.entries())
    storeLane(address, offset, value, addresses.length === 4 ? 4 : 8, lane);
}

function loadFixed({ graph, node }: Int, offset: number, type: ValueType, opcode: Opcode) {
  return graph.pure(type, opcode, [node], place(offset));
}

/** Loads from memory that stays as it is while the function runs, so that they may leave loops. */
export const fixed = {
  int: (address: Int, offset = 0): Int => new Int(address.graph, loadFixed(address, offset, ValueType.i32, 'i32.load')),
  /** One integer in every lane. */
  ints: (address: Int, offset = 0): Ints =>
    new Ints(address.graph, loadFixed(address, offset, ValueType.v128, 'v128.load32_splat')),
  /** One float in every lane. */
  floats: (address: Int, offset = 0): Floats => fixed.ints(address, offset).asFloats,
};
