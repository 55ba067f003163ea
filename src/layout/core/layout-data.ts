import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { SETTING_CHANGED, SETTING_VALUES } from '../base/keys.ts';
import { AUTO, type Size } from '../base/numbers.ts';
import { defineSettings, Settings } from '../base/settings.ts';

/** What a control asks of its parent's layout. NaN means that a value is not set. It sends `change`. */
export class LayoutData extends EventDispatcher<{ change: Event }> {
  /** From 0 to 100. Along a row or a column, it is a share of the room that the other items leave. */
  declare percentWidth: number;
  declare percentHeight: number;

  static {
    defineSettings(LayoutData, 'layout', { percentWidth: AUTO, percentHeight: AUTO });
  }

  /** @internal */
  readonly [SETTING_VALUES] = new Settings();

  constructor(percentWidth: number = AUTO, percentHeight: number = AUTO) {
    super();
    this.percentWidth = percentWidth;
    this.percentHeight = percentHeight;
  }

  /** @internal */
  [SETTING_CHANGED](): void {
    this.dispatchEvent(new Event('change'));
  }
}

export class HorizontalLayoutData extends LayoutData {}

export class VerticalLayoutData extends LayoutData {}

/** @internal */
export const layoutDataOf = (item: DisplayObject): LayoutData | null =>
  (item as { layoutData?: LayoutData | null }).layoutData ?? null;

/** @internal From 0 to 1, or NaN. */
export function shareOf(item: DisplayObject, side: keyof Size): number {
  const data = layoutDataOf(item);
  return Math.max(0, (side === 'width' ? data?.percentWidth : data?.percentHeight) ?? AUTO) / 100;
}
