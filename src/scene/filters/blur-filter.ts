import type { Context3D } from '../../index.ts';
import type { Sides } from '../geometry/extent.ts';
import { Program } from '../gpu/program.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { FilterEffect, runPass } from './filter-effect.ts';
import { type FilterHelper, RESOLUTION_OF } from './filter-helper.ts';
import { IS_UNIFORM } from './filter-run.ts';
import { CHANGE, FragmentFilter, OWN_REACH } from './fragment-filter.ts';
import { EXTENT, type Kernel, kernelsFor, MAX_PAIRS, WIDEST_FIRST_PASS } from './gaussian.ts';
import { checkedNumber } from './settings.ts';

const MAX_BLUR = 4096;
const COPY: Kernel = { centre: 1, pairs: [] };
/** The centre and then each pair, as an offset in x and y and a weight in z. */
const constants = new Float32Array((MAX_PAIRS + 1) * 4);

const reachOf = (blur: number): number => blur && Math.ceil(EXTENT * blur) + 1;

class BlurEffect extends FilterEffect {
  kernel = COPY;
  isVertical = false;

  override get programVariantName(): number {
    return this.kernel.pairs.length;
  }

  protected override createProgram(): Program {
    const pairs = this.kernel.pairs.flatMap((_, i) => [
      `add ft1, v0, fc${i + 1}`,
      `sub ft2, v0, fc${i + 1}`,
      'tex ft1, ft1, fs0 <2d>',
      'tex ft2, ft2, fs0 <2d>',
      'add ft1, ft1, ft2',
      `mul ft1, ft1, fc${i + 1}.z`,
      'add ft0, ft0, ft1',
    ]);
    const fragment = ['tex ft0, v0, fs0 <2d>', 'mul ft0, ft0, fc0.z', ...pairs, 'mov oc, ft0'];
    return Program.fromSource(FilterEffect.STD_VERTEX_SHADER, fragment.join('\n'));
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    const { nativeWidth, nativeHeight } = (this.texture as Texture).root;
    const { centre, pairs } = this.kernel;
    constants[2] = centre;
    for (let i = 0, at = 4; i < pairs.length; i++, at += 4) {
      const { offset, weight } = pairs[i];
      constants[at] = this.isVertical ? 0 : offset / nativeWidth;
      constants[at + 1] = this.isVertical ? offset / nativeHeight : 0;
      constants[at + 2] = weight;
    }
    context.setProgramConstantsFromVector('fragment', 0, constants, pairs.length + 1);
  }
}

/** A Gaussian blur. A wide one works at a lower resolution, so its cost grows slowly. */
export class BlurFilter extends FragmentFilter {
  readonly #settings = { blurX: 0, blurY: 0, quality: 1 };

  /** `blurX` and `blurY` are standard deviations, in points. The blur reaches three times as far. */
  constructor(blurX = 1, blurY = 1, resolution = 1) {
    super(1, resolution);
    this.blurX = blurX;
    this.blurY = blurY;
    this.maintainResolutionAcrossPasses = true;
  }

  get blurX(): number {
    return this.#settings.blurX;
  }

  set blurX(value: number) {
    this[CHANGE](this.#settings, 'blurX', checkedNumber(value, 'blurX', 0, MAX_BLUR));
  }

  get blurY(): number {
    return this.#settings.blurY;
  }

  set blurY(value: number) {
    this[CHANGE](this.#settings, 'blurY', checkedNumber(value, 'blurY', 0, MAX_BLUR));
  }

  /** From 0.1 to 1. A lower one turns to a lower resolution sooner, which is quicker and less exact. */
  get quality(): number {
    return this.#settings.quality;
  }

  set quality(value: number) {
    this[CHANGE](this.#settings, 'quality', Math.min(1, Math.max(0.1, checkedNumber(value, 'quality'))));
  }

  /** `blurX` in the pixels of the stage. */
  get totalBlurX(): number {
    return this.blurX * (this.target?.stage?.contentScaleFactor ?? 1);
  }

  get totalBlurY(): number {
    return this.blurY * (this.target?.stage?.contentScaleFactor ?? 1);
  }

  /** @internal */
  override get [IS_UNIFORM](): boolean {
    return true;
  }

  /** @internal */
  override get [OWN_REACH](): Sides {
    const x = reachOf(this.blurX);
    const y = reachOf(this.blurY);
    return [x, x, y, y];
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
    const effect = this.effect as BlurEffect;
    let output = input0;
    const pass = (kernel: Kernel, isVertical: boolean, shrink = 1): void => {
      const input = output;
      effect.kernel = kernel;
      effect.isVertical = isVertical;
      output = runPass(painter, effect, input, helper.getTexture(helper[RESOLUTION_OF](input) * shrink));
      if (input !== input0) helper.putTexture(input);
    };

    // Halving blurs too, as does enlarging the output again. Both count, in square points, towards the blur asked for.
    let variance = 0;
    const narrower = Math.min(this.blurX, this.blurY);
    while (narrower * output.scale > Math.max(2, WIDEST_FIRST_PASS * this.quality)) {
      variance += 1 / 4 / output.scale ** 2;
      pass(COPY, false, 0.5);
    }
    if (output !== input0) variance += 1 / 6 / output.scale ** 2;
    const plan = (blur: number): Kernel[] => kernelsFor(Math.sqrt(blur ** 2 - variance) * output.scale);
    const across = plan(this.blurX);
    const down = this.blurY === this.blurX ? across : plan(this.blurY);
    for (const kernel of across) pass(kernel, false);
    for (const kernel of down) pass(kernel, true);
    return output;
  }

  protected override createEffect(): FilterEffect {
    return new BlurEffect();
  }
}
