import { invalidParameter, outOfBounds, requireInstance, show } from '../../foundation/arguments.ts';
import { ArgumentError, FlashRangeError, flashError, IllegalOperationError } from '../../foundation/errors.ts';
import { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Stage } from '../stage/stage.ts';
import { tellAll } from './broadcasts.ts';
import { ChildList } from './child-list.ts';
import { DisplayObject } from './display-object.ts';
import { admitsPointer, childShowsAt, hitTestChildren } from './hit-test.ts';
import { invalidate, STRUCTURE } from './invalidation.ts';
import { type DisplayNode, NODE } from './node.ts';
import { depthOf, heightOf, link, unlink } from './structure.ts';
import { markUnsorted, putChildAt } from './z-order.ts';

/** The key of the method with which `stopAllMovieClips` holds a clip. */
export const STOP_CLIP = Symbol('stopClip');

/** The most levels that a tree may have below its top. */
const MAX_TREE_DEPTH = 500;

/** A display object with children, which are drawn in order: the last is on top. */
export abstract class DisplayObjectContainer extends DisplayObject {
  /** If false, the container is the target wherever a pointer hits a descendant. */
  mouseChildren = true;
  /** If false, Tab and clicks give no descendant the focus. */
  tabChildren = true;

  constructor() {
    super();
    this[NODE].children = new ChildList();
  }

  get numChildren(): number {
    return this[NODE].children.length;
  }

  /** Starling's name for the opposite of `mouseChildren`. */
  get touchGroup(): boolean {
    return !this.mouseChildren;
  }

  set touchGroup(value: boolean) {
    this.mouseChildren = !value;
  }

  /** Keeps the children in the order of their `zIndex`. They are sorted before each frame, hit test and snapshot. */
  get sortableChildren(): boolean {
    return this[NODE].sortsChildren;
  }

  set sortableChildren(value: boolean) {
    this[NODE].sortsChildren = value;
    markUnsorted(this[NODE]);
  }

  /** Puts the child on top, taking it from any other parent. */
  addChild<T extends DisplayObject>(child: T): T {
    return this.addChildAt(child, this[NODE].children.length);
  }

  addChildAt<T extends DisplayObject>(child: T, index: number): T {
    const node = this[NODE];
    const { children } = node;
    checkNewChild(node, child);
    checkIndex(node, index, children.length);
    const added = child[NODE];
    if (added.parent === node) {
      this.setChildIndex(child, Math.min(index, children.length - 1));
      return child;
    }
    if (added.parent) {
      child.parent?.removeChild(child);
      // Its listeners may have done anything to the tree.
      checkNewChild(node, child);
      if (added.parent) unlink(added);
    }
    link(node, added, Math.min(index, children.length));
    const wasOnStage = added.stageLink !== null;
    try {
      if (child.willTrigger('added')) child.dispatchEvent(new Event('added', true));
    } finally {
      if (wasOnStage && added.parent === node) broadcast(added, 'addedToStage');
    }
    return child;
  }

  removeChild<T extends DisplayObject>(child: T, dispose = false): T {
    release(requireChild(this[NODE], child), dispose);
    return child;
  }

  removeChildAt(index: number, dispose = false): DisplayObject {
    const child = this.getChildAt(index);
    release(child[NODE], dispose);
    return child;
  }

  /** Removes a range, both ends included. By default, and with Starling's -1, it runs to the last child. */
  removeChildren(beginIndex = 0, endIndex = 0x7fffffff, dispose = false): void {
    const node = this[NODE];
    const { children } = node;
    const toEnd = endIndex === 0x7fffffff || endIndex === -1;
    const last = toEnd ? children.length - 1 : endIndex;
    if (toEnd && beginIndex === 0 && last < 0) return;
    checkIndex(node, last, children.length - 1);
    checkIndex(node, beginIndex, last);
    const leaving: DisplayNode[] = [];
    for (let i = last; i >= beginIndex; i--) leaving.push(children.at(i));
    for (const child of leaving) if (child.parent === node) release(child, dispose);
  }

