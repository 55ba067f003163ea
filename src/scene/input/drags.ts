import { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Sprite } from '../display/sprite.ts';

/** Stands for the mouse, or whichever finger acts as it, among touch point ids. */
export const MOUSE = -1;

interface Drag {
  readonly sprite: Sprite;
  readonly offset: Point;
  readonly bounds: Rectangle | null;
}

/** The sprites that follow pointers. */
export class Drags {
  private readonly drags = new Map<number, Drag>();

  start(
    id: number,
    sprite: Sprite,
    pointer: Readonly<Point>,
    lockCenter: boolean,
    bounds: Readonly<Rectangle> | null,
  ): void {
    const grip = sprite.parent?.globalToLocal(pointer) ?? pointer;
    const offset = lockCenter ? new Point() : new Point(sprite.x - grip.x, sprite.y - grip.y);
    this.drags.set(id, { sprite, offset, bounds: bounds?.clone() ?? null });
    this.follow(id, pointer);
  }

  stop(id: number): void {
    this.drags.delete(id);
  }

  follow(id: number, pointer: Readonly<Point>): void {
    const drag = this.drags.get(id);
    const { parent, stage } = drag?.sprite ?? {};
    if (!drag || !parent || !stage) {
      this.stop(id);
      return;
    }
    const { sprite, offset, bounds } = drag;
    const { x, y } = parent.globalToLocal(pointer).add(offset);
    sprite.x = bounds ? Math.min(Math.max(x, bounds.x), bounds.right) : x;
    sprite.y = bounds ? Math.min(Math.max(y, bounds.y), bounds.bottom) : y;
    const { touchable } = sprite;
    sprite.touchable = false;
    const beneath = stage.hitTest(pointer);
    sprite.touchable = touchable;
    sprite.dropTarget = beneath === stage ? null : beneath;
  }
}
