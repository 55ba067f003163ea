import { invalidParameter, requireEnum, show, wrongType } from '../../foundation/arguments.ts';
import { markForPrint } from '../../printing/marks.ts';
import { TextFormat } from '../../scene/text/text-format.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { AUTO, isSet, orElse, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART } from '../core/keys.ts';
import { FONT_SIZE } from '../looks/palettes.ts';
import { shareWidth } from './column-widths.ts';
import { TableRow } from './table-row.ts';

export interface TableColumn {
  /** The table has a header row if any column has a title. */
  readonly title?: string;
  /** In points, with the padding. Without it, the column is sized to its content. */
  readonly width?: number;
  readonly align?: 'left' | 'center' | 'right';
}

/** It is shown as plain text. `null` and `undefined` leave the cell empty. */
export type TableCell = string | number | null | undefined;

const ALIGNMENTS = { LEFT: 'left', CENTER: 'center', RIGHT: 'right' } as const;

function checkedColumn(column: TableColumn, index: number): TableColumn {
  if (typeof column !== 'object' || !column) throw wrongType(column, `Column ${index}`, 'an object such as { title }');
  const { title, width, align = 'left' } = column;
  requireEnum(align, ALIGNMENTS, `The align of column ${index}`);
  if (width !== undefined && !(Number.isFinite(width) && width >= 0)) {
    throw invalidParameter(`The width of column ${index} is ${show(width)}. Use a finite number from 0.`);
  }
  return Object.freeze({ title, width, align });
}

function checkedRow(row: readonly TableCell[], index: number): readonly TableCell[] {
  if (!Array.isArray(row)) throw wrongType(row, `Row ${index}`, 'an array of strings and numbers');
  for (const cell of row) {
    if (typeof cell === 'object' && cell) throw wrongType(cell, `A cell of row ${index}`, 'a string or a number');
  }
  return Object.freeze([...row]);
}

/**
 * Rows of text in columns that are sized to their content. Cells wrap where the table is too narrow for them. On pages
 * that flow, rows stay whole and the header row repeats. Every row is a display object, so for a long list that
 * scrolls on screen, use a `List`.
 *
 * ```ts
 * const table = new Table({
 *   width: 480,
 *   columns: [{ title: 'Item' }, { title: 'Price', align: 'right' }],
 *   rows: [['Paper, 500 sheets', '4.90'], ['Ink', '19.00']],
 * });
 * ```
 */
export class Table extends FeathersControl {
  /** These replace the theme's formats, apart from their alignment. Assign another to change one. */
  declare fontStyles: TextFormat | null;
  /** By default it is that of the cells, in bold. */
  declare headerFontStyles: TextFormat | null;
  /** Within each cell, on its left and right, and above and below. */
  declare cellPaddingX: number;
  declare cellPaddingY: number;
  /** Of the line under each row. NaN takes the theme's colour. */
  declare lineColor: number;
  declare lineThickness: number;
  /** Behind the header row, and behind every second row. NaN leaves them clear. */
  declare headerColor: number;
  declare stripeColor: number;

  static {
    defineNullable(Table, 'styles', TextFormat, ['fontStyles', 'headerFontStyles']);
    defineSettings(Table, 'styles', { cellPaddingX: 6, cellPaddingY: 4, lineThickness: 1 });
    defineSettings(Table, 'styles', { lineColor: AUTO, headerColor: AUTO, stripeColor: AUTO });
  }

  #columns: readonly TableColumn[] = [];
  #rows: readonly (readonly TableCell[])[] = [];
  /** With the header's first, if there is one. */
  #views: TableRow[] = [];
  /** What the views were made from. */
  #sources: readonly unknown[] = [];
  #naturalWidths: number[] = [];
  #drawnWidth = AUTO;

  constructor(properties: Partial<Table> = {}) {
    super();
    markForPrint(this, { role: 'table' });
    Object.assign(this, properties);
  }

  /** Cells beyond these get plain columns of their own. The table keeps a copy: assign again to change it. */
  get columns(): readonly TableColumn[] {
    return this.#columns;
  }

