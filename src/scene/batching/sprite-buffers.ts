import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Context3D, IndexBuffer3D, VertexBuffer3D } from '../../index.ts';
import { premultiplied } from '../geometry/color.ts';
import { MAX_INDICES } from '../geometry/index-data.ts';
import { type Pose, placeCorners } from '../geometry/rotation.ts';
import { type Tint, tinted } from '../geometry/tint.ts';
import { FLOATS, MAX_VERTICES, WORDS } from '../geometry/vertex-data.ts';
import { type Evictable, RESOURCES, type ResourceCache } from '../gpu/resource-cache.ts';
import type { Mesh } from '../meshes/mesh.ts';
import { GEOMETRY } from '../meshes/mesh-geometry.ts';
import type { Painter } from '../rendering/painter.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { DirtyBlocks } from './dirty-blocks.ts';
import { TextureSet } from './texture-set.ts';

/** Triangles that one draw covers. */
export class SpriteRun {
  readonly textures = new TextureSet();
  blendMode = 'auto';
  firstIndex = 0;
  numIndices = 0;

  start(firstIndex: number, blendMode: string): this {
    this.textures.clear();
    this.blendMode = blendMode;
    this.firstIndex = firstIndex;
    this.numIndices = 0;
    return this;
  }
}

function grown(array: Float32Array, length: number): Float32Array<ArrayBuffer> {
  const larger = new Float32Array(length);
  larger.set(array);
  return larger;
}

/**
 * The vertices and indices of many meshes of the default style, in memory and on one context.
 * Positions have a buffer of their own, so a mesh that moves uploads eight bytes a vertex and nothing else.
 */
export class SpriteBuffers implements Evictable {
  capacity = 0;
  /** Counts vertices, until its reader resets it. */
  uploadedPositions = 0;
  /** x and y, transformed. */
  positions = new Float32Array(0);
  /** x and y as the meshes have them. Moving reads these, which lie in order, and never visits the meshes' data. */
  #local = new Float32Array(0);
  /** u, v, texture slot and premultiplied colour. */
  #attributes = new Float32Array(0);
  #attributeWords = new Int32Array(0);
  #indices = new Uint16Array(0);
  #numIndices = 0;
  /** The first index that the context does not have yet. */
  #staleFrom = 0;
  readonly #dirtyPositions = new DirtyBlocks();
  readonly #dirtyAttributes = new DirtyBlocks();
  #positionBuffer: VertexBuffer3D | null = null;
  #attributeBuffer: VertexBuffer3D | null = null;
  #indexBuffer: IndexBuffer3D | null = null;
  readonly #context: Context3D;
  readonly #resources: ResourceCache;

  constructor(painter: Painter) {
    this.#context = painter.context;
    this.#resources = painter[RESOURCES];
  }

  get byteSize(): number {
    return this.capacity * 24 + this.#indices.byteLength;
  }

