import { invalidParameter } from '../../foundation/arguments.ts';
import type { Stage } from '../stage/stage.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import type { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { NODE } from '../tree/node.ts';
import { FocusEvent } from './keyboard-events.ts';

const barsChildren = (object: DisplayObject) => (object as DisplayObjectContainer).tabChildren === false;

/** `origin` is listed in its place even if it is no stop, so that Tab can go on from there. */
function collectStops(object: DisplayObject, origin: DisplayObject | null, out: DisplayObject[], isOpen = true) {
  const node = object[NODE];
  const shows = isOpen && object.visible && !node.maskee;
  if (object === origin || (shows && object.tabEnabled)) out.push(object);
  const opens = shows && !barsChildren(object);
  if (opens || (origin && node.isAncestorOf(origin[NODE]))) {
    for (const child of node.children.toArray()) collectStops(child.object, origin, out, opens);
  }
  return out;
}

const sameOrder = (a: DisplayObject[], b: DisplayObject[]) =>
  a.length === b.length && a.every((one, i) => one === b[i]);

/** Which object of a stage gets the keys, and how Tab and clicks move that on. */
export class Focus {
  current: DisplayObject | null = null;
  /** What had the focus last. */
  #former: WeakRef<DisplayObject> | null = null;
  /** The order from before objects came to the front as Tab reached them, which holds while the tree stays so. */
  #kept: { order: DisplayObject[]; tree: DisplayObject[] } | null = null;
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** The objects that Tab visits, in order. */
  get tabOrder(): DisplayObject[] {
    return this.#stops(null);
  }

  moveTo(next: DisplayObject | null, backwards = false): void {
    const previous = this.current;
    if (next === previous) return;
    if (next && next.stage !== this.#stage) throw invalidParameter('Only an object on this stage can have its focus.');
    this.current = next;
    this.#former = previous && new WeakRef(previous);
    previous?.dispatchEvent(new FocusEvent('focusOut', true, false, next));
    if (this.current === next) next?.dispatchEvent(new FocusEvent('focusIn', true, false, previous, backwards));
  }

  /** Returns false if the focus has run off the end, so that the page should have it. */
  tab(backwards: boolean, from = this.current ?? this.#stranded): boolean {
    const before = this.#stops(from);
    const order = this.#kept && sameOrder(this.#kept.tree, before) ? this.#kept.order : before;
    const route = backwards ? order.toReversed() : order;
    const next = route[route.indexOf(from as DisplayObject) + 1] ?? null;
    const allowed = this.#propose('keyFocusChange', next, backwards);
    const tree = this.tabOrder;
    const others = (stops: DisplayObject[]) => stops.filter((stop) => stop !== next);
    this.#kept = sameOrder(others(tree), others(before)) && !sameOrder(tree, order) ? { order, tree } : null;
    return !allowed || next !== null;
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

  /** The object that lost the focus by being disabled or hidden, if nothing has had it since. */
  get #stranded(): DisplayObject | null {
    const former = this.#former?.deref();
    return former && !this.tabOrder.includes(former) ? former : null;
  }

  #stops(origin: DisplayObject | null): DisplayObject[] {
    const rank = ({ tabIndex }: DisplayObject) => (tabIndex < 0 ? Number.MAX_SAFE_INTEGER : tabIndex);
    return collectStops(this.#stage, origin, []).sort((a, b) => rank(a) - rank(b));
  }

  #propose(type: string, next: DisplayObject | null, shiftKey: boolean): boolean {
    if (next === this.current) return true;
    const allowed = (this.current ?? this.#stage).dispatchEvent(new FocusEvent(type, true, true, next, shiftKey));
    if (allowed) this.moveTo(next?.stage === this.#stage ? next : null, shiftKey);
    return allowed;
  }
}
