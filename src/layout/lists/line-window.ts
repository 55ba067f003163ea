import { lastWhere } from '../../foundation/search.ts';
import { clamp } from '../base/numbers.ts';

const BLOCK_LINES = 256;
/** The most lengths that are remembered are this many blocks' worth. */
const MAX_BLOCKS = 2048;
/** A scroll of up to this many points, or two views, walks over the lines and is exact. A longer one jumps. */
const MIN_REACH = 1000;

/** Lengths that have been measured, each less the estimate. */
interface Block {
  readonly excess: Map<number, number>;
  total: number;
}

/**
 * @internal
 * Decides which lines of a list show, and where. Lines that were never measured have an estimated length, so the
 * place is kept as a line and its distance from the view's edge: a better estimate moves the scroll bar, never the lines.
 */
export class LineWindow {
  first = 0;
  /** Of the first line, from the start of the view. */
  start = 0;
  /** The lengths of the lines that show. */
  lengths: number[] = [];
  position = 0;
  contentLength = 0;
  #estimate = 0;
  readonly #blocks = new Map<number, Block>();
  #wanted: number | null = null;

  /** Forgets the lengths from a line on. */
  forget(from = 0): void {
    for (const [index, block] of this.#blocks) {
      if (index * BLOCK_LINES >= from) this.#blocks.delete(index);
      else if ((index + 1) * BLOCK_LINES > from) {
        for (const [line, excess] of block.excess) if (line >= from && block.excess.delete(line)) block.total -= excess;
      }
    }
  }

  /** Forgets the estimate too, for lines of another kind. */
  reset(): void {
    this.forget();
    this.#estimate = 0;
  }

  /** Keeps the view on the same lines when others come or go before them. */
  splice(line: number, removed: number, added: number): void {
    this.forget(line);
    if (this.position > 0 && line <= this.first)
      this.first = line + removed > this.first ? line : this.first - removed + added;
  }

  /** Asks the next update to scroll as little as shows the line. */
  reveal(line: number): void {
    this.#wanted = line;
  }

  update(
    count: number,
    viewLength: number,
    requested: number,
    measure: (line: number) => number,
    isLive: (line: number) => boolean,
  ): void {
    if (count > 0) this.#estimate ||= this.#sample(count, viewLength, measure);
    const lengthOf = (line: number): number =>
      (isLive(line) ? undefined : this.#known(line)) ?? this.#record(line, measure(line));
    const reach = Math.max(MIN_REACH, 2 * viewLength);
    this.#moveTo(requested, count, viewLength, reach);
    this.#settle(count, viewLength, lengthOf);
    if (this.#wanted !== null && this.#wanted < count) {
      this.#moveToLine(this.#wanted, viewLength);
      this.#settle(count, viewLength, lengthOf);
    }
    this.#wanted = null;
    // Near an end the distance to it must be true, or the last step would be too long or too short.
    const [end, near] = [this.first + this.lengths.length, Math.min(reach / (this.#estimate || 1), 100)];
    if (this.first <= near) for (let line = 0; line < this.first; line++) lengthOf(line);
    if (count - end <= near) for (let line = end; line < count; line++) lengthOf(line);
    this.position = this.#offsetOf(this.first) - this.start;
    this.contentLength = this.#offsetOf(count);
  }

  /** The two ends are reached exactly, however wrong the estimate. */
  #moveTo(requested: number, count: number, viewLength: number, reach: number): void {
    const distance = requested - this.position;
    if (distance < 0 && requested === 0) this.#pin(0, 0);
    else if (Math.abs(distance) <= reach) this.start -= distance;
    else if (distance > 0 && requested >= this.#offsetOf(count) - viewLength) this.#pin(count, viewLength);
    else this.#jump(Math.max(0, requested), count);
  }

  #moveToLine(line: number, viewLength: number): void {
    const { first, lengths } = this;
    const reached = lengths.slice(0, line - first + 1).reduce((sum, length) => sum + length, this.start);
    if (line <= first) this.#pin(line, 0);
    else if (reached > viewLength || line >= first + lengths.length) this.#pin(line + 1, viewLength);
  }

  /** Puts the start of a line at a distance from the start of the view. `settle` then finds the true first line. */
  #pin(line: number, start: number): void {
    this.first = line;
    this.start = start;
  }

  #sample(count: number, viewLength: number, measure: (line: number) => number): number {
    let [lines, total] = [0, 0];
    do total += Math.max(1, measure(lines++));
    while (lines < count && total < viewLength);
    return Math.round(total / lines);
  }

  #settle(count: number, viewLength: number, lengthOf: (line: number) => number): void {
    const walkBack = (): void => {
      while (this.start > 0 && this.first > 0) this.start -= lengthOf(--this.first);
      this.start = Math.min(this.start, 0);
    };
    const fill = (): number => {
      let reached = this.start;
      this.lengths = [];
      for (let line = this.first; line < count && reached < viewLength; line++) {
        this.lengths.push(lengthOf(line));
        reached += this.lengths[line - this.first];
      }
      return reached;
    };
    this.first = clamp(this.first, 0, count);
    walkBack();
    while (this.first < count && this.start + lengthOf(this.first) <= 0) this.start += lengthOf(this.first++);
    const shortfall = viewLength - fill();
    if (shortfall <= 0) return;
    this.start += shortfall;
    walkBack();
    fill();
  }

  #jump(position: number, count: number): void {
    this.first = lastWhere(0, count, (line) => this.#offsetOf(line) <= position);
    this.start = this.#offsetOf(this.first) - position;
  }

  #offsetOf(line: number): number {
    let offset = line * this.#estimate;
    for (const [index, block] of this.#blocks) {
      if ((index + 1) * BLOCK_LINES <= line) offset += block.total;
      else if (index * BLOCK_LINES < line)
        for (const [other, excess] of block.excess) if (other < line) offset += excess;
    }
    return offset;
  }

  #known(line: number): number | undefined {
    const excess = this.#blocks.get(Math.floor(line / BLOCK_LINES))?.excess.get(line);
    return excess === undefined ? excess : excess + this.#estimate;
  }

  #record(line: number, measured: number): number {
    // Lines of no length would never fill the view.
    const length = Math.max(1, measured);
    if (this.#blocks.size > MAX_BLOCKS) this.#blocks.clear();
    const block = this.#blocks.get(Math.floor(line / BLOCK_LINES)) ?? { excess: new Map<number, number>(), total: 0 };
    this.#blocks.set(Math.floor(line / BLOCK_LINES), block);
    block.total += length - this.#estimate - (block.excess.get(line) ?? 0);
    block.excess.set(line, length - this.#estimate);
    return length;
  }
}
