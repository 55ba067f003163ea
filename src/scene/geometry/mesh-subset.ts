/** A range of a mesh's vertices and indices. A count of -1 means all that follow. */
export class MeshSubset {
  constructor(
    public vertexID = 0,
    public numVertices = -1,
    public indexID = 0,
    public numIndices = -1,
  ) {}

  setTo(vertexID = 0, numVertices = -1, indexID = 0, numIndices = -1): this {
    return Object.assign(this, { vertexID, numVertices, indexID, numIndices });
  }
}

export const WHOLE_MESH: Readonly<MeshSubset> = new MeshSubset();

/** How many of `total` items a range really covers. */
export function countOf(first: number, count: number, total: number): number {
  return Math.max(0, count < 0 || first + count > total ? total - first : count);
}
