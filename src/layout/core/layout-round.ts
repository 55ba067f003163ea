import { IllegalOperationError } from '../../foundation/errors.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
import type { FeathersControl } from './feathers-control.ts';
import { ABANDON_LAYOUT, LAY_OUT, NEEDS_LAYOUT } from './keys.ts';

const MAX_LAYOUTS = 32;

const needsLayout = (object: DisplayObject): object is FeathersControl =>
  (object as FeathersControl)[NEEDS_LAYOUT] === true;

function endlessLayout({ constructor: type, name }: DisplayObject): Error {
  return new IllegalOperationError(
    `The layout of ${type.name}${name ? ` "${name}"` : ''} was stopped, because it was still invalid after ` +
      `${MAX_LAYOUTS} passes. Look for a draw(), a layout or a resize listener that changes it every time.`,
  );
}

/**
 * One round of layouts. Parents go first, so a child is laid out once, at its final size. A control that throws or
 * never settles does not hold up the others: `finish` throws the first fault.
 */
export class LayoutRound {
  readonly #counts = new Map<FeathersControl, number>();
  readonly #faults: unknown[] = [];

  /** Returns whether it laid anything out. */
  visit(object: DisplayObject): boolean {
    let worked = needsLayout(object) && this.#layOut(object);
    const { children } = object[NODE];
    for (let i = 0; i < children.length; i++) worked = this.visit(children.at(i).object) || worked;
    return worked;
  }

  /** For a control whose descendants are queued by themselves. A scroll leaves most alone, so it spares the walk. */
  visitQueued(control: FeathersControl): void {
    const onlyScrolls = control.isInvalid('scroll') && !control.isInvalid('layout') && !control.isInvalid('size');
    if (onlyScrolls) this.#layOut(control);
    else this.visit(control);
  }

  finish(): void {
    if (this.#faults.length > 0) throw this.#faults[0];
  }

  #layOut(control: FeathersControl): boolean {
    const count = (this.#counts.get(control) ?? 0) + 1;
    this.#counts.set(control, count);
    // A culprit drags its ancestors along. They are spared for as long again, so that it is the one to be named.
    const isDraggedAlong = count <= 2 * MAX_LAYOUTS && count > MAX_LAYOUTS && this.#hasUnsettledDescendant(control);
    if (count > MAX_LAYOUTS && !isDraggedAlong) {
      this.#faults.push(endlessLayout(control));
      control[ABANDON_LAYOUT]();
      return false;
    }
    try {
      control[LAY_OUT]();
    } catch (fault) {
      this.#faults.push(fault);
    }
    return true;
  }

  #hasUnsettledDescendant(control: FeathersControl): boolean {
    return [...this.#counts].some(
      ([other, count]) => other !== control && count > MAX_LAYOUTS / 2 && control.contains(other),
    );
  }
}
