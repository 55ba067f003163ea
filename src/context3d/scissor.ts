import type { Region, RenderTarget } from '../backend/backend.ts';
import type { Rectangle } from '../foundation/geom/rectangle.ts';
import { toInt } from '../resources/errors.ts';
import { type Fault, fault } from './draw-errors.ts';

export class Scissor {
  /** The part of the target that draws may touch, once `check` has found no fault. */
  readonly region: Region = { x: 0, y: 0, width: 0, height: 0 };
  /** Empty when there is none: Flash ignores an empty rectangle too. */
  readonly #asked: Region = { x: 0, y: 0, width: 0, height: 0 };

  /** Tells whether anything changed. */
  set(rectangle: Readonly<Rectangle> | null): boolean {
    const x = rectangle ? toInt(rectangle.x, 'rectangle.x') : 0;
    const y = rectangle ? toInt(rectangle.y, 'rectangle.y') : 0;
    const width = rectangle ? toInt(rectangle.width, 'rectangle.width') : 0;
    const height = rectangle ? toInt(rectangle.height, 'rectangle.height') : 0;
    const asked = this.#asked;
    if (x === asked.x && y === asked.y && width === asked.width && height === asked.height) return false;
    asked.x = x;
    asked.y = y;
    asked.width = width;
    asked.height = height;
    return true;
  }

  check(target: RenderTarget): Fault | null {
    const { x, y, width, height } = this.#asked;
    const { region } = this;
    const ignored = width === 0 || height === 0;
    region.x = ignored ? 0 : Math.max(0, x);
    region.y = ignored ? 0 : Math.max(0, y);
    region.width = ignored ? target.width : Math.min(x + width, target.width) - region.x;
    region.height = ignored ? target.height : Math.min(y + height, target.height) - region.y;
    if (region.width > 0 && region.height > 0) return null;
    return fault(3706, `It is ${width} by ${height} at ${x}, ${y}; the target is ${target.width} by ${target.height}.`);
  }
}
