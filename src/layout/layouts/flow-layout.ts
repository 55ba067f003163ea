import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { alignmentOffset, VerticalAlign } from '../base/alignment.ts';
import { AUTO, orElse, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { measureItem, placeItem } from './items.ts';
import { type Area, SequenceLayout } from './layout.ts';
import { startsAlong } from './spacing.ts';

interface Entry extends Size {
  readonly item: DisplayObject;
  /** The width, if the item had to be narrowed, or NaN. */
  readonly imposed: number;
}

interface Row {
  readonly entries: Entry[];
  width: number;
  height: number;
}

/** A control that is wider than a whole row is narrowed to it, so that a label wraps. */
function entryOf(item: DisplayObject, room: number): Entry {
  const imposed = item instanceof FeathersControl && measureItem(item).width > room ? room : AUTO;
  return { item, imposed, ...measureItem(item, imposed) };
}

/** Puts items in a row at their own sizes, and starts another row when one is full, as words do in a paragraph. */
export class FlowLayout extends SequenceLayout {
  /** NaN takes `gap`. */
  declare horizontalGap: number;
  declare verticalGap: number;
  /** Where an item lies in a row that is taller. */
  declare rowVerticalAlign: VerticalAlign;

  static {
    const defaults = { horizontalGap: AUTO, verticalGap: AUTO, rowVerticalAlign: 'top' } as const;
    defineSettings(FlowLayout, 'layout', defaults, { rowVerticalAlign: VerticalAlign });
  }

  constructor(properties: Partial<FlowLayout> = {}) {
    super();
    Object.assign(this, properties);
  }

  protected measureInside(items: readonly DisplayObject[], width: number): Size {
    const rows = this.#breakIntoRows(items, width);
    const gaps = Math.max(0, rows.length - 1) * orElse(this.verticalGap, this.gap);
    return {
      width: rows.reduce((most, row) => Math.max(most, row.width), 0),
      height: rows.reduce((total, row) => total + row.height, gaps),
    };
  }

  protected arrangeInside(items: readonly DisplayObject[], area: Area): void {
    const { horizontalAlign, rowVerticalAlign } = this;
    const rows = this.#breakIntoRows(items, area.width);
    const heights = rows.map((row) => row.height);
    const tops = startsAlong(heights, area.height, orElse(this.verticalGap, this.gap), this.verticalAlign);
    for (const [index, row] of rows.entries()) {
      const align = horizontalAlign === 'justify' && row === rows.at(-1) ? 'left' : horizontalAlign;
      const widths = row.entries.map((entry) => entry.width);
      const lefts = startsAlong(widths, area.width, orElse(this.horizontalGap, this.gap), align);
      for (const [i, { item, imposed, height }] of row.entries.entries()) {
        const y = area.y + tops[index] + alignmentOffset(rowVerticalAlign, row.height - height);
        placeItem(item, area.x + lefts[i], y, imposed, rowVerticalAlign === 'justify' ? row.height : AUTO);
      }
    }
  }

  /** With a `room` of NaN there is one row. */
  #breakIntoRows(items: readonly DisplayObject[], room: number): Row[] {
    const gap = orElse(this.horizontalGap, this.gap);
    const rows: Row[] = [];
    for (const item of items) {
      const entry = entryOf(item, room);
      const row = rows.at(-1);
      if (!row || row.width + gap + entry.width > room + 1e-6) {
        rows.push({ entries: [entry], width: entry.width, height: entry.height });
        continue;
      }
      row.entries.push(entry);
      row.width += gap + entry.width;
      row.height = Math.max(row.height, entry.height);
    }
    return rows;
  }
}
