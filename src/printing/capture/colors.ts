// Colour transforms on paper. Each paint is recoloured as it is written, which keeps it a vector.
import { clamp } from '../../foundation/numbers.ts';
import { channelsOf } from '../../scene/geometry/color.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { MeshStyle } from '../../scene/meshes/mesh-style.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { shownChildrenOf } from '../../scene/tree/paint.ts';
import { facetsOf } from './meshes.ts';
import { needsPainter } from './object-kinds.ts';
import { layersOf } from './shapes.ts';

/** What becomes of red, green and blue, from 0 to 1: each is multiplied and offset, and then goes through `outer`. */
export class ColorMap {
  static readonly IDENTITY = new ColorMap([1, 1, 1], [0, 0, 0], null);

  private constructor(
    readonly factors: readonly number[],
    readonly offsets: readonly number[],
    readonly outer: ColorMap | null,
  ) {}

  /** The map for what lies within an object that has these multipliers and offsets. */
  around(factors: readonly number[] | null, offsets: readonly number[] = [0, 0, 0]): ColorMap {
    return factors ? new ColorMap(factors, offsets, this) : this;
  }

  ofChannels(channels: readonly number[]): number[] {
    const mapped = channels.map((value, at) => clamp(value * this.factors[at] + this.offsets[at], 0, 1));
    return this.outer?.ofChannels(mapped) ?? mapped;
  }

  /** Of `0xRRGGBB`. */
  of(color: number): number[] {
    return this.ofChannels(channelsOf(color));
  }

  /** An image's `Decode` array, for pixels that are multiplied by `tint` first. It is right unless the map clips. */
  decodeFor(tint: number): number[] {
    const [darkest, lightest] = [this.of(0), this.of(tint)];
    return darkest.flatMap((value, at) => [value, lightest[at]]);
  }
}

/** Whether a colour transform takes some colour out of range, and so bends the straight line between two colours. */
function clips(terms: readonly number[]): boolean {
  const ends = [0, 1, 2].flatMap((at) => [terms[at + 4], terms[at] * 255 + terms[at + 4]]);
  return ends.some((value) => value < -0.5 || value > 255.5);
}

/** The alphas of a node's paints, from the bottom. NaN stands for any that is not of one colour. */
function alphasOfPaints(node: DisplayNode): number[] {
  const { object } = node;
  if (needsPainter(node) || node.filter) return [Number.NaN];
  if (object instanceof Mesh) {
    const isPlain = !object.texture && object.style.constructor === MeshStyle;
    return facetsOf(object).map(({ color, alpha }) => (isPlain && color !== null ? (alpha ?? 0) : Number.NaN));
  }
  return [
    ...(object instanceof TextField ? [1] : []),
    ...layersOf(node).map(({ paint }) => (paint.kind === 'solid' ? paint.alpha : Number.NaN)),
    ...shownChildrenOf(node).flatMap((child) =>
      child.layer?.recoloring ? [Number.NaN] : alphasOfPaints(child).map((alpha) => alpha * child.alpha),
    ),
  ];
}

/** Whether recolouring each paint gives what a stage gets by recolouring the layer's pixels. */
export function recolorsAsVectors(node: DisplayNode, terms: readonly number[]): boolean {
  if (terms[7] !== 0 || terms[3] < 0 || terms[3] > 1) return false;
  return !clips(terms) || alphasOfPaints(node).every((alpha, at) => (at === 0 ? alpha >= 0 : alpha === 1));
}
