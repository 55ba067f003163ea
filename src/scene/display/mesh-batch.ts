import { invalidParameter } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { IndexData, MAX_INDICES } from '../geometry/index-data.ts';
import { snapToPixels } from '../geometry/matrices.ts';
import { countOf, type MeshSubset, WHOLE_MESH } from '../geometry/mesh-subset.ts';
import { MAX_VERTICES, VertexData } from '../geometry/vertex-data.ts';
import type { MeshEffect } from '../rendering/mesh-effect.ts';
import type { MeshStyle } from '../rendering/mesh-style.ts';
import type { Painter } from '../rendering/painter.ts';
import { Mesh } from './mesh.ts';

const scratch = new Matrix();

/** Copies of many meshes of one style and texture, as one mesh. The first that is added sets the style. */
export class MeshBatch extends Mesh {
  static readonly MAX_NUM_VERTICES: number = MAX_VERTICES;

  private effect: MeshEffect | null = null;
  private uploaded = false;
  private _batchable = false;

  constructor() {
    super(new VertexData(null, 0), new IndexData(0));
  }

  /** If set, it may share a draw with its neighbours. If not, it has a draw of its own and moves for free. */
  get batchable(): boolean {
    return this._batchable;
  }

  set batchable(value: boolean) {
    this._batchable = value;
    this.reseat();
  }

  /** @internal */
  protected override get batchesItself(): boolean {
    return this._batchable && this.render === MeshBatch.prototype.render;
  }

  clear(): void {
    this.vertexData.clear();
    this.indexData.clear();
    this.setVertexDataChanged();
  }

  /** Whether the styles are compatible, and there is room. */
  canAddMesh(mesh: Mesh, numVertices = -1, numIndices = -1): boolean {
    if (this.numVertices === 0) return true;
    if (this.numVertices + (numVertices < 0 ? mesh.numVertices : numVertices) > MAX_VERTICES) return false;
    if (this.numIndices + (numIndices < 0 ? mesh.numIndices : numIndices) > MAX_INDICES) return false;
    return this.style.canBatchWith(mesh.style);
  }

  /** Appends a copy, transformed by `matrix` or else by the mesh's own. `alpha` stands in for the mesh's. */
  addMesh(
    mesh: Mesh,
    matrix: Readonly<Matrix> | null = null,
    alpha = 1,
    subset: Readonly<MeshSubset> | null = null,
    ignoreTransformations = false,
  ): void {
    const range = subset ?? WHOLE_MESH;
    const numVertices = countOf(range.vertexID, range.numVertices, mesh.numVertices);
    if (!this.canAddMesh(mesh, numVertices, countOf(range.indexID, range.numIndices, mesh.numIndices))) {
      throw invalidParameter('The batch is full, or the mesh has another style or texture. Ask canAddMesh() first.');
    }
    const placement = ignoreTransformations ? null : (matrix ?? mesh.composeMatrix(scratch));
    this.copyMesh(mesh, this.numIndices, this.numVertices, placement, alpha, range);
  }

  /** Overwrites the batch from the given index and vertex on, with the mesh as it is placed and faded. */
  addMeshAt(mesh: Mesh, indexID: number, vertexID: number): void {
    this.copyMesh(mesh, indexID, vertexID, mesh.composeMatrix(scratch), mesh.alpha, WHOLE_MESH);
  }

  override setStyle(style: MeshStyle | null = null, mergeWithPredecessor = true): void {
    super.setStyle(style, mergeWithPredecessor);
    this.dropEffect();
  }

  override setVertexDataChanged(): void {
    this.uploaded = false;
    super.setVertexDataChanged();
  }

  override setIndexDataChanged(): void {
    this.setVertexDataChanged();
  }

  override render(painter: Painter): void {
    if (this._batchable) {
      painter.batchMesh(this);
      return;
    }
    const { state } = painter;
    painter.finishMeshBatch();
    if (this.pixelSnapping && !state.is3D) snapToPixels(state.modelviewMatrix, painter.toPixels(null, scratch));
    this.draw(painter, 'auto');
  }

  override dispose(): void {
    this.dropEffect();
    super.dispose();
  }

  /** @internal For a batch whose vertices already hold the modelview matrix and the alpha. */
  drawInStageSpace(painter: Painter, blendMode: string): void {
    painter.pushState();
    painter.state.modelviewMatrix.identity();
    painter.state.alpha = 1;
    this.draw(painter, blendMode);
    painter.popState();
  }

  private draw(painter: Painter, blendMode: string): void {
    if (this.numTriangles === 0) return;
    this.effect ??= this.style.createEffect();
    this.style.updateEffect(this.effect, painter.state);
    if (!this.uploaded) {
      this.effect.uploadVertexData(this.vertices, 'dynamicDraw');
      this.effect.uploadIndexData(this.indices, 'dynamicDraw');
      this.uploaded = true;
    }
    painter.applyState(blendMode);
    painter.drawCount++;
    this.effect.render(0, this.numTriangles);
  }

  private copyMesh(
    mesh: Mesh,
    toIndex: number,
    toVertex: number,
    matrix: Readonly<Matrix> | null,
    alpha: number,
    { vertexID, numVertices, indexID, numIndices }: Readonly<MeshSubset>,
  ): void {
    const { style } = mesh;
    if (this.numVertices === 0) {
      if (this.style.type !== style.type) this.setStyle(new style.type(), false);
      this.style.copyFrom(style);
      this.vertexData.premultipliedAlpha = mesh.vertices.premultipliedAlpha;
    }
    const count = countOf(vertexID, numVertices, mesh.numVertices);
    const sane = !matrix || Number.isFinite(matrix.a + matrix.b + matrix.c + matrix.d + matrix.tx + matrix.ty);
    style.batchVertexData(this.style, toVertex, sane ? matrix : new Matrix(0, 0, 0, 0), vertexID, count);
    style.batchIndexData(this.style, toIndex, toVertex - vertexID, indexID, numIndices);
    if (alpha !== 1 && this.vertices.hasAttribute('color'))
      this.vertexData.scaleAlphas('color', alpha, toVertex, count);
    this.setVertexDataChanged();
  }

  private dropEffect(): void {
    this.effect?.dispose();
    this.effect = null;
    this.uploaded = false;
  }
}
