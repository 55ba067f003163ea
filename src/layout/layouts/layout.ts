import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { HorizontalAlign, VerticalAlign } from '../base/alignment.ts';
import { SETTING_CHANGED, SETTING_VALUES } from '../base/keys.ts';
import { AUTO, type Size } from '../base/numbers.ts';
import { defineSettings, Settings } from '../base/settings.ts';
import { LIST_STYLE } from './keys.ts';
import type { ListStyle } from './list-style.ts';

/** Positions a container's children. An app's own layout uses `measureItem` and `placeItem`, and sends `change`. */
export abstract class Layout extends EventDispatcher<{ change: Event }> {
  declare paddingTop: number;
  declare paddingRight: number;
  declare paddingBottom: number;
  declare paddingLeft: number;

  static {
    defineSettings(Layout, 'layout', { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 });
  }

  /** @internal */
  readonly [SETTING_VALUES] = new Settings();

  /** Reads `paddingTop`, and sets all four. */
  get padding(): number {
    return this.paddingTop;
  }

  set padding(value: number) {
    this.paddingTop = this.paddingRight = this.paddingBottom = this.paddingLeft = value;
  }

  /** @internal Null if a list cannot use it. */
  get [LIST_STYLE](): ListStyle | null {
    return null;
  }

  /** The size that the items need in a container whose sides are NaN where they are open. It may be larger. */
  measure(items: readonly DisplayObject[], width: number, height: number = AUTO): Size {
    const [across, down] = [this.paddingLeft + this.paddingRight, this.paddingTop + this.paddingBottom];
    const inner = this.measureInside(items, Math.max(0, width - across), Math.max(0, height - down));
    return { width: inner.width + across, height: inner.height + down };
  }

  arrange(items: readonly DisplayObject[], width: number, height: number): void {
    const { paddingLeft: x, paddingTop: y } = this;
    const inner = { width: width - x - this.paddingRight, height: height - y - this.paddingBottom };
    this.arrangeInside(items, { x, y, width: Math.max(0, inner.width), height: Math.max(0, inner.height) });
  }

  /** @internal */
  [SETTING_CHANGED](): void {
    this.dispatchEvent(new Event('change'));
  }

  /** As `measure`, without the padding. */
  protected abstract measureInside(items: readonly DisplayObject[], width: number, height: number): Size;

  protected abstract arrangeInside(items: readonly DisplayObject[], area: Area): void;
}

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

/** A layout that puts items one after another. */
export abstract class SequenceLayout extends Layout {
  declare gap: number;
  /** Across a row or a column, "justify" stretches the items. Along it, it spreads them out. */
  declare horizontalAlign: HorizontalAlign;
  declare verticalAlign: VerticalAlign;

  static {
    const choices = { horizontalAlign: HorizontalAlign, verticalAlign: VerticalAlign };
    defineSettings(SequenceLayout, 'layout', { gap: 0, horizontalAlign: 'left', verticalAlign: 'top' }, choices);
  }
}

/** @internal For a list whose items each have a line to themselves. */
export function lineStyleOf(layout: SequenceLayout, axis: 'x' | 'y'): ListStyle {
  return {
    axis,
    gaps: { width: layout.gap, height: layout.gap },
    align: { width: layout.horizontalAlign, height: layout.verticalAlign },
    padding: { width: [layout.paddingLeft, layout.paddingRight], height: [layout.paddingTop, layout.paddingBottom] },
    tiles: null,
  };
}
