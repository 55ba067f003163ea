// Containers that sort themselves. They do it when their order is next needed, and not as each zIndex changes, so that
// an app can set it in a loop over the children.
import { invalidate, STRUCTURE } from './invalidation.ts';
import type { DisplayNode } from './node.ts';

export function putChildAt({ children }: DisplayNode, child: DisplayNode, index: number): void {
  if (children.at(index) === child) return;
  children.set(index, child);
  invalidate(child, STRUCTURE);
}

export function markUnsorted(container: DisplayNode | null): void {
  if (!container?.sortsChildren) return;
  container.isUnsorted = true;
  container.stageLink?.unsorted.add(container);
}

export function sortByZIndex(container: DisplayNode): void {
  if (!container.isUnsorted) return;
  container.isUnsorted = false;
  container.stageLink?.unsorted.delete(container);
  const sorted = container.sortsChildren ? container.children.toArray().sort((a, b) => a.zIndex - b.zIndex) : [];
  for (let index = 0; index < sorted.length; index++) putChildAt(container, sorted[index], index);
}
