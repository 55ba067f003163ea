// What the user can see of a stage, and reach by keyboard.
import { FOCUS } from '../../scene/input/stage-input.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';

/** @internal Whether it is on a stage, and neither it nor an ancestor is hidden. */
export function isShowing(object: DisplayObject): boolean {
  let visited: DisplayObject | null = object;
  while (visited?.visible) visited = visited.parent;
  return visited === null && object.stage !== null;
}

/** @internal Whether an object is `root` or one of its descendants. */
export const isWithin = (root: DisplayObject, object: DisplayObject | null): boolean =>
  object !== null && root[NODE].isAncestorOf(object[NODE]);

/** @internal What Tab visits of an object and its descendants, in order. */
export const tabStopsIn = (root: DisplayObject): DisplayObject[] =>
  root.stage?.input[FOCUS].tabOrder.filter((stop) => isWithin(root, stop)) ?? [];
