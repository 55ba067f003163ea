import type { ValueOf } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';

export const StageScaleMode = {
  /** A point is a CSS pixel, and the stage has the size of its view. */
  NO_SCALE: 'noScale',
  /** Scales evenly until the whole stage just fits. */
  SHOW_ALL: 'showAll',
  /** Scales evenly until the stage just covers the view. */
  NO_BORDER: 'noBorder',
  EXACT_FIT: 'exactFit',
} as const;
export type StageScaleMode = ValueOf<typeof StageScaleMode>;

export const StageAlign = {
  CENTER: '',
  TOP: 'T',
  BOTTOM: 'B',
  LEFT: 'L',
  RIGHT: 'R',
  TOP_LEFT: 'TL',
  TOP_RIGHT: 'TR',
  BOTTOM_LEFT: 'BL',
  BOTTOM_RIGHT: 'BR',
} as const;
export type StageAlign = ValueOf<typeof StageAlign>;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** From the stage's points to the view's CSS pixels. */
export function fitStage(stage: Size, view: Size, mode: StageScaleMode, align: StageAlign): Matrix {
  const ratios = [view.width / stage.width, view.height / stage.height];
  const even = mode === 'showAll' ? Math.min(...ratios) : mode === 'noBorder' ? Math.max(...ratios) : 1;
  const [scaleX, scaleY] = mode === 'exactFit' ? ratios : [even, even];
  const share = (start: string, end: string) => (align.includes(start) ? 0 : align.includes(end) ? 1 : 0.5);
  const x = (view.width - stage.width * scaleX) * share('L', 'R');
  return new Matrix(scaleX, 0, 0, scaleY, x, (view.height - stage.height * scaleY) * share('T', 'B'));
}
