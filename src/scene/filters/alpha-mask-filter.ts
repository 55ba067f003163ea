import { invalidParameter, requireEnum, requireInstance } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Point } from '../../foundation/geom/point.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { Context3D } from '../../index.ts';
import { defaultCamera, ENTER } from '../effects/render-state.ts';
import { matricesEqual } from '../geometry/matrices.ts';
import { Program } from '../gpu/program.ts';
import type { Painter } from '../rendering/painter.ts';
import { bindTexture } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { CURRENT_WATCH, WATCH_CONDITION } from '../textures/texture-watch.ts';
import { DisplayObject, validateTree } from '../tree/display-object.ts';
import { passesMask } from '../tree/hit-test.ts';
import { type DisplayNode, NODE } from '../tree/node.ts';
import { SHOWS_AT } from '../tree/object-filter.ts';
import { maskMatrix } from '../tree/spaces.ts';
import { FilterEffect, runPass } from './filter-effect.ts';
import { type FilterHelper, PLACEMENT, RESOLUTION_OF } from './filter-helper.ts';
import { beginInput, IS_UNIFORM } from './filter-run.ts';
import { CHANGE, FragmentFilter } from './fragment-filter.ts';
import { MaskWatcher } from './mask-watcher.ts';

/** Which value of an `AlphaMaskFilter`'s mask counts. */
export type MaskMode = 'alpha' | 'luminance';

/** Of the mask's premultiplied channels. Those for luminance are SVG's. */
export const MASK_WEIGHTS = { alpha: [0, 0, 0, 1], luminance: [0.2125, 0.7154, 0.0721, 0] } as const;

const FRAGMENT = `
  tex ft0, v0, fs0 <2d>
  tex ft1, v0, fs1 <2d>
  dp4 ft1, ft1, fc0
  add ft1, ft1, fc1
  mul oc, ft0, ft1`;

class MaskEffect extends FilterEffect {
  mask: Texture = null as never;
  constants: readonly number[] = [];

  protected override createProgram(): Program {
    return Program.fromSource(FilterEffect.STD_VERTEX_SHADER, FRAGMENT);
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    bindTexture(1, this.mask[STORAGE], 0);
    context.setProgramConstantsFromVector('fragment', 0, this.constants);
  }

  protected override afterDraw(context: Context3D): void {
    context.setTextureAt(1, null);
    super.afterDraw(context);
  }
}

/**
 * A soft mask: the object shows as much as another is opaque. All that the mask would draw counts, with its own alpha,
 * masks and filters. It is placed as a `mask` is: one in the same tree stays where it is there and is not drawn, and any
 * other lies in the filtered object's coordinates. Pointers hit the object only within the mask's shape.
 *
 * ```ts
 * const spot = new Shape();
 * spot.graphics.beginFill(0);
 * spot.graphics.drawCircle(50, 50, 40);
 * spot.filter = new BlurFilter(4, 4);
 * photo.filter = new AlphaMaskFilter(spot);
 * ```
 */
export class AlphaMaskFilter extends FragmentFilter {
  readonly #settings = { inverted: false, mode: 'alpha' as MaskMode };
  #watcher: MaskWatcher | null = null;
  #isDrawingMask = false;

  constructor(mask: DisplayObject, inverted = false, mode: MaskMode = 'alpha') {
    super();
    requireInstance(mask, DisplayObject, 'mask', 'a display object');
    this.mode = mode;
    this.inverted = inverted;
    this.mask = mask;
  }

  /** Several filters may share one. With null, or once it has become an object's `mask`, the filter changes nothing. */
  get mask(): DisplayObject | null {
    return this.#watcher?.mask?.object ?? null;
  }

  set mask(value: DisplayObject | null) {
    if (value) requireInstance(value, DisplayObject, 'mask', 'a display object');
    const watcher = value ? MaskWatcher.acquire(value[NODE]) : null;
    this.#watcher?.release();
    this.#watcher = watcher;
    this.setRequiresRedraw();
  }

  /** Shows the object as much as the mask is clear. */
  get inverted(): boolean {
    return this.#settings.inverted;
  }

  set inverted(value: boolean) {
    this[CHANGE](this.#settings, 'inverted', Boolean(value));
  }

  /** With "luminance", as in SVG, the mask's brightness multiplies its alpha: white shows and black hides. */
  get mode(): MaskMode {
    return this.#settings.mode;
  }

  set mode(value: MaskMode) {
    requireEnum(value, { ALPHA: 'alpha', LUMINANCE: 'luminance' }, 'mode');
    this[CHANGE](this.#settings, 'mode', value);
  }

  /** @internal */
  override get [IS_UNIFORM](): boolean {
    return true;
  }

  /** @internal An inverted mask may be translucent anywhere, and so hides nothing for certain. */
  override [SHOWS_AT](node: DisplayNode, point: Readonly<Point>): boolean {
    const mask = this.#watcher?.mask;
    return !mask || this.inverted || passesMask(node, point, mask, false);
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
    const watcher = this.#watcher;
    const mask = watcher?.mask;
    if (!mask) return input0;
    const target = helper.target[NODE];
    const resolution = helper[RESOLUTION_OF](input0);
    const placement = maskMatrix(mask, target, new Matrix());
    const { version } = watcher;
    // A mask in the same tree shifts when the object moves, or an ancestor of either.
    painter[CURRENT_WATCH]?.[WATCH_CONDITION](
      () => watcher.version !== version || !matricesEqual(maskMatrix(mask, target, new Matrix()), placement),
    );
    const effect = this.effect as MaskEffect;
    const drawn = helper.getTexture(resolution);
    this.#drawMask(painter, helper, drawn, mask, placement);
    const [sign, offset] = this.inverted ? [-1, 1] : [1, 0];
    effect.mask = drawn;
    effect.constants = [...MASK_WEIGHTS[this.mode].map((weight) => weight * sign), offset, offset, offset, offset];
    const output = runPass(painter, effect, input0, helper.getTexture(resolution));
    helper.putTexture(drawn);
    return output;
  }

  /** Lets go of the mask, and does not dispose of it. */
  override dispose(): void {
    this.mask = null;
    super.dispose();
  }

  protected override createEffect(): FilterEffect {
    return new MaskEffect();
  }

  #drawMask(painter: Painter, helper: FilterHelper, texture: Texture, mask: DisplayNode, placement: Matrix): void {
    if (this.#isDrawingMask) throw invalidParameter('The mask of an AlphaMaskFilter holds the object that it masks.');
    if (!painter.cacheEnabled) validateTree(mask);
    const { state } = painter;
    const { target, targetBounds } = helper;
    const { x, y, z } = target.stage?.cameraPosition ?? defaultCamera();
    const camera = new Vector3D(x - targetBounds.x, y - targetBounds.y, z);
    painter.pushState();
    beginInput(painter, texture, true, this.antiAliasing, camera);
    state.modelviewMatrix = helper[PLACEMENT];
    painter[ENTER](placement, mask);
    state.blendMode = 'normal';
    this.#isDrawingMask = true;
    try {
      painter.drawObject(mask.object);
    } finally {
      this.#isDrawingMask = false;
    }
    painter.popState();
  }
}
