import type { Painter } from '../rendering/painter.ts';
import type { DisplayNode } from '../tree/node.ts';
import { RenderList } from './render-list.ts';
import { MIN_GROUP_SIZE } from './roles.ts';

/** Fewer descendants than this are cheaper to batch afresh than to give buffers of their own. */
const MIN_DESCENDANTS = 8;
/** Beyond these, small containers and styled meshes are drawn all the same, only without being kept. */
const MAX_LISTS = 256;
const MAX_STYLED_BATCHES = 256;

/** Decides which containers get render lists on one painter. Its `ResourceCache` ends those that go unused. */
export class RenderCache {
  numLists = 0;
  #numStyledBatches = 0;

  constructor(readonly painter: Painter) {}

  /** The list that draws the node's parts, or null if they are to be drawn one by one. */
  listFor(node: DisplayNode, isInLayer: boolean): RenderList | null {
    const { childLog, numDescendants } = node;
    if (childLog !== null) {
      // It is dissolved in another list, and an app's `render` is drawing it once more.
      if (childLog === node.log) return null;
      const list = childLog.reader as RenderList;
      if (list.cache === this && list.isInLayer === isInLayer) return list;
      if (node.stageLink?.stage.painter !== this.painter) return null;
      list.dispose();
    }
    const fewest = this.numLists < MAX_LISTS ? MIN_DESCENDANTS : MIN_GROUP_SIZE;
    return numDescendants >= fewest || node.isStage ? new RenderList(this, node, isInLayer) : null;
  }

  borrowBatch(): boolean {
    if (this.#numStyledBatches >= MAX_STYLED_BATCHES) return false;
    this.#numStyledBatches++;
    return true;
  }

  returnBatch(): void {
    this.#numStyledBatches--;
  }
}
