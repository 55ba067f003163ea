import type { DisplayObject } from '../display/display-object.ts';
import type { Painter } from '../rendering/painter.ts';
import { RenderList } from './render-list.ts';

/** Fewer descendants than this are cheaper to batch afresh than to give buffers of their own. */
const MIN_DESCENDANTS = 8;
/** With these bounds, the cache stays well inside the 4,096 buffers that a context allows. */
const MAX_LISTS = 256;
const MAX_STYLED_BATCHES = 256;

/** The render lists of one painter. What does not fit is drawn all the same, only without being kept. */
export class RenderCache {
  private readonly lists = new Set<RenderList>();
  private styledBatches = 0;
  private frame = 0;

  constructor(private readonly painter: Painter) {}

  /** The list that draws the object's descendants, or null if they are to be drawn one by one. */
  listFor(object: DisplayObject): RenderList | null {
    if (object.renderList === null) {
      const worthwhile = object.numDescendants >= MIN_DESCENDANTS || object.stage === object;
      if (!worthwhile || object.renderNode?.branch || this.lists.size >= MAX_LISTS) return null;
      object.renderList = new RenderList(this.painter, object);
      this.lists.add(object.renderList);
    }
    if (object.renderList.painter !== this.painter) return null;
    object.renderList.drawnAt = this.frame;
    return object.renderList;
  }

  forget(list: RenderList): void {
    this.lists.delete(list);
  }

  borrowBatch(): boolean {
    if (this.styledBatches >= MAX_STYLED_BATCHES) return false;
    this.styledBatches++;
    return true;
  }

  returnBatch(): void {
    this.styledBatches--;
  }

  /** Frees the lists that have not been drawn for `maxIdleFrames`. */
  finishFrame(maxIdleFrames: number): void {
    for (const list of this.lists) {
      if (this.frame - list.drawnAt >= maxIdleFrames && list.owner.stage !== list.owner) list.dispose();
      // A list that was not drawn keeps its queue, but the stage has forgotten the news.
      else list.reported = false;
    }
    this.frame++;
  }

  clear(): void {
    for (const list of this.lists) list.dispose();
  }
}
