import { type Cluster, widthOf } from '../fonts/typeface.ts';
import type { TextFormat } from '../text-format.ts';
import { isConnected, isInvisible, isSpace, joinsCursively, SPACE, TAB } from '../unicode/characters.ts';
import { graphemeStarts, hasOnlySimpleCharacters } from '../unicode/segments.ts';
import { embeddingOf, hasRightToLeft, mirrorOf } from './bidi.ts';
import { CellStyle, type InlinePicture, nominalSizeOf, type TextSpan } from './cell-style.ts';
import { shapeJoined } from './joined-cluster.ts';

/** A longer word is shaped in parts, which keeps time in line with length. */
const MAX_CLUSTER = 48;
/** In code units. A grapheme with still more marks on it is drawn without the rest. */
const MAX_SHAPED_LENGTH = 512;
const SPACES_PER_TAB = 4;
const LETTER_F = 0x66;
const NOTHING: Cluster = { advances: [0], glyphs: [] };

/**
 * The graphemes of a text, one cell each, in parallel arrays that are used again for the next text.
 * Lengths are in points.
 */
export class Cells {
  text = '';
  count = 0;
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
  /** The cells that show something other than their text: a hyphen, an ellipsis or the marker of a list's item. */
  substitutes: Map<number, string> | null = null;
  /** That of the field's own format. */
  readonly base = new CellStyle();
  readonly #baseOnly = [this.base];
  /** All that some cell has. */
  styles: readonly CellStyle[] = this.#baseOnly;
  /** For each cell and for the end of the text. Null if all have `base`. */
  #stylesOfCells: CellStyle[] | null = null;

  /** `size` takes the place of the format's, and the spans grow or shrink with it. */
  reset(text: string, format: TextFormat, size: number, spans: readonly TextSpan[] | null): void {
    this.text = text;
    this.base.reset(format, size);
    const isSimple = hasOnlySimpleCharacters(text);
    this.bidirectional = format.direction === 'rtl' || (!isSimple && hasRightToLeft(text));
    this.substitutes = null;
    this.count = graphemeStarts(text, this.starts, isSimple).length - 1;
    for (let cell = this.lefts.length; cell <= this.count; cell++) {
      this.clusters[cell] = null;
      this.advances[cell] = this.lefts[cell] = 0;
    }
    this.styles = this.#baseOnly;
    this.#stylesOfCells = null;
    if (spans) this.#applySpans(spans, size / nominalSizeOf(format));
  }

  get isPlain(): boolean {
    return this.#stylesOfCells === null;
  }

  styleAt(cell: number): CellStyle {
    return this.#stylesOfCells === null ? this.base : this.#stylesOfCells[cell];
  }

