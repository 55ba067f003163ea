import { Rectangle } from '../../foundation/geom/rectangle.ts';

/** Gives the items that reach a page, in their order. */
export type ByPage<Item> = (page: number) => readonly Item[];

/** The pages of one sprite, laid edge to edge over the drawing. They count from 0, across and then down. */
export class PageGrid {
  readonly #first: Readonly<Rectangle>;
  readonly #columns: number;
  readonly #rows: number;

  constructor(first: Readonly<Rectangle>, columns: number, rows: number) {
    this.#first = first;
    this.#columns = columns;
    this.#rows = rows;
  }

  get numPages(): number {
    return this.#columns * this.#rows;
  }

  windowOf(page: number): Rectangle {
    const { x, y, width, height } = this.#first;
    return new Rectangle(
      x + (page % this.#columns) * width,
      y + Math.floor(page / this.#columns) * height,
      width,
      height,
    );
  }

  /** Deals out items to the pages that their areas touch, so that no page has to look through them all. */
  deal<Item>(items: readonly Item[], areaOf: (item: Item) => Readonly<Rectangle>): ByPage<Item> {
    if (this.numPages === 1) return () => items;
    const first = this.#first;
    const columns = this.#columns;
    const rows = this.#rows;
    const pages = new Map<number, Item[]>();
    for (const item of items) {
      const { x, y, right, bottom } = areaOf(item);
      const [firstColumn, lastColumn] = cellsBetween(x - first.x, right - first.x, first.width, columns);
      const [firstRow, lastRow] = cellsBetween(y - first.y, bottom - first.y, first.height, rows);
      for (let row = firstRow; row <= lastRow; row++) {
        for (let page = row * columns + firstColumn; page <= row * columns + lastColumn; page++) {
          if (!pages.has(page)) pages.set(page, []);
          pages.get(page)?.push(item);
        }
      }
    }
    return (page) => pages.get(page) ?? [];
  }
}

function cellsBetween(start: number, end: number, size: number, count: number): [first: number, last: number] {
  return [Math.max(0, Math.floor(start / size)), Math.min(count - 1, Math.floor(end / size))];
}
