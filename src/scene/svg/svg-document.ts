import type { SvgItem } from './model.ts';

export const CONTENT = Symbol('content');

/** What `parseSvg` gives. It never changes, so any number of `SvgSprite`s can show one. */
export class SvgDocument {
  /** @internal */
  readonly [CONTENT]: SvgItem | null;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** A sentence for each kind of thing in the file that is not drawn. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(width: number, height: number, warnings: readonly string[], content: SvgItem | null) {
    this.width = width;
    this.height = height;
    this.warnings = warnings;
    this[CONTENT] = content;
  }
}
