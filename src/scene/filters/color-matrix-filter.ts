import { invalidParameter, requireNonNull } from '../../foundation/arguments.ts';
import type { Context3D } from '../../index.ts';
import { channelsOf } from '../geometry/color.ts';
import { Program } from '../gpu/program.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { FilterEffect } from './filter-effect.ts';
import type { FilterHelper } from './filter-helper.ts';
import { IS_UNIFORM } from './filter-run.ts';
import { FragmentFilter } from './fragment-filter.ts';

const LUMA = [0.299, 0.587, 0.114];
/** With the luma, the sine's share in a turn about the grey axis. */
const HUE_TURN = [
  [-0.299, -0.587, 0.886],
  [0.143, 0.14, -0.283],
  [-0.701, 0.587, 0.114],
];

/** A colour matrix that leaves alpha alone. */
export function rgbMatrix(
  factor: (row: number, column: number) => number,
  offset: (row: number) => number = () => 0,
): number[] {
  return [
    ...[0, 1, 2].flatMap((row) => [factor(row, 0), factor(row, 1), factor(row, 2), 0, offset(row)]),
    0,
    0,
    0,
    1,
    0,
  ];
}

const scaling = (factor: number, offset: number): number[] =>
  rgbMatrix(
    (row, column) => (row === column ? factor : 0),
    () => offset,
  );

const FRAGMENT = `
  tex ft0, v0, fs0 <2d>
  max ft1.x, ft0.w, fc5.x
  div ft0.xyz, ft0.xyz, ft1.x
  m44 ft0, ft0, fc0
  add ft0, ft0, fc4
  sat ft0, ft0
  mul ft0.xyz, ft0.xyz, ft0.w
  mov oc, ft0`;

export class ColorMatrixEffect extends FilterEffect {
  matrix: readonly number[] = scaling(1, 0);

  protected override createProgram(): Program {
    return Program.fromSource(FilterEffect.STD_VERTEX_SHADER, FRAGMENT);
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    const factors = this.matrix.filter((_, i) => i % 5 < 4);
    const offsets = this.matrix.filter((_, i) => i % 5 === 4).map((offset) => offset / 255);
    context.setProgramConstantsFromVector('fragment', 0, [...factors, ...offsets, 1e-4, 0, 0, 0]);
  }
}

function checkedMatrix(matrix: ArrayLike<number>): number[] {
  requireNonNull(matrix, 'matrix');
  const values = matrix.length === 20 ? Array.from(matrix) : [];
  if (values.length === 20 && values.every(Number.isFinite)) return values;
  throw invalidParameter(
    'A colour matrix is 20 finite numbers: for each of red, green, blue and alpha, four factors and an offset.',
  );
}

/** Mixes the straight channels of each pixel by Flash's matrix of 4 by 5, whose offsets run to 255. Adjustments add up. */
export class ColorMatrixFilter extends FragmentFilter {
  #matrix = scaling(1, 0);

  constructor(matrix: ArrayLike<number> | null = null) {
    super();
    this.matrix = matrix;
  }

  /** A copy. Null is the identity. */
  get matrix(): number[] {
    return [...this.#matrix];
  }

  set matrix(value: ArrayLike<number> | null) {
    this.#matrix = value ? checkedMatrix(value) : scaling(1, 0);
    this.setRequiresRedraw();
  }

  /** @internal */
  override get [IS_UNIFORM](): boolean {
    return true;
  }

  reset(): void {
    this.matrix = null;
  }

  /** Applies `matrix` after what is there. */
  concat(matrix: ArrayLike<number>): void {
    const after = checkedMatrix(matrix);
    this.matrix = after.map((own, i) => {
      const [row, column] = [i - (i % 5), i % 5];
      return [0, 1, 2, 3].reduce(
        (sum, k) => sum + after[row + k] * this.#matrix[k * 5 + column],
        column === 4 ? own : 0,
      );
    });
  }

  concatValues(...matrix: number[]): void {
    this.concat(matrix);
  }

  invert(): void {
    this.concat(scaling(-1, 255));
  }

  /** From -1, which is grey, through 0, which changes nothing. */
  adjustSaturation(amount: number): void {
    this.concat(rgbMatrix((row, column) => (row === column ? 1 + amount : 0) - amount * LUMA[column]));
  }

  /** From -1 to 1. */
  adjustContrast(amount: number): void {
    this.concat(scaling(1 + amount, -128 * amount));
  }

  /** From -1 to 1. */
  adjustBrightness(amount: number): void {
    this.concat(scaling(1, 255 * amount));
  }

  /** From -1 to 1, which are both half a turn. */
  adjustHue(amount: number): void {
    const [cos, sin] = [Math.cos(amount * Math.PI), Math.sin(amount * Math.PI)];
    this.concat(
      rgbMatrix((row, column) => LUMA[column] + cos * (+(row === column) - LUMA[column]) + sin * HUE_TURN[row][column]),
    );
  }

  /** Moves each pixel towards `color` at its own brightness. */
  tint(color: number, amount = 1): void {
    const channels = channelsOf(color);
    this.concat(rgbMatrix((row, column) => (row === column ? 1 - amount : 0) + amount * channels[row] * LUMA[column]));
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
    (this.effect as ColorMatrixEffect).matrix = this.#matrix;
    return super.process(painter, helper, input0);
  }

  protected override createEffect(): FilterEffect {
    return new ColorMatrixEffect();
  }
}
