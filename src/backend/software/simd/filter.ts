// Reads and filters the texels of one mip level.
import { type Edge, FULL_WEIGHT, farMargin, nearMargin, SUBTEXELS } from '../rules.ts';
import { texelSizeOf } from '../storage/image.ts';
import { gather, load } from '../wasm/memory.ts';
import { type Floats, four, type Int, type Ints, transpose } from '../wasm/values.ts';
import type { Quad } from './operations.ts';
import { unpackBytes } from './texels.ts';

/** The image that each invocation samples. Its width and height are in subtexels. */
export interface Level {
  readonly start: Ints;
  readonly pitch: Ints;
  readonly width: Floats;
  readonly height: Floats;
  /** Whether all four have the same pitch. */
  readonly isShared: boolean;
}

export interface FilterMode {
  readonly edges: readonly Edge[];
  readonly linear: boolean;
  readonly float: boolean;
}

const SUBTEXEL_BITS = /* @__PURE__ */ Math.log2(SUBTEXELS);
const WEIGHT_BITS = /* @__PURE__ */ Math.log2(FULL_WEIGHT);

export function filterLevel(level: Level, u: Floats, v: Floats, { edges, linear, float }: FilterMode): Quad {
  const x = toSubtexels(u, level.width, edges[0], linear);
  const y = toSubtexels(v, level.height, edges[1], linear);
  const columns = x.shiftRight(SUBTEXEL_BITS).shiftLeft(Math.log2(texelSizeOf(float)));
  const addresses = y.shiftRight(SUBTEXEL_BITS).mul(level.pitch).add(columns.add(level.start));
  const above = four((lane) => addresses.lane(lane));
  if (!linear) return float ? floatTexels(above, 0) : unpackBytes(gather(above)).map((byte) => byte.mul(1 / 255));

  const below = above.map((address, lane) => address.add(level.pitch.lane(level.isShared ? 0 : lane)));
  return (float ? blendFloats : blendBytes)(above, below, x.and(SUBTEXELS - 1), y.and(SUBTEXELS - 1));
}

/** Where `share` is 0, `to` counts for nothing even if it is infinite. */
export function mix(from: Floats, to: Floats, share: Floats): Floats {
  return from.add(to.sub(from).mul(share)).where(share.greater(0), from);
}

/** Counts from the border's edge or, for a linear filter, from its centre. */
function toSubtexels(coordinate: Floats, extent: Floats, edge: Edge, linear: boolean): Ints {
  const wrapped = edge === 'repeat' ? coordinate.sub(coordinate.floor()) : coordinate;
  const position = wrapped.mul(extent).clamp(nearMargin(edge, linear), extent.sub(farMargin(edge, linear)));
  return position.roundToInts(linear ? SUBTEXELS / 2 : SUBTEXELS);
}

function floatTexels(addresses: readonly Int[], offset: number): Quad {
  return transpose(addresses.map((address) => load(address, offset).asFloats));
}

function blendFloats(above: readonly Int[], below: readonly Int[], right: Ints, down: Ints): Quad {
  const across = (from: Quad, to: Quad, share: Ints) =>
    four((c) => mix(from[c], to[c], share.toFloats().mul(1 / SUBTEXELS)));
  const row = (addresses: readonly Int[]) =>
    across(floatTexels(addresses, 0), floatTexels(addresses, texelSizeOf(true)), right);
  return across(row(above), row(below), down);
}

/**
 * The hottest code of most frames, so it works on 16-bit halves: each lane holds a texel's channel, or its weight, in
 * the low half and those of the texel below in the high half, and one instruction weighs and adds both.
 */
function blendBytes(above: readonly Int[], below: readonly Int[], right: Ints, down: Ints): Quad {
  const toWeight = WEIGHT_BITS - SUBTEXEL_BITS;
  const split = (total: Ints, lower: Ints) => total.sub(lower).or(lower.shiftLeft(16));
  const bottomRight = right.mulHalves(down).shiftRight(2 * SUBTEXEL_BITS - WEIGHT_BITS);
  const rightWeights = split(right.shiftLeft(toWeight), bottomRight);
  const leftWeights = split(down.from(FULL_WEIGHT), down.shiftLeft(toWeight)).sub(rightWeights);

  const footprints = four((lane) => load(above[lane], 0, 8).interleave(load(below[lane], 0, 8), 2, 'low'));
  const [leftRedGreen, leftBlueAlpha, rightRedGreen, rightBlueAlpha] = transpose(footprints);
  return four((c) => {
    const channel = (pairs: Ints) => (c & 1 ? pairs.shiftHalvesRight(8) : pairs.and(0x00ff00ff));
    const leftSum = channel(c < 2 ? leftRedGreen : leftBlueAlpha).dotHalves(leftWeights);
    const rightSum = channel(c < 2 ? rightRedGreen : rightBlueAlpha).dotHalves(rightWeights);
    return leftSum
      .add(rightSum)
      .toFloats()
      .mul(1 / (255 * FULL_WEIGHT));
  });
}
