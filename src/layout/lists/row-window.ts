import { lastWhere } from '../../foundation/search.ts';
import { clamp } from '../base/numbers.ts';

const BLOCK_ROWS = 256;
/** The most heights that are remembered are this many blocks' worth. */
const MAX_BLOCKS = 2048;
/** A scroll of up to this many points, or two views, walks over the rows and is exact. A longer one jumps. */
const MIN_REACH = 1000;

/** Heights that have been measured, each less the estimate. */
interface Block {
  readonly excess: Map<number, number>;
  total: number;
}

/**
 * @internal
 * Decides which rows of a list show, and where. Rows that were never measured have an estimated height, so the
 * place is kept as a row and its distance from the top: a better estimate moves the scroll bar, never the rows.
 */
export class RowWindow {
  first = 0;
  /** Of the first row, from the top of the view. */
  top = 0;
  /** The heights of the rows that show. */
  heights: number[] = [];
  position = 0;
  contentHeight = 0;
  #estimate = 0;
  readonly #blocks = new Map<number, Block>();
  #wanted: number | null = null;

  /** Forgets the heights from a row on. */
  forget(from = 0): void {
    for (const [index, block] of this.#blocks) {
      if (index * BLOCK_ROWS >= from) this.#blocks.delete(index);
      else if ((index + 1) * BLOCK_ROWS > from) {
        for (const [row, excess] of block.excess) if (row >= from && block.excess.delete(row)) block.total -= excess;
      }
    }
  }

  /** Forgets the estimate too, for rows of another kind. */
  reset(): void {
    this.forget();
    this.#estimate = 0;
  }

  /** Keeps the view on the same rows when others come or go above them. */
  splice(row: number, removed: number, added: number): void {
    this.forget(row);
    if (this.position > 0 && row <= this.first)
      this.first = row + removed > this.first ? row : this.first - removed + added;
  }

  /** Asks the next update to scroll as little as shows the row. */
  reveal(row: number): void {
    this.#wanted = row;
  }

  update(
    count: number,
    viewHeight: number,
    requested: number,
    measure: (row: number) => number,
    isLive: (row: number) => boolean,
  ): void {
    if (count > 0) this.#estimate ||= this.#sample(count, viewHeight, measure);
    const heightOf = (row: number): number =>
      (isLive(row) ? undefined : this.#known(row)) ?? this.#record(row, measure(row));
    const reach = Math.max(MIN_REACH, 2 * viewHeight);
    this.#moveTo(requested, count, viewHeight, reach);
    this.#settle(count, viewHeight, heightOf);
    if (this.#wanted !== null && this.#wanted < count) {
      this.#moveToRow(this.#wanted, viewHeight);
      this.#settle(count, viewHeight, heightOf);
    }
    this.#wanted = null;
    // Near an end the distance to it must be true, or the last step would be too long or too short.
    const [end, near] = [this.first + this.heights.length, Math.min(reach / (this.#estimate || 1), 100)];
    if (this.first <= near) for (let row = 0; row < this.first; row++) heightOf(row);
    if (count - end <= near) for (let row = end; row < count; row++) heightOf(row);
    this.position = this.#offsetOf(this.first) - this.top;
    this.contentHeight = this.#offsetOf(count);
  }

  /** The two ends are reached exactly, however wrong the estimate. */
  #moveTo(requested: number, count: number, viewHeight: number, reach: number): void {
    const distance = requested - this.position;
    if (distance < 0 && requested === 0) this.#pin(0, 0);
    else if (Math.abs(distance) <= reach) this.top -= distance;
    else if (distance > 0 && requested >= this.#offsetOf(count) - viewHeight) this.#pin(count, viewHeight);
    else this.#jump(Math.max(0, requested), count);
  }

  #moveToRow(row: number, viewHeight: number): void {
    const { first, heights } = this;
    const bottom = heights.slice(0, row - first + 1).reduce((sum, height) => sum + height, this.top);
    if (row <= first) this.#pin(row, 0);
    else if (bottom > viewHeight || row >= first + heights.length) this.#pin(row + 1, viewHeight);
  }

  /** Puts the top of a row at a distance from the top of the view. `settle` then finds the true first row. */
  #pin(row: number, top: number): void {
    this.first = row;
    this.top = top;
  }

  #sample(count: number, viewHeight: number, measure: (row: number) => number): number {
    let [rows, total] = [0, 0];
    do total += Math.max(1, measure(rows++));
    while (rows < count && total < viewHeight);
    return Math.round(total / rows);
  }

  #settle(count: number, viewHeight: number, heightOf: (row: number) => number): void {
    const walkUp = (): void => {
      while (this.top > 0 && this.first > 0) this.top -= heightOf(--this.first);
      this.top = Math.min(this.top, 0);
    };
    const fill = (): number => {
      let bottom = this.top;
      this.heights = [];
      for (let row = this.first; row < count && bottom < viewHeight; row++) {
        this.heights.push(heightOf(row));
        bottom += this.heights[row - this.first];
      }
      return bottom;
    };
    this.first = clamp(this.first, 0, count);
    walkUp();
    while (this.first < count && this.top + heightOf(this.first) <= 0) this.top += heightOf(this.first++);
    const shortfall = viewHeight - fill();
    if (shortfall <= 0) return;
    this.top += shortfall;
    walkUp();
    fill();
  }

  #jump(position: number, count: number): void {
    this.first = lastWhere(0, count, (row) => this.#offsetOf(row) <= position);
    this.top = this.#offsetOf(this.first) - position;
  }

  #offsetOf(row: number): number {
    let offset = row * this.#estimate;
    for (const [index, block] of this.#blocks) {
      if ((index + 1) * BLOCK_ROWS <= row) offset += block.total;
      else if (index * BLOCK_ROWS < row) for (const [other, excess] of block.excess) if (other < row) offset += excess;
    }
    return offset;
  }

  #known(row: number): number | undefined {
    const excess = this.#blocks.get(Math.floor(row / BLOCK_ROWS))?.excess.get(row);
    return excess === undefined ? excess : excess + this.#estimate;
  }

  #record(row: number, measured: number): number {
    // Rows of no height would never fill the view.
    const height = Math.max(1, measured);
    if (this.#blocks.size > MAX_BLOCKS) this.#blocks.clear();
    const block = this.#blocks.get(Math.floor(row / BLOCK_ROWS)) ?? { excess: new Map<number, number>(), total: 0 };
    this.#blocks.set(Math.floor(row / BLOCK_ROWS), block);
    block.total += height - this.#estimate - (block.excess.get(row) ?? 0);
    block.excess.set(row, height - this.#estimate);
    return height;
  }
}
