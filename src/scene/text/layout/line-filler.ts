import { widthOf } from '../fonts/typeface.ts';
import { isLineBreak, isSpace, SOFT_HYPHEN } from '../unicode/characters.ts';
import { breakOpportunities } from '../unicode/segments.ts';
import type { CellStyle } from './cell-style.ts';
import type { Cells } from './cells.ts';

/** Sums of advances may be off by this much, and text must still fit a box of its own measured size. */
export const SLACK = 1e-4;

/** One line of laid-out text. Lengths are in points, in the coordinates of the text field. */
export interface TextLine {
  /** The index of its first character. */
  start: number;
  /** The index after its last character, not counting a line break. */
  end: number;
  x: number;
  y: number;
  /** Without the spaces at its end. */
  width: number;
  /** Without leading. */
  height: number;
  /** The y of its baseline. */
  baseline: number;
  /** Whether its paragraph runs right to left. */
  rtl: boolean;
  /** Whether the paragraph goes on in the next line. */
  wrapped: boolean;
}

/** A line with the cells that it holds. */
export interface Line extends TextLine {
  firstCell: number;
  endCell: number;
  /** The cell of a list item's bullet or number, or -1. */
  markerCell: number;
  /** The room that its paragraph keeps free on either side. */
  leftMargin: number;
  rightMargin: number;
}

const BLANK_LINE: Readonly<Line> = {
  start: 0,
  end: 0,
  x: 0,
  y: 0,
  width: 0,
  height: 0,
  baseline: 0,
  rtl: false,
  wrapped: false,
  firstCell: 0,
  endCell: 0,
  markerCell: -1,
  leftMargin: 0,
  rightMargin: 0,
};

export function roomOf({ leftMargin, rightMargin }: Line, boxWidth: number): number {
  return boxWidth - leftMargin - rightMargin;
}

function ellipsisOf({ typeface, size, spacing }: CellStyle): { dots: string; width: number } {
  const dots = typeface.hasCharacter(0x2026) ? '\u2026' : '...';
  return { dots, width: dots.length * widthOf(typeface.character(dots.charCodeAt(0))) * size + spacing };
}

/** A full stop comes after its number, and so to the left of it in right-to-left text. */
function markerOf({ typeface }: CellStyle, ordinal: number | 'bullet', rtl: boolean): string {
  if (ordinal === 'bullet') return typeface.hasCharacter(0x2022) ? '\u2022' : '-';
  return rtl ? `.${ordinal}` : `${ordinal}.`;
}

/** Cuts cells into lines, each as long as will fit. */
export class LineFiller {
  readonly lines: Line[] = [];
  /** Whether a word was too long for a line of its own. */
  splitWord = false;
  #count = 0;
  #opportunities: Uint8Array | null = null;
  readonly #cells: Cells;

  constructor(cells: Cells) {
    this.#cells = cells;
  }