  getChildAt(index: number): DisplayObject {
    const node = this[NODE];
    checkIndex(node, index, node.children.length - 1);
    return node.children.at(index).object;
  }

  /** The first child of that name. */
  getChildByName(name: string): DisplayObject | null {
    const { children } = this[NODE];
    for (let i = 0; i < children.length; i++) if (children.at(i).object.name === name) return children.at(i).object;
    return null;
  }

  getChildIndex(child: DisplayObject): number {
    return this[NODE].children.indexOf(requireChild(this[NODE], child));
  }

  setChildIndex(child: DisplayObject, index: number): void {
    const node = this[NODE];
    const { children } = node;
    const moved = requireChild(node, child);
    checkIndex(node, index, children.length - 1);
    if (children.at(index) === moved) return;
    children.remove(moved);
    children.insert(moved, index);
    invalidate(moved, STRUCTURE);
    markUnsorted(node);
  }

  swapChildren(child1: DisplayObject, child2: DisplayObject): void {
    this.swapChildrenAt(this.getChildIndex(child1), this.getChildIndex(child2));
  }

  swapChildrenAt(index1: number, index2: number): void {
    const [first, second] = [this.getChildAt(index1), this.getChildAt(index2)];
    putChildAt(this[NODE], second[NODE], index1);
    putChildAt(this[NODE], first[NODE], index2);
    markUnsorted(this[NODE]);
  }

  /** A stable sort. Children whose index stays the same cost nothing in the next frame. */
  sortChildren(compare: (a: DisplayObject, b: DisplayObject) => number): void {
    const node = this[NODE];
    const sorted = node.children.toArray().sort((a, b) => compare(a.object, b.object));
    if (sorted.length !== node.children.length || sorted.some(({ parent }) => parent !== node)) {
      throw new IllegalOperationError('The children were added to or removed while they were being sorted.');
    }
    for (let index = 0; index < sorted.length; index++) putChildAt(node, sorted[index], index);
    markUnsorted(node);
  }

  /** Whether the object is this container or a descendant. */
  contains(child: DisplayObject): boolean {
    requireInstance(child, DisplayObject, 'child', 'a display object');
    return this[NODE].isAncestorOf(child[NODE]);
  }

  /** The visible descendants whose own shapes cover a global point, from back to front. */
  getObjectsUnderPoint(point: Readonly<Point>): DisplayObject[] {
    const local = this.globalToLocal(point);
    return this.hitTestMask(local) ? collectUnder(this[NODE], local, []) : [];
  }

  /** Sends an event that does not bubble to the container and to each descendant, parents first. */
  broadcastEvent(event: Event): void {
    if (event.bubbles) throw invalidParameter('An event that bubbles cannot be broadcast.');
    tellAll(collectListeners(this[NODE], event.type, []), (object) => object.dispatchEvent(event));
  }

  broadcastEventWith(type: string, data: unknown = null): void {
    this.broadcastEvent(Object.assign(new Event(type), { data }));
  }

  /** Always false: no object is hidden for reasons of security. */
  areInaccessibleObjectsUnderPoint(_point: Readonly<Point>): boolean {
    return false;
  }

  stopAllMovieClips(): void {
    for (const { object } of this[NODE].children.toArray()) {
      if (object instanceof DisplayObjectContainer) object.stopAllMovieClips();
      else (object as { [STOP_CLIP]?(): void })[STOP_CLIP]?.();
    }
  }

  /** A hit on a child that is not `mouseEnabled` falls to the siblings beneath it, and then to the container. */
  override hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    if (!admitsPointer(this, localPoint)) return null;
    const node = this[NODE];
    const hit = hitTestChildren(node, localPoint, !this.mouseChildren);
    return hit ?? (node.hitArea || node.artwork?.object.containsPoint(localPoint) ? this : null);
  }

  override containsPoint(localPoint: Readonly<Point>): boolean {
    const { children, artwork } = this[NODE];
    const point = new Point();
    const covers = (child: DisplayNode) => childShowsAt(child, localPoint, point) && child.object.containsPoint(point);
    return children.toArray().some(covers) || (artwork?.object.containsPoint(localPoint) ?? false);
  }
}

