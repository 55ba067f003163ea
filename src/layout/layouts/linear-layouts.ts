import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { alignmentOffset } from '../base/alignment.ts';
import { AUTO, clamp, isSet, orElse, type Size } from '../base/numbers.ts';
import { shareOf } from '../core/layout-data.ts';
import { limitsOf, measureItem, placeItem } from './items.ts';
import { LIST_STYLE } from './keys.ts';
import { type Area, lineStyleOf, SequenceLayout } from './layout.ts';
import type { ListStyle } from './list-style.ts';
import { startsAlong, sum } from './spacing.ts';

type Items = readonly DisplayObject[];

const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
const gapsBetween = (items: Items, gap: number): number => Math.max(0, items.length - 1) * gap;

/**
 * Shares out what the other items leave of `room` among those with a percentage, and gives NaN for the others.
 * What an item's limits make it refuse or take goes to or comes from the rest.
 */
function shareAlong(items: Items, side: keyof Size, room: number, sizeOf: (index: number) => number): number[] {
  const sizes = items.map(() => AUTO);
  const shares = items.map((item) => shareOf(item, side));
  let open = [...items.keys()].filter((i) => isSet(shares[i]));
  if (!isSet(room) || open.length === 0) return sizes;
  let left = room - sum(shares.map((share, i) => (isSet(share) ? 0 : sizeOf(i))));
  left *= Math.min(1, sum(open.map((i) => shares[i])));
  while (open.length > 0) {
    const unit = Math.max(0, left) / (sum(open.map((i) => shares[i])) || 1);
    for (const i of open) sizes[i] = clamp(unit * shares[i], ...limitsOf(items[i], side));
    const excess = (i: number): number => sizes[i] - unit * shares[i];
    const direction = Math.sign(sum(open.map(excess)));
    if (direction === 0) break;
    left -= sum(open.map((i) => (Math.sign(excess(i)) === direction ? sizes[i] : 0)));
    open = open.filter((i) => Math.sign(excess(i)) !== direction);
  }
  return sizes;
}

/** The side that is imposed on an item across the line, or NaN. */
function stretchAcross(item: DisplayObject, side: keyof Size, room: number, justified: boolean): number {
  const share = orElse(Math.min(shareOf(item, side), 1), justified ? 1 : AUTO);
  return clamp(share * room, ...limitsOf(item, side));
}

/** Puts items in a row. */
export class HorizontalLayout extends SequenceLayout {
  constructor(properties: Partial<HorizontalLayout> = {}) {
    super();
    Object.assign(this, properties);
  }

  /** @internal */
  override get [LIST_STYLE](): ListStyle {
    return lineStyleOf(this, 'x');
  }

  protected measureInside(items: readonly DisplayObject[], width: number): Size {
    const sizes = this.#imposedWidths(items, width).map((imposed, i) => measureItem(items[i], imposed));
    const needed = sum(sizes.map((size) => size.width)) + gapsBetween(items, this.gap);
    return { width: needed, height: largest(sizes.map((size) => size.height)) };
  }

  protected arrangeInside(items: readonly DisplayObject[], area: Area): void {
    const imposed = this.#imposedWidths(items, area.width);
    const sizes = items.map((item, i) => measureItem(item, imposed[i]));
    const widths = sizes.map((size) => size.width);
    const starts = startsAlong(widths, area.width, this.gap, this.horizontalAlign);
    for (const [i, item] of items.entries()) {
      const height = stretchAcross(item, 'height', area.height, this.verticalAlign === 'justify');
      const y = alignmentOffset(this.verticalAlign, area.height - orElse(height, sizes[i].height));
      placeItem(item, area.x + starts[i], area.y + y, imposed[i], height);
    }
  }

  #imposedWidths(items: Items, width: number): number[] {
    return shareAlong(items, 'width', width - gapsBetween(items, this.gap), (i) => measureItem(items[i]).width);
  }
}

/** Puts items in a column. */
export class VerticalLayout extends SequenceLayout {
  constructor(properties: Partial<VerticalLayout> = {}) {
    super();
    Object.assign(this, properties);
  }

  /** @internal */
  override get [LIST_STYLE](): ListStyle {
    return lineStyleOf(this, 'y');
  }

  protected measureInside(items: readonly DisplayObject[], width: number): Size {
    const sizes = items.map((item) => measureItem(item, this.#imposedWidth(item, width)));
    const needed = sum(sizes.map((size) => size.height)) + gapsBetween(items, this.gap);
    return { width: largest(sizes.map((size) => size.width)), height: needed };
  }

  protected arrangeInside(items: readonly DisplayObject[], area: Area): void {
    const widths = items.map((item) => this.#imposedWidth(item, area.width));
    const sizes = items.map((item, i) => measureItem(item, widths[i]));
    const imposed = shareAlong(items, 'height', area.height - gapsBetween(items, this.gap), (i) => sizes[i].height);
    const heights = sizes.map((size, i) => orElse(imposed[i], size.height));
    const starts = startsAlong(heights, area.height, this.gap, this.verticalAlign);
    for (const [i, item] of items.entries()) {
      const x = alignmentOffset(this.horizontalAlign, area.width - sizes[i].width);
      placeItem(item, area.x + x, area.y + starts[i], widths[i], imposed[i]);
    }
  }

  #imposedWidth(item: DisplayObject, width: number): number {
    return stretchAcross(item, 'width', width, this.horizontalAlign === 'justify');
  }
}
