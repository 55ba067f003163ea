// Changes to the shape of the tree. They send no events and check no arguments.

import { CONTENT, invalidate, STRUCTURE } from './invalidation.ts';
import type { DisplayNode } from './node.ts';
import type { StageLink } from './stage-link.ts';
import { markUnsorted } from './z-order.ts';

export function link(parent: DisplayNode, child: DisplayNode, index: number): void {
  parent.children.insert(child, index);
  child.parent = parent;
  countDescendants(parent, child.numDescendants + 1);
  invalidate(child, STRUCTURE);
  markUnsorted(parent);
  if (parent.stageLink) setStage(child, parent.stageLink);
}

export function unlink(child: DisplayNode): void {
  const parent = child.parent as DisplayNode;
  invalidate(child, STRUCTURE);
  parent.childLog?.added.delete(child);
  parent.children.remove(child);
  child.parent = null;
  countDescendants(parent, -child.numDescendants - 1);
  if (child.stageLink) setStage(child, null);
}

/** Null takes the mask away. A mask serves one node, so it leaves any other. */
export function setMask(node: DisplayNode, mask: DisplayNode | null): void {
  const previous = node.mask;
  if (mask?.maskee) setMask(mask.maskee, null);
  if (previous) previous.maskee = null;
  if (mask) mask.maskee = node;
  node.mask = mask;
  for (const changed of [previous, mask, node]) if (changed) invalidate(changed, STRUCTURE);
}

export function depthOf(node: DisplayNode): number {
  let depth = 0;
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) depth++;
  return depth;
}

export function heightOf({ children }: DisplayNode): number {
  return children.toArray().reduce((height, child) => Math.max(height, heightOf(child) + 1), 0);
}

function setStage(node: DisplayNode, stageLink: StageLink | null): void {
  const { object, children } = node;
  node.stageLink?.broadcasts.remove(object);
  if (node.layer) {
    node.stageLink?.layers.delete(node);
    stageLink?.layers.add(node);
  }
  if (node.isUnsorted) node.stageLink?.unsorted.delete(node);
  node.stageLink = stageLink;
  if (node.isUnsorted) markUnsorted(node);
  stageLink?.broadcasts.update(object);
  for (let i = 0; i < children.length; i++) setStage(children.at(i), stageLink);
}

function countDescendants(container: DisplayNode, growth: number): void {
  for (let node: DisplayNode | null = container; node; node = node.parent) {
    node.numDescendants += growth;
    if (node.parent?.artwork === node) return;
    // A log's reader may treat a large container otherwise than a small one.
    node.log?.note(node, CONTENT);
  }
}