  reserve(numVertices: number, numIndices: number): void {
    if (numVertices > this.capacity) {
      this.capacity = Math.min(MAX_VERTICES, Math.max(64, Math.ceil(numVertices * 1.5)));
      this.positions = grown(this.positions, this.capacity * 2);
      this.#local = grown(this.#local, this.capacity * 2);
      const words = new Int32Array(this.capacity * 4);
      words.set(this.#attributeWords);
      this.#attributeWords = words;
      this.#attributes = new Float32Array(words.buffer);
      this.#dropVertexBuffers();
    }
    if (numIndices > this.#indices.length) {
      const indices = new Uint16Array(Math.min(MAX_INDICES, Math.max(96, Math.ceil(numIndices * 1.5))));
      indices.set(this.#indices);
      this.#indices = indices;
      this.#dropIndexBuffer();
    }
  }

  /** Copies vertices of a mesh to `at`. They show once they have been placed. What was there already is not sent again. */
  write(at: number, mesh: Mesh, vertexID: number, count: number, alpha: number, tint: Tint, slot: number): void {
    const { [FLOATS]: floats, [WORDS]: words } = mesh[GEOMETRY].vertices;
    const local = this.#local;
    const attributes = this.#attributes;
    const attributeWords = this.#attributeWords;
    const storage = mesh.texture?.[STORAGE];
    const padded = storage?.isPaddedOn(this.#context);
    const uScale = storage && padded ? storage.usedWidth : 1;
    const vScale = storage && padded ? storage.usedHeight : 1;
    let differs = false;
    // Neighbours mostly share a colour.
    let straight = 0;
    let color = 0;
    for (let vertex = at, from = vertexID * 5; vertex < at + count; vertex++, from += 5) {
      const to = vertex * 4;
      const u = Math.fround(floats[from + 2] * uScale);
      const v = Math.fround(floats[from + 3] * vScale);
      if ((words[from + 4] | 0) !== straight) {
        straight = words[from + 4] | 0;
        color = premultiplied(tint === null ? straight : tinted(straight, tint), alpha) | 0;
      }
      differs ||= attributes[to] !== u || attributes[to + 1] !== v || attributes[to + 2] !== slot;
      differs ||= attributeWords[to + 3] !== color;
      local[vertex * 2] = floats[from];
      local[vertex * 2 + 1] = floats[from + 1];
      attributes[to] = u;
      attributes[to + 1] = v;
      attributes[to + 2] = slot;
      attributeWords[to + 3] = color;
    }
    if (differs) this.#dirtyAttributes.mark(at, count);
  }

  /** A matrix that is not finite collapses the vertices to a point. */
  place(at: number, count: number, matrix: Readonly<Matrix>): void {
    const { a, b, c, d, tx, ty } = matrix;
    const { positions } = this;
    const local = this.#local;
    const end = (at + count) * 2;
    if ((a + b + c + d + tx + ty) * 0 !== 0) {
      positions.fill(0, at * 2, end);
      return;
    }
    for (let i = at * 2; i < end; i += 2) {
      const x = local[i];
      const y = local[i + 1];
      positions[i] = a * x + c * y + tx;
      positions[i + 1] = b * x + d * y + ty;
    }
  }

  placeQuad(at: number, pose: Pose): void {
    placeCorners(pose, this.#local, at * 2, this.positions, at * 2);
  }

  markPlaced(at: number, count: number): void {
    this.#dirtyPositions.mark(at, count);
  }

  setSlot(at: number, count: number, slot: number): void {
    for (let vertex = at; vertex < at + count; vertex++) this.#attributes[vertex * 4 + 2] = slot;
    this.#dirtyAttributes.mark(at, count);
  }

  clearIndices(): void {
    this.#numIndices = 0;
  }

  get indexCount(): number {
    return this.#numIndices;
  }

  appendIndices(source: Uint16Array, indexID: number, count: number, offset: number): void {
    const indices = this.#indices;
    const numIndices = this.#numIndices;
    for (let i = 0, at = numIndices; i < count; i++, at++) {
      const index = source[indexID + i] + offset;
      if (at < this.#staleFrom && index !== indices[at]) this.#staleFrom = at;
      indices[at] = index;
    }
    this.#numIndices += count;
  }

  /** Where the indices of a quad start, or -1. A quad's first index is its first vertex, which no other mesh uses. */
  findQuad(firstVertex: number): number {
    return this.#indices.subarray(0, this.#numIndices).indexOf(firstVertex);
  }

  /** Replaces `numRemoved` indices at `at` with those of `added`, offset by `offset`. */
  spliceIndices(at: number, numRemoved: number, added: ArrayLike<number>, offset: number): void {
    this.#indices.copyWithin(at + added.length, at + numRemoved, this.#numIndices);
    for (let i = 0; i < added.length; i++) this.#indices[at + i] = added[i] + offset;
    this.#numIndices += added.length - numRemoved;
    this.#staleFrom = Math.min(this.#staleFrom, at);
  }

  /** The context must have the rest of what the run needs. The streams stay bound. */
  draw(run: SpriteRun, isTextured: boolean): void {
    const context = this.#context;
    const indexBuffer = this.#upload();
    context.setVertexBufferAt(0, this.#positionBuffer, 0, 'float2');
    if (isTextured) context.setVertexBufferAt(1, this.#attributeBuffer, 0, 'float3');
    context.setVertexBufferAt(2, this.#attributeBuffer, 3, 'bytes4');
    context.drawTriangles(indexBuffer, run.firstIndex, run.numIndices / 3);
  }

  /** Frees the context's copy. The next draw uploads everything again. */
  evict(): void {
    this.#dropVertexBuffers();
    this.#dropIndexBuffer();
  }

  dispose(): void {
    this.#resources.forget(this);
    this.evict();
  }

  #upload(): IndexBuffer3D {
    const context = this.#context;
    this.#resources.use(this);
    this.#positionBuffer ??= context.createVertexBuffer(this.capacity, 2, 'dynamicDraw');
    this.#attributeBuffer ??= context.createVertexBuffer(this.capacity, 4, 'dynamicDraw');
    this.#indexBuffer ??= context.createIndexBuffer(this.#indices.length, 'dynamicDraw');
    this.uploadedPositions += this.#dirtyPositions.upload(this.#positionBuffer, this.positions, 2);
    this.#dirtyAttributes.upload(this.#attributeBuffer, this.#attributes, 4);
    const staleFrom = this.#staleFrom;
    const numIndices = this.#numIndices;
    if (staleFrom < numIndices) {
      this.#indexBuffer.uploadFromTypedArray(this.#indices.subarray(staleFrom, numIndices), staleFrom);
      this.#staleFrom = numIndices;
    }
    return this.#indexBuffer;
  }

  #dropVertexBuffers(): void {
    if (!this.#context.disposed) {
      this.#positionBuffer?.dispose();
      this.#attributeBuffer?.dispose();
    }
    this.#positionBuffer = this.#attributeBuffer = null;
    this.#dirtyPositions.reset(this.capacity);
    this.#dirtyAttributes.reset(this.capacity);
  }

  #dropIndexBuffer(): void {
    if (!this.#context.disposed) this.#indexBuffer?.dispose();
    this.#indexBuffer = null;
    this.#staleFrom = 0;
  }
}
