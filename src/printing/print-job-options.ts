import type { DisplayObject } from '../scene/tree/display-object.ts';
import type { PrintJobOrientation } from './paper.ts';

/** Gives the header or the footer of a page, counted from 1 within one call of `addPage`. It may be asked more than once. */
export type PageDecorator = (page: number, numPages: number) => DisplayObject | null;

/** How one call of `addPage` prints. A plain object with any of these properties does as well. */
export class PrintJobOptions {
  /** Scales the sprite, up or down, to the largest size that the printable area holds. */
  fitToPage = false;
  /** Goes on to further pages, across and then down, instead of cropping. With `fitToPage`, only the width is fitted. */
  multiPage = false;
  /** With `multiPage`, ends pages between lines and rows, and follows the marks. By default, if there is a header or a footer. */
  declare flow?: boolean;
  /** It goes at the top of the printable area, and the sprite below it. */
  declare header?: PageDecorator | null;
  /** It goes at the bottom of the printable area. */
  declare footer?: PageDecorator | null;
  /** In place of the job's. */
  orientation: PrintJobOrientation | null = null;
  /** In place of the job's, in dots per inch. */
  resolution: number | null = null;

  /** @param printAsBitmap Prints the whole page as one picture. Its text can still be searched. */
  constructor(public printAsBitmap = false) {}
}
