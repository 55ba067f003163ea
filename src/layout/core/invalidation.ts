import type { ValueOf } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';

/** What has changed in a control. A subclass may use any other string too. */
export const InvalidationFlag = {
  ALL: 'all',
  DATA: 'data',
  LAYOUT: 'layout',
  SIZE: 'size',
  STYLES: 'styles',
  STATE: 'state',
  SELECTED: 'selected',
  SCROLL: 'scroll',
  FOCUS: 'focus',
} as const;
export type InvalidationFlag = ValueOf<typeof InvalidationFlag> | (string & {});

const SIZE_KEEPING_FLAGS: readonly InvalidationFlag[] = ['state', 'selected', 'scroll', 'focus'];
const MAX_LAYOUTS = 32;

/** @internal */
export const mayResize = (flag: InvalidationFlag): boolean => !SIZE_KEEPING_FLAGS.includes(flag);

/** @internal */
export interface Validating extends DisplayObject {
  readonly needsLayout: boolean;
  layOut(): void;
  abandonLayout(): void;
}

const needsLayout = (object: DisplayObject): object is Validating => (object as Validating).needsLayout === true;

function endlessLayout({ constructor: type, name }: DisplayObject): Error {
  return new IllegalOperationError(
    `The layout of ${type.name}${name ? ` "${name}"` : ''} was stopped, because it was still invalid after ` +
      `${MAX_LAYOUTS} passes. Look for a draw(), a layout or a resize listener that changes it every time.`,
  );
}

/**
 * @internal
 * One round of layouts. Parents go first, so a child is laid out once, at its final size. A control that throws or
 * never settles does not hold up the others: `finish` throws the first fault.
 */
export class LayoutRound {
  private readonly counts = new Map<Validating, number>();
  private readonly faults: unknown[] = [];

  /** Returns whether it laid anything out. */
  visit(object: DisplayObject): boolean {
    let worked = needsLayout(object) && this.layOut(object);
    for (let i = 0; i < object.children.length; i++) worked = this.visit(object.children[i]) || worked;
    return worked;
  }

  finish(): void {
    if (this.faults.length > 0) throw this.faults[0];
  }

  private layOut(control: Validating): boolean {
    const count = (this.counts.get(control) ?? 0) + 1;
    this.counts.set(control, count);
    // A culprit drags its ancestors along. They are spared for as long again, so that it is the one to be named.
    const isDraggedAlong = count <= 2 * MAX_LAYOUTS && count > MAX_LAYOUTS && this.hasRestlessDescendant(control);
    if (count > MAX_LAYOUTS && !isDraggedAlong) {
      this.faults.push(endlessLayout(control));
      control.abandonLayout();
      return false;
    }
    try {
      control.layOut();
    } catch (fault) {
      this.faults.push(fault);
    }
    return true;
  }

  private hasRestlessDescendant(control: Validating): boolean {
    return [...this.counts].some(
      ([other, count]) => other !== control && count > MAX_LAYOUTS / 2 && control.isAncestorOf(other),
    );
  }
}
