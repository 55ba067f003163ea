// Fills in what a file leaves out, so that every corner has a usable normal and colour.
import { ABSENT, faceNormal, type SourceGeometry } from './source-geometry.ts';

/** Scales each vector to length 1. One of no length becomes (0, 0, `zeroZ`). */
function normalize(vectors: Float32Array, start: number, end: number, zeroZ: number): void {
  for (let at = start; at < end; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    if (length === 0) vectors[at + 2] = zeroZ;
    else for (let i = at; i < at + 3; i++) vectors[i] /= length;
  }
}

/** The angle at `b` between the edges to `a` and `c`. */
function cornerAngle(p: Float32Array, a: number, b: number, c: number): number {
  let dot = 0;
  let first = 0;
  let second = 0;
  for (let i = 0; i < 3; i++) {
    const u = p[a + i] - p[b + i];
    const v = p[c + i] - p[b + i];
    dot += u * v;
    first += u * u;
    second += v * v;
  }
  return Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(first * second)))) || 0;
}

/** Gives one new normal to all the corners that share a position and a smoothing group. */
function sharedNormals({ positions, normals }: SourceGeometry): (position: number, group: number) => number {
  // Nearly every position is in one group. That group and its normal are kept by position, and others in a map.
  let firsts: Int32Array | undefined;
  const others = new Map<number, number>();
  const create = () => {
    normals.push(0, 0, 0);
    return normals.length - 3;
  };
  return (position, group) => {
    firsts ??= new Int32Array(positions.length);
    if (firsts[position] === 0) {
      firsts[position] = group;
      firsts[position + 1] = create();
    }
    if (firsts[position] === group) return firsts[position + 1];
    const key = group * positions.length + position;
    const normal = others.get(key) ?? create();
    others.set(key, normal);
    return normal;
  };
}

/**
 * A corner without a normal takes its face's. In a smoothing group it takes the mean of the faces around it, weighted
 * by their angles, so the result does not depend on how those faces were cut into triangles.
 */
export function completeNormals(geometry: SourceGeometry): void {
  const { normals, faces, positions } = geometry;
  const corners = geometry.corners.data;
  const declared = normals.length;
  const sharedNormal = sharedNormals(geometry);
  const normal = new Float64Array(3);
  normalize(normals.data, 0, declared, 0);
  const isUsable = (at: number) =>
    at !== ABSENT && (normals.data[at] !== 0 || normals.data[at + 1] !== 0 || normals.data[at + 2] !== 0);
  for (let face = 0; face < faces.length; face += 3) {
    const start = faces.data[face];
    const end = faces.data[face + 1];
    const group = faces.data[face + 2];
    let scale = -1;
    for (let at = start; at < end; at += 3) {
      if (isUsable(corners[at + 2])) continue;
      if (scale < 0) {
        faceNormal(geometry, start, end, normal);
        scale = 1 / (Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) || 1);
        if (group === 0) normals.push(normal[0] * scale, normal[1] * scale, normal[2] * scale);
      }
      corners[at + 2] = group === 0 ? normals.length - 3 : sharedNormal(corners[at], group);
      if (group === 0) continue;
      const before = corners[(at > start ? at : end) - 3];
      const weight = scale * cornerAngle(positions.data, before, corners[at], corners[at + 3 < end ? at + 3 : start]);
      for (let i = 0; i < 3; i++) normals.data[corners[at + 2] + i] += normal[i] * weight;
    }
  }
  normalize(normals.data, declared, normals.length, 1);
}

/** If any vertex has a colour, the others become white. Some scanners write colours from 0 to 255. */
export function completeColors({ colors, positions }: SourceGeometry): void {
  if (colors.length === 0) return;
  while (colors.length < positions.length) colors.push(Number.NaN, Number.NaN, Number.NaN);
  const values = colors.data.subarray(0, colors.length);
  const white = values.some((value) => value >= 2) ? 255 : 1;
  for (let i = 0; i < values.length; i++) {
    values[i] = Number.isNaN(values[i]) ? 1 : Math.max(0, Math.min(1, values[i] / white));
  }
}
