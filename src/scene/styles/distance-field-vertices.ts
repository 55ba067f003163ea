// Writes a distance-field style's settings into vertices of DISTANCE_FIELD_FORMAT.
import { swapRedAndBlue } from '../geometry/color.ts';
import { INDICES, type IndexData } from '../geometry/index-data.ts';
import { FLOATS, type VertexData, WORDS } from '../geometry/vertex-data.ts';
import type { DistanceFieldStyle } from './distance-field-style.ts';

// In words from the start of a vertex.
const TEX_COORDS = 2;
const EDGES = 5;
const SOFTNESS = EDGES + 2;
const OUTER = 9;
const SHADOW_OFFSET = OUTER + 2;
const OUTER_COLOR = 13;
const REGION = 14;

/** Gives each part of a mesh the shadow's offset in its texture, and the region beyond which its neighbours lie. */
function writeShadows(
  vertices: VertexData,
  { [INDICES]: values, numIndices }: IndexData,
  dx: number,
  dy: number,
): void {
  const { [FLOATS]: floats, numVertices, vertexSizeIn32Bits: stride } = vertices;
  const isQuads = numIndices * 2 === numVertices * 3 && numVertices % 4 === 0;
  const partSize = isQuads ? 4 : numVertices;
  for (let first = 0; first < numVertices; first += partSize) {
    const triangle = (first / 4) * 6;
    const [a, b, c] = [values[triangle] * stride, values[triangle + 1] * stride, values[triangle + 2] * stride];
    const [bx, by, cx, cy] = [
      floats[b] - floats[a],
      floats[b + 1] - floats[a + 1],
      floats[c] - floats[a],
      floats[c + 1] - floats[a + 1],
    ];
    const area = bx * cy - by * cx || Infinity;
    const [alongB, alongC] = [(dx * cy - dy * cx) / area, (dy * bx - dx * by) / area];
    const [start, end] = [first * stride, (first + partSize) * stride];
    for (let axis = 0; axis < 2; axis++) {
      const uv = TEX_COORDS + axis;
      const offset = alongB * (floats[b + uv] - floats[a + uv]) + alongC * (floats[c + uv] - floats[a + uv]);
      let [least, most] = [Infinity, -Infinity];
      for (let at = start; at < end; at += stride)
        [least, most] = [Math.min(least, floats[at + uv]), Math.max(most, floats[at + uv])];
      for (let at = start; at < end; at += stride) {
        floats[at + SHADOW_OFFSET + axis] = offset;
        floats[at + REGION + axis] = least;
        floats[at + REGION + 2 + axis] = most;
      }
    }
  }
}

export function writeSettings(vertices: VertexData, indices: IndexData, style: DistanceFieldStyle): void {
  const { [FLOATS]: floats, [WORDS]: words, sizeIn32Bits, vertexSizeIn32Bits: stride } = vertices;
  const { threshold, outerThreshold, softness, alpha, outerAlphaStart, outerAlphaEnd } = style;
  const outerColor = swapRedAndBlue(style.outerColor) | 0xff000000;
  for (let at = 0; at < sizeIn32Bits; at += stride) {
    floats[at + EDGES] = threshold;
    floats[at + EDGES + 1] = outerThreshold;
    floats[at + SOFTNESS] = softness;
    floats[at + EDGES + 3] = alpha;
    floats[at + OUTER] = outerAlphaStart;
    floats[at + OUTER + 1] = outerAlphaEnd;
    words[at + OUTER_COLOR] = outerColor;
  }
  if (style.mode === 'shadow' && indices.numTriangles > 0)
    writeShadows(vertices, indices, style.shadowOffsetX, style.shadowOffsetY);
}

/** Keeps the softness true to the positions, after those were scaled. */
export function rescaleSoftness(vertices: VertexData, first: number, count: number, scale: number): void {
  const { [FLOATS]: floats, vertexSizeIn32Bits: stride } = vertices;
  for (let at = first * stride; at < (first + count) * stride; at += stride) floats[at + SOFTNESS] /= scale;
}
