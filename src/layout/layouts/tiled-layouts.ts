import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { alignmentOffset, HorizontalAlign, VerticalAlign } from '../base/alignment.ts';
import { AUTO, clamp, isSet, orElse, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { measureItem, placeItem } from './items.ts';
import { CELL_OF, GRID_FOR, LIST_STYLE } from './keys.ts';
import { type Area, lineStyleOf, SequenceLayout } from './layout.ts';
import type { ListStyle } from './list-style.ts';

/** A grid of tiles, each as large as the largest item. */
export abstract class TiledLayout extends SequenceLayout {
  /** NaN takes `gap`. */
  declare horizontalGap: number;
  declare verticalGap: number;
  /** Where an item lies in its tile. */
  declare tileHorizontalAlign: HorizontalAlign;
  declare tileVerticalAlign: VerticalAlign;
  declare useSquareTiles: boolean;

  static {
    defineSettings(TiledLayout, 'layout', { horizontalGap: AUTO, verticalGap: AUTO, useSquareTiles: false });
    const choices = { tileHorizontalAlign: HorizontalAlign, tileVerticalAlign: VerticalAlign };
    defineSettings(TiledLayout, 'layout', { tileHorizontalAlign: 'center', tileVerticalAlign: 'middle' }, choices);
  }

  /** @internal The numbers of columns and rows. `fitting` is how many of each there is room for, or NaN. */
  protected abstract [GRID_FOR](count: number, fitting: Size): Size;

  /** @internal */
  protected abstract [CELL_OF](index: number, grid: Size): [column: number, row: number];

  protected measureInside(items: readonly DisplayObject[], width: number, height: number): Size {
    return this.#plan(items, { width, height }).extent;
  }

  protected arrangeInside(items: readonly DisplayObject[], area: Area): void {
    const { tile, gaps, grid, extent } = this.#plan(items, area);
    const spare = { width: Math.max(0, area.width - extent.width), height: Math.max(0, area.height - extent.height) };
    const width = tile.width + (this.horizontalAlign === 'justify' ? spare.width / grid.width : 0);
    const height = tile.height + (this.verticalAlign === 'justify' ? spare.height / grid.height : 0);
    const left = area.x + alignmentOffset(this.horizontalAlign, spare.width);
    const top = area.y + alignmentOffset(this.verticalAlign, spare.height);
    const imposedWidth = this.tileHorizontalAlign === 'justify' ? width : AUTO;
    const imposedHeight = this.tileVerticalAlign === 'justify' ? height : AUTO;
    for (const [i, item] of items.entries()) {
      const [column, row] = this[CELL_OF](i, grid);
      const size = measureItem(item);
      const x = left + column * (width + gaps.width) + alignmentOffset(this.tileHorizontalAlign, width - size.width);
      const y = top + row * (height + gaps.height) + alignmentOffset(this.tileVerticalAlign, height - size.height);
      placeItem(item, x, y, imposedWidth, imposedHeight);
    }
  }

  #plan(items: readonly DisplayObject[], room: Size) {
    const sizes = items.map((item) => measureItem(item));
    const longest = (side: keyof Size) => sizes.reduce((most, size) => Math.max(most, size[side]), 0);
    const bySide = (of: (side: keyof Size) => number): Size => ({ width: of('width'), height: of('height') });
    const tile = bySide((side) =>
      this.useSquareTiles ? Math.max(longest('width'), longest('height')) : longest(side),
    );
    const gaps = gapsOf(this);
    const fitting = bySide((side) => Math.floor((room[side] + gaps[side]) / (tile[side] + gaps[side] || 1) + 1e-6));
    const grid = this[GRID_FOR](items.length, fitting);
    const extent = bySide((side) => (items.length ? grid[side] * (tile[side] + gaps[side]) - gaps[side] : 0));
    return { tile, gaps, grid, extent };
  }
}

function gapsOf({ horizontalGap, verticalGap, gap }: TiledLayout): Size {
  return { width: orElse(horizontalGap, gap), height: orElse(verticalGap, gap) };
}

function tileStyleOf(layout: TiledLayout, axis: 'x' | 'y', requestedCount: number): ListStyle {
  const align = { width: layout.tileHorizontalAlign, height: layout.tileVerticalAlign };
  const tiles = { align, areSquare: layout.useSquareTiles, requestedCount };
  return { ...lineStyleOf(layout, axis), gaps: gapsOf(layout), tiles };
}

/** How many tiles a line holds: as many as were asked for and fit, and at least one. */
function lineLength(count: number, requested: number, fitting: number): number {
  return clamp(isSet(fitting) ? fitting : count, 1, requested > 0 ? Math.floor(requested) : count);
}

/** Fills rows from left to right. */
export class TiledRowsLayout extends TiledLayout {
  /** The most columns. With 0, as many as fit. */
  declare requestedColumnCount: number;

  static {
    defineSettings(TiledRowsLayout, 'layout', { requestedColumnCount: 0 });
  }

  constructor(properties: Partial<TiledRowsLayout> = {}) {
    super();
    Object.assign(this, properties);
  }

  /** @internal */
  override get [LIST_STYLE](): ListStyle {
    return tileStyleOf(this, 'y', this.requestedColumnCount);
  }

  /** @internal */
  protected [GRID_FOR](count: number, fitting: Size): Size {
    const width = lineLength(count, this.requestedColumnCount, fitting.width);
    return { width, height: Math.ceil(count / width) };
  }

  /** @internal */
  protected [CELL_OF](index: number, { width }: Size): [number, number] {
    return [index % width, Math.floor(index / width)];
  }
}

/** Fills columns from top to bottom. */
export class TiledColumnsLayout extends TiledLayout {
  /** The most rows. With 0, as many as fit. */
  declare requestedRowCount: number;

  static {
    defineSettings(TiledColumnsLayout, 'layout', { requestedRowCount: 0 });
  }

  constructor(properties: Partial<TiledColumnsLayout> = {}) {
    super();
    Object.assign(this, properties);
  }

  /** @internal */
  override get [LIST_STYLE](): ListStyle {
    return tileStyleOf(this, 'x', this.requestedRowCount);
  }

  /** @internal */
  protected [GRID_FOR](count: number, fitting: Size): Size {
    const height = lineLength(count, this.requestedRowCount, fitting.height);
    return { width: Math.ceil(count / height), height };
  }

  /** @internal */
  protected [CELL_OF](index: number, { height }: Size): [number, number] {
    return [Math.floor(index / height), index % height];
  }
}
