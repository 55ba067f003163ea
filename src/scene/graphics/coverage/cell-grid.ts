import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import type { GraphicsPathWinding } from '../enums.ts';
import type { Polygon } from '../paths/polygons.ts';
import type { Lease, Slot } from './atlas.ts';
import { type Band, DRAWN_ROWS } from './band.ts';
import { rasterize } from './rasterize.ts';
import type { QuadSink } from './strips.ts';

const CELL_WIDTH = 26;
const KEYS_A_ROW = 2 ** 20;

interface Cell {
  readonly x: number;
  readonly y: number;
  /** Null if it is wholly covered. */
  slot: Slot | null;
}

/**
 * Coverage in cells of one size. That takes more quads than strips do, but any part can be painted again, and the quads
 * meet corner to corner, so that no cracks open between them when they are turned.
 */
export class CellGrid {
  readonly #cells = new Map<number, Cell>();
  readonly #lease: Lease;

  constructor(lease: Lease) {
    this.#lease = lease;
  }

  /** The box to paint so that all of `area` is drawn: whole cells, and a pixel more on each side. */
  static boxAround({ x, y, right, bottom }: Readonly<Rectangle>): Rectangle {
    const [left, top] = [Math.floor(x / CELL_WIDTH) * CELL_WIDTH, Math.floor(y / DRAWN_ROWS) * DRAWN_ROWS];
    const width = Math.ceil((right - left) / CELL_WIDTH) * CELL_WIDTH;
    return new Rectangle(left - 1, top - 1, width + 2, Math.ceil((bottom - top) / DRAWN_ROWS) * DRAWN_ROWS + 2);
  }

  /** Replaces the cells in a box from `boxAround`. */
  paint(polygons: readonly Polygon[], winding: GraphicsPathWinding, box: Readonly<Rectangle>): void {
    rasterize(polygons, winding, box, (band) => {
      for (let from = 0; from < band.width - 2; from += CELL_WIDTH) {
        this.#paintCell(band, from, box.x + 1 + from, box.y + 1 + band.top);
      }
    });
  }

  addTo(sink: QuadSink): void {
    for (const { x, y, slot } of this.#cells.values()) sink.quad(x, y, CELL_WIDTH, DRAWN_ROWS, slot);
  }

  #paintCell(band: Band, from: number, x: number, y: number): void {
    const key = (y / DRAWN_ROWS) * KEYS_A_ROW + x / CELL_WIDTH;
    const to = from + CELL_WIDTH + 2;
    let slot = this.#cells.get(key)?.slot ?? null;
    slot?.page.clear(slot);
    for (let column = from; !slot && column < to; column++) {
      if (band.marks[column] !== 0) slot = this.#lease.take(to - from);
    }
    slot?.page.write(slot.x, slot.y, band, from, to);
    if (slot || band.isCovered) this.#cells.set(key, { x, y, slot });
    else this.#cells.delete(key);
  }
}
