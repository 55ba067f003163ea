// Cuts text into lines and places them in a box.
import { invalidParameter, requireNonNull, show } from '../../../foundation/arguments.ts';
import { lastWhere } from '../../../foundation/search.ts';
import type { HorizontalAlign, TextFormat } from '../text-format.ts';
import { SPACE } from '../unicode/characters.ts';
import { visualOrder } from './bidi.ts';
import { nominalSizeOf, type TextSpan } from './cell-style.ts';
import { type Line, roomOf, SLACK } from './line-filler.ts';
import { CELLS, FILLER, TextLayout } from './text-layout.ts';

/** In UTF-16 code units. */
export const MAX_TEXT_LENGTH = 1_000_000;
const SMALLEST_AUTO_SIZE = 4;
const AUTO_SIZE_STEP = 0.25;
/** In ems: the room between a list item's marker and its text. */
const MARKER_GAP = 0.45;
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

/** `spans` give the formats of rich text, in order, from its start. */
export function compose(
  layout: TextLayout,
  text: string,
  format: TextFormat,
  options: Readonly<TextBox>,
  spans: readonly TextSpan[] | null = null,
): void {
  const { width = Infinity, height = Infinity, wordWrap = true } = options;
  const size = nominalSizeOf(format);
  const wrapWidth = wordWrap ? width : Infinity;
  fill(layout, text, format, size, wrapWidth, spans);
  if (options.autoScale && size > SMALLEST_AUTO_SIZE && !fits(layout, width, height)) {
    const steps = lastWhere(SMALLEST_AUTO_SIZE / AUTO_SIZE_STEP, Math.ceil(size / AUTO_SIZE_STEP), (tried) => {
      fill(layout, text, format, tried * AUTO_SIZE_STEP, wrapWidth, spans);
      return fits(layout, width, height);
    });
    fill(layout, text, format, steps * AUTO_SIZE_STEP, wrapWidth, spans);
  }
  cutOff(layout, width, height, options.ellipsis === true);
  layout.box.setTo(0, 0, width < Infinity ? width : layout.textWidth, height < Infinity ? height : layout.textHeight);
  place(layout, format);
}

export function shift(layout: TextLayout, dx: number): void {
  const { lefts, count } = layout[CELLS];
  for (let cell = 0; cell < count; cell++) lefts[cell] += dx;
  for (const line of layout[FILLER].lines) {
    line.x += dx;
    if (line.markerCell >= 0) lefts[line.markerCell] += dx;
  }
  layout.box.x += dx;
  layout.bounds.x += dx;
}

function fill(
  layout: TextLayout,
  text: string,
  format: TextFormat,
  size: number,
  wrapWidth: number,
  spans: readonly TextSpan[] | null,
): void {
  const { base } = layout[CELLS];
  layout[CELLS].reset(text, format, size, spans);
  layout[FILLER].fill(wrapWidth);
  layout.ascent = base.typeface.ascent * size;
  layout.descent = base.typeface.descent * size;
  layout.lineHeight = layout.ascent + layout.descent + base.typeface.lineGap * size;
  stack(layout);
}

/** Gives each line the height that its tallest parts need about one baseline, and puts it below the one before. */
function stack(layout: TextLayout): void {
  const cells = layout[CELLS];
  let y = 0;
  layout.textWidth = layout.textHeight = 0;
  for (const line of layout[FILLER].lines) {
    let { above, below, leading } = cells.styleAt(line.firstCell);
    for (let cell = line.firstCell + 1; !cells.isPlain && cell < line.endCell; cell++) {
      const style = cells.styleAt(cell);
      above = Math.max(above, style.above);
      below = Math.max(below, style.below);
      leading = Math.max(leading, style.leading);
    }
    line.y = y;
    line.height = cells.isPlain ? layout.lineHeight : above + below;
    line.baseline = y + above;
    layout.textWidth = Math.max(layout.textWidth, line.leftMargin + line.width + line.rightMargin);
    layout.textHeight = Math.max(layout.textHeight, y + line.height);
    y += Math.max(line.height + leading, 0);
  }
}

function fits(layout: TextLayout, width: number, height: number): boolean {
  return !layout[FILLER].splitWord && layout.textWidth <= width + SLACK && layout.textHeight <= height + SLACK;
}

function cutOff(layout: TextLayout, width: number, height: number, ellipsis: boolean): void {
  const { lines } = layout[FILLER];
  let shown = lines.length;
  while (shown > 1 && lines[shown - 1].y + lines[shown - 1].height > height + SLACK) shown--;
  layout.numShownLines = shown;
  layout.isTruncated = lines[shown - 1].endCell < layout[CELLS].count;
  for (let i = 0; ellipsis && i < shown; i++) {
    const tooWide = lines[i].width > Math.max(roomOf(lines[i], width), 0) + SLACK;
    if (tooWide || (i === shown - 1 && lines[i].endCell < layout[CELLS].count))
      layout[FILLER].truncate(lines[i], width);
    layout.isTruncated ||= tooWide;
  }
}

function place(layout: TextLayout, { verticalAlign }: TextFormat): void {
  const { box, numShownLines } = layout;
  const { lines } = layout[FILLER];
  const cells = layout[CELLS];
  let height = 0;
  for (let i = 0; i < numShownLines; i++) height = Math.max(height, lines[i].y + lines[i].height);
  const top = (box.height - height) * VERTICAL_SHARES[verticalAlign];
  let left = Infinity;
  let right = -Infinity;
  // Upwards, since an ellipsis may have taken the first cell of the line below it.
  for (let i = lines.length - 1, paragraph = i; i >= 0; i--) {
    const line = lines[i];
    if (paragraph >= i) for (paragraph = i; paragraph > 0 && lines[paragraph - 1].wrapped;) paragraph--;
    const { horizontalAlign } = cells.styleAt(lines[paragraph].firstCell).format;
    const room = roomOf(line, box.width);
    if (horizontalAlign === 'justify' && line.wrapped) justify(layout, line, room);
    line.x = line.leftMargin + (room - line.width) * shareOf(horizontalAlign, line.rtl);
    line.y += top;
    line.baseline += top;
    placeCells(layout, line);
    if (line.markerCell >= 0) placeMarker(layout, line);
    if (i >= numShownLines) continue;
    left = Math.min(left, line.x);
    right = Math.max(right, line.x + line.width);
    if (line.markerCell < 0) continue;
    left = Math.min(left, cells.lefts[line.markerCell]);
    right = Math.max(right, cells.lefts[line.markerCell] + cells.advances[line.markerCell]);
  }
  layout.bounds.setTo(left, top, right - left, height);
}

function placeMarker({ [CELLS]: cells }: TextLayout, { markerCell, x, width, rtl }: Line): void {
  const gap = cells.styleAt(markerCell).size * MARKER_GAP;
  cells.lefts[markerCell] = rtl ? x + width + gap : x - gap - cells.advances[markerCell];
}

function justify(layout: TextLayout, line: Line, room: number): void {
  const cells = layout[CELLS];
  const spaces: number[] = [];
  const end = cells.trimmedEnd(line.firstCell, line.endCell);
  for (let cell = line.firstCell; cell < end; cell++) if (cells.codeAt(cell) === SPACE) spaces.push(cell);
  for (const cell of spaces) cells.advances[cell] += (room - line.width) / spaces.length;
  if (spaces.length > 0) line.width = room;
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
      pen += Math.abs(cell - previous) === 1 ? cells.gapBefore(Math.max(cell, previous)) : cells.styleAt(cell).spacing;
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
