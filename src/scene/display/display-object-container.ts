import { outOfBounds, requireInstance, show } from '../../foundation/arguments.ts';
import { ArgumentError, FlashRangeError, flashError } from '../../foundation/errors.ts';
import { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Stage } from '../stage/stage.ts';
import { DisplayObject, GROUP_SIZE } from './display-object.ts';
import { depthOf } from './spaces.ts';

/** The most levels that a tree may have below its top. */
const MAX_TREE_DEPTH = 500;

function heightOf(object: DisplayObject): number {
  return object.children.reduce((height, child) => Math.max(height, heightOf(child) + 1), 0);
}

function setStage(object: DisplayObject, stage: Stage | null): void {
  object.currentStage?.broadcasts.remove(object);
  object.currentStage = stage;
  stage?.broadcasts.update(object);
  for (const child of object.children) setStage(child, stage);
}

function collectListeners(object: DisplayObject, type: string, out: DisplayObject[]): DisplayObject[] {
  if (object.willTrigger(type)) out.push(object);
  for (const child of object.children) collectListeners(child, type, out);
  return out;
}

/** Tells a subtree, apart from what an earlier listener has taken off the stage. */
function broadcast(object: DisplayObject, type: 'addedToStage' | 'removedFromStage'): void {
  for (const listener of collectListeners(object, type, []))
    if (listener.stage) listener.dispatchEvent(new Event(type));
}

/** A display object with children, which are drawn in order: the last is on top. */
export abstract class DisplayObjectContainer extends DisplayObject {
  /** If false, the container is the target wherever a pointer hits a descendant. */
  mouseChildren = true;
  /** If false, Tab and clicks give no descendant the focus. */
  tabChildren = true;
  /** @internal */
  override children: DisplayObject[] = [];

  get numChildren(): number {
    return this.children.length;
  }

  /** Puts the child on top, taking it from any other parent. */
  addChild<T extends DisplayObject>(child: T): T {
    return this.addChildAt(child, this.children.length);
  }

  addChildAt<T extends DisplayObject>(child: T, index: number): T {
    this.checkNewChild(child);
    this.checkIndex(index, this.children.length);
    if (child.above === this) {
      this.setChildIndex(child, Math.min(index, this.children.length - 1));
      return child;
    }
    if (child.parent) {
      child.parent.removeChild(child);
      // Its listeners may have done anything to the tree.
      this.checkNewChild(child);
      (child as DisplayObject).parent?.unlink(child, -1);
    }
    if (index < this.children.length) this.children.splice(index, 0, child);
    else this.children.push(child);
    child.above = this;
    this.countDescendants(child.numDescendants + 1);
    child.reseat();
    const { stage } = this;
    if (stage) setStage(child, stage);
    if (child.willTrigger('added')) child.dispatchEvent(new Event('added', true));
    if (stage && child.above === this) broadcast(child, 'addedToStage');
    return child;
  }

  removeChild<T extends DisplayObject>(child: T, dispose = false): T {
    this.release(child, this.getChildIndex(child), dispose);
    return child;
  }

  removeChildAt(index: number, dispose = false): DisplayObject {
    const child = this.getChildAt(index);
    this.release(child, index, dispose);
    return child;
  }

  /** Removes a range, both ends included. By default, and with Starling's -1, it runs to the last child. */
  removeChildren(beginIndex = 0, endIndex = 0x7fffffff, dispose = false): void {
    const toEnd = endIndex === 0x7fffffff || endIndex === -1;
    const last = toEnd ? this.children.length - 1 : endIndex;
    if (toEnd && beginIndex === 0 && last < 0) return;
    this.checkIndex(last, this.children.length - 1);
    this.checkIndex(beginIndex, last);
    const leaving = this.children.slice(beginIndex, last + 1);
    for (let i = leaving.length - 1; i >= 0; i--) {
      if (leaving[i].above === this) this.release(leaving[i], beginIndex + i, dispose);
    }
  }

  getChildAt(index: number): DisplayObject {
    this.checkIndex(index, this.children.length - 1);
    return this.children[index];
  }

  /** The first child of that name. */
  getChildByName(name: string): DisplayObject | null {
    return this.children.find((child) => child.name === name) ?? null;
  }

  getChildIndex(child: DisplayObject): number {
    requireInstance(child, DisplayObject, 'child', 'a display object');
    const { children } = this;
    const index = children.at(-1) === child ? children.length - 1 : children.indexOf(child);
    if (index >= 0) return index;
    throw flashError(ArgumentError, 2025, 'The supplied DisplayObject must be a child of the caller.');
  }

  setChildIndex(child: DisplayObject, index: number): void {
    const from = this.getChildIndex(child);
    this.checkIndex(index, this.children.length - 1);
    if (from === index) return;
    this.children.splice(from, 1);
    this.children.splice(index, 0, child);
    child.reseat();
  }

  swapChildren(child1: DisplayObject, child2: DisplayObject): void {
    this.swapChildrenAt(this.getChildIndex(child1), this.getChildIndex(child2));
  }

  swapChildrenAt(index1: number, index2: number): void {
    const [first, second] = [this.getChildAt(index1), this.getChildAt(index2)];
    this.children[index1] = second;
    this.children[index2] = first;
    first.reseat();
    second.reseat();
  }

