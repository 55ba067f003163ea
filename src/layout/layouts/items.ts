// Lets a layout treat controls and plain display objects alike, in their parent's coordinates.

import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { AUTO, isSet, orElse, type Size } from '../base/numbers.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { IMPOSE_SIZE } from '../core/keys.ts';

/** The size that an item would like: at its own width, or else at the one given. */
export function measureItem(item: DisplayObject, width: number = AUTO): Size {
  if (!(item instanceof FeathersControl)) return { width: orElse(width, item.width), height: item.height };
  const [scaleX, scaleY] = [Math.abs(item.scaleX), Math.abs(item.scaleY)];
  const size = item.preferredSize(width / (scaleX || 1));
  return scaleX === 1 && scaleY === 1 ? size : { width: size.width * scaleX, height: size.height * scaleY };
}

/** @internal In a control that runs from right to left, where the left edge of the item's mirror image is. Else `x`. */
export function mirroredX(item: DisplayObject, x: number): number {
  const { parent } = item;
  return parent instanceof FeathersControl && parent[RIGHT_TO_LEFT] ? parent.actualWidth - x - item.width : x;
}

/**
 * Puts an item's top left corner at a point, whatever its pivot. A side that is NaN is left to the item. If the item's
 * parent is a control that runs from right to left, the place is mirrored, so a layout need not know the direction.
 */
export function placeItem(
  item: DisplayObject,
  x: number,
  y: number,
  width: number = AUTO,
  height: number = AUTO,
): void {
  if (item instanceof FeathersControl) {
    item[IMPOSE_SIZE](width / Math.abs(item.scaleX || 1), height / Math.abs(item.scaleY || 1));
    item.move(mirroredX(item, x) + item.pivotX * item.scaleX, y + item.pivotY * item.scaleY);
    return;
  }
  if (isSet(width)) item.width = Math.max(width, 0);
  if (isSet(height)) item.height = Math.max(height, 0);
  const { bounds } = item;
  item.x += mirroredX(item, x) - bounds.x;
  item.y += y - bounds.y;
}

/** @internal The least and the most that a layout may make of one side. */
export function limitsOf(item: DisplayObject, side: keyof Size): [min: number, max: number] {
  if (!(item instanceof FeathersControl)) return [0, Infinity];
  const scale = Math.abs(side === 'width' ? item.scaleX : item.scaleY) || 1;
  const [min, max] = side === 'width' ? [item.minWidth, item.maxWidth] : [item.minHeight, item.maxHeight];
  return [min * scale, max * scale];
}
