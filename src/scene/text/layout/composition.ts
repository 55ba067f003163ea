import { invalidParameter } from '../../../foundation/arguments.ts';
import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { lastWhere } from '../../../foundation/search.ts';
import { typefaceOf } from '../fonts/choose-typeface.ts';
import type { HorizontalAlign, TextFormat } from '../text-format.ts';
import { visualOrder } from './bidi.ts';
import { Cells } from './cells.ts';
import { SPACE } from './characters.ts';
import { LineFiller, SLACK, type TextLine } from './line-filler.ts';

/** In UTF-16 code units. */
export const MAX_TEXT_LENGTH = 1_000_000;
const SMALLEST_AUTO_SIZE = 4;
const AUTO_SIZE_STEP = 0.25;
const VERTICAL_SHARES = { top: 0, center: 0.5, bottom: 1 };

/** The box that text is laid out in. A side that is left out, or infinite, fits the text. */
export interface TextBox {
  width?: number;
  height?: number;
  /** The default is true. */
  wordWrap?: boolean;
  /** Ends text that does not fit with an ellipsis. */
  ellipsis?: boolean;
  /** Lowers the font size until the text fits. */
  autoScale?: boolean;
}

export function checkTextLength(text: string): string {
  if (text.length <= MAX_TEXT_LENGTH) return text;
  throw invalidParameter(`A text has at most ${MAX_TEXT_LENGTH} characters, not ${text.length}. Split it up.`);
}

/** How much of the spare width goes to the left of a line. */
function shareOf(align: HorizontalAlign, rtl: boolean): number {
  if (align === 'center') return 0.5;
  if (align === 'left' || align === 'right') return Number(align === 'right');
  return Number(rtl !== (align === 'end'));
}

/** Text cut into lines and placed in a box. Lengths are in points. */
export class Composition {
  /** @internal */
  readonly cells = new Cells();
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
  /** From the baseline up and down. */
  ascent = 0;
  descent = 0;
  /** Without leading. */
  lineHeight = 0;
  private readonly filler = new LineFiller(this.cells);

  get text(): string {
    return this.cells.text;
  }

  /** Never empty. */
  get lines(): readonly Readonly<TextLine>[] {
    return this.filler.lines;
  }

  /** Smaller than the format's if `autoScale` needed it to be. */
  get fontSize(): number {
    return this.cells.size;
  }

  /** @internal */
  compose(text: string, format: TextFormat, options: Readonly<TextBox>): void {
    const { width = Infinity, height = Infinity, wordWrap = true } = options;
    const size = format.sizeFor(typefaceOf(format, format.sizeFor(null)).bitmapFont?.size ?? null);
    const wrapWidth = wordWrap ? width : Infinity;
    this.fill(text, format, size, wrapWidth);
    if (options.autoScale && size > SMALLEST_AUTO_SIZE && !this.fits(width, height)) {
      const steps = lastWhere(SMALLEST_AUTO_SIZE / AUTO_SIZE_STEP, Math.ceil(size / AUTO_SIZE_STEP), (tried) => {
        this.fill(text, format, tried * AUTO_SIZE_STEP, wrapWidth);
        return this.fits(width, height);
      });
      this.fill(text, format, steps * AUTO_SIZE_STEP, wrapWidth);
    }
    this.cutOff(width, height, format.leading, options.ellipsis === true);
    this.box.setTo(0, 0, width < Infinity ? width : this.textWidth, height < Infinity ? height : this.textHeight);
    this.place(format);
  }

  /** @internal */
  shift(dx: number): void {
    const { lefts, count } = this.cells;
    for (let cell = 0; cell < count; cell++) lefts[cell] += dx;
    for (const line of this.filler.lines) line.x += dx;
    this.box.x += dx;
    this.bounds.x += dx;
  }