  set columns(value: readonly TableColumn[]) {
    if (!Array.isArray(value)) throw wrongType(value, 'columns', 'an array');
    this.#columns = Object.freeze(Array.from(value, checkedColumn));
    this.invalidate('data');
  }

  /** The cells of each row, from the first column. The table keeps a copy: assign again to change it. */
  get rows(): readonly (readonly TableCell[])[] {
    return this.#rows;
  }

  set rows(value: readonly (readonly TableCell[])[]) {
    if (!Array.isArray(value)) throw wrongType(value, 'rows', 'an array of arrays');
    this.#rows = Object.freeze(Array.from(value, checkedRow));
    this.invalidate('data');
  }

  override describe(): Semantics | null {
    return { text: this.#cells.map((row) => row.join(', ')).join('.\n') };
  }

  protected override commit(): void {
    const { font, palette } = this.look;
    const sources = [this.#columns, this.#rows, this.fontStyles, this.headerFontStyles, font, palette.text];
    if (sources.every((source, at) => source === this.#sources[at])) return;
    this.#sources = sources;
    const format = this.fontStyles ?? new TextFormat(font, FONT_SIZE, palette.text);
    const headerFormat = this.headerFontStyles ?? Object.assign(format.clone(), { bold: true });
    const count = this.#rows.reduce((most, { length }) => Math.max(most, length), this.#columns.length);
    const onFontsChanged = (): void => {
      this.#sources = [];
      this.invalidate('styles');
    };
    for (const view of this.#views.toReversed()) view.removeFromParent(true);
    this.#views = this.#cells.map((cells, index) => {
      const texts = Array.from({ length: count }, (_, column) => String(cells[column] ?? ''));
      const isHeader = index === 0 && this.#hasHeader;
      return this[ADD_PART](new TableRow(texts, isHeader ? headerFormat : format, isHeader, onFontsChanged));
    });
    this.#naturalWidths = Array.from({ length: count }, (_, column) =>
      this.#views.reduce((most, { naturalWidths }) => Math.max(most, naturalWidths[column]), 0),
    );
  }

  protected override measureContent(width: number): Size {
    const size = this.#arrange(width);
    // Measuring at another width has moved the cells.
    if (isSet(this.#drawnWidth) && !this.isInvalid()) this.#arrange(this.#drawnWidth);
    return size;
  }

  protected override draw(): void {
    this.#drawnWidth = this.actualWidth;
    this.#arrange(this.#drawnWidth);
    const lineColor = orElse(this.lineColor, this.look.palette.divider);
    for (const [index, view] of this.#views.entries()) {
      const row = index - Number(this.#hasHeader);
      const background = row < 0 ? this.headerColor : row % 2 === 1 ? this.stripeColor : AUTO;
      view.decorate(background, lineColor, this.lineThickness);
    }
  }

  get #hasHeader(): boolean {
    return this.#columns.some(({ title }) => title);
  }

  get #cells(): readonly (readonly TableCell[])[] {
    return this.#hasHeader ? [this.#columns.map(({ title }) => title), ...this.#rows] : this.#rows;
  }

  /** Without a width, no cell wraps but in a column that has a width of its own. */
  #arrange(width: number): Size {
    const { cellPaddingX, cellPaddingY } = this;
    const fixed = this.#naturalWidths.map((_, column) => this.#columns[column]?.width);
    const wishes = this.#naturalWidths.flatMap((text, at) => (fixed[at] === undefined ? text + 2 * cellPaddingX : []));
    const taken = fixed.reduce((sum: number, own) => sum + (own ?? 0), 0);
    const shares = isSet(width) ? shareWidth(wishes, width - taken) : wishes;
    let next = 0;
    const places = fixed.map((own, at) => ({
      width: own ?? shares[next++],
      align: this.#columns[at]?.align ?? 'left',
    }));
    const isMirrored = this[RIGHT_TO_LEFT];
    let height = 0;
    for (const view of this.#views) {
      view.y = height;
      height += view.arrange(places, cellPaddingX, cellPaddingY, isMirrored);
    }
    return { width: places.reduce((sum, place) => sum + place.width, 0), height };
  }
}
