import { Matrix } from '../../foundation/geom/matrix.ts';
import { TINT } from '../effects/render-state.ts';
import { matricesEqual } from '../geometry/matrices.ts';
import { combineTints, type Tint } from '../geometry/tint.ts';
import { ADD_TINTED, DRAW_IN_STAGE_SPACE, MeshBatch } from '../meshes/mesh-batch.ts';
import type { Entry } from './entry.ts';
import type { RenderCache } from './render-cache.ts';

const matrix = new Matrix();

/**
 * Consecutive meshes that batch through their styles. A style may adapt its vertices to the scale on screen,
 * so they are kept in stage space, until one of the meshes or the view changes.
 */
export class StyledRun {
  readonly entries: Entry[] = [];
  stale = true;
  readonly #batches: MeshBatch[] = [];
  readonly #modelview = new Matrix();
  #alpha = 1;
  #tint: Tint = null;
  #pixelSize = 1;
  readonly #cache: RenderCache;

  constructor(cache: RenderCache) {
    this.#cache = cache;
  }

  draw(): void {
    const { painter } = this.#cache;
    const { alpha, [TINT]: tint, modelviewMatrix } = painter.state;
    const sameView =
      alpha === this.#alpha && tint?.join() === this.#tint?.join() && painter.pixelSize === this.#pixelSize;
    if (this.stale || !sameView || !matricesEqual(modelviewMatrix, this.#modelview)) {
      this.#alpha = alpha;
      this.#tint = tint;
      this.#pixelSize = painter.pixelSize;
      this.#modelview.copyFrom(modelviewMatrix);
      this.stale = true;
      this.stale = !this.#rebuild();
    }
    if (this.stale) for (const entry of this.entries) entry.list.drawDirectly(entry);
    else for (const batch of this.#batches) batch[DRAW_IN_STAGE_SPACE](painter, batch.blendMode);
  }

  dispose(): void {
    this.#keepBatches(0);
  }

  /** False if the painter has no buffers to spare. */
  #rebuild(): boolean {
    let count = 0;
    let batch: MeshBatch | null = null;
    for (const entry of this.entries) {
      const { mesh } = entry;
      const blendMode = entry.inheritedBlendMode;
      if (mesh.numIndices === 0) continue;
      if (!batch || batch.blendMode !== blendMode || !batch.canAddMesh(mesh)) {
        if (count === this.#batches.length) {
          if (!this.#cache.borrowBatch()) return false;
          this.#batches.push(new MeshBatch());
        }
        batch = this.#batches[count++];
        batch.clear();
        batch.blendMode = blendMode;
      }
      const tint = combineTints(entry.tint, this.#tint);
      batch[ADD_TINTED](mesh, entry.locate(matrix).concat(this.#modelview), entry.alpha * this.#alpha, tint);
    }
    this.#keepBatches(count);
    return true;
  }

  #keepBatches(count: number): void {
    while (this.#batches.length > count) {
      this.#batches.pop()?.dispose();
      this.#cache.returnBatch();
    }
  }
}
