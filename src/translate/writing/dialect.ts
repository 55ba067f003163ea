import type { Comparison, Sample } from '../ir.ts';

/** How a shading language spells what WGSL and GLSL ES spell differently. `lanes` is the width of the operands. */
export interface Dialect {
  /** The type of one float, or of a vector of them. */
  type(lanes: number): string;
  readonly integer: string;
  readonly inverseSqrt: string;
  readonly derivatives: readonly [x: string, y: string];
  /** A variable that starts as `value`. */
  declare(name: string, type: string, value: string): string;
  /** An array of vectors that starts as zeros. */
  declareArray(name: string, length: number): string;
  compare(comparison: Comparison, lanes: number, a: string, b: string): string;
  /** Chooses lane by lane, and takes the value for false, the value for true, and the condition. */
  readonly select: string;
  /** `at` is the coordinates, followed by the bias or the level if `lod` asks for one. */
  sample(slot: number, at: string, lod?: NonNullable<Sample['lod']>['mode']): string;
  readonly discard: string;
}

export const OPERATORS: Readonly<Record<Comparison, string>> = { sge: '>=', slt: '<', seq: '==', sne: '!=' };

/**
 * The shortest text that gives the same 32-bit float, since Safari refuses a literal of very many digits. Neither
 * language can spell infinity or NaN, so they become the largest float and zero.
 */
export function floatLiteral(value: number): string {
  // Just below the largest float, because a compiler refuses the shorter 3.4028235e38 as out of range.
  const LARGEST = 3.4028234e38;
  const float = Math.fround(value) || 0;
  let shortest = Math.sign(float) * LARGEST;
  for (let digits = 9; digits > 0 && Math.abs(float) < LARGEST; digits--) {
    const rounded = +float.toPrecision(digits);
    if (Math.fround(rounded) === float) shortest = rounded;
  }
  return `${shortest}`.replace(/^-?\d+$/, (whole) => (whole.length > 9 ? shortest.toExponential() : `${whole}.0`));
}
