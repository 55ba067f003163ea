import { invalidParameter, requireNonNull, show } from '../../../foundation/arguments.ts';
import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { lastWhere } from '../../../foundation/search.ts';
import type { TextFormat } from '../text-format.ts';
import { Composition, checkTextLength, type TextBox } from './composition.ts';
import type { TextLine } from './line-filler.ts';

/**
 * Laid-out text, with the geometry that an editor needs. An index counts UTF-16 code units; one inside a grapheme
 * stands for the grapheme's start, and one outside the text for the nearer end.
 */
export class TextLayout extends Composition {
  /** An index at which a line wraps belongs to the later line. */
  lineIndexOf(index: number): number {
    return lastWhere(0, this.lines.length, (line) => this.lines[line].start <= index);
  }

  /** The nearest line. */
  lineIndexAt(y: number): number {
    return lastWhere(0, this.lines.length, (line) => this.lines[line].y <= y);
  }

  /** The caret before the character at `index`: as high as the line, with no width. */
  caretAt(index: number, out = new Rectangle()): Rectangle {
    const line = this.lines[this.lineIndexOf(index)];
    return out.setTo(this.caretX(line, this.cellOf(index)), line.y, 0, line.height);
  }

  /** The index whose caret is nearest to a point. */
  caretIndexAt(x: number, y: number): number {
    const line = this.lines[this.lineIndexAt(y)];
    let nearest = line.firstCell;
    for (let cell = nearest + 1; cell <= this.lastCaretOf(line); cell++) {
      if (Math.abs(this.caretX(line, cell) - x) < Math.abs(this.caretX(line, nearest) - x)) nearest = cell;
    }
    return this.cells.starts[nearest];
  }

  /** The start of the grapheme under a point, or -1. */
  characterIndexAt(x: number, y: number): number {
    const { lefts, advances, starts } = this.cells;
    const line = this.lines[this.lineIndexAt(y)];
    if (y < line.y || y >= line.y + line.height) return -1;
    for (let cell = line.firstCell; cell < line.endCell; cell++) {
      if (x >= lefts[cell] && x < lefts[cell] + advances[cell]) return starts[cell];
    }
    return -1;
  }

  /** The index after the grapheme at `index`. */
  nextIndex(index: number): number {
    return this.cells.starts[Math.min(this.cellOf(index) + 1, this.cells.count)];
  }

  /** The start of the grapheme before `index`. */
  previousIndex(index: number): number {
    return this.cells.starts[this.cellOf(Math.min(index, this.text.length) - 1)];
  }

  /** Where an arrow key takes the caret: one place to the left (-1) or right (1) on screen, or on to another line. */
  indexBeside(index: number, side: -1 | 1): number {
    const lineIndex = this.lineIndexOf(index);
    const line = this.lines[lineIndex];
    const forward = side > 0 !== line.rtl;
    if (!this.cells.bidirectional) return forward ? this.nextIndex(index) : this.previousIndex(index);
    const stops = Array.from(
      { length: this.lastCaretOf(line, true) - line.firstCell + 1 },
      (_, i) => line.firstCell + i,
    );
    stops.sort((a, b) => this.caretX(line, a) - this.caretX(line, b));
    const beside = stops[stops.indexOf(this.cellOf(index)) + side];
    if (beside !== undefined) return this.cells.starts[beside];
    if (forward) return this.lines[lineIndex + 1]?.start ?? index;
    return lineIndex > 0 ? this.previousIndex(line.start) : index;
  }

  /** What to highlight for a range: a rectangle a line, or several where the direction changes. */
  selectionRectangles(beginIndex: number, endIndex: number): Rectangle[] {
    const { lefts, advances, spacing } = this.cells;
    const [begin, end] = [Math.min(beginIndex, endIndex), Math.max(beginIndex, endIndex)];
    const [firstCell, endCell] = [this.cellOf(begin), end > begin ? this.cellOf(end - 1) + 1 : 0];
    const rectangles: Rectangle[] = [];
    for (const line of this.lines.slice(this.lineIndexOf(begin), this.lineIndexOf(end) + 1)) {
      const from = Math.max(firstCell, line.firstCell);
      const chosen = Array.from({ length: Math.min(endCell, line.endCell) - from }, (_, i) => from + i);
      let open: Rectangle | null = null;
      for (const cell of chosen.sort((a, b) => lefts[a] - lefts[b])) {
        if (open === null || lefts[cell] > open.right + Math.max(spacing, 0) + 1e-3) {
          open = new Rectangle(lefts[cell], line.y, 0, line.height);
          rectangles.push(open);
        }
        open.right = lefts[cell] + advances[cell];
      }
    }
    return rectangles;
  }

  private cellOf(index: number): number {
    const { starts, count } = this.cells;
    return lastWhere(0, count + 1, (cell) => starts[cell] <= index);
  }

  /** The caret at the end of a wrapped line shows on the next, so it is passed over where a space allows that. */
  private lastCaretOf({ firstCell, endCell, wrapped }: TextLine, strictly = false): number {
    return wrapped && (strictly || this.cells.trimmedEnd(firstCell, endCell) < endCell) ? endCell - 1 : endCell;
  }

  /** Where the direction changes, the caret stays with the outer text, which gives each index a place of its own. */
  private caretX({ firstCell, endCell, x, width, rtl }: TextLine, cell: number): number {
    const { cells } = this;
    const levelOf = (at: number) =>
      cells.bidirectional && at >= firstCell && at < endCell ? cells.levels[at] : Number(rtl);
    const [before, after] = [levelOf(cell - 1), levelOf(cell)];
    const follows = before < after || (before === after && cell >= endCell);
    const beside = follows ? Math.min(cell, endCell) - 1 : cell;
    if (beside < firstCell || beside >= endCell) return x + (follows === rtl ? width : 0);
    return cells.lefts[beside] + (cells.isRightToLeft(beside) === follows ? 0 : cells.advances[beside]);
  }
}

/** Lays text out as a `TextField` would, with no stage and no texture. */
export function layoutText(text: string, format: TextFormat, box: Readonly<TextBox> = {}): TextLayout {
  requireNonNull(text, 'text');
  requireNonNull(format, 'format');
  for (const side of [box.width ?? 0, box.height ?? 0]) {
    if (!(side >= 0)) throw invalidParameter(`The sides of a text's box are 0 or more, not ${show(side)}.`);
  }
  const layout = new TextLayout();
  layout.compose(checkTextLength(String(text)), format, box);
  return layout;
}
