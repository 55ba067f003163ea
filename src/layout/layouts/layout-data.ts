import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { AUTO, type Size } from '../core/numbers.ts';
import { defineSettings, Settings } from '../core/settings.ts';

/** Something that sends `change` whenever one of its properties does. */
export abstract class Adjustable extends EventDispatcher<{ change: Event }> {
  /** @internal */
  readonly settingValues = new Settings();

  /** @internal */
  settingChanged(): void {
    this.dispatchEvent(new Event('change'));
  }
}

/** What a control asks of its parent's layout. NaN means that a value is not set. */
export class LayoutData extends Adjustable {
  /** From 0 to 100. Along a row or a column, it is a share of the room that the other items leave. */
  declare percentWidth: number;
  declare percentHeight: number;

  static {
    defineSettings(LayoutData, 'layout', { percentWidth: AUTO, percentHeight: AUTO });
  }

  constructor(percentWidth: number = AUTO, percentHeight: number = AUTO) {
    super();
    this.percentWidth = percentWidth;
    this.percentHeight = percentHeight;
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
