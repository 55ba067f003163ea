import type { Context3D } from '../../index.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Program } from '../gpu/program.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { BlurAtlas } from './blur-atlas.ts';
import { createBlurProgram, setKernel } from './blur-program.ts';
import { FilterEffect, runPass } from './filter-effect.ts';
import { type FilterHelper, RESOLUTION_OF } from './filter-helper.ts';
import { type FilterRun, IS_UNIFORM } from './filter-run.ts';
import { CHANGE, FragmentFilter, OWN_REACH, RUN_TOGETHER } from './fragment-filter.ts';
import { EXTENT, type Kernel, kernelsFor, WIDEST_FIRST_PASS } from './gaussian.ts';
import { checkedNumber } from './settings.ts';

const MAX_BLUR = 4096;
const COPY: Kernel = { centre: 1, pairs: [] };

const reachOf = (blur: number): number => blur && Math.ceil(EXTENT * blur) + 1;

class BlurEffect extends FilterEffect {
  kernel = COPY;
  isVertical = false;

  override get programVariantName(): number {
    return this.kernel.pairs.length;
  }

  protected override createProgram(): Program {
    return createBlurProgram(this.kernel.pairs.length);
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    const { nativeWidth, nativeHeight } = (this.texture as Texture).root;
    setKernel(context, this.kernel, this.isVertical ? 0 : 1 / nativeWidth, this.isVertical ? 1 / nativeHeight : 0);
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

  /** @internal Only a blur of one pass each way can share them, and only if no subclass may do something else. */
  protected override [RUN_TOGETHER](painter: Painter, run: FilterRun): (() => void) | null {
    const { blurX, blurY, quality } = this.#settings;
    const isNarrow = Math.max(blurX, blurY) * run.scale <= WIDEST_FIRST_PASS;
    const isPlain = quality === 1 && this.resolution === 1 && this.antiAliasing === 0 && this.textureFormat === 'bgra';
    if (!isNarrow || !isPlain || this.constructor !== BlurFilter) return null;
    const atlas = BlurAtlas.of(painter);
    const across = kernelsFor(blurX * run.scale)[0] ?? COPY;
    const down = blurY === blurX ? across : (kernelsFor(blurY * run.scale)[0] ?? COPY);
    return atlas.add(run, across, down) ? atlas.flush : null;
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
