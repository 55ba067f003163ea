import type { HorizontalAlign, VerticalAlign } from '../base/alignment.ts';
import type { Size } from '../base/numbers.ts';

interface Alignment {
  readonly width: HorizontalAlign;
  readonly height: VerticalAlign;
}

/** What a list reads from a layout. It places the items itself, since it makes renderers only for those that show. */
export interface ListStyle {
  /** The way that it scrolls. */
  readonly axis: 'x' | 'y';
  readonly gaps: Size;
  readonly align: Alignment;
  readonly padding: Readonly<Record<keyof Size, readonly [before: number, after: number]>>;
  readonly tiles: { readonly align: Alignment; readonly areSquare: boolean; readonly requestedCount: number } | null;
}