  /** Null also where an ellipsis has taken a picture's place. */
  pictureAt(cell: number): InlinePicture | null {
    return this.substitutes?.has(cell) ? null : this.styleAt(cell).picture;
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
    return cluster === null || cluster === NOTHING ? 0 : this.styleAt(cell).spacing;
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

  /** The left and right of each unbroken stretch that some cells of one line cover, from the left. */
  stretches(from: number, to: number): [left: number, right: number][] {
    const { lefts, advances } = this;
    const chosen = Array.from({ length: to - from }, (_, i) => from + i).sort((a, b) => lefts[a] - lefts[b]);
    const stretches: [number, number][] = [];
    let spacing = 0;
    for (const cell of chosen) {
      const last = stretches.at(-1);
      const gap = Math.max(spacing, this.styleAt(cell).spacing, 0) + 1e-3;
      if (last && lefts[cell] <= last[1] + gap) last[1] = lefts[cell] + advances[cell];
      else stretches.push([lefts[cell], lefts[cell] + advances[cell]]);
      spacing = this.styleAt(cell).spacing;
    }
    return stretches;
  }

  /** Finds the levels of a paragraph's cells, and returns whether it runs right to left. */
  embed(from: number, to: number): boolean {
    if (!this.bidirectional) return false;
    const { starts } = this;
    const { levels, rtl } = embeddingOf(this.text.slice(starts[from], starts[to]), this.base.format.direction);
    for (let cell = from; cell < to; cell++) this.levels[cell] = levels[starts[cell] - starts[from]];
    this.levels[to] = Number(rtl);
    return rtl;
  }

  /** Gives the cells their glyphs and advances, as if no text stood on either side. */
  shape(from: number, to: number): void {
    const { clusters, advances } = this;
    for (let cell = from, previous = -1; cell < to;) {
      const style = this.styleAt(cell);
      const { size, typeface } = style;
      const code = this.codeAt(cell);
      const rtl = this.isRightToLeft(cell);
      const end = typeface.bitmapFont ? cell + 1 : this.#clusterEnd(cell, to, rtl);
      const joinedBefore = cell > from && this.#joinsOtherStyle(cell);
      const joinedAfter = end < to && this.#joinsOtherStyle(end);
      const cluster =
        joinedBefore || joinedAfter
          ? shapeJoined(style, this.#textOf(cell, end), rtl, joinedBefore, joinedAfter)
          : this.#clusterOf(cell, end, code, rtl);
      const kerns = style.kerning && typeface.hasKerning && !rtl && cluster !== NOTHING && code !== TAB;
      if (kerns && previous >= 0 && style.shapesLike(this.styleAt(cell - 1)))
        advances[cell - 1] += typeface.kerning(previous, code) * size;
      for (let i = cell; i < end; i++) {
        clusters[i] = i === cell ? cluster : null;
        advances[i] = (cluster.advances[i - cell] ?? 0) * size;
      }
      previous = kerns ? this.codeAt(end - 1) : -1;
      cell = end;
    }
  }

  /** Makes one cell show `characters`. */
  substitute(cell: number, characters: string, style = this.styleAt(cell)): void {
    const parts = [...characters].map((character) => style.typeface.character(character.charCodeAt(0)));
    let width = 0;
    const glyphs = parts.flatMap((part) => {
      const left = width;
      width += widthOf(part);
      return part.glyphs.map((placed) => ({ ...placed, x: placed.x + left }));
    });
    this.clusters[cell] = { advances: [width], glyphs };
    this.advances[cell] = width * style.size;
    if (this.#stylesOfCells) this.#stylesOfCells[cell] = style;
    this.substitutes ??= new Map();
    this.substitutes.set(cell, characters);
  }

  /** Adds a cell past the end of rich text, for characters that are no part of it, and returns that cell. */
  addExtra(characters: string, style: CellStyle): number {
    const cell = (this.#stylesOfCells as CellStyle[]).length;
    this.substitute(cell, characters, style);
    this.lefts[cell] = 0;
    return cell;
  }

  /** A grapheme has the style of its first code unit. */
  #applySpans(spans: readonly TextSpan[], scale: number): void {
    const styles: CellStyle[] = [];
    const ofCells: CellStyle[] = [];
    for (let cell = 0, next = 0; cell <= this.count; cell++) {
      const reached = next;
      while (next < spans.length && spans[next].start <= this.starts[cell]) next++;
      if (next > reached) styles.push(CellStyle.of(spans[next - 1], scale));
      ofCells.push(styles[styles.length - 1]);
    }
    this.styles = styles;
    this.#stylesOfCells = ofCells;
  }

  #joinsOtherStyle(cell: number): boolean {
    return this.styleAt(cell) !== this.styleAt(cell - 1) && joinsCursively(this.codeAt(cell - 1), this.codeAt(cell));
  }

  #clusterEnd(first: number, to: number, rtl: boolean): number {
    const limit = Math.min(to, first + MAX_CLUSTER);
    const { typeface, spacing, picture } = this.styleAt(first);
    let end = first + 1;
    for (let before = this.codeAt(first); end < limit && !picture; end++) {
      const after = this.codeAt(end);
      if (!typeface.joins(before, after) || isInvisible(before) || isInvisible(after)) break;
      if (this.starts[end + 1] - this.starts[first] > MAX_SHAPED_LENGTH) break;
      if (spacing !== 0 && !(isConnected(before) && isConnected(after))) break;
      if (this.bidirectional && this.levels[end] !== this.levels[first]) break;
      if (rtl && (mirrorOf(before) !== before || mirrorOf(after) !== after)) break;
      if (this.styleAt(end) !== this.styleAt(end - 1) && !this.#shapesAcross(end, before)) break;
      before = after;
    }
    return end;
  }

  /** A font file's glyphs can each have a colour, unlike a word that the browser draws, or a ligature such as "fi". */
  #shapesAcross(cell: number, before: number): boolean {
    const style = this.styleAt(cell);
    return style.shapesLike(this.styleAt(cell - 1)) && before !== LETTER_F && style.typeface.hasOutlineOf(before);
  }

  #clusterOf(from: number, to: number, code: number, rtl: boolean): Cluster {
    const { typeface, picture, size, kerning } = this.styleAt(from);
    if (picture) return { advances: [picture.advance / size], glyphs: [] };
    if (code === TAB) return { advances: [widthOf(typeface.character(SPACE)) * SPACES_PER_TAB], glyphs: [] };
    if (isInvisible(code)) return NOTHING;
    if (this.starts[to] - this.starts[from] === 1) return typeface.character(rtl ? mirrorOf(code) : code);
    return typeface.cluster(this.#textOf(from, to), rtl, kerning);
  }

  #textOf(from: number, to: number): string {
    const { starts } = this;
    return this.text.slice(starts[from], Math.min(starts[to], starts[from] + MAX_SHAPED_LENGTH));
  }
}
