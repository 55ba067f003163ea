import type { PrintJobOrientation } from './paper.ts';

/** How one call of `addPage` prints. A plain object with any of these properties does as well. */
export class PrintJobOptions {
  /** Scales the sprite, up or down, to the largest size that the printable area holds. */
  fitToPage = false;
  /** Goes on to further pages, across and then down, instead of cropping. With `fitToPage`, only the width is fitted. */
  multiPage = false;
  /** In place of the job's. */
  orientation: PrintJobOrientation | null = null;
  /** In place of the job's, in dots per inch. */
  resolution: number | null = null;

  /** @param printAsBitmap Prints the whole page as one picture. Its text can still be searched. */
  constructor(public printAsBitmap = false) {}
}
