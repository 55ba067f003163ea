import type { ValueOf } from '../../foundation/arguments.ts';

export const CapsStyle = { NONE: 'none', ROUND: 'round', SQUARE: 'square' } as const;
export type CapsStyle = ValueOf<typeof CapsStyle>;

export const JointStyle = { BEVEL: 'bevel', MITER: 'miter', ROUND: 'round' } as const;
export type JointStyle = ValueOf<typeof JointStyle>;

/** With `none` a line keeps its thickness on the stage, however its object is scaled. The others all scale it. */
export const LineScaleMode = {
  NORMAL: 'normal',
  NONE: 'none',
  HORIZONTAL: 'horizontal',
  VERTICAL: 'vertical',
} as const;
export type LineScaleMode = ValueOf<typeof LineScaleMode>;

export const GradientType = { LINEAR: 'linear', RADIAL: 'radial' } as const;
export type GradientType = ValueOf<typeof GradientType>;

export const SpreadMethod = { PAD: 'pad', REFLECT: 'reflect', REPEAT: 'repeat' } as const;
export type SpreadMethod = ValueOf<typeof SpreadMethod>;

export const InterpolationMethod = { RGB: 'rgb', LINEAR_RGB: 'linearRGB' } as const;
export type InterpolationMethod = ValueOf<typeof InterpolationMethod>;

export const GraphicsPathWinding = { EVEN_ODD: 'evenOdd', NON_ZERO: 'nonZero' } as const;
export type GraphicsPathWinding = ValueOf<typeof GraphicsPathWinding>;

export const GraphicsPathCommand = {
  NO_OP: 0,
  MOVE_TO: 1,
  LINE_TO: 2,
  CURVE_TO: 3,
  WIDE_MOVE_TO: 4,
  WIDE_LINE_TO: 5,
  CUBIC_CURVE_TO: 6,
} as const;
export type GraphicsPathCommand = ValueOf<typeof GraphicsPathCommand>;

/** Which triangles to leave out: `positive` names those whose corners run clockwise. */
export const TriangleCulling = { NONE: 'none', POSITIVE: 'positive', NEGATIVE: 'negative' } as const;
export type TriangleCulling = ValueOf<typeof TriangleCulling>;
