// Works out how a node's alpha, colour transform, blend mode and `cacheAsBitmap` take effect. What descendants can
// inherit goes into their vertices, and breaks no batch. Anything else makes the node a layer.
import { invalidParameter, requireInstance } from '../../foundation/arguments.ts';
import { ColorTransform } from '../../foundation/geom/color-transform.ts';
import { BlendMode, NEEDS_LAYER } from '../gpu/blend-mode.ts';
import { FADED, invalidate, STRUCTURE } from './invalidation.ts';
import type { DisplayNode } from './node.ts';

/** A checked copy: the four multipliers, and then the four offsets. */
export function termsOf(transform: Readonly<ColorTransform>): number[] {
  requireInstance(transform, ColorTransform, 'colorTransform', 'a ColorTransform');
  const { redMultiplier, greenMultiplier, blueMultiplier, alphaMultiplier } = transform;
  const { redOffset, greenOffset, blueOffset, alphaOffset } = transform;
  const terms = [
    redMultiplier,
    greenMultiplier,
    blueMultiplier,
    alphaMultiplier,
    redOffset,
    greenOffset,
    blueOffset,
    alphaOffset,
  ];
  if (terms.every(Number.isFinite)) return terms;
  throw invalidParameter(`A colour transform is eight finite numbers, not ${transform}.`);
}

const isInheritable = (term: number, index: number): boolean => term >= 0 && term <= (index < 4 ? 1 : 0);

/** Call this after changing any of the four. */
export function updateAppearance(node: DisplayNode): void {
  const { colorTerms, layer, alpha, blendMode } = node;
  const factors = colorTerms?.every(isInheritable) ? colorTerms : null;
  const recoloring = factors ? null : colorTerms;
  const blendsAsOne = blendMode !== 'auto' && BlendMode.get(blendMode)[NEEDS_LAYER];
  node.alpha = factors ? node.ownAlpha * factors[3] : node.ownAlpha;
  // What is clear is not drawn, but in this mode it has the most effect.
  if (blendMode === 'alpha') node.alpha ||= 1e-6;
  node.tint = factors && factors[0] * factors[1] * factors[2] < 1 ? factors.slice(0, 3) : null;
  if (recoloring || blendsAsOne || node.cacheAsBitmap) {
    node.layer = Object.assign(layer ?? { isCurrent: false }, { recoloring });
    node.stageLink?.layers.add(node);
  } else if (layer) {
    node.layer = null;
    node.stageLink?.layers.delete(node);
  }
  invalidate(node, node.layer !== layer || (alpha === 0) !== (node.alpha === 0) ? STRUCTURE : FADED);
}
