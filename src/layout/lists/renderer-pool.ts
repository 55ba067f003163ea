import { Sprite } from '../../scene/display/sprite.ts';
import type { IItemRenderer, RowKind } from './item-renderer.ts';
import { movedRow } from './row-selection.ts';

const MAX_SPARES = 4;

/** @internal */
export interface RowSource {
  kindAt(row: number): RowKind;
  itemAt(row: number): unknown;
  createRenderer(kind: RowKind): IItemRenderer;
  /** With -1, it is to let go of its item. */
  bind(renderer: IItemRenderer, row: number): void;
}

/** @internal The renderers of a list: one for each row that shows, and a few spare ones. */
export class RendererPool {
  readonly view = new Sprite();
  readonly live = new Map<number, IItemRenderer>();
  #spares: IItemRenderer[] = [];
  readonly #kinds = new WeakMap<IItemRenderer, RowKind>();
  readonly #source: RowSource;

  constructor(source: RowSource) {
    this.#source = source;
  }

  rowOf(renderer: unknown): number {
    return [...this.live].find(([, other]) => other === renderer)?.[0] ?? -1;
  }

  /** A renderer that shows the row. Unless the row is live, it stays spare. */
  borrow(row: number): IItemRenderer {
    const kind = this.#source.kindAt(row);
    let renderer = this.live.get(row);
    if (renderer && this.#kinds.get(renderer) !== kind) {
      this.#release(row);
      renderer = undefined;
    }
    if (!renderer) {
      const fitting = this.#spares.filter((spare) => this.#kinds.get(spare) === kind);
      const item = this.#source.itemAt(row);
      renderer = fitting.find((spare) => spare.data === item) ?? fitting[0] ?? this.#create(kind);
    }
    this.#source.bind(renderer, row);
    return renderer;
  }

  /** Makes just these rows live, with their renderers in order. */
  show(first: number, count: number): IItemRenderer[] {
    for (const row of this.live.keys()) if (row < first || row >= first + count) this.#release(row);
    const shown = Array.from({ length: count }, (_, i) => {
      const renderer = this.borrow(first + i);
      if (this.live.get(first + i) !== renderer) this.#spares = this.#spares.filter((spare) => spare !== renderer);
      this.live.set(first + i, renderer);
      renderer.visible = true;
      return renderer;
    });
    for (const surplus of this.#spares.splice(MAX_SPARES)) surplus.removeFromParent(true);
    for (const spare of this.#spares) this.#source.bind(Object.assign(spare, { visible: false }), -1);
    const order = new Map<unknown, number>(shown.map((renderer, i) => [renderer, i]));
    this.view.sortChildren((a, b) => (order.get(a) ?? count) - (order.get(b) ?? count));
    return shown;
  }

  splice(at: number, removed: number, added: number): void {
    const later = [...this.live].filter(([row]) => row >= at);
    for (const [row] of later) this.live.delete(row);
    for (const [row, renderer] of later) {
      const moved = movedRow(row, at, removed, added);
      if (moved < 0) this.#spares.push(renderer);
      else this.live.set(moved, renderer);
    }
  }

  clear(): void {
    this.view.removeChildren(0, -1, true);
    this.live.clear();
    this.#spares = [];
  }

  #release(row: number): void {
    this.#spares.push(this.live.get(row) as IItemRenderer);
    this.live.delete(row);
  }

  #create(kind: RowKind): IItemRenderer {
    const renderer = this.view.addChild(this.#source.createRenderer(kind));
    this.#kinds.set(renderer, kind);
    this.#spares.push(renderer);
    return renderer;
  }
}
