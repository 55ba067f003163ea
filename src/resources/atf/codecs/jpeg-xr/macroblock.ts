/** What later macroblocks of a tile are predicted from. Each list has an entry for each channel. */
export interface Macroblock {
  /** The DC coefficient and then the lowpass ones, still quantised. There is one for each block. */
  readonly lowpass: readonly Int32Array[];
  /** A bit for each block that has coded highpass coefficients. */
  readonly codedBlocks: number[];
}

/** A macroblock's neighbours inside its tile. */
export interface Neighbors {
  readonly left: Macroblock | undefined;
  readonly above: Macroblock | undefined;
  readonly corner: Macroblock | undefined;
}

export type Direction = 'left' | 'above' | 'neither';

/** Prediction runs along the axis on which the picture changes much less than on the other. */
export function calmerDirection(changeAcross: number, changeDown: number): Direction {
  if (changeAcross * 4 < changeDown) return 'left';
  return changeDown * 4 < changeAcross ? 'above' : 'neither';
}
