import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import type { Glyph } from '../glyphs/glyph-sprite.ts';
import { graphemeStarts } from '../unicode/segments.ts';

/** The key of a bitmap font's {@link Typeface}. */
export const TYPEFACE = Symbol('typeface');
/** The key of a font file's parsed font. */
export const FONT = Symbol('font');

/** Each cache of a typeface starts afresh when it holds this many entries. */
const CACHE_SIZE = 8192;

/** Lengths are in ems, from where the left edge of the glyph's grapheme meets the baseline. */
export interface PlacedGlyph {
  readonly glyph: Glyph;
  /** Which of its cluster's graphemes it belongs to. */
  readonly cell: number;
  readonly x: number;
  readonly y: number;
}

/** Graphemes that are shaped as one, because their forms depend on each other. */
export interface Cluster {
  /** In ems, one for each grapheme, in the order of the text. */
  readonly advances: readonly number[];
  readonly glyphs: readonly PlacedGlyph[];
}

export function widthOf(cluster: Cluster): number {
  return cluster.advances.reduce((sum, advance) => sum + advance, 0);
}

export function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(key, value);
  return value;
}

/** A source of glyphs in one weight and slant. Lengths are in ems. */
export abstract class Typeface {
  ascent = 0;
  descent = 0;
  lineGap = 0;
  bitmapFont: BitmapFont | null = null;
  /** False if no pair of characters is kerned, which spares layout the question. */
  hasKerning = true;
  /** The commonest characters, which an array finds faster. */
  readonly #ascii: (Cluster | null)[] = new Array(128).fill(null);
  readonly #characters = new Map<number, Cluster>();
  readonly #clusters = new Map<string, Cluster>();
  readonly #pairs = new Map<number, number>();

  /** The cluster of a grapheme that is one code unit long. */
  character(code: number): Cluster {
    const known = code < 128 ? this.#ascii[code] : this.#characters.get(code);
    if (known) return known;
    const cluster = this.shape(String.fromCharCode(code), [0, 1], false, true);
    if (code < 128) this.#ascii[code] = cluster;
    return remember(this.#characters, code, cluster);
  }

  cluster(text: string, rtl: boolean, kerning: boolean): Cluster {
    const key = Number(rtl) + 2 * Number(kerning) + text;
    const known = this.#clusters.get(key);
    return known ?? remember(this.#clusters, key, this.shape(text, graphemeStarts(text), rtl, kerning));
  }

  /** How much the gap changes between two characters of neighbouring clusters. */
  kerning(left: number, right: number): number {
    const key = left * 0x110000 + right;
    return this.#pairs.get(key) ?? remember(this.#pairs, key, this.measureKerning(left, right));
  }

  /** Whether a font file draws the character. */
  hasOutlineOf(_codePoint: number): boolean {
    return false;
  }

  abstract hasCharacter(codePoint: number): boolean;

  /** Whether two neighbouring graphemes, each given by its first code point, belong in one cluster. */
  abstract joins(before: number, after: number): boolean;

  /** `starts` holds where each grapheme starts, and then the text's length. */
  protected abstract shape(text: string, starts: readonly number[], rtl: boolean, kerning: boolean): Cluster;

  protected abstract measureKerning(left: number, right: number): number;
}
