// Arranges a button's label, icon and accessory: each further part goes beside the box of those before it.
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { alignmentOffset, type HorizontalAlign, type RelativePosition, type VerticalAlign } from '../base/alignment.ts';
import { AUTO, NO_SIZE, type Size } from '../base/numbers.ts';
import { measureItem, placeItem } from '../layouts/items.ts';
import type { Area } from '../layouts/layout.ts';
import { Label } from './label.ts';

/** @internal */
export interface ContentPart {
  readonly object: DisplayObject | null;
  readonly position: RelativePosition;
  /** Infinity pushes it to the edge. */
  readonly gap: number;
}

/** @internal */
export interface ContentStyle {
  readonly horizontalAlign: HorizontalAlign;
  readonly verticalAlign: VerticalAlign;
  readonly minGap: number;
}

interface Block extends Size {
  place(area: Area): void;
}

function single(object: DisplayObject, maxWidth: number, style: ContentStyle): Block {
  const imposed = object instanceof Label && measureItem(object).width > maxWidth ? Math.max(0, maxWidth) : AUTO;
  const { width, height } = measureItem(object, imposed);
  const place = (area: Area): void => {
    const x = area.x + alignmentOffset(style.horizontalAlign, area.width - width);
    placeItem(object, x, area.y + alignmentOffset(style.verticalAlign, area.height - height), imposed);
  };
  return { width, height, place };
}

function combine(parts: readonly ContentPart[], maxWidth: number, style: ContentStyle): Block {
  const { object, position, gap: wanted } = parts[parts.length - 1];
  if (parts.length === 1) return single(object as DisplayObject, maxWidth, style);
  const inRow = position === 'left' || position === 'right';
  const gap = wanted === Infinity ? style.minGap : wanted;
  const rest = parts.slice(0, -1);
  // When both are too long, text beside the label gives way down to half of the room.
  const room = inRow ? Math.max(maxWidth / 2, maxWidth - gap - combine(rest, Infinity, style).width) : maxWidth;
  const added = single(object as DisplayObject, room, style);
  const base = combine(rest, inRow ? maxWidth - added.width - gap : maxWidth, style);
  const [first, second] = position === 'left' || position === 'top' ? [added, base] : [base, added];
  const [axis, side] = inRow ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const length = first[side] + gap + second[side];
  const place = (area: Area): void => {
    const spare = area[side] - length;
    const baseSpreads = rest
      .slice(1)
      .some((part) => part.gap === Infinity && /left|right/.test(part.position) === inRow);
    const spreads = wanted === Infinity || baseSpreads;
    const start =
      area[axis] + (spreads ? 0 : alignmentOffset(inRow ? style.horizontalAlign : style.verticalAlign, spare));
    const sideOf = (block: Block) => block[side] + (baseSpreads && block === base ? spare : 0);
    first.place({ ...area, [axis]: start, [side]: sideOf(first) });
    const end = start + length + (spreads ? spare : 0);
    second.place({ ...area, [axis]: end - sideOf(second), [side]: sideOf(second) });
  };
  return {
    width: Math.max(first.width, second.width),
    height: Math.max(first.height, second.height),
    [side]: length,
    place,
  };
}

/** @internal */
export function layOutContent(parts: readonly ContentPart[], maxWidth: number, style: ContentStyle): Block {
  const placed = parts.filter(({ object, position }) => object && position !== 'manual');
  return placed.length > 0 ? combine(placed, maxWidth, style) : { ...NO_SIZE, place: () => {} };
}
