// A model's meshes in vertex and index buffers. They share buffers, since a context has only 4,096 of each kind.
import type { Context3D } from '../../context3d/context3d.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { IndexBuffer3D } from '../../resources/buffers/index-buffer3d.ts';
import type { VertexBuffer3D } from '../../resources/buffers/vertex-buffer3d.ts';
import { boundsOf, MAX_MESH_INDICES, MAX_MESH_VERTICES, type Material, type Mesh } from '../model.ts';

/** Where position, normal, texture coordinate and colour start in a vertex, in words. */
export const ATTRIBUTES = [
  { offset: 0, format: 'float3' },
  { offset: 3, format: 'float3' },
  { offset: 6, format: 'float2' },
  { offset: 8, format: 'bytes4' },
] as const;
const WORDS_PER_VERTEX = 9;

export interface Batch {
  readonly vertices: VertexBuffer3D;
  readonly indices: IndexBuffer3D;
}

export interface Placement {
  readonly mesh: Mesh;
  readonly batch: Batch;
  readonly firstIndex: number;
  readonly center: Vector3D;
}

const vertexCountOf = (mesh: Mesh) => mesh.positions.length / 3;

/** Meshes of one material end up side by side, so that one call can draw them. */
function groupIntoBatches(meshes: readonly Mesh[]): Mesh[][] {
  const byMaterial = new Map<Material, Mesh[]>(meshes.map(({ material }) => [material, []]));
  for (const mesh of meshes) if (mesh.indices.length > 0) byMaterial.get(mesh.material)?.push(mesh);
  const batches: Mesh[][] = [];
  let [vertexRoom, indexRoom] = [0, 0];
  for (const mesh of [...byMaterial.values()].flat()) {
    if (vertexCountOf(mesh) > vertexRoom || mesh.indices.length > indexRoom) {
      batches.push([]);
      [vertexRoom, indexRoom] = [MAX_MESH_VERTICES, MAX_MESH_INDICES];
    }
    batches.at(-1)?.push(mesh);
    vertexRoom -= vertexCountOf(mesh);
    indexRoom -= mesh.indices.length;
  }
  return batches;
}

function interleave(mesh: Mesh, words: Float32Array): void {
  const bytes = new Uint8ClampedArray(words.buffer, words.byteOffset);
  for (let vertex = 0, at = 0; vertex < vertexCountOf(mesh); vertex++, at += WORDS_PER_VERTEX) {
    const color = 4 * (at + ATTRIBUTES[3].offset);
    for (let i = 0; i < 3; i++) {
      words[at + i] = mesh.positions[3 * vertex + i];
      words[at + ATTRIBUTES[1].offset + i] = mesh.normals[3 * vertex + i];
      bytes[color + i] = 255 * (mesh.colors?.[3 * vertex + i] ?? 1);
    }
    for (let i = 0; i < 2; i++) words[at + ATTRIBUTES[2].offset + i] = mesh.uvs[2 * vertex + i];
    bytes[color + 3] = 255;
  }
}

export class ModelBuffers {
  readonly placements: Placement[] = [];
  private readonly buffers: (VertexBuffer3D | IndexBuffer3D)[] = [];

  constructor(context: Context3D, meshes: readonly Mesh[]) {
    try {
      for (const members of groupIntoBatches(meshes)) this.upload(context, members);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  dispose(): void {
    for (const buffer of this.buffers.splice(0)) buffer.dispose();
  }

  private upload(context: Context3D, meshes: readonly Mesh[]): void {
    const vertexCount = meshes.reduce((sum, mesh) => sum + vertexCountOf(mesh), 0);
    const words = new Float32Array(vertexCount * WORDS_PER_VERTEX);
    const shifted = new Uint16Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
    const vertices = context.createVertexBuffer(vertexCount, WORDS_PER_VERTEX);
    this.buffers.push(vertices);
    const batch = { vertices, indices: context.createIndexBuffer(shifted.length) };
    this.buffers.push(batch.indices);
    let [firstVertex, firstIndex] = [0, 0];
    for (const mesh of meshes) {
      interleave(mesh, words.subarray(firstVertex * WORDS_PER_VERTEX));
      for (let i = 0; i < mesh.indices.length; i++) shifted[firstIndex + i] = firstVertex + mesh.indices[i];
      const { min, max } = boundsOf([mesh]);
      this.placements.push({
        mesh,
        batch,
        firstIndex,
        center: new Vector3D(...min.map((low, i) => (low + max[i]) / 2)),
      });
      firstVertex += vertexCountOf(mesh);
      firstIndex += mesh.indices.length;
    }
    // As bytes, since a colour may look like a NaN, which a copy of floats need not keep.
    vertices.uploadFromTypedArray(new Uint8Array(words.buffer));
    batch.indices.uploadFromTypedArray(shifted);
  }
}
