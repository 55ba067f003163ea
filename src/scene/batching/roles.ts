import { isOrdinary, Mesh } from '../meshes/mesh.ts';
import { MeshBatch } from '../meshes/mesh-batch.ts';
import { Artwork } from '../tree/artwork.ts';
import { isOverridden } from '../tree/display-object.ts';
import type { DisplayNode } from '../tree/node.ts';
import { isPlain } from '../tree/paint.ts';

/**
 * How an object enters a render list.
 * - `sprite`: a mesh of the default style, whose vertices the list keeps.
 * - `styled`: any other mesh, batched through its style.
 * - `branch`: a container that is dissolved into its parts.
 * - `direct`: drawn through the painter on each frame, as is anything with a mask, a filter, a layer or its own `render`.
 */
export type Role = 'sprite' | 'styled' | 'branch' | 'direct';

/** With this many descendants, a container has a list of its own, so that moving it moves none of their vertices. */
const GROUP_SIZE = 512;
/** It keeps that down to this many, so that one whose size wavers is not rebuilt on every frame. */
export const MIN_GROUP_SIZE = GROUP_SIZE / 2;

export function roleOf(node: DisplayNode, previous: Role | null, isInLayer: boolean): Role {
  const { object } = node;
  if (!isPlain(node) || node.hasDepth || isOverridden(object, 'render')) return 'direct';
  if (isInLayer && node.blendMode === 'multiply') return 'direct';
  if (object instanceof Mesh) {
    if (object instanceof MeshBatch && !object.batchable) return 'direct';
    return isOrdinary(object) ? 'sprite' : 'styled';
  }
  const isGroup = node.numDescendants >= (previous === 'direct' ? MIN_GROUP_SIZE : GROUP_SIZE);
  return isGroup && !(object instanceof Artwork) ? 'direct' : 'branch';
}
