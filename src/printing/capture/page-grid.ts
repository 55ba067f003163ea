import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { lastWhere } from '../../foundation/search.ts';

/** In the drawing's units: edges that are nearer than this count as one. */
export const HAIR = 0.01;

/** Gives the items that reach a page, in their order. */
export type ByPage<Item> = (page: number) => readonly Item[];

/** A stretch down the drawing. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

export interface Columns {
  readonly left: number;
  readonly width: number;
  readonly count: number;
}

/** The pages of one sprite, laid over the drawing. They count from 0, across and then down. */
export class PageGrid {
  readonly columns: Columns;
  readonly #rows: readonly Band[];
  readonly #flows: boolean;

  /** If the pages flow, each line of text lies whole in some row, and rows overlap where that needs them to. */
  constructor(columns: Columns, rows: readonly Band[], flows = false) {
    this.columns = columns;
    this.#rows = rows;
    this.#flows = flows;
  }

  static of({ x, width, top, bottom }: Readonly<Rectangle>): PageGrid {
    return new PageGrid({ left: x, width, count: 1 }, [{ top, bottom }]);
  }

  get numPages(): number {
    return this.columns.count * this.#rows.length;
  }

  windowOf(page: number): Rectangle {
    const { left, width, count } = this.columns;
    const { top, bottom } = this.#rows[Math.floor(page / count)];
    return new Rectangle(left + (page % count) * width, top, width, bottom - top);
  }

  /**
   * Deals out items to the pages that their areas touch, so that no page has to look through them all.
   * @param lineOf For items that belong to a line of text. Of pages that flow, only the one with the whole line gets them.
   */
  deal<Item>(
    items: readonly Item[],
    areaOf: (item: Item) => Readonly<Rectangle>,
    lineOf?: (item: Item) => Band,
  ): ByPage<Item> {
    if (this.numPages === 1 || items.length === 0) return () => items;
    const { left, width, count } = this.columns;
    const pages = new Map<number, Item[]>();
    for (const item of items) {
      const area = areaOf(item);
      const firstColumn = Math.max(0, Math.floor((area.x - left) / width));
      const lastColumn = Math.min(count - 1, Math.floor((area.right - left) / width));
      const [firstRow, lastRow] = (this.#flows && lineOf && this.#rowHolding(lineOf(item))) || this.#rowsTouching(area);
      for (let row = firstRow; row <= lastRow; row++) {
        for (let page = row * count + firstColumn; page <= row * count + lastColumn; page++) {
          if (!pages.has(page)) pages.set(page, []);
          pages.get(page)?.push(item);
        }
      }
    }
    return (page) => pages.get(page) ?? [];
  }

  /** The first row that ends below `y`, or the number of rows. */
  #rowReaching(y: number): number {
    return lastWhere(0, this.#rows.length + 1, (row) => row === 0 || this.#rows[row - 1].bottom <= y);
  }

  #rowsTouching({ top, bottom }: Band): [first: number, last: number] {
    return [this.#rowReaching(top), lastWhere(0, this.#rows.length, (row) => this.#rows[row].top <= bottom)];
  }

  #rowHolding({ top, bottom }: Band): [first: number, last: number] | null {
    const row = this.#rowReaching(bottom - HAIR);
    return this.#rows[row]?.top <= top + HAIR ? [row, row] : null;
  }
}
