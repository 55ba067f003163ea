// The shader IR: a machine of registers with four 32-bit float lanes, and structured control flow.
// Front ends (AGAL, GLSL) write it; the WGSL and GLSL ES writers and the CPU executors read it. It is plain, immutable data.

export type ShaderStage = 'vertex' | 'fragment';

/** x, y, z or w. */
export type Lane = 0 | 1 | 2 | 3;
export type Swizzle = readonly [Lane, Lane, Lane, Lane];
export type Vec4 = readonly [number, number, number, number];

/**
 * - `attribute`: vertex stage, read only. A short stream is filled out from (0, 0, 0, 1).
 * - `constant`: read only, set by the app. Each stage has its own.
 * - `literal`: read only, an entry of `Shader.literals`.
 * - `temporary`: read and write.
 * - `varying`: written by the vertex stage, read by the fragment stage.
 * - `output`: write only. The clip-space position (z from 0 to w), or the colour for target `index`.
 * - `depth`: fragment stage, write only, lane x. Clamped to 0..1 after the shader.
 * - `builtin`: read only; `index` is a {@link Builtin}.
 *
 * Every writable register starts at zero.
 */
export type RegisterFile =
  'attribute' | 'constant' | 'literal' | 'temporary' | 'varying' | 'output' | 'depth' | 'builtin';

export const Builtin = {
  /** Vertex stage: the instance's number, from 0, in every lane. */
  INSTANCE_ID: 0,
  /** Fragment stage: the pixel's centre from the target's top left, its depth, and 1 / clip w. */
  FRAGMENT_POSITION: 1,
  /** Fragment stage: 1 in every lane if the triangle is clockwise on screen, else 0. */
  FRONT_FACING: 2,
} as const;

export interface Register {
  readonly file: RegisterFile;
  readonly index: number;
}

/**
 * Indexing of constants or temporaries at run time. The register meant is the operand's `index` plus this lane,
 * truncated, and then clamped to `first`..`last`. NaN counts as 0 on the CPU.
 */
export interface RelativeAddress extends Register {
  readonly lane: Lane;
  readonly first: number;
  readonly last: number;
}

export interface Source extends Register {
  readonly swizzle: Swizzle;
  readonly relative?: RelativeAddress;
}

export interface Destination extends Register {
  /** Bit i is set if lane i is written. It takes lane i of the result: nothing is packed. */
  readonly mask: number;
  readonly relative?: RelativeAddress;
}

/**
 * Lane by lane on the swizzled sources a, b and c, unless noted.
 *
 * - `sqt`, `rsq`, `log` and `pow` take the magnitude of a first. `log` and `exp` are base 2.
 * - `pow` gives 1 where b is 0, and otherwise 0 where a is 0 and b is positive.
 * - `flr` is floor(a) and `frc` is a - floor(a). `sat` clamps to 0..1.
 * - `sge`, `slt`, `seq` and `sne` give 1 or 0. `sel` gives b where a is not 0, else c.
 * - `dp3` and `dp4` give the dot product in every lane. `nrm` and `crs` work on xyz and give 0 in w.
 * - `ddx` and `ddy` are fine differences within a 2 by 2 block of pixels, rightwards and downwards.
 */
export type Operation =
  | ('mov' | 'neg' | 'abs' | 'sat' | 'flr' | 'frc' | 'rcp' | 'sqt' | 'rsq' | 'log' | 'exp' | 'sin' | 'cos')
  | ('nrm' | 'ddx' | 'ddy')
  | ('add' | 'sub' | 'mul' | 'div' | 'min' | 'max' | 'pow' | 'dp3' | 'dp4' | 'crs')
  | Comparison
  | 'sel';

export type Comparison = 'sge' | 'slt' | 'seq' | 'sne';

/** Reads all its sources before it writes. */
export interface Compute {
  readonly kind: 'compute';
  readonly operation: Operation;
  readonly destination: Destination;
  readonly sources: readonly Source[];
}

/** Samples the texture in `slot` at xy, or at xyz for a cube. Filtering and wrapping are draw state. */
export interface Sample {
  readonly kind: 'sample';
  readonly destination: Destination;
  readonly coordinates: Source;
  readonly slot: number;
  /** Lane x is added to the level that derivatives give (`bias`, fragment stage only), or is the level (`level`). */
  readonly lod?: { readonly mode: 'bias' | 'level'; readonly value: Source };
}

/** Drops the pixel if lane x is negative. The shader goes on, so that its neighbours' derivatives stay right. */
export interface Discard {
  readonly kind: 'discard';
  readonly value: Source;
}

/** Compares lane x of `a` with lane x of `b`. */
export interface Branch {
  readonly kind: 'branch';
  readonly comparison: Comparison;
  readonly a: Source;
  readonly b: Source;
  readonly whenTrue: Block;
  readonly whenFalse: Block;
}

/** Repeats until a `break`, and at most `maxIterations` times, so that no shader can hang. */
export interface Loop {
  readonly kind: 'loop';
  readonly maxIterations: number;
  readonly body: Block;
}

/** Leaves the innermost loop. */
export interface Break {
  readonly kind: 'break';
}

export type Instruction = Compute | Sample | Discard | Branch | Loop | Break;
export type Block = readonly Instruction[];

export interface SamplerUse {
  /** Both stages share one set of slots. */
  readonly slot: number;
  readonly dimension: '2d' | 'cube';
}

/** One stage's code, and a summary of what it touches. Make one with `createShader`. Lists of indices are sorted. */
export interface Shader {
  readonly stage: ShaderStage;
  readonly body: Block;
  readonly literals: readonly Vec4[];
  readonly samplers: readonly SamplerUse[];
  /** The indices that the body may read or write in each file, with the whole range of every relative address. */
  readonly registers: Readonly<Record<RegisterFile, readonly number[]>>;
  readonly discards: boolean;
}

/** A linked pair: the vertex shader writes every varying that the fragment shader reads. */
export interface ShaderProgram {
  readonly vertex: Shader;
  readonly fragment: Shader;
}
