import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Mesh } from '../display/mesh.ts';
import { MeshBatch } from '../display/mesh-batch.ts';
import { matricesEqual } from '../geometry/matrices.ts';
import type { Painter } from '../rendering/painter.ts';
import type { RenderNode } from './render-node.ts';

const matrix = new Matrix();

/**
 * Consecutive meshes that batch through their styles. A style may adapt its vertices to the scale on screen,
 * so they are kept in stage space, until one of the meshes or the view changes.
 */
export class StyledRun {
  readonly nodes: RenderNode[] = [];
  stale = true;
  private readonly batches: MeshBatch[] = [];
  private readonly modelview = new Matrix();
  private alpha = 1;
  private pixelSize = 1;

  constructor(private readonly painter: Painter) {}

  draw(): void {
    const { painter } = this;
    const { alpha, modelviewMatrix } = painter.state;
    const sameView = alpha === this.alpha && painter.pixelSize === this.pixelSize;
    if (this.stale || !sameView || !matricesEqual(modelviewMatrix, this.modelview)) {
      this.alpha = alpha;
      this.pixelSize = painter.pixelSize;
      this.modelview.copyFrom(modelviewMatrix);
      this.stale = true;
      this.stale = !this.rebuild();
    }
    if (this.stale) for (const node of this.nodes) node.list.drawAlone(node);
    else for (const batch of this.batches) batch.drawInStageSpace(painter, batch.blendMode);
  }

  dispose(): void {
    this.keepBatches(0);
  }

  /** False if the painter has no buffers to spare. */
  private rebuild(): boolean {
    let count = 0;
    let batch: MeshBatch | null = null;
    for (const node of this.nodes) {
      const mesh = node.object as Mesh;
      const blendMode = node.inheritedBlendMode;
      if (mesh.numIndices === 0) continue;
      if (!batch || batch.blendMode !== blendMode || !batch.canAddMesh(mesh)) {
        if (count === this.batches.length) {
          if (!this.painter.cache.borrowBatch()) return false;
          this.batches.push(new MeshBatch());
        }
        batch = this.batches[count++];
        batch.clear();
        batch.blendMode = blendMode;
      }
      batch.addMesh(mesh, node.locate(matrix).concat(this.modelview), node.alpha * this.alpha);
    }
    this.keepBatches(count);
    return true;
  }

  private keepBatches(count: number): void {
    while (this.batches.length > count) {
      this.batches.pop()?.dispose();
      this.painter.cache.returnBatch();
    }
  }
}
