import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Mesh } from '../display/mesh.ts';
import { MeshBatch } from '../display/mesh-batch.ts';
import { MAX_INDICES } from '../geometry/index-data.ts';
import { snapToPixels } from '../geometry/matrices.ts';
import { countOf, type MeshSubset } from '../geometry/mesh-subset.ts';
import { MAX_VERTICES } from '../geometry/vertex-data.ts';
import { withPainter } from '../rendering/current-painter.ts';
import type { Painter } from '../rendering/painter.ts';
import { samplerOf } from '../textures/sampling.ts';
import { SpriteBuffers, SpriteRun } from './sprite-buffers.ts';
import { SpriteDrawer } from './sprite-drawer.ts';
import { NO_ROOM } from './texture-set.ts';

const RING_SIZE = 32;

/** Hands out a bounded number of things in turn, so that a buffer is seldom rewritten in the frame that drew it. */
class Ring<T extends { dispose(): void }> {
  private readonly items: T[] = [];
  private position = 0;
  private mostUsed = 0;

  constructor(private readonly create: () => T) {}

  next(): T {
    const index = this.position++ % RING_SIZE;
    this.mostUsed = Math.max(this.mostUsed, index + 1);
    this.items[index] ??= this.create();
    return this.items[index];
  }

  rewind(): void {
    this.position = 0;
  }

  /** Frees what has not been used since the last call. */
  trim(): void {
    for (const item of this.items.splice(this.mostUsed)) item.dispose();
    this.position = this.mostUsed = 0;
  }
}

const matrix = new Matrix();
const toPixels = new Matrix();

/** Batches meshes as they come and keeps nothing: the path for masks, snapshots and small groups. */
export class MeshStream {
  private readonly spriteRing = new Ring(() => new SpriteBuffers(this.painter.context));
  private readonly styledRings = new Map<unknown, Ring<MeshBatch>>();
  private readonly run = new SpriteRun();
  private readonly drawer: SpriteDrawer;
  private sprites: SpriteBuffers | null = null;
  private numVertices = 0;
  private styled: MeshBatch | null = null;

  constructor(private readonly painter: Painter) {
    this.drawer = new SpriteDrawer(painter, true);
  }

  add(mesh: Mesh, subset: Readonly<MeshSubset>): void {
    const { state } = this.painter;
    const numVertices = countOf(subset.vertexID, subset.numVertices, mesh.numVertices);
    const numIndices = Math.floor(countOf(subset.indexID, subset.numIndices, mesh.numIndices) / 3) * 3;
    if (numVertices === 0 || numIndices === 0) return;
    if (state.blendMode !== this.run.blendMode) this.flush();
    if (mesh.isOrdinary) this.addOrdinary(mesh, subset, numVertices, numIndices);
    else this.addStyled(mesh, subset, numVertices, numIndices);
  }

  flush(): void {
    const { painter, sprites, styled, run } = this;
    if (!sprites && !styled) return;
    this.sprites = this.styled = null;
    withPainter(painter, () => {
      try {
        if (sprites) this.drawer.draw(sprites, run);
      } finally {
        this.drawer.finish();
      }
      styled?.drawInStageSpace(painter, run.blendMode);
    });
    styled?.clear();
    run.textures.clear();
  }

  /** Forgets what has not been drawn. */
  rewind(): void {
    this.sprites = this.styled = null;
    this.spriteRing.rewind();
    if (this.styledRings.size > 0) for (const ring of this.styledRings.values()) ring.rewind();
  }

  trim(): void {
    this.spriteRing.trim();
    for (const ring of this.styledRings.values()) ring.trim();
  }

  /** Frees every buffer. The stream can still be used. */
  dispose(): void {
    this.rewind();
    this.trim();
    this.trim();
    this.styledRings.clear();
  }

  private addOrdinary(mesh: Mesh, subset: Readonly<MeshSubset>, numVertices: number, numIndices: number): void {
    const { run, painter } = this;
    const storage = mesh.texture?.storage ?? null;
    const sampler = samplerOf(mesh.textureSmoothing, mesh.textureRepeat);
    const fits = this.numVertices + numVertices <= MAX_VERTICES && run.numIndices + numIndices <= MAX_INDICES;
    if (!this.sprites || !fits || run.textures.slotOf(storage, sampler) === NO_ROOM) {
      this.flush();
      run.start(0, painter.state.blendMode);
      this.numVertices = 0;
      this.sprites = this.spriteRing.next();
      this.sprites.clearIndices();
    }
    const { sprites, numVertices: at } = this;
    this.numVertices += numVertices;
    run.numIndices += numIndices;
    sprites.reserve(this.numVertices, run.numIndices);
    sprites.write(at, mesh, subset.vertexID, numVertices, painter.state.alpha, run.textures.slotOf(storage, sampler));
    sprites.place(at, numVertices, this.matrixOf(mesh));
    sprites.markPlaced(at, numVertices);
    sprites.appendIndices(mesh.indices.values, subset.indexID, numIndices, at - subset.vertexID);
  }

  private addStyled(mesh: Mesh, subset: Readonly<MeshSubset>, numVertices: number, numIndices: number): void {
    const { state } = this.painter;
    if (!this.styled?.canAddMesh(mesh, numVertices, numIndices)) {
      this.flush();
      this.run.start(0, state.blendMode);
      const ring = this.styledRings.get(mesh.style.type) ?? new Ring(() => new MeshBatch());
      this.styledRings.set(mesh.style.type, ring);
      this.styled = ring.next();
      this.styled.clear();
    }
    this.styled.addMesh(mesh, this.matrixOf(mesh), state.alpha, subset);
  }

  private matrixOf(mesh: Mesh): Matrix {
    const { state } = this.painter;
    matrix.copyFrom(state.modelviewMatrix);
    if (mesh.pixelSnapping && !state.is3D) snapToPixels(matrix, this.painter.toPixels(null, toPixels));
    return matrix;
  }
}
