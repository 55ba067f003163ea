import { Matrix } from '../../foundation/geom/matrix.ts';
import { TINT } from '../effects/render-state.ts';
import { toPixels } from '../effects/target-space.ts';
import { INDICES, MAX_INDICES } from '../geometry/index-data.ts';
import { snapToPixels } from '../geometry/matrices.ts';
import { countOf, type MeshSubset } from '../geometry/mesh-subset.ts';
import { MAX_VERTICES } from '../geometry/vertex-data.ts';
import { withPainter } from '../gpu/current-painter.ts';
import { isOrdinary, type Mesh } from '../meshes/mesh.ts';
import { ADD_TINTED, DRAW_IN_STAGE_SPACE, MeshBatch } from '../meshes/mesh-batch.ts';
import { GEOMETRY } from '../meshes/mesh-geometry.ts';
import type { Painter } from '../rendering/painter.ts';
import { samplerOf } from '../textures/sampling.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { SpriteBuffers, SpriteRun } from './sprite-buffers.ts';
import { SpriteDrawer } from './sprite-drawer.ts';
import { NO_ROOM } from './texture-set.ts';

const RING_SIZE = 32;

/** Hands out a bounded number of things in turn, so that a buffer is seldom rewritten in the frame that drew it. */
class Ring<T> {
  readonly #items: T[] = [];
  #position = 0;
  readonly #create: () => T;

  constructor(create: () => T) {
    this.#create = create;
  }

  next(): T {
    const index = this.#position++ % RING_SIZE;
    this.#items[index] ??= this.#create();
    return this.#items[index];
  }

  rewind(): void {
    this.#position = 0;
  }

  clear(): void {
    this.#items.length = 0;
  }
}

const matrix = new Matrix();
const stageToPixels = new Matrix();

/** Batches meshes as they come and keeps nothing: the path for masks, snapshots and small groups. */
export class MeshStream {
  readonly #spriteRing = new Ring(() => new SpriteBuffers(this.#painter));
  readonly #styledRings = new Map<unknown, Ring<MeshBatch>>();
  readonly #run = new SpriteRun();
  readonly #drawer: SpriteDrawer;
  #sprites: SpriteBuffers | null = null;
  #numVertices = 0;
  #styled: MeshBatch | null = null;
  readonly #painter: Painter;

  constructor(painter: Painter) {
    this.#painter = painter;
    this.#drawer = new SpriteDrawer(painter, true);
  }

  add(mesh: Mesh, subset: Readonly<MeshSubset>): void {
    const { state } = this.#painter;
    const numVertices = countOf(subset.vertexID, subset.numVertices, mesh.numVertices);
    const numIndices = Math.floor(countOf(subset.indexID, subset.numIndices, mesh.numIndices) / 3) * 3;
    if (numVertices === 0 || numIndices === 0) return;
    if (state.blendMode !== this.#run.blendMode) this.flush();
    if (isOrdinary(mesh)) this.#addOrdinary(mesh, subset, numVertices, numIndices);
    else this.#addStyled(mesh, subset, numVertices, numIndices);
  }

  flush(): void {
    const painter = this.#painter;
    const sprites = this.#sprites;
    const styled = this.#styled;
    const run = this.#run;
    if (!sprites && !styled) return;
    this.#sprites = this.#styled = null;
    withPainter(painter, () => {
      try {
        if (sprites) this.#drawer.draw(sprites, run);
      } finally {
        this.#drawer.finish();
      }
      styled?.[DRAW_IN_STAGE_SPACE](painter, run.blendMode);
    });
    styled?.clear();
    run.textures.clear();
  }

  /** Forgets what has not been drawn. */
  rewind(): void {
    this.#sprites = this.#styled = null;
    this.#spriteRing.rewind();
    if (this.#styledRings.size > 0) for (const ring of this.#styledRings.values()) ring.rewind();
  }

  /** Forgets the buffers of a context that has gone. */
  clear(): void {
    this.rewind();
    this.#spriteRing.clear();
    this.#styledRings.clear();
  }

  #addOrdinary(mesh: Mesh, subset: Readonly<MeshSubset>, numVertices: number, numIndices: number): void {
    const run = this.#run;
    const painter = this.#painter;
    const storage = mesh.texture?.[STORAGE] ?? null;
    const sampler = samplerOf(mesh.textureSmoothing, mesh.textureRepeat);
    const fits = this.#numVertices + numVertices <= MAX_VERTICES && run.numIndices + numIndices <= MAX_INDICES;
    if (!this.#sprites || !fits || run.textures.slotOf(storage, sampler) === NO_ROOM) {
      this.flush();
      run.start(0, painter.state.blendMode);
      this.#numVertices = 0;
      this.#sprites = this.#spriteRing.next();
      this.#sprites.clearIndices();
    }
    const sprites = this.#sprites;
    const at = this.#numVertices;
    this.#numVertices += numVertices;
    run.numIndices += numIndices;
    sprites.reserve(this.#numVertices, run.numIndices);
    const { alpha, [TINT]: tint } = painter.state;
    sprites.write(at, mesh, subset.vertexID, numVertices, alpha, tint, run.textures.slotOf(storage, sampler));
    sprites.place(at, numVertices, this.#matrixOf(mesh));
    sprites.markPlaced(at, numVertices);
    sprites.appendIndices(mesh[GEOMETRY].indices[INDICES], subset.indexID, numIndices, at - subset.vertexID);
  }

  #addStyled(mesh: Mesh, subset: Readonly<MeshSubset>, numVertices: number, numIndices: number): void {
    const { state } = this.#painter;
    if (!this.#styled?.canAddMesh(mesh, numVertices, numIndices)) {
      this.flush();
      this.#run.start(0, state.blendMode);
      const ring = this.#styledRings.get(mesh.style.type) ?? new Ring(() => new MeshBatch());
      this.#styledRings.set(mesh.style.type, ring);
      this.#styled = ring.next();
      this.#styled.clear();
    }
    this.#styled[ADD_TINTED](mesh, this.#matrixOf(mesh), state.alpha, state[TINT], subset);
  }

  #matrixOf(mesh: Mesh): Matrix {
    const { state } = this.#painter;
    matrix.copyFrom(state.modelviewMatrix);
    if (mesh.pixelSnapping && !state.is3D) snapToPixels(matrix, toPixels(this.#painter, null, stageToPixels));
    return matrix;
  }
}
