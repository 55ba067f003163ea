// Cuts text into lines and places them in a box.
import { invalidParameter, requireNonNull, show } from '../../../foundation/arguments.ts';
import { lastWhere } from '../../../foundation/search.ts';
import { typefaceOf } from '../fonts/choose-typeface.ts';
import { type HorizontalAlign, sizeOf, type TextFormat } from '../text-format.ts';
import { SPACE } from '../unicode/characters.ts';
import { visualOrder } from './bidi.ts';
import { type Line, SLACK } from './line-filler.ts';
import { CELLS, FILLER, TextLayout } from './text-layout.ts';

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

export function compose(layout: TextLayout, text: string, format: TextFormat, options: Readonly<TextBox>): void {
  const { width = Infinity, height = Infinity, wordWrap = true } = options;
  const size = sizeOf(format, typefaceOf(format, sizeOf(format, null)).bitmapFont?.size ?? null);
  const wrapWidth = wordWrap ? width : Infinity;
  fill(layout, text, format, size, wrapWidth);
  if (options.autoScale && size > SMALLEST_AUTO_SIZE && !fits(layout, width, height)) {
    const steps = lastWhere(SMALLEST_AUTO_SIZE / AUTO_SIZE_STEP, Math.ceil(size / AUTO_SIZE_STEP), (tried) => {
      fill(layout, text, format, tried * AUTO_SIZE_STEP, wrapWidth);
      return fits(layout, width, height);
    });
    fill(layout, text, format, steps * AUTO_SIZE_STEP, wrapWidth);
  }
  cutOff(layout, width, height, format.leading, options.ellipsis === true);
  layout.box.setTo(0, 0, width < Infinity ? width : layout.textWidth, height < Infinity ? height : layout.textHeight);
  place(layout, format);
}

export function shift(layout: TextLayout, dx: number): void {
  const { lefts, count } = layout[CELLS];
  for (let cell = 0; cell < count; cell++) lefts[cell] += dx;
  for (const line of layout[FILLER].lines) line.x += dx;
  layout.box.x += dx;
  layout.bounds.x += dx;
}

function fill(layout: TextLayout, text: string, format: TextFormat, size: number, wrapWidth: number): void {
  const typeface = typefaceOf(format, size);
  const { lines } = layout[FILLER];
  layout[CELLS].reset(text, format, typeface, size);
  layout[FILLER].fill(wrapWidth);
  layout.ascent = typeface.ascent * size;
  layout.descent = typeface.descent * size;
  layout.lineHeight = layout.ascent + layout.descent + typeface.lineGap * size;
  layout.textWidth = 0;
  for (const line of lines) layout.textWidth = Math.max(layout.textWidth, line.width);
  layout.textHeight = heightOf(layout, lines.length, format.leading);
}

function fits(layout: TextLayout, width: number, height: number): boolean {
  return !layout[FILLER].splitWord && layout.textWidth <= width + SLACK && layout.textHeight <= height + SLACK;
}

function heightOf(layout: TextLayout, numLines: number, leading: number): number {
  return layout.lineHeight + (numLines - 1) * Math.max(layout.lineHeight + leading, 0);
}

function cutOff(layout: TextLayout, width: number, height: number, leading: number, ellipsis: boolean): void {
  const { lines } = layout[FILLER];
  let shown = lines.length;
  while (shown > 1 && heightOf(layout, shown, leading) > height + SLACK) shown--;
  layout.numShownLines = shown;
  layout.isTruncated = lines[shown - 1].endCell < layout[CELLS].count;
  for (let i = 0; ellipsis && i < shown; i++) {
    const tooWide = lines[i].width > width + SLACK;
    if (tooWide || (i === shown - 1 && lines[i].endCell < layout[CELLS].count))
      layout[FILLER].truncate(lines[i], width);
    layout.isTruncated ||= tooWide;
  }
}

function place(layout: TextLayout, { horizontalAlign, verticalAlign, leading }: TextFormat): void {
  const { box, lineHeight, numShownLines } = layout;
  const { lines } = layout[FILLER];
  const height = heightOf(layout, numShownLines, leading);
  const top = (box.height - height) * VERTICAL_SHARES[verticalAlign];
  let left = Infinity;
  let right = -Infinity;
  // Upwards, since an ellipsis may have taken the first cell of the line below it.
  for (let i = lines.length - 1; i >= 0; i--) {
    const line = lines[i];
    if (horizontalAlign === 'justify' && line.wrapped) justify(layout, line);
    line.x = (box.width - line.width) * shareOf(horizontalAlign, line.rtl);
    line.y = top + heightOf(layout, i + 1, leading) - lineHeight;
    line.height = lineHeight;
    line.baseline = line.y + (lineHeight + layout.ascent - layout.descent) / 2;
    placeCells(layout, line);
    if (i >= numShownLines) continue;
    left = Math.min(left, line.x);
    right = Math.max(right, line.x + line.width);
  }
  layout.bounds.setTo(left, top, right - left, height);
}

function justify(layout: TextLayout, line: Line): void {
  const cells = layout[CELLS];
  const spaces: number[] = [];
  const end = cells.trimmedEnd(line.firstCell, line.endCell);
  for (let cell = line.firstCell; cell < end; cell++) if (cells.codeAt(cell) === SPACE) spaces.push(cell);
  for (const cell of spaces) cells.advances[cell] += (layout.box.width - line.width) / spaces.length;
  if (spaces.length > 0) line.width = layout.box.width;
}

function placeCells(layout: TextLayout, { firstCell, endCell, x, width, rtl }: Line): void {
  const cells = layout[CELLS];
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

/** Lays text out as a `TextField` would, with no stage and no texture. */
export function layoutText(text: string, format: TextFormat, box: Readonly<TextBox> = {}): TextLayout {
  requireNonNull(text, 'text');
  requireNonNull(format, 'format');
  for (const side of [box.width ?? 0, box.height ?? 0]) {
    if (!(side >= 0)) throw invalidParameter(`The sides of a text's box are 0 or more, not ${show(side)}.`);
  }
  const layout = new TextLayout();
  compose(layout, checkTextLength(String(text)), format, box);
  return layout;
}
