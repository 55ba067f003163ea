import { invalidParameter } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { MeshEffect } from '../effects/mesh-effect.ts';
import { TINT } from '../effects/render-state.ts';
import { toPixels } from '../effects/target-space.ts';
import { IndexData, MAX_INDICES } from '../geometry/index-data.ts';
import { snapToPixels } from '../geometry/matrices.ts';
import { countOf, type MeshSubset, WHOLE_MESH } from '../geometry/mesh-subset.ts';
import { type Tint, tinted } from '../geometry/tint.ts';
import { MAX_VERTICES, VertexData, WORDS } from '../geometry/vertex-data.ts';
import { ATTRIBUTES } from '../geometry/vertex-data-format.ts';
import { prepareToBlend } from '../gpu/blend-mode.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { RENDER } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { Mesh } from './mesh.ts';
import { GEOMETRY } from './mesh-geometry.ts';
import type { MeshStyle } from './mesh-style.ts';

export const ADD_TINTED = Symbol('addTinted');
export const DRAW_IN_STAGE_SPACE = Symbol('drawInStageSpace');

const scratch = new Matrix();

/** Copies of many meshes of one style and texture, as one mesh. The first that is added sets the style. */
export class MeshBatch extends Mesh {
  static readonly MAX_NUM_VERTICES: number = MAX_VERTICES;

  #effect: MeshEffect | null = null;
  readonly #buffers: Evictable = { evict: () => this.#effect?.purgeBuffers() };
  #uploaded = false;
  #batchable = false;

  constructor() {
    super(new VertexData(null, 0), new IndexData(0));
  }

  /** If set, it may share a draw with its neighbours. If not, it has a draw of its own and moves for free. */
  get batchable(): boolean {
    return this.#batchable;
  }

  set batchable(value: boolean) {
    this.#batchable = value;
    this.setRequiresRedraw();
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
    const placement = ignoreTransformations ? null : (matrix ?? mesh[NODE].composeMatrix(scratch));
    this.#copyMesh(mesh, this.numIndices, this.numVertices, placement, alpha, range);
  }

  /** Overwrites the batch from the given index and vertex on, with the mesh as it is placed and faded. */
  addMeshAt(mesh: Mesh, indexID: number, vertexID: number): void {
    this.#copyMesh(mesh, indexID, vertexID, mesh[NODE].composeMatrix(scratch), mesh.alpha, WHOLE_MESH);
  }

  override setStyle(style: MeshStyle | null = null, mergeWithPredecessor = true): void {
    super.setStyle(style, mergeWithPredecessor);
    this.#dropEffect();
  }

  override setVertexDataChanged(): void {
    this.#uploaded = false;
    super.setVertexDataChanged();
  }

  override setIndexDataChanged(): void {
    this.setVertexDataChanged();
  }

  /** @internal */
  override [RENDER](painter: Painter): void {
    if (this.#batchable || painter.state[TINT]) {
      painter.batchMesh(this);
      return;
    }
    const { state } = painter;
    painter.finishMeshBatch();
    if (this.pixelSnapping && !state.is3D) snapToPixels(state.modelviewMatrix, toPixels(painter, null, scratch));
    this.#draw(painter, 'auto');
  }

  override dispose(): void {
    this.#dropEffect();
    super.dispose();
  }

  /** @internal As `addMesh`. The tint applies to every colour attribute, so that it serves any style. */
  [ADD_TINTED](mesh: Mesh, matrix: Readonly<Matrix>, alpha: number, tint: Tint, subset?: Readonly<MeshSubset>): void {
    const first = this.numVertices;
    this.addMesh(mesh, matrix, alpha, subset);
    if (!tint) return;
    const { [WORDS]: words, format, sizeIn32Bits, vertexSizeIn32Bits: stride } = this[GEOMETRY].vertices;
    for (const { isColor, offset } of format[ATTRIBUTES]) {
      for (let at = first * stride + offset; isColor && at < sizeIn32Bits; at += stride)
        words[at] = tinted(words[at], tint);
    }
  }

  /** @internal For a batch whose vertices already hold the modelview matrix and the alpha. */
  [DRAW_IN_STAGE_SPACE](painter: Painter, blendMode: string): void {
    painter.pushState();
    painter.state.modelviewMatrix.identity();
    painter.state.alpha = 1;
    this.#draw(painter, blendMode);
    painter.popState();
  }

  #draw(painter: Painter, blendMode: string): void {
    if (this.numTriangles === 0) return;
    this.#effect ??= this.style.createEffect();
    this.style.updateEffect(this.#effect, painter.state);
    if (!this.#uploaded) {
      this.#effect.uploadVertexData(this[GEOMETRY].vertices, 'dynamicDraw');
      this.#effect.uploadIndexData(this[GEOMETRY].indices, 'dynamicDraw');
      this.#uploaded = true;
    }
    painter[RESOURCES].use(this.#buffers);
    prepareToBlend(painter, blendMode);
    painter.drawCount++;
    this.#effect.render(0, this.numTriangles);
  }

  #copyMesh(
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
      this.vertexData.premultipliedAlpha = mesh[GEOMETRY].vertices.premultipliedAlpha;
    }
    const count = countOf(vertexID, numVertices, mesh.numVertices);
    const sane = !matrix || Number.isFinite(matrix.a + matrix.b + matrix.c + matrix.d + matrix.tx + matrix.ty);
    style.batchVertexData(this.style, toVertex, sane ? matrix : new Matrix(0, 0, 0, 0), vertexID, count);
    style.batchIndexData(this.style, toIndex, toVertex - vertexID, indexID, numIndices);
    if (alpha !== 1 && this[GEOMETRY].vertices.hasAttribute('color'))
      this.vertexData.scaleAlphas('color', alpha, toVertex, count);
    this.setVertexDataChanged();
  }

  #dropEffect(): void {
    this.#effect?.dispose();
    this.#effect = null;
    this.#uploaded = false;
  }
}
