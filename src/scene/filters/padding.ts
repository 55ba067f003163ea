import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Sides } from '../geometry/extent.ts';
import { checkedNumber } from './settings.ts';

export function addSides(a: Sides, b: Sides): Sides {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];
}

/** The room that something needs when it is moved by x and y. */
export function sidesForOffset(x: number, y: number): Sides {
  return [Math.max(0, -x), Math.max(0, x), Math.max(0, -y), Math.max(0, y)];
}

/** Room around a filter's object, in points. It sends `change`. */
export class Padding extends EventDispatcher<{ change: Event }> {
  #sides: Sides = [0, 0, 0, 0];

  get left(): number {
    return this.#sides[0];
  }

  set left(value: number) {
    this.setTo(value, this.right, this.top, this.bottom);
  }

  get right(): number {
    return this.#sides[1];
  }

  set right(value: number) {
    this.setTo(this.left, value, this.top, this.bottom);
  }

  get top(): number {
    return this.#sides[2];
  }

  set top(value: number) {
    this.setTo(this.left, this.right, value, this.bottom);
  }

  get bottom(): number {
    return this.#sides[3];
  }

  set bottom(value: number) {
    this.setTo(this.left, this.right, this.top, value);
  }

  get horizontal(): number {
    return this.left + this.right;
  }

  get vertical(): number {
    return this.top + this.bottom;
  }

  setTo(left = 0, right = 0, top = 0, bottom = 0): void {
    const sides = [left, right, top, bottom] as const;
    for (const side of sides) checkedNumber(side, 'The padding');
    if (sides.every((side, i) => side === this.#sides[i])) return;
    this.#sides = sides;
    this.dispatchEvent(new Event('change'));
  }

  setToUniform(value: number): void {
    this.setTo(value, value, value, value);
  }

  setToSymmetric(horizontal: number, vertical: number): void {
    this.setTo(horizontal, horizontal, vertical, vertical);
  }

  copyFrom({ left, right, top, bottom }: Padding): void {
    this.setTo(left, right, top, bottom);
  }
}
