import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { lastWhere } from '../../../foundation/search.ts';
import { Cells } from './cells.ts';
import { type Line, LineFiller, type TextLine } from './line-filler.ts';

export const CELLS = Symbol('cells');
export const FILLER = Symbol('filler');
export const LINES = Symbol('lines');

/**
 * Text cut into lines and placed in a box, with the geometry that an editor needs. Lengths are in points.
 * An index counts UTF-16 code units; one inside a grapheme
 * stands for the grapheme's start, and one outside the text for the nearer end.
 */
export class TextLayout {
  /** The box, with the sides that were left open fitted to the text. */
  readonly box: Rectangle = new Rectangle();
  /** Around the lines that show. */
  readonly bounds: Rectangle = new Rectangle();
  /** The size of all lines, whether they show or not. */
  textWidth = 0;
  textHeight = 0;
  /** Lines that would pass the bottom of the box do not show, but the first always does. */
  numShownLines = 0;
  /** Whether lines do not show, or an ellipsis stands for some of the text. */
  isTruncated = false;
  /** From the baseline up and down, in the field's own format. In rich text, each line has its own `height`. */
  ascent = 0;
  descent = 0;
  /** Without leading. */
  lineHeight = 0;
  /** @internal */
  readonly [CELLS] = new Cells();
  /** @internal */
  readonly [FILLER] = new LineFiller(this[CELLS]);

  get text(): string {
    return this[CELLS].text;
  }

  /** Never empty. */
  get lines(): readonly Readonly<TextLine>[] {
    return this[LINES];
  }

  /** Smaller than the format's if `autoScale` needed it to be. */
  get fontSize(): number {
    return this[CELLS].base.size;
  }

  /** @internal */
  get [LINES](): readonly Line[] {
    return this[FILLER].lines;
  }

  /** An index at which a line wraps belongs to the later line. */
  lineIndexOf(index: number): number {
    return lastWhere(0, this[LINES].length, (line) => this[LINES][line].start <= index);
  }

  /** The nearest line. */
  lineIndexAt(y: number): number {
    return lastWhere(0, this[LINES].length, (line) => this[LINES][line].y <= y);
  }

  /** The caret before the character at `index`: as high as the line, with no width. */
  caretAt(index: number, out = new Rectangle()): Rectangle {
    const line = this[LINES][this.lineIndexOf(index)];
    return out.setTo(this.#caretX(line, this.#cellOf(index)), line.y, 0, line.height);
  }

  /** The index whose caret is nearest to a point. */
  caretIndexAt(x: number, y: number): number {
    const line = this[LINES][this.lineIndexAt(y)];
    let nearest = line.firstCell;
    for (let cell = nearest + 1; cell <= this.#lastCaretOf(line); cell++) {
      if (Math.abs(this.#caretX(line, cell) - x) < Math.abs(this.#caretX(line, nearest) - x)) nearest = cell;
    }
    return this[CELLS].starts[nearest];
  }

  /** The start of the grapheme under a point, or -1. */
  characterIndexAt(x: number, y: number): number {
    const { lefts, advances, starts } = this[CELLS];
    const line = this[LINES][this.lineIndexAt(y)];
    if (y < line.y || y >= line.y + line.height) return -1;
    for (let cell = line.firstCell; cell < line.endCell; cell++) {
      if (x >= lefts[cell] && x < lefts[cell] + advances[cell]) return starts[cell];
    }
    return -1;
  }

  /** The index after the grapheme at `index`. */
  nextIndex(index: number): number {
    return this[CELLS].starts[Math.min(this.#cellOf(index) + 1, this[CELLS].count)];
  }

  /** The start of the grapheme before `index`. */
  previousIndex(index: number): number {
    return this[CELLS].starts[this.#cellOf(Math.min(index, this.text.length) - 1)];
  }

  /** Where an arrow key takes the caret: one place to the left (-1) or right (1) on screen, or on to another line. */
  indexBeside(index: number, side: -1 | 1): number {
    const lineIndex = this.lineIndexOf(index);
    const line = this[LINES][lineIndex];
    const forward = side > 0 !== line.rtl;
    if (!this[CELLS].bidirectional) return forward ? this.nextIndex(index) : this.previousIndex(index);
    const stops = Array.from(
      { length: this.#lastCaretOf(line, true) - line.firstCell + 1 },
      (_, i) => line.firstCell + i,
    );
    stops.sort((a, b) => this.#caretX(line, a) - this.#caretX(line, b));
    const beside = stops[stops.indexOf(this.#cellOf(index)) + side];
    if (beside !== undefined) return this[CELLS].starts[beside];
    if (forward) return this[LINES][lineIndex + 1]?.start ?? index;
    return lineIndex > 0 ? this.previousIndex(line.start) : index;
  }

  /** What to highlight for a range: a rectangle a line, or several where the direction changes. */
  selectionRectangles(beginIndex: number, endIndex: number): Rectangle[] {
    const [begin, end] = [Math.min(beginIndex, endIndex), Math.max(beginIndex, endIndex)];
    const [firstCell, endCell] = [this.#cellOf(begin), end > begin ? this.#cellOf(end - 1) + 1 : 0];
    const rectangles: Rectangle[] = [];
    for (const line of this[LINES].slice(this.lineIndexOf(begin), this.lineIndexOf(end) + 1)) {
      const from = Math.max(firstCell, line.firstCell);
      for (const [left, right] of this[CELLS].stretches(from, Math.min(endCell, line.endCell))) {
        rectangles.push(new Rectangle(left, line.y, right - left, line.height));
      }
    }
    return rectangles;
  }

  #cellOf(index: number): number {
    const { starts, count } = this[CELLS];
    return lastWhere(0, count + 1, (cell) => starts[cell] <= index);
  }

  /** The caret at the end of a wrapped line shows on the next, so it is passed over where a space allows that. */
  #lastCaretOf({ firstCell, endCell, wrapped }: Line, strictly = false): number {
    return wrapped && (strictly || this[CELLS].trimmedEnd(firstCell, endCell) < endCell) ? endCell - 1 : endCell;
  }

  /** Where the direction changes, the caret stays with the outer text, which gives each index a place of its own. */
  #caretX({ firstCell, endCell, x, width, rtl }: Line, cell: number): number {
    const cells = this[CELLS];
    const levelOf = (at: number) =>
      cells.bidirectional && at >= firstCell && at < endCell ? cells.levels[at] : Number(rtl);
    const [before, after] = [levelOf(cell - 1), levelOf(cell)];
    const follows = before < after || (before === after && cell >= endCell);
    const beside = follows ? Math.min(cell, endCell) - 1 : cell;
    if (beside < firstCell || beside >= endCell) return x + (follows === rtl ? width : 0);
    return cells.lefts[beside] + (cells.isRightToLeft(beside) === follows ? 0 : cells.advances[beside]);
  }
}
