import type { FeathersControl } from '../core/feathers-control.ts';
import type { BaseList } from './base-list.ts';

/** Shows one row of a list, and is used again for others as the list scrolls. Its `triggered` event selects the row. */
export interface IItemRenderer extends FeathersControl {
  /** Null while it is spare. */
  data: unknown;
  owner: BaseList | null;
  isSelected: boolean;
}

export interface IListItemRenderer extends IItemRenderer {
  index: number;
}

export interface IGroupedListItemRenderer extends IItemRenderer {
  groupIndex: number;
  itemIndex: number;
}

/** @internal */
export type RowKind = 'item' | 'header' | 'footer';

/** @internal Moves the keys of a map of rows as rows come and go, and returns the values of those that went. */
export function spliceRows<T>(rows: Map<number, T>, at: number, removed: number, added: number): T[] {
  const later = [...rows].filter(([row]) => row >= at);
  for (const [row] of later) rows.delete(row);
  for (const [row, value] of later) if (row >= at + removed) rows.set(row - removed + added, value);
  return later.filter(([row]) => row < at + removed).map(([, value]) => value);
}
