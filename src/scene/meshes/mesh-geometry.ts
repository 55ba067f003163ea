import type { IndexData } from '../geometry/index-data.ts';
import type { VertexData } from '../geometry/vertex-data.ts';

/** The key of a mesh's {@link MeshGeometry}. */
export const GEOMETRY = Symbol('geometry');
/** The key of the method by which a style tells its mesh of another texture. */
export const TEXTURE_CHANGED = Symbol('textureChanged');

/** A mesh's data, for reading. What it shares with other meshes is copied before the app can write to it. */
export interface MeshGeometry {
  vertices: VertexData;
  indices: IndexData;
  sharesVertices: boolean;
  sharesIndices: boolean;
}
