// An AlphaMaskFilter as one of PDF's soft masks.
import { AlphaMaskFilter, MASK_WEIGHTS } from '../../scene/filters/alpha-mask-filter.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { NODE } from '../../scene/tree/node.ts';
import { MEMBERS } from '../../scene/tree/object-filter.ts';
import { isMaskFlat } from '../../scene/tree/spaces.ts';
import type { MaskReading } from '../pdf/content.ts';
import { blendsAmongParts } from './blending.ts';
import { ColorMap } from './colors.ts';

const PDF_LUMINOSITY = [0.3, 0.59, 0.11];

export interface SoftMask {
  readonly mask: DisplayNode;
  readonly inverted: boolean;
  readonly reading: MaskReading;
  /** For the mask's paints. */
  readonly colors: ColorMap;
}

/** Null unless the node's only filter is a mask that PDF can express. */
export function softMaskOf(node: DisplayNode): SoftMask | null {
  const [filter, ...others] = node.filter?.[MEMBERS] ?? [];
  if (!(filter instanceof AlphaMaskFilter) || filter.process !== AlphaMaskFilter.prototype.process) return null;
  const { inverted, mode } = filter;
  const mask = filter.mask?.[NODE];
  if (!mask || others.length > 0 || !isMaskFlat(mask, node) || blendsAmongParts(mask)) return null;
  // PDF weighs the channels otherwise than SVG. So they are dimmed to SVG's proportions, and the sum is raised again.
  const ratios = PDF_LUMINOSITY.map((weight, channel) => MASK_WEIGHTS.luminance[channel] / weight);
  const gain = mode === 'alpha' ? 1 : Math.max(...ratios);
  return {
    mask,
    inverted,
    reading: { measure: mode === 'alpha' ? 'Alpha' : 'Luminosity', start: +inverted, slope: inverted ? -gain : gain },
    colors: ColorMap.IDENTITY.around(mode === 'alpha' ? null : ratios.map((ratio) => ratio / gain)),
  };
}