  private fill(text: string, format: TextFormat, size: number, wrapWidth: number): void {
    const typeface = typefaceOf(format, size);
    const { lines } = this.filler;
    this.cells.reset(text, format, typeface, size);
    this.filler.fill(wrapWidth);
    this.ascent = typeface.ascent * size;
    this.descent = typeface.descent * size;
    this.lineHeight = this.ascent + this.descent + typeface.lineGap * size;
    this.textWidth = 0;
    for (const line of lines) this.textWidth = Math.max(this.textWidth, line.width);
    this.textHeight = this.heightOf(lines.length, format.leading);
  }

  private fits(width: number, height: number): boolean {
    return !this.filler.splitWord && this.textWidth <= width + SLACK && this.textHeight <= height + SLACK;
  }

  private heightOf(numLines: number, leading: number): number {
    return this.lineHeight + (numLines - 1) * Math.max(this.lineHeight + leading, 0);
  }

  private cutOff(width: number, height: number, leading: number, ellipsis: boolean): void {
    const { lines } = this.filler;
    let shown = lines.length;
    while (shown > 1 && this.heightOf(shown, leading) > height + SLACK) shown--;
    this.numShownLines = shown;
    this.isTruncated = lines[shown - 1].endCell < this.cells.count;
    for (let i = 0; ellipsis && i < shown; i++) {
      const tooWide = lines[i].width > width + SLACK;
      if (tooWide || (i === shown - 1 && lines[i].endCell < this.cells.count)) this.filler.truncate(lines[i], width);
      this.isTruncated ||= tooWide;
    }
  }

  private place({ horizontalAlign, verticalAlign, leading }: TextFormat): void {
    const { box, lineHeight, numShownLines } = this;
    const { lines } = this.filler;
    const height = this.heightOf(numShownLines, leading);
    const top = (box.height - height) * VERTICAL_SHARES[verticalAlign];
    let left = Infinity;
    let right = -Infinity;
    // Upwards, since an ellipsis may have taken the first cell of the line below it.
    for (let i = lines.length - 1; i >= 0; i--) {
      const line = lines[i];
      if (horizontalAlign === 'justify' && line.wrapped) this.justify(line);
      line.x = (box.width - line.width) * shareOf(horizontalAlign, line.rtl);
      line.y = top + this.heightOf(i + 1, leading) - lineHeight;
      line.height = lineHeight;
      line.baseline = line.y + (lineHeight + this.ascent - this.descent) / 2;
      this.placeCells(line);
      if (i >= numShownLines) continue;
      left = Math.min(left, line.x);
      right = Math.max(right, line.x + line.width);
    }
    this.bounds.setTo(left, top, right - left, height);
  }

  private justify(line: TextLine): void {
    const { cells } = this;
    const spaces: number[] = [];
    const end = cells.trimmedEnd(line.firstCell, line.endCell);
    for (let cell = line.firstCell; cell < end; cell++) if (cells.codeAt(cell) === SPACE) spaces.push(cell);
    for (const cell of spaces) cells.advances[cell] += (this.box.width - line.width) / spaces.length;
    if (spaces.length > 0) line.width = this.box.width;
  }

  private placeCells({ firstCell, endCell, x, width, rtl }: TextLine): void {
    const { cells } = this;
    let order: number[] | null = null;
    if (cells.bidirectional) {
      cells.levels.fill(Number(rtl), cells.trimmedEnd(firstCell, endCell), endCell);
      order = visualOrder(cells.levels, firstCell, endCell);
    }
    let pen = rtl ? x + width - cells.measure(firstCell, endCell) : x;
    for (let i = firstCell, previous = -1; i < endCell; i++) {
      const cell = order ? order[i - firstCell] : i;
      if (previous >= 0)
        pen += Math.abs(cell - previous) === 1 ? cells.gapBefore(Math.max(cell, previous)) : cells.spacing;
      cells.lefts[cell] = pen;
      pen += cells.advances[cell];
      previous = cell;
    }
  }
}
