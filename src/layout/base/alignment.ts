import type { ValueOf } from '../../foundation/arguments.ts';

export const HorizontalAlign = { LEFT: 'left', CENTER: 'center', RIGHT: 'right', JUSTIFY: 'justify' } as const;
export type HorizontalAlign = ValueOf<typeof HorizontalAlign>;

export const VerticalAlign = { TOP: 'top', MIDDLE: 'middle', BOTTOM: 'bottom', JUSTIFY: 'justify' } as const;
export type VerticalAlign = ValueOf<typeof VerticalAlign>;

/** Where an icon or an accessory lies beside the label. A "manual" one stays where the app has put it. */
export const RelativePosition = {
  TOP: 'top',
  RIGHT: 'right',
  BOTTOM: 'bottom',
  LEFT: 'left',
  MANUAL: 'manual',
} as const;
export type RelativePosition = ValueOf<typeof RelativePosition>;

export const Direction = { HORIZONTAL: 'horizontal', VERTICAL: 'vertical' } as const;
export type Direction = ValueOf<typeof Direction>;

/** With "rtl", left and right change places inside a control. "inherit" follows the control around it. */
export const LayoutDirection = { LTR: 'ltr', RTL: 'rtl', INHERIT: 'inherit' } as const;
export type LayoutDirection = ValueOf<typeof LayoutDirection>;

/** @internal How far in something lies that leaves `spare` room. A centred one stays on whole points, and so sharp. */
export function alignmentOffset(align: HorizontalAlign | VerticalAlign, spare: number): number {
  if (align === 'center' || align === 'middle') return Math.round(spare / 2);
  return align === 'right' || align === 'bottom' ? spare : 0;
}
