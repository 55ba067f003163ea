import { isOverridden } from '../../scene/tree/display-object.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { shownChildrenOf } from '../../scene/tree/paint.ts';

/** Whether it has a `render` of the app's own. */
export function drawsItself({ object }: DisplayNode): boolean {
  return isOverridden(object, 'render');
}

/** Whether only a painter can tell what it and its children look like. */
export function needsPainter(node: DisplayNode): boolean {
  return node.hasDepth || drawsItself(node);
}

/** Tests the node and the descendants that show. */
export function someWithin(node: DisplayNode, test: (node: DisplayNode) => boolean): boolean {
  return test(node) || shownChildrenOf(node).some((child) => someWithin(child, test));
}
