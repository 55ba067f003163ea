import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { NO_SIZE, type Size } from '../base/numbers.ts';
import type { ListStyle } from '../layouts/list-style.ts';
import type { IItemRenderer } from './item-renderer.ts';
import { LinePlan, listStyleOf, sampleTile } from './line-plan.ts';
import { LineWindow } from './line-window.ts';
import type { RendererPool } from './renderer-pool.ts';

/** Works out which items of a list show, and puts a renderer in the place of each. */
export class ListView {
  readonly #window = new LineWindow();
  readonly #pool: RendererPool;
  readonly #rendererAt = (index: number): IItemRenderer => this.#pool.borrow(index);
  #style = listStyleOf(null);
  #plan = new LinePlan(this.#style, NO_SIZE, 0, this.#rendererAt, null);
  /** Undefined until it has been measured. */
  #tile: Size | null | undefined;
  #width = 0;
  #wanted: number | null = null;

  constructor(pool: RendererPool) {
    this.#pool = pool;
  }

  get axis(): 'x' | 'y' {
    return this.#style.axis;
  }

  get hasTiles(): boolean {
    return this.#style.tiles !== null;
  }

  get itemsPerLine(): number {
    return this.#plan.itemsPerLine;
  }

  get shownLineCount(): number {
    return this.#window.lengths.length;
  }

  get contentLength(): number {
    return this.#window.contentLength;
  }

  get position(): number {
    return this.#window.position;
  }

  set position(value: number) {
    this.#window.position = value;
  }

  setStyle(style: ListStyle): void {
    this.#style = style;
    this.reset();
  }

  /** Forgets the items' sizes. */
  forget(): void {
    this.#window.forget();
    this.#tile = undefined;
  }

  /** Forgets the estimate of their size too, for items of another kind. */
  reset(): void {
    this.forget();
    this.#window.reset();
  }

  /** Keeps the view on the same items when others come or go before them. Tiles flow on instead. */
  splice(index: number, removed: number, added: number): void {
    // The last line's length includes the padding instead of a gap.
    this.#window.forget(Math.max(0, index - 1));
    if (this.hasTiles) this.forget();
    else this.#window.splice(index, removed, added);
  }

  /** Asks the next update to scroll as little as shows the item. */
  reveal(index: number): void {
    this.#wanted = index;
  }

  measure(count: number, view: Size): Size {
    const tile = sampleTile(this.#style, count, this.#rendererAt);
    return new LinePlan(this.#style, view, count, this.#rendererAt, tile).naturalSize;
  }

  /** Shows the items at a scroll position, which it may correct, and gives their renderers. */
  update(count: number, view: Size, position: number, isMirrored: boolean): IItemRenderer[] {
    const window = this.#window;
    const plan = this.#replan(count, view);
    const { itemsPerLine } = plan;
    if (this.#wanted !== null) window.reveal(plan.lineOf(this.#wanted));
    this.#wanted = null;
    const isLive = (line: number): boolean => this.#pool.live.has(line * itemsPerLine);
    let shown: IItemRenderer[] = [];
    // An item that comes into view may no longer have the size that was remembered.
    for (let pass = 0; pass < 3; pass++) {
      const requested = pass === 0 ? position : window.position;
      window.update(plan.lineCount, view[plan.along], requested, (line) => plan.lengthOf(line), isLive);
      const first = window.first * itemsPerLine;
      shown = this.#pool.show(first, Math.min(window.lengths.length * itemsPerLine, count - first));
      if (window.lengths.every((length, i) => plan.lengthOf(window.first + i) === length)) break;
    }
    // Items lie in the view's coordinates, since the GPU's floats cannot tell pixels apart millions of points down.
    let start = window.start + plan.offsetFor(view[plan.along] - window.contentLength);
    for (const [i, renderer] of shown.entries()) {
      if (i > 0 && i % itemsPerLine === 0) start += window.lengths[i / itemsPerLine - 1];
      const [x, y] = plan.fit(renderer, window.first * itemsPerLine + i, start);
      renderer.move(isMirrored ? view.width - x - renderer.actualWidth : x, y);
    }
    this.#pool.view.scrollRect = new Rectangle(0, 0, view.width, view.height);
    return shown;
  }

  #replan(count: number, view: Size): LinePlan {
    const window = this.#window;
    if (view.width !== this.#width) window.forget();
    this.#width = view.width;
    // While the first items show, they may still grow, as their fonts and pictures arrive.
    if (this.#tile === undefined || (this.hasTiles && window.first === 0)) {
      this.#tile = sampleTile(this.#style, count, this.#rendererAt);
      window.forget();
    }
    const firstItem = window.first * this.#plan.itemsPerLine;
    const plan = new LinePlan(this.#style, view, count, this.#rendererAt, this.#tile);
    if (plan.itemsPerLine !== this.#plan.itemsPerLine) {
      window.forget();
      window.first = plan.lineOf(firstItem);
    }
    this.#plan = plan;
    return plan;
  }
}
