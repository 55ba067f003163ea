import { invalidParameter } from '../../foundation/arguments.ts';
import type { Stage } from '../stage/stage.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import type { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { NODE } from '../tree/node.ts';
import { FocusEvent } from './keyboard-events.ts';

const barsChildren = (object: DisplayObject) => (object as DisplayObjectContainer).tabChildren === false;

function collectStops(object: DisplayObject, out: DisplayObject[]): DisplayObject[] {
  const { maskee, children } = object[NODE];
  if (!object.visible || maskee) return out;
  if (object.tabEnabled) out.push(object);
  if (!barsChildren(object)) for (const child of children.toArray()) collectStops(child.object, out);
  return out;
}

/** Which object of a stage gets the keys, and how Tab and clicks move that on. */
export class Focus {
  current: DisplayObject | null = null;
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** The objects that Tab visits, in order. */
  get tabOrder(): DisplayObject[] {
    const rank = ({ tabIndex }: DisplayObject) => (tabIndex < 0 ? Number.MAX_SAFE_INTEGER : tabIndex);
    return collectStops(this.#stage, []).sort((a, b) => rank(a) - rank(b));
  }

  moveTo(next: DisplayObject | null, backwards = false): void {
    const previous = this.current;
    if (next === previous) return;
    if (next && next.stage !== this.#stage) throw invalidParameter('Only an object on this stage can have its focus.');
    this.current = next;
    previous?.dispatchEvent(new FocusEvent('focusOut', true, false, next));
    if (this.current === next) next?.dispatchEvent(new FocusEvent('focusIn', true, false, previous, backwards));
  }

  /** Returns false if the focus has run off the end, so that the page should have it. */
  tab(backwards: boolean): boolean {
    const order = backwards ? this.tabOrder.reverse() : this.tabOrder;
    const next = order[(this.current ? order.indexOf(this.current) : -1) + 1] ?? null;
    return !this.#propose('keyFocusChange', next, backwards) || next !== null;
  }

  /** Gives the focus to the nearest object at or above `target` that can take it. */
  press(target: DisplayObject): void {
    let next: DisplayObject | null = null;
    for (let node: DisplayObject | null = target; node; node = node.parent) {
      if (barsChildren(node)) next = null;
      if (node.tabEnabled) next ??= node;
    }
    this.#propose('mouseFocusChange', next, false);
  }

  #propose(type: string, next: DisplayObject | null, shiftKey: boolean): boolean {
    if (next === this.current) return true;
    const allowed = (this.current ?? this.#stage).dispatchEvent(new FocusEvent(type, true, true, next, shiftKey));
    if (allowed) this.moveTo(next?.stage === this.#stage ? next : null, shiftKey);
    return allowed;
  }
}
