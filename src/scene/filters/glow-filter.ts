import { HaloFilter } from './halo-filter.ts';

/** A halo all around the object, or just inside its edge. */
export class GlowFilter extends HaloFilter {
  constructor(color = 0xffff00, alpha = 1, blur = 1, quality = 0.5, inner = false, knockout = false) {
    super(color, alpha, blur, quality, inner, knockout);
  }
}
