// Where a pop-up goes. It stays on the stage, and shrinks if it must.
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { AUTO, clamp, type Size } from '../base/numbers.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { IMPOSE_SIZE } from '../core/keys.ts';
import { measureItem, placeItem } from '../layouts/items.ts';
import type { Area } from '../layouts/layout.ts';

/** From the edges of the stage. */
const MARGIN = 8;
const DIALOG_MARGIN = 16;

/** @internal A side of the screen, whatever the direction. */
export type Side = 'top' | 'right' | 'bottom' | 'left';

function sizeWithin(item: DisplayObject, width: number, height: number): Size {
  const natural = measureItem(item);
  const fitted = natural.width > width ? measureItem(item, Math.max(0, width)) : natural;
  return { width: fitted.width, height: clamp(fitted.height, 0, height) };
}

/** @internal Only a control is made to fit, since anything else would be squeezed. */
export function placeInMiddle(item: DisplayObject, room: Size): void {
  const isControl = item instanceof FeathersControl;
  const { width, height } = isControl
    ? sizeWithin(item, room.width - 2 * DIALOG_MARGIN, room.height - 2 * DIALOG_MARGIN)
    : measureItem(item);
  const [x, y] = [Math.round((room.width - width) / 2), Math.round((room.height - height) / 2)];
  placeItem(item, x, y, isControl ? width : AUTO, isControl ? height : AUTO);
}

/** @internal Puts a control at the first side of a box where it fits whole, or else where most of it shows. */
export function placeBeside(
  control: FeathersControl,
  anchor: Rectangle,
  room: Size,
  sides: readonly Side[],
  gap: number,
): Area & { readonly side: Side } {
  const [fullWidth, fullHeight] = [room.width - 2 * MARGIN, room.height - 2 * MARGIN];
  const spaces = {
    top: anchor.top,
    bottom: room.height - anchor.bottom,
    left: anchor.left,
    right: room.width - anchor.right,
  };
  const whole = sizeWithin(control, fullWidth, fullHeight);
  const options = sides.map((side) => {
    const isUpright = side === 'top' || side === 'bottom';
    const space = Math.min(spaces[side] - gap - MARGIN, isUpright ? fullHeight : fullWidth);
    return { side, isUpright, space, share: Math.min(1, space / (isUpright ? whole.height : whole.width)) };
  });
  const { side, isUpright, space, share } = options.reduce((best, next) => (next.share > best.share ? next : best));
  // With next to no room beside the box, covering it is better than not being seen.
  const covers = share < 1 && space < 100;
  const { width, height } = covers
    ? whole
    : sizeWithin(control, isUpright ? fullWidth : space, isUpright ? space : fullHeight);
  const [middleX, middleY] = [anchor.x + (anchor.width - width) / 2, anchor.y + (anchor.height - height) / 2];
  const wantedX = isUpright ? middleX : side === 'left' ? anchor.left - gap - width : anchor.right + gap;
  const wantedY = !isUpright ? middleY : side === 'top' ? anchor.top - gap - height : anchor.bottom + gap;
  const x = Math.round(clamp(wantedX, MARGIN, room.width - MARGIN - width));
  const y = Math.round(clamp(wantedY, MARGIN, room.height - MARGIN - height));
  control[IMPOSE_SIZE](width, height);
  control.move(x, y);
  return { side, x, y, width, height };
}
