// Which blend modes PDF has, and where a tree uses others.
import { BlendMode, FORMULA, NEEDS_LAYER } from '../../scene/gpu/blend-mode.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { shownChildrenOf } from '../../scene/tree/paint.ts';

const BY_FACTORS: ReadonlyMap<string, string> = new Map([
  ['normal', 'Normal'],
  ['multiply', 'Multiply'],
  ['screen', 'Screen'],
]);

/**
 * Four more have names in PDF, and readers give other colours for them. Poppler miscalculates Hue and Saturation, and
 * its ColorDodge and ColorBurn turn a backdrop of 0 or 1, such as paper, into the opposite.
 */
const BY_LAYER: ReadonlyMap<string, string> = new Map([
  ['layer', 'Normal'],
  ['lighten', 'Lighten'],
  ['darken', 'Darken'],
  ['difference', 'Difference'],
  ['exclusion', 'Exclusion'],
  ['overlay', 'Overlay'],
  ['hardlight', 'HardLight'],
  ['hard-light', 'HardLight'],
  ['soft-light', 'SoftLight'],
  ['color', 'Color'],
  ['luminosity', 'Luminosity'],
]);

/** Undefined if PDF lacks the mode, or the app has registered one of its own under a layer's name. */
export function pdfNameOf(blendMode: string): string | undefined {
  return (BlendMode.get(blendMode)[NEEDS_LAYER] ? BY_LAYER : BY_FACTORS).get(blendMode);
}

/** A PDF page is clear, and blending with nothing is not blending with white. */
export function needsPaper({ blendMode }: DisplayNode): boolean {
  return blendMode === 'screen' || (blendMode !== 'auto' && BlendMode.get(blendMode)[FORMULA] !== null);
}

/** Whether a descendant blends, by a mode that passes `test`, with what lies beneath it in the node. */
export function blendsAmongParts(node: DisplayNode, test: (blendMode: string) => boolean = () => true): boolean {
  return shownChildrenOf(node).some((child) => {
    const { blendMode } = child;
    const differs = blendMode !== 'auto' && pdfNameOf(blendMode) !== 'Normal';
    return (differs && test(blendMode)) || (!isIsolated(child) && blendsAmongParts(child, test));
  });
}

/** A filter or a layer keeps its content apart from what lies beneath it. */
export function isIsolated({ filter, layer }: DisplayNode): boolean {
  return filter !== null || layer !== null;
}