  fill(maxWidth: number): void {
    const { lines } = this;
    const cells = this.#cells;
    this.#count = 0;
    this.splitWord = false;
    for (let from = 0, to = 0; from <= cells.count; from = ++to) {
      while (to < cells.count && !isLineBreak(cells.codeAt(to))) to++;
      const rtl = cells.embed(from, to);
      cells.shape(from, to);
      const line = this.#open(from, from, rtl);
      const width = this.#widthOf(from, to);
      if (width <= roomOf(line, maxWidth) + SLACK || from === to) this.#close(line, to, width, false);
      else this.#wrap(line, to, maxWidth);
    }
    if (lines.length > this.#count) lines.length = this.#count;
    this.#opportunities = null;
  }

  /** Ends a line with an ellipsis, in place of as many of its cells as that takes. */
  truncate(line: Line, maxWidth: number): void {
    const cells = this.#cells;
    const { firstCell } = line;
    const styleBefore = (cell: number) => cells.styleAt(Math.max(cell - 1, firstCell));
    const roomBefore = (cell: number) => roomOf(line, maxWidth) - ellipsisOf(styleBefore(cell)).width;
    const lastInBox = this.#lastFitting(firstCell, line.endCell, roomOf(line, maxWidth));
    let end = Math.min(this.#lastFitting(firstCell, line.endCell, roomBefore(lastInBox)), cells.count - 1);
    for (; ; end--) {
      end = cells.trimmedEnd(firstCell, end);
      cells.shape(firstCell, end);
      if (end === firstCell || cells.measure(firstCell, end) <= roomBefore(end) + SLACK) break;
    }
    cells.substitute(end, ellipsisOf(styleBefore(end)).dots, styleBefore(end));
    cells.levels[end] = Number(line.rtl);
    line.end = cells.starts[end];
    line.endCell = end + 1;
    line.width = cells.measure(firstCell, end + 1);
    line.wrapped = false;
  }

  #wrap(first: Line, to: number, boxWidth: number): void {
    const cells = this.#cells;
    for (let line = first; ; line = this.#open(first.firstCell, line.endCell, first.rtl)) {
      const start = line.firstCell;
      const maxWidth = roomOf(line, boxWidth);
      let end = this.#breakBefore(start, this.#lastFitting(start, to, maxWidth), to);
      // The line is shaped again on its own, as the letters at a cut may take wider forms.
      while (this.#shapeLine(start, end, to) > maxWidth + SLACK && cells.trimmedEnd(start, end) > start + 1) {
        cells.substitutes?.delete(end - 1);
        end = this.#breakBefore(start, cells.trimmedEnd(start, end) - 1, to);
      }
      if (end === start + 1) while (end < to && isSpace(cells.codeAt(end))) end++;
      this.#close(line, end, this.#widthOf(start, end), end < to);
      if (end >= to) return;
    }
  }

  #shapeLine(start: number, end: number, paragraphEnd: number): number {
    const cells = this.#cells;
    cells.shape(start, end);
    if (end < paragraphEnd && cells.codeAt(end - 1) === SOFT_HYPHEN) cells.substitute(end - 1, '-');
    return this.#widthOf(start, end);
  }

  /** The first cell that would pass `maxWidth`. Spaces never do, as they may hang. */
  #lastFitting(from: number, to: number, maxWidth: number): number {
    const cells = this.#cells;
    let width = 0;
    for (let cell = from; cell < to; cell++) {
      width += cells.advances[cell] + (cell > from ? cells.gapBefore(cell) : 0);
      if (width > maxWidth + SLACK && !isSpace(cells.codeAt(cell))) return cell;
    }
    return to;
  }

  /** The best place up to `limit` for the next line to start. A line is never left with nothing but spaces. */
  #breakBefore(start: number, limit: number, paragraphEnd: number): number {
    const cells = this.#cells;
    if (limit === paragraphEnd) return limit;
    this.#opportunities ??= breakOpportunities(cells.text);
    let end = limit;
    while (end > start && this.#opportunities[cells.starts[end]] === 0) end--;
    if (cells.trimmedEnd(start, end) > start) return end;
    this.splitWord = true;
    return Math.max(limit, start + 1);
  }

  #widthOf(from: number, to: number): number {
    return this.#cells.measure(from, this.#cells.trimmedEnd(from, to));
  }

  /** Starts a line at the cell `from`. A paragraph has the margins of its first cell. */
  #open(paragraphStart: number, from: number, rtl: boolean): Line {
    const cells = this.#cells;
    this.lines[this.#count] ??= { ...BLANK_LINE };
    const line = this.lines[this.#count++];
    const style = cells.styleAt(paragraphStart);
    const { margins, span } = style;
    const indent = margins.start + (from === paragraphStart ? margins.firstLine : 0);
    line.firstCell = from;
    line.start = cells.starts[from];
    line.rtl = rtl;
    line.leftMargin = margins.left + (rtl ? 0 : indent);
    line.rightMargin = margins.right + (rtl ? indent : 0);
    const marker = from === paragraphStart && span?.start === line.start ? span.marker : null;
    line.markerCell = marker === null ? -1 : cells.addExtra(markerOf(style, marker, rtl), style);
    return line;
  }

  #close(line: Line, to: number, width: number, wrapped: boolean): void {
    line.endCell = to;
    line.end = this.#cells.starts[to];
    line.width = width;
    line.wrapped = wrapped;
  }
}
