import { type Cluster, type Typeface, widthOf } from '../fonts/typeface.ts';
import type { TextFormat } from '../text-format.ts';
import { isConnected, isInvisible, isSpace, SPACE, TAB } from '../unicode/characters.ts';
import { graphemeStarts } from '../unicode/segments.ts';
import { embeddingOf, isBidirectional, mirrorOf } from './bidi.ts';

/** A longer word is shaped in parts, which keeps time in line with length. */
const MAX_CLUSTER = 48;
/** In code units. A grapheme with still more marks on it is drawn without the rest. */
const MAX_SHAPED_LENGTH = 512;
const SPACES_PER_TAB = 4;
const NOTHING: Cluster = { advances: [0], glyphs: [] };

/**
 * The graphemes of a text, one cell each, in parallel arrays that are used again for the next text.
 * Lengths are in points.
 */
export class Cells {
  text = '';
  count = 0;
  size = 0;
  spacing = 0;
  bidirectional = false;
  /** Where each cell starts in the text, and then the text's length. */
  readonly starts: number[] = [];
  /** A cluster is listed at its first cell, and its other cells hold null. */
  readonly clusters: (Cluster | null)[] = [];
  /** With kerning, without letter spacing. */
  readonly advances: number[] = [];
  readonly lefts: number[] = [];
  /** Valid only if the text is `bidirectional`. */
  readonly levels: number[] = [];
  /** The cells that show something other than their text: a hyphen or an ellipsis. */
  substitutes: Map<number, string> | null = null;
  typeface!: Typeface;
  #format!: TextFormat;

  reset(text: string, format: TextFormat, typeface: Typeface, size: number): void {
    this.text = text;
    this.#format = format;
    this.typeface = typeface;
    this.size = size;
    this.spacing = format.letterSpacing;
    this.bidirectional = isBidirectional(text, format.direction);
    this.substitutes = null;
    this.count = graphemeStarts(text, this.starts).length - 1;
    for (let cell = this.lefts.length; cell < this.count; cell++) {
      this.clusters[cell] = null;
      this.advances[cell] = this.lefts[cell] = 0;
    }
  }

  codeAt(cell: number): number {
    return this.text.codePointAt(this.starts[cell]) as number;
  }

  isRightToLeft(cell: number): boolean {
    return this.bidirectional && (this.levels[cell] & 1) === 1;
  }

  /** The letter spacing between a cell and the one before it. */
  gapBefore(cell: number): number {
    const cluster = this.clusters[cell];
    return cluster === null || cluster === NOTHING ? 0 : this.spacing;
  }

  /** `to`, less the spaces just before it. */
  trimmedEnd(from: number, to: number): number {
    let end = to;
    while (end > from && isSpace(this.codeAt(end - 1))) end--;
    return end;
  }

  measure(from: number, to: number): number {
    let width = 0;
    for (let cell = from; cell < to; cell++) width += this.advances[cell] + (cell > from ? this.gapBefore(cell) : 0);
    return width;
  }

  /** Finds the levels of a paragraph's cells, and returns whether it runs right to left. */
  embed(from: number, to: number): boolean {
    if (!this.bidirectional) return false;
    const { starts } = this;
    const { levels, rtl } = embeddingOf(this.text.slice(starts[from], starts[to]), this.#format.direction);
    for (let cell = from; cell < to; cell++) this.levels[cell] = levels[starts[cell] - starts[from]];
    this.levels[to] = Number(rtl);
    return rtl;
  }

  /** Gives the cells their glyphs and advances, as if no text stood on either side. */
  shape(from: number, to: number): void {
    const { clusters, advances, size, typeface } = this;
    const { kerning } = this.#format;
    for (let cell = from, previous = -1; cell < to; ) {
      const code = this.codeAt(cell);
      const rtl = this.isRightToLeft(cell);
      const end = this.#clusterEnd(cell, to, rtl);
      const cluster = this.#clusterOf(cell, end, code, rtl);
      const kerns = kerning && !rtl && cluster !== NOTHING && code !== TAB;
      if (kerns && previous >= 0) advances[cell - 1] += typeface.kerning(previous, code) * size;
      for (let i = cell; i < end; i++) {
        clusters[i] = i === cell ? cluster : null;
        advances[i] = (cluster.advances[i - cell] ?? 0) * size;
      }
      previous = kerns ? this.codeAt(end - 1) : -1;
      cell = end;
    }
  }

  /** Makes one cell show `characters`. */
  substitute(cell: number, characters: string): void {
    const parts = [...characters].map((character) => this.typeface.character(character.charCodeAt(0)));
    let width = 0;
    const glyphs = parts.flatMap((part) => {
      const left = width;
      width += widthOf(part);
      return part.glyphs.map((placed) => ({ ...placed, x: placed.x + left }));
    });
    this.clusters[cell] = { advances: [width], glyphs };
    this.advances[cell] = width * this.size;
    this.substitutes ??= new Map();
    this.substitutes.set(cell, characters);
  }

  #clusterEnd(first: number, to: number, rtl: boolean): number {
    const limit = Math.min(to, first + MAX_CLUSTER);
    let end = first + 1;
    for (let before = this.codeAt(first); end < limit; end++) {
      const after = this.codeAt(end);
      if (!this.typeface.joins(before, after) || isInvisible(before) || isInvisible(after)) break;
      if (this.starts[end + 1] - this.starts[first] > MAX_SHAPED_LENGTH) break;
      if (this.spacing !== 0 && !(isConnected(before) && isConnected(after))) break;
      if (this.bidirectional && this.levels[end] !== this.levels[first]) break;
      if (rtl && (mirrorOf(before) !== before || mirrorOf(after) !== after)) break;
      before = after;
    }
    return end;
  }

  #clusterOf(from: number, to: number, code: number, rtl: boolean): Cluster {
    const { typeface, starts } = this;
    if (code === TAB) return { advances: [widthOf(typeface.character(SPACE)) * SPACES_PER_TAB], glyphs: [] };
    if (isInvisible(code)) return NOTHING;
    if (starts[to] - starts[from] === 1) return typeface.character(rtl ? mirrorOf(code) : code);
    const end = Math.min(starts[to], starts[from] + MAX_SHAPED_LENGTH);
    return typeface.cluster(this.text.slice(starts[from], end), rtl, this.#format.kerning);
  }
}