function checkIndex({ children }: DisplayNode, index: number, last: number): void {
  if (Number.isInteger(index) && index >= 0 && index <= last) return;
  throw outOfBounds(`It is ${show(index)}, and the container has ${children.length} children.`);
}

function requireChild(container: DisplayNode, child: DisplayObject): DisplayNode {
  requireInstance(child, DisplayObject, 'child', 'a display object');
  if (child[NODE].parent === container) return child[NODE];
  throw flashError(ArgumentError, 2025, 'The supplied DisplayObject must be a child of the caller.');
}

function checkNewChild(container: DisplayNode, object: DisplayObject): void {
  requireInstance(object, DisplayObject, 'child', 'a display object');
  const child = object[NODE];
  if (child === container) throw flashError(ArgumentError, 2024, 'An object cannot be added as a child of itself.');
  if (child.isAncestorOf(container)) {
    const text = "An object cannot be added as a child to one of it's children (or children's children, etc.).";
    throw flashError(ArgumentError, 2150, text);
  }
  if (child.isStage) {
    throw flashError(ArgumentError, 3783, 'A Stage object cannot be added as the child of another object.');
  }
  const depth = depthOf(container) + 1;
  if (depth + child.numDescendants > MAX_TREE_DEPTH && depth + heightOf(child) > MAX_TREE_DEPTH) {
    throw new FlashRangeError(`A display tree may be ${MAX_TREE_DEPTH} levels deep. Add the child higher up.`);
  }
}

/**
 * A listener may remove the child itself, in which case that call sends whatever this one has not.
 * One that throws does not stop the removal, which other listeners have heard of by then.
 */
function release(child: DisplayNode, dispose: boolean): void {
  const { object, parent } = child;
  try {
    if (child.numRemovalEvents === 0) {
      child.numRemovalEvents = 1;
      if (object.willTrigger('removed')) object.dispatchEvent(new Event('removed', true));
    }
  } finally {
    try {
      if (child.numRemovalEvents === 1 && child.stageLink) leaveStage(child, child.stageLink.stage);
    } finally {
      if (child.numRemovalEvents > 0 && child.parent === parent) unlink(child);
      child.numRemovalEvents = 0;
    }
  }
  if (dispose) object.dispose();
}

function leaveStage(child: DisplayNode, stage: Stage): void {
  child.numRemovalEvents = 2;
  try {
    if (stage.focus && child.isAncestorOf(stage.focus[NODE])) stage.focus = null;
  } finally {
    broadcast(child, 'removedFromStage');
  }
}

function collectListeners({ object, children }: DisplayNode, type: string, out: DisplayObject[]): DisplayObject[] {
  if (object.willTrigger(type)) out.push(object);
  for (let i = 0; i < children.length; i++) collectListeners(children.at(i), type, out);
  return out;
}

/** Tells a subtree, apart from what an earlier listener has taken off the stage. */
function broadcast(node: DisplayNode, type: 'addedToStage' | 'removedFromStage'): void {
  const listeners = collectListeners(node, type, []);
  if (listeners.length > 0) tellAll(listeners, (object) => object.stage && object.dispatchEvent(new Event(type)));
}

function collectUnder(node: DisplayNode, localPoint: Readonly<Point>, out: DisplayObject[]): DisplayObject[] {
  const point = new Point();
  for (const child of node.children.toArray()) {
    if (!childShowsAt(child, localPoint, point)) continue;
    const own = child.object instanceof DisplayObjectContainer ? child.artwork : child;
    if (own?.object.containsPoint(point)) out.push(child.object);
    collectUnder(child, point, out);
  }
  return out;
}
