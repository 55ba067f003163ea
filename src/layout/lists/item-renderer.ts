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
