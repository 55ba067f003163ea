import type { Context3D } from '../../index.ts';
import { channelsOf } from '../geometry/color.ts';
import type { Sides } from '../geometry/extent.ts';
import { Program } from '../gpu/program.ts';
import type { Painter } from '../rendering/painter.ts';
import { bindTexture, samplerOf } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { BlurFilter } from './blur-filter.ts';
import { FilterEffect } from './filter-effect.ts';
import type { FilterHelper } from './filter-helper.ts';
import { IS_UNIFORM } from './filter-run.ts';
import { CHANGE, FragmentFilter, OWN_REACH } from './fragment-filter.ts';
import { addSides, sidesForOffset } from './padding.ts';
import { checkedNumber } from './settings.ts';

export const OFFSET = Symbol('offset');

// fc2 and fc3 hold pairs of a factor and an offset, which make one program serve outer, inner and knocked-out halos.
const FRAGMENT = `
  tex ft0, v0, fs0 <2d>
  mul ft1, v0.xyxy, fc0.xyxy
  add ft1, ft1, fc0.zwzw
  tex ft1, ft1, fs1 <2d, ignoresampler>
  mul ft1.x, ft1.w, fc2.x
  add ft1.x, ft1.x, fc2.y
  sat ft1.x, ft1.x          // the halo's strength
  mul ft1.y, ft0.w, fc2.z
  add ft1.y, ft1.y, fc2.w   // how much of it the object lets show
  mul ft1.z, ft1.x, fc3.x
  add ft1.z, ft1.z, fc3.y   // how much of the object shows
  mul ft1.x, ft1.x, ft1.y
  mul ft2, fc1, ft1.x
  mul ft0, ft0, ft1.z
  add oc, ft0, ft2`;

class HaloEffect extends FilterEffect {
  blurred: Texture | null = null;
  constants: readonly number[] = [];

  protected override createProgram(): Program {
    return Program.fromSource(FilterEffect.STD_VERTEX_SHADER, FRAGMENT);
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    const { blurred, texture } = this;
    // Without a blur both are one texture, whose two slots must then have one state.
    bindTexture(
      1,
      (blurred as Texture)[STORAGE],
      samplerOf(blurred === texture ? this.textureSmoothing : 'bilinear', false),
    );
    context.setProgramConstantsFromVector('fragment', 0, this.constants);
  }

  protected override afterDraw(context: Context3D): void {
    context.setTextureAt(1, null);
    super.afterDraw(context);
  }
}

/** What a glow and a shadow share: the object's blurred outline in one colour, around it or within it. */
export abstract class HaloFilter extends FragmentFilter {
  readonly #settings = { color: 0, alpha: 1, inner: false, knockout: false };
  readonly #blurFilter = new BlurFilter();

  constructor(color: number, alpha: number, blur: number, quality: number, inner: boolean, knockout: boolean) {
    super();
    Object.assign(this, { color, alpha, blur, quality, inner, knockout });
    this.#blurFilter.addEventListener('change', () => this.setRequiresRedraw());
  }

  get color(): number {
    return this.#settings.color;
  }

  set color(value: number) {
    this[CHANGE](this.#settings, 'color', value);
  }

  /** Above 1, it makes the halo denser. */
  get alpha(): number {
    return this.#settings.alpha;
  }

  set alpha(value: number) {
    this[CHANGE](this.#settings, 'alpha', checkedNumber(value, 'alpha', 0, 255));
  }

  /** The standard deviation, in points. */
  get blur(): number {
    return this.#blurFilter.blurX;
  }

  set blur(value: number) {
    this.#blurFilter.blurX = this.#blurFilter.blurY = value;
  }

  /** That of the blur. */
  get quality(): number {
    return this.#blurFilter.quality;
  }

  set quality(value: number) {
    this.#blurFilter.quality = value;
  }

  /** Whether the halo falls inside the object. */
  get inner(): boolean {
    return this.#settings.inner;
  }

  set inner(value: boolean) {
    this[CHANGE](this.#settings, 'inner', value);
  }

  /** Whether the object itself is left out. */
  get knockout(): boolean {
    return this.#settings.knockout;
  }

  set knockout(value: boolean) {
    this[CHANGE](this.#settings, 'knockout', value);
  }

  /** @internal */
  override get [IS_UNIFORM](): boolean {
    return true;
  }

  /** @internal In points. */
  protected get [OFFSET](): readonly [x: number, y: number] {
    return [0, 0];
  }

  /** @internal A clear border is what a shifted halo reads beyond the edge. */
  protected override get [OWN_REACH](): Sides {
    return addSides(addSides(this.#blurFilter[OWN_REACH], sidesForOffset(...this[OFFSET])), [1, 1, 1, 1]);
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
    const { color, alpha, inner, knockout } = this.#settings;
    const blurred = this.#blurFilter.process(painter, helper, input0);
    const [from, to] = [input0.root, blurred.root];
    const [x, y] = this[OFFSET];
    const kept = knockout ? 0 : 1;
    const constants = [
      ...[from.width / to.width, from.height / to.height, -x / to.width, -y / to.height],
      ...[...channelsOf(color), 1],
      ...(inner ? [-alpha, alpha, 1, 0, -kept] : [alpha, 0, -1, 1, 0]),
      ...[kept, 0, 0],
    ];
    Object.assign(this.effect, { blurred, constants });
    const output = super.process(painter, helper, input0);
    if (blurred !== input0) helper.putTexture(blurred);
    return output;
  }

  override dispose(): void {
    this.#blurFilter.dispose();
    super.dispose();
  }

  protected override createEffect(): FilterEffect {
    return new HaloEffect();
  }
}
