import { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { POINTER } from '../input/stage-input.ts';
import type { Sprite } from './sprite.ts';

/** Makes a sprite follow one of its stage's pointers, in place of any other that did. */
export function startDrag(sprite: Sprite, id: number, lockCenter: boolean, bounds: Readonly<Rectangle> | null): void {
  const pointer = sprite.stage?.input[POINTER](id);
  if (!pointer) return;
  const grip = sprite.parent?.globalToLocal(pointer.position) ?? pointer.position;
  const offset = lockCenter ? new Point() : new Point(sprite.x - grip.x, sprite.y - grip.y);
  const confines = bounds?.clone() ?? null;
  pointer.onMove = () => {
    if (!follow(sprite, pointer.position, offset, confines)) pointer.onMove = null;
  };
  pointer.onMove();
}

export function stopDrag(sprite: Sprite, id: number): void {
  const pointer = sprite.stage?.input[POINTER](id);
  if (pointer) pointer.onMove = null;
}

/** False if the sprite has left the stage. */
function follow(sprite: Sprite, position: Readonly<Point>, offset: Point, bounds: Rectangle | null): boolean {
  const { parent, stage, touchable } = sprite;
  if (!parent || !stage) return false;
  const { x, y } = parent.globalToLocal(position).add(offset);
  sprite.x = bounds ? Math.min(Math.max(x, bounds.x), bounds.right) : x;
  sprite.y = bounds ? Math.min(Math.max(y, bounds.y), bounds.bottom) : y;
  sprite.touchable = false;
  const beneath = stage.hitTest(position);
  sprite.touchable = touchable;
  sprite.dropTarget = beneath === stage ? null : beneath;
  return true;
}