  /** A stable sort. Children whose index stays the same cost nothing in the next frame. */
  sortChildren(compare: (a: DisplayObject, b: DisplayObject) => number): void {
    const before = this.children;
    this.children = before.toSorted(compare);
    for (const [index, child] of this.children.entries()) if (child !== before[index]) child.reseat();
  }

  /** Whether the object is this container or a descendant. */
  contains(child: DisplayObject): boolean {
    requireInstance(child, DisplayObject, 'child', 'a display object');
    return this.isAncestorOf(child);
  }

  /** The visible descendants whose own shapes cover a global point, from back to front. */
  getObjectsUnderPoint(point: Readonly<Point>): DisplayObject[] {
    const local = this.globalToLocal(point);
    return this.hitTestMask(local) ? this.collectUnder(local, []) : [];
  }

  /** Always false: no object is hidden for reasons of security. */
  areInaccessibleObjectsUnderPoint(_point: Readonly<Point>): boolean {
    return false;
  }

  stopAllMovieClips(): void {
    for (const child of this.children) (child as { stopAllMovieClips?(): void }).stopAllMovieClips?.();
  }

  /** A hit on a child that is not `mouseEnabled` falls to the siblings beneath it, and then to the container. */
  override hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    if (!this.admitsPointer(localPoint)) return null;
    const point = new Point();
    let touched = false;
    for (let i = this.children.length - 1; i >= 0; i--) {
      const child = this.children[i];
      const hit = child.maskee === null && child.parentToLocal(localPoint, point) && child.hitTest(point);
      if (!hit) continue;
      if (!this.mouseChildren) return this;
      if (hit.mouseEnabled) return hit;
      touched = true;
    }
    return touched || this.artwork?.containsPoint(localPoint) ? this : null;
  }

  override containsPoint(localPoint: Readonly<Point>): boolean {
    const point = new Point();
    const covers = (child: DisplayObject) => shows(child, localPoint, point) && child.containsPoint(point);
    return this.children.some(covers) || (this.artwork?.containsPoint(localPoint) ?? false);
  }

  private collectUnder(localPoint: Readonly<Point>, out: DisplayObject[]): DisplayObject[] {
    const point = new Point();
    for (const child of this.children) {
      if (!shows(child, localPoint, point)) continue;
      const isContainer = child instanceof DisplayObjectContainer;
      if ((isContainer ? child.artwork : child)?.containsPoint(point)) out.push(child);
      if (isContainer) child.collectUnder(point, out);
    }
    return out;
  }

  private checkIndex(index: number, last: number): void {
    if (Number.isInteger(index) && index >= 0 && index <= last) return;
    throw outOfBounds(`It is ${show(index)}, and the container has ${this.children.length} children.`);
  }

  private checkNewChild(child: DisplayObject): void {
    requireInstance(child, DisplayObject, 'child', 'a display object');
    if (child === this) throw flashError(ArgumentError, 2024, 'An object cannot be added as a child of itself.');
    if (child.isAncestorOf(this)) {
      const text = "An object cannot be added as a child to one of it's children (or children's children, etc.).";
      throw flashError(ArgumentError, 2150, text);
    }
    if (child.stage === child)
      throw flashError(ArgumentError, 3783, 'A Stage object cannot be added as the child of another object.');
    const depth = depthOf(this) + 1;
    if (depth + child.numDescendants > MAX_TREE_DEPTH && depth + heightOf(child) > MAX_TREE_DEPTH) {
      throw new FlashRangeError(`A display tree may be ${MAX_TREE_DEPTH} levels deep. Add the child higher up.`);
    }
  }

  /** A listener may remove the child itself, in which case that call sends whatever this one has not. */
  private release(child: DisplayObject, index: number, dispose: boolean): void {
    try {
      if (child.farewells === 0) {
        child.farewells = 1;
        if (child.willTrigger('removed')) child.dispatchEvent(new Event('removed', true));
      }
      const { stage } = child;
      if (child.farewells === 1 && stage) {
        child.farewells = 2;
        if (stage.focus && child.isAncestorOf(stage.focus)) stage.focus = null;
        broadcast(child, 'removedFromStage');
      }
      if (child.farewells > 0 && child.above === this) this.unlink(child, index);
    } finally {
      child.farewells = 0;
    }
    if (dispose) child.dispose();
  }

  private unlink(child: DisplayObject, likelyIndex: number): void {
    const { children } = this;
    children.splice(children[likelyIndex] === child ? likelyIndex : children.indexOf(child), 1);
    child.above = null;
    child.reseat();
    if (child.stage) setStage(child, null);
    this.countDescendants(-child.numDescendants - 1);
    this.announceChange();
  }

  private countDescendants(change: number): void {
    for (let node: DisplayObject | null = this; node; node = node.dependsOnScale ? null : node.above) {
      const wasGroup = node.numDescendants >= GROUP_SIZE;
      node.numDescendants += change;
      if (wasGroup !== node.numDescendants >= GROUP_SIZE && node.renderNode && node.renderNode.role !== node.batchRole)
        node.reseat();
    }
  }
}

/** Whether a child shows at a point of its parent. Leaves the point in the child's coordinates in `out`. */
function shows(child: DisplayObject, inParent: Readonly<Point>, out: Point): boolean {
  return (
    child.visible && child.maskee === null && child.parentToLocal(inParent, out) !== null && child.hitTestMask(out)
  );
}
