import type { TextureBinding } from '../../draw-state.ts';
import { roughLog2 } from '../approximations.ts';
import { clamp, max, nearest } from '../rounding.ts';
import { EDGES, type Edge, FULL_WEIGHT, farMargin, nearMargin, SUBTEXELS } from '../rules.ts';
import { along, CUBE_FACES, cubeFaceOf } from '../storage/borders.ts';
import type { Image } from '../storage/image.ts';
import type { SoftwareTexture } from '../storage/texture.ts';
import { type Quad, scalars } from './operations.ts';

const { fround, abs, floor } = Math;
const nextLevel: Quad = /* @__PURE__ */ new Float32Array(16);

/** Samples at the coordinates of four invocations. Component x of `lod` is their bias or their level. */
export function sampleTexture(
  binding: TextureBinding,
  coordinates: Quad,
  lodMode: 'bias' | 'level' | undefined,
  lod: Quad,
  out: Quad,
): void {
  const { baseLevel, mipFilter } = binding;
  const { cube, images, levelCount } = binding.texture as SoftwareTexture;
  const edges = EDGES[cube ? 'cube' : binding.wrap];
  const linear = binding.filter !== 'nearest';
  const lastLevel = mipFilter === 'mipnone' ? 0 : levelCount - 1 - baseLevel;
  const derive = cube ? cubeDetail : flatDetail;
  const derived = lastLevel > 0 && lodMode !== 'level' ? derive(coordinates, images[0][baseLevel]) : 0;

  for (let i = 0; i < 4; i++) {
    let u = coordinates[i];
    let v = coordinates[4 + i];
    let face = 0;
    if (cube) {
      const x = u;
      const y = v;
      const z = coordinates[8 + i];
      const scale = cubeScale(coordinates, i);
      face = cubeFaceOf(x, y, z);
      u = fround(fround(along(CUBE_FACES[face].right, x, y, z) * scale) + 0.5);
      v = fround(fround(along(CUBE_FACES[face].down, x, y, z) * scale) + 0.5);
    }
    const detail = clamp(lodMode ? fround(derived + lod[i]) : derived, 0, lastLevel);
    const level = mipFilter === 'miplinear' ? floor(detail) : nearest(detail);
    filter(images[face][baseLevel + level], u, v, edges, linear, out, i);
    if (mipFilter === 'miplinear' && detail > level) {
      filter(images[face][baseLevel + level + 1], u, v, edges, linear, nextLevel, i);
      for (let at = i; at < 16; at += 4) out[at] = mix(out[at], nextLevel[at], detail - level);
    }
  }
}

/** The mip level at which the longer of a block's two steps is one texel long. */
function flatDetail(coordinates: Quad, { width, height }: Image): number {
  const squaredStep = (to: number) => {
    const du = fround(fround(coordinates[to] - coordinates[0]) * width);
    const dv = fround(fround(coordinates[4 + to] - coordinates[4]) * height);
    return fround(fround(du * du) + fround(dv * dv));
  };
  const longer = max(squaredStep(1), squaredStep(2));
  return roughLog2(scalars, fround(longer * longer)) / 4;
}

/** As `flatDetail`. Steps are measured along the cube's surface, so they may cross from face to face. */
function cubeDetail(coordinates: Quad, { width }: Image): number {
  const onCube = (axis: number, i: number) => fround(coordinates[4 * axis + i] * cubeScale(coordinates, i));
  const step = (to: number) => {
    const [x, y, z] = [0, 1, 2].map((axis) => abs(fround(onCube(axis, to) - onCube(axis, 0))));
    return max(max(fround(x + y), fround(x + z)), fround(y + z));
  };
  const longer = fround(max(step(1), step(2)) * width);
  return roughLog2(scalars, fround(longer * longer)) / 2;
}

/** What brings a direction onto a cube whose side is 1. */
function cubeScale(coordinates: Quad, i: number): number {
  return fround(0.5 / max(max(abs(coordinates[i]), abs(coordinates[4 + i])), abs(coordinates[8 + i])));
}

/** A coordinate in subtexels, from the first texel's edge or, for a linear filter, from its centre. */
function toSubtexels(coordinate: number, size: number, edge: Edge, linear: boolean): number {
  const wrapped = edge === 'repeat' ? fround(coordinate - floor(coordinate)) : coordinate;
  const extent = size * SUBTEXELS;
  const position = clamp(fround(wrapped * extent), nearMargin(edge, linear), extent - farMargin(edge, linear));
  return nearest(position) - (linear ? SUBTEXELS / 2 : 0);
}

function filter(
  image: Image,
  u: number,
  v: number,
  edges: readonly Edge[],
  linear: boolean,
  out: Quad,
  i: number,
): void {
  const x = toSubtexels(u, image.width, edges[0], linear) / SUBTEXELS;
  const y = toSubtexels(v, image.height, edges[1], linear) / SUBTEXELS;
  const right = linear ? x - floor(x) : 0;
  const down = linear ? y - floor(y) : 0;
  const top = image.addressOf(floor(x), floor(y));
  const bottom = linear ? top + image.pitch : top;
  const { u8, f32 } = image.heap;

  if (image.float) {
    for (let c = 0; c < 4; c++) {
      const above = (top >> 2) + c;
      const below = (bottom >> 2) + c;
      out[4 * c + i] = linear
        ? mix(mix(f32[above], f32[above + 4], right), mix(f32[below], f32[below + 4], right), down)
        : f32[above];
    }
    return;
  }
  const rightWeight = right * FULL_WEIGHT;
  const leftWeight = FULL_WEIGHT - rightWeight;
  const bottomRight = floor(rightWeight * down);
  const bottomLeft = down * FULL_WEIGHT - bottomRight;
  for (let c = 0; c < 4; c++) {
    const above = u8[top + c] * (leftWeight - bottomLeft) + u8[top + 4 + c] * (rightWeight - bottomRight);
    const below = u8[bottom + c] * bottomLeft + u8[bottom + 4 + c] * bottomRight;
    out[4 * c + i] = (above + below) * fround(1 / (255 * FULL_WEIGHT));
  }
}

/** Where `share` is 0, `to` counts for nothing even if it is infinite. */
function mix(from: number, to: number, share: number): number {
  return share > 0 ? fround(from + fround(fround(to - from) * share)) : from;
}
