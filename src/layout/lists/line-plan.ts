// A list scrolls through lines. A line is one row of a plain list, one column of a horizontal one, or a row or a
// column of tiles. A plan says what a layout makes of the lines, without looking at more than a few items.

import { invalidParameter } from '../../foundation/arguments.ts';
import { alignmentOffset, type HorizontalAlign, type VerticalAlign } from '../base/alignment.ts';
import { AUTO, clamp, NO_SIZE, orElse, type Size } from '../base/numbers.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import { IMPOSE_SIZE } from '../core/keys.ts';
import { LIST_STYLE } from '../layouts/keys.ts';
import type { Layout } from '../layouts/layout.ts';
import type { ListStyle } from '../layouts/list-style.ts';

/** Tiles are as large as the largest of this many items, and a list with no size set shows this many. */
const SAMPLED_ITEMS = 10;

const PLAIN: ListStyle = {
  axis: 'y',
  gaps: NO_SIZE,
  align: { width: 'justify', height: 'top' },
  padding: { width: [0, 0], height: [0, 0] },
  tiles: null,
};

export function listStyleOf(layout: Layout | null): ListStyle {
  const style = layout ? layout[LIST_STYLE] : PLAIN;
  if (style) return style;
  throw invalidParameter(
    'A list cannot use this layout, which needs to see every item. Use a VerticalLayout, a HorizontalLayout, a ' +
      'TiledRowsLayout or a TiledColumnsLayout, or put the items in a ScrollContainer.',
  );
}

export class LinePlan {
  readonly axis: 'x' | 'y';
  /** The side of the view that scrolls. */
  readonly along: keyof Size;
  readonly itemsPerLine: number;
  readonly lineCount: number;
  readonly #across: keyof Size;
  readonly #style: ListStyle;
  readonly #itemCount: number;
  readonly #rendererAt: (index: number) => FeathersControl;
  /** Across the lines, inside the layout's padding. */
  readonly #room: number;
  readonly #tile: Size | null;

  /**
   * @param view Its sides are NaN where they are open.
   * @param tile The result of `sampleTile`.
   */
  constructor(
    style: ListStyle,
    view: Size,
    itemCount: number,
    rendererAt: (index: number) => FeathersControl,
    tile: Size | null,
  ) {
    this.axis = style.axis;
    [this.along, this.#across] = style.axis === 'y' ? ['height', 'width'] : ['width', 'height'];
    this.#style = style;
    this.#itemCount = itemCount;
    this.#rendererAt = rendererAt;
    this.#tile = tile;
    const [before, after] = style.padding[this.#across];
    this.#room = Math.max(0, view[this.#across] - before - after);
    this.itemsPerLine = this.#countFitting();
    this.lineCount = Math.ceil(itemCount / this.itemsPerLine);
  }

  /** The size of the first few items together, which a list takes if it has none of its own. */
  get naturalSize(): Size {
    const across = this.#across;
    const { gaps, padding } = this.#style;
    const lines = Math.min(this.lineCount, Math.ceil(SAMPLED_ITEMS / this.itemsPerLine));
    const size = { width: 0, height: 0 };
    for (let line = 0; line < lines; line++) {
      const item = this.#tile ?? this.#sizeOf(this.#rendererAt(line));
      size[across] = Math.max(size[across], this.itemsPerLine * (item[across] + gaps[across]) - gaps[across]);
      size[this.along] += item[this.along] + (line > 0 ? gaps[this.along] : 0);
    }
    for (const side of ['width', 'height'] as const) size[side] += padding[side][0] + padding[side][1];
    return size;
  }

  lineOf(index: number): number {
    return Math.floor(index / this.itemsPerLine);
  }

  /** With the gap after it or, at the ends, the layout's padding. */
  lengthOf(line: number): number {
    const { along } = this;
    const [before, after] = this.#style.padding[along];
    const size = this.#tile ?? this.#sizeOf(this.#rendererAt(line));
    return (line === 0 ? before : 0) + size[along] + (line === this.lineCount - 1 ? after : this.#style.gaps[along]);
  }

  /** How far in the first line lies when all of them leave `spare` room. */
  offsetFor(spare: number): number {
    return alignmentOffset(this.#style.align[this.along], Math.max(0, spare));
  }

  /** Sizes a renderer, and gives its place in a view that runs from left to right. */
  fit(renderer: FeathersControl, index: number, lineStart: number): [x: number, y: number] {
    const [along, across] = [this.along, this.#across];
    const { align, gaps, padding, tiles } = this.#style;
    const cell = { ...(this.#tile ?? this.#sizeOf(renderer)) };
    const spare = this.#room - (this.itemsPerLine * (cell[across] + gaps[across]) - gaps[across]);
    if (align[across] === 'justify') cell[across] += spare / this.itemsPerLine;
    const place = { width: 0, height: 0 };
    place[along] = lineStart + (index < this.itemsPerLine ? padding[along][0] : 0);
    place[across] = padding[across][0] + alignmentOffset(align[across], Math.max(0, spare));
    place[across] += (index % this.itemsPerLine) * (cell[across] + gaps[across]);
    if (!tiles) {
      renderer[IMPOSE_SIZE](cell.width, this.axis === 'x' ? cell.height : AUTO);
      return [place.width, place.height];
    }
    const width = fitInto(cell.width, renderer.preferredSize().width, tiles.align.width);
    const height = fitInto(cell.height, renderer.preferredSize(width.size).height, tiles.align.height);
    renderer[IMPOSE_SIZE](width.size, height.size);
    return [place.width + width.offset, place.height + height.offset];
  }

  #countFitting(): number {
    if (!this.#tile) return 1;
    const gap = this.#style.gaps[this.#across];
    const fitting = Math.floor((this.#room + gap) / Math.max(1, this.#tile[this.#across] + gap) + 1e-6);
    const requested = Math.floor(this.#style.tiles?.requestedCount ?? 0);
    if (requested > 0) return clamp(orElse(fitting, requested), 1, requested);
    return Math.max(1, orElse(fitting, Math.min(this.#itemCount, SAMPLED_ITEMS)));
  }

  /** Of an item that has a line to itself. */
  #sizeOf(renderer: FeathersControl): Size {
    if (this.axis === 'x') return renderer.preferredSize();
    const isStretched = this.#style.align.width === 'justify' || renderer.preferredSize().width > this.#room;
    return renderer.preferredSize(isStretched ? this.#room : AUTO);
  }
}

function fitInto(room: number, wanted: number, align: HorizontalAlign | VerticalAlign) {
  const size = align === 'justify' ? room : Math.min(wanted, room);
  return { size, offset: alignmentOffset(align, room - size) };
}

/** The size of every tile, or null if the style has none. */
export function sampleTile(
  style: ListStyle,
  itemCount: number,
  rendererAt: (index: number) => FeathersControl,
): Size | null {
  if (!style.tiles) return null;
  let [width, height] = [1, 1];
  for (let index = 0; index < Math.min(itemCount, SAMPLED_ITEMS); index++) {
    const size = rendererAt(index).preferredSize();
    [width, height] = [Math.max(width, size.width), Math.max(height, size.height)];
  }
  const side = Math.max(width, height);
  return style.tiles.areSquare ? { width: side, height: side } : { width, height };
}
