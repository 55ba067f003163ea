// A model as plain data. It belongs to no context.
import type { BitmapData } from '../foundation/image/bitmap-data.ts';

/** Red, green and blue, from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number];

export interface TextureMap {
  /** As the MTL file names it, without options and with forward slashes. */
  file: string;
  /** Texture coordinates are multiplied by `scale`, and then `offset` is added. */
  scale: [u: number, v: number];
  offset: [u: number, v: number];
  /** Whether the edge is stretched, instead of the picture being repeated. */
  clamp: boolean;
  bumpMultiplier: number;
  /** `loadObj` fills this in for diffuse maps. */
  image: BitmapData | null;
}

export interface Material {
  name: string;
  ambient: Rgb;
  diffuse: Rgb;
  specular: Rgb;
  emissive: Rgb;
  /** The exponent of the highlight. */
  shininess: number;
  /** From 0, which is clear, to 1. */
  opacity: number;
  diffuseMap: TextureMap | null;
  /** The maps that `MeshRenderer` does not draw, by their statement in lower case, such as `map_ks` or `bump`. */
  otherMaps: Map<string, TextureMap>;
}

/** Triangles of one material. The attribute arrays all describe the same vertices, at most 65,535 of them. */
export interface Mesh {
  readonly object: string;
  readonly group: string;
  material: Material;
  readonly positions: Float32Array;
  /** Of length 1. */
  readonly normals: Float32Array;
  /** As in OBJ, v runs upwards from the bottom of the picture. */
  readonly uvs: Float32Array;
  /** Red, green and blue from 0 to 1, or null if the file has no vertex colours. */
  readonly colors: Float32Array | null;
  /** Counter-clockwise when seen from the front. */
  readonly indices: Uint16Array;
}

export interface Bounds {
  readonly min: readonly [x: number, y: number, z: number];
  readonly max: readonly [x: number, y: number, z: number];
}

export interface Model {
  readonly numTriangles: number;
  readonly meshes: readonly Mesh[];
  readonly bounds: Bounds;
  /** What was missing or left out, each said once. */
  readonly warnings: readonly string[];
}

/** What one of Stage3D's vertex buffers holds, and one of its index buffers in whole triangles. */
export const MAX_MESH_VERTICES = 65535;
export const MAX_MESH_INDICES = 524286;

/** Matt light grey. */
export function defaultMaterial(name: string): Material {
  return {
    name,
    ambient: [0.8, 0.8, 0.8],
    diffuse: [0.8, 0.8, 0.8],
    specular: [0, 0, 0],
    emissive: [0, 0, 0],
    shininess: 30,
    opacity: 1,
    diffuseMap: null,
    otherMaps: new Map(),
  };
}

/** The box around the meshes, or a point at the origin if there are none. */
export function boundsOf(meshes: readonly Mesh[]): Bounds {
  const range = (axis: number) => {
    let low = meshes[0]?.positions[axis] ?? 0;
    let high = low;
    for (const { positions } of meshes) {
      for (let i = axis; i < positions.length; i += 3) {
        if (positions[i] < low) low = positions[i];
        if (positions[i] > high) high = positions[i];
      }
    }
    return [low, high];
  };
  const [x, y, z] = [range(0), range(1), range(2)];
  return { min: [x[0], y[0], z[0]], max: [x[1], y[1], z[1]] };
}
