// The part of WebAssembly's binary format that the builder uses, by the names of its text format.

export const ValueType = { i32: 0x7f, v128: 0x7b } as const;
export type ValueType = (typeof ValueType)[keyof typeof ValueType];

// biome-ignore format: a table
export const SCALAR = {
  loop: 0x03, if: 0x04, end: 0x0b, br_if: 0x0d, return: 0x0f,
  'local.get': 0x20, 'local.set': 0x21, 'i32.load': 0x28, 'i32.const': 0x41,
  'i32.eqz': 0x45, 'i32.lt_s': 0x48, 'i32.add': 0x6a, 'i32.mul': 0x6c, 'i32.and': 0x71, 'i32.or': 0x72, 'i32.shr_u': 0x76,
} as const;

/** Each of these follows a prefix byte. */
// biome-ignore format: a table
const VECTOR = {
  'v128.load': 0, 'v128.load32_splat': 9, 'v128.load32_zero': 92, 'v128.load64_zero': 93,
  'v128.load32_lane': 86, 'v128.load64_lane': 87, 'v128.store': 11, 'v128.store32_lane': 90, 'v128.store64_lane': 91,
  'v128.const': 12, 'v128.and': 78, 'v128.andnot': 79, 'v128.or': 80, 'v128.xor': 81, 'v128.bitselect': 82,
  'v128.any_true': 83,

  'i8x16.shuffle': 13, 'i8x16.narrow_i16x8_u': 102,
  'i16x8.narrow_i32x4_u': 134, 'i16x8.extend_low_i8x16_u': 137, 'i16x8.shr_u': 141, 'i16x8.mul': 149,

  'i32x4.splat': 17, 'i32x4.extract_lane': 27, 'i32x4.eq': 55, 'i32x4.ne': 56, 'i32x4.lt': 57, 'i32x4.le': 61,
  'i32x4.extend_low_i16x8_u': 169, 'i32x4.shl': 171, 'i32x4.shr_u': 173, 'i32x4.add': 174, 'i32x4.sub': 177,
  'i32x4.mul': 181, 'i32x4.min': 182, 'i32x4.max': 184, 'i32x4.dot_i16x8_s': 186, 'i32x4.trunc_sat_f32x4_s': 248,

  'f32x4.eq': 65, 'f32x4.ne': 66, 'f32x4.lt': 67, 'f32x4.le': 69, 'f32x4.floor': 104, 'f32x4.nearest': 106,
  'f32x4.abs': 224, 'f32x4.neg': 225, 'f32x4.sqrt': 227, 'f32x4.add': 228, 'f32x4.sub': 229, 'f32x4.mul': 230,
  'f32x4.div': 231, 'f32x4.min': 234, 'f32x4.max': 235, 'f32x4.convert_i32x4_s': 250, 'f32x4.demote_f64x2_zero': 94,

  'f64x2.eq': 71, 'f64x2.ne': 72, 'f64x2.lt': 73, 'f64x2.le': 75, 'f64x2.ceil': 116, 'f64x2.add': 240, 'f64x2.sub': 241,
  'f64x2.mul': 242, 'f64x2.div': 243, 'f64x2.min': 246, 'f64x2.max': 247, 'f64x2.promote_low_f32x4': 95,
} as const;
const VECTOR_PREFIX = 0xfd;

/**
 * Integer `lt`, `le`, `min` and `max` are the signed ones. Float `min` and `max` stand for `pmin` and `pmax`, which
 * are one machine instruction each.
 */
export type Opcode = keyof typeof SCALAR | keyof typeof VECTOR;

export function appendOpcode(bytes: number[], opcode: Opcode): void {
  const scalar = SCALAR[opcode as keyof typeof SCALAR];
  bytes.push(scalar ?? VECTOR_PREFIX);
  if (scalar === undefined) unsigned(VECTOR[opcode as keyof typeof VECTOR], bytes);
}

/** Appends a number as LEB128: seven bits a byte, lowest first. */
export function unsigned(value: number, bytes: number[] = []): number[] {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

export function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}
