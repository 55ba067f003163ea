import { requireEnum, requireInstance } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { LISTENERS_CHANGED } from '../../foundation/events/event-dispatcher.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { APPLY } from '../../foundation/image/rasterizer.ts';
import type { Context3D, Context3DTextureFormat, Program3D } from '../../index.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import { TextureSmoothing } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import type { EnterFrameEvent } from '../tree/enter-frame-event.ts';
import { invalidate, MOVED, startRound } from '../tree/invalidation.ts';
import { NODE } from '../tree/node.ts';
import { COMBINE, EXPECTS_TO_RUN, ObjectFilter, REACH, RUN_AHEAD, SET_FILTER_TARGET } from '../tree/object-filter.ts';
import { applyFilter } from './apply-filter.ts';
import { FilterEffect, runPass } from './filter-effect.ts';
import { type FilterHelper, RESOLUTION_OF } from './filter-helper.ts';
import { defineFilterList } from './filter-list.ts';
import { FilterRun, IS_UNIFORM } from './filter-run.ts';
import { addSides, Padding } from './padding.ts';
import { PassPrograms } from './pass-programs.ts';
import { checkedNumber, IS_ANIMATED, VERSION } from './settings.ts';

export interface FilterEvents {
  /** A setting has changed. */
  change: Event;
  /** Passed on from the target, for a filter that animates. */
  enterFrame: EnterFrameEvent;
}

export const OWN_REACH = Symbol('ownReach');
export const RUN_TOGETHER = Symbol('runTogether');
export const CHANGE = Symbol('change');

const MAX_PASSES = 1024;
const TARGET_FORMATS = {
  BGRA: 'bgra',
  BGRA_PACKED: 'bgraPacked4444',
  BGR_PACKED: 'bgrPacked565',
  RGBA_HALF_FLOAT: 'rgbaHalfFloat',
};
const STD_FRAGMENT_SHADER = 'tex oc, v0, fs0 <2d, clamp, linear, mipnone>';

let FilterList: ReturnType<typeof defineFilterList> | undefined;

/**
 * Draws its object into a texture, and shows what passes over that texture make of it. This class changes nothing.
 * Distances are in the stage's points and along its axes, whatever the object's scale and rotation.
 *
 * Extend it as in Starling 2, by `createEffect` and perhaps `process`, and call `setRequiresRedraw` when a setting changes.
 * Or extend it as in Starling 1, by `createPrograms`, `activate` and `deactivate`; such a filter runs on every frame.
 */
export class FragmentFilter extends ObjectFilter<FilterEvents> {
  static readonly STD_VERTEX_SHADER: string = FilterEffect.STD_VERTEX_SHADER;
  static readonly STD_FRAGMENT_SHADER: string = STD_FRAGMENT_SHADER;

  readonly #settings = {
    numPasses: 1,
    resolution: 1,
    antiAliasing: 0,
    textureSmoothing: 'bilinear' as TextureSmoothing,
    textureFormat: 'bgra' as Context3DTextureFormat,
    alwaysDrawToBackBuffer: false,
    maintainResolutionAcrossPasses: false,
  };
  readonly #padding = new Padding();
  #effect: FilterEffect | null = null;
  #programs: PassPrograms | null = null;
  #run: FilterRun | null = null;
  #isCached = false;
  /** Counts what outdates an output, so that a change during a run is not lost. */
  #version = 0;
  #versionOfRun = 0;
  /** Whether its last draw needed a new run. */
  #ranLastTime = false;
  /** The frame for which it has run ahead and is yet to be drawn. */
  #ranAheadAt = -1;
  readonly #passOn = (event: Event): void => void this.dispatchEvent(event);

  constructor(numPasses = 1, resolution = 1) {
    super();
    this.#settings.numPasses = Math.trunc(checkedNumber(numPasses, 'numPasses', 0, MAX_PASSES));
    this.#settings.resolution = checkedNumber(resolution, 'resolution', 0.001, 16);
    this.#padding.addEventListener('change', () => this.setRequiresRedraw());
  }

  /** Starling 1's ports read these two through `this`. */
  get STD_VERTEX_SHADER(): string {
    return FragmentFilter.STD_VERTEX_SHADER;
  }

  get STD_FRAGMENT_SHADER(): string {
    return STD_FRAGMENT_SHADER;
  }

  /** Room for a filter that paints beyond its object. The built-in filters make their own, besides this. */
  get padding(): Padding {
    return this.#padding;
  }

  set padding(value: Padding) {
    this.#padding.copyFrom(value);
  }

  /** Starling 1's name for equal padding to the left and the right. */
  get marginX(): number {
    return this.#padding.left;
  }

  set marginX(value: number) {
    this.#padding.setTo(value, value, this.#padding.top, this.#padding.bottom);
  }

  get marginY(): number {
    return this.#padding.top;
  }

  set marginY(value: number) {
    this.#padding.setTo(this.#padding.left, this.#padding.right, value, value);
  }

  /** How often `activate` is called, each time on the output of the last. A frame runs the count that it began with. */
  get numPasses(): number {
    return this.#settings.numPasses;
  }

  set numPasses(value: number) {
    this[CHANGE](this.#settings, 'numPasses', Math.trunc(checkedNumber(value, 'numPasses', 0, MAX_PASSES)));
  }

  /** The textures' pixels for each of the stage's. */
  get resolution(): number {
    return this.#settings.resolution;
  }

  set resolution(value: number) {
    this[CHANGE](this.#settings, 'resolution', checkedNumber(value, 'resolution', 0.001, 16));
  }

  /** For drawing the object into the first texture: 2 or more gives four samples. */
  get antiAliasing(): number {
    return this.#settings.antiAliasing;
  }

  set antiAliasing(value: number) {
    this[CHANGE](this.#settings, 'antiAliasing', checkedNumber(value, 'antiAliasing', 0, 16));
  }

  get textureSmoothing(): TextureSmoothing {
    return this.#settings.textureSmoothing;
  }

  set textureSmoothing(value: TextureSmoothing) {
    requireEnum(value, TextureSmoothing, 'textureSmoothing');
    this[CHANGE](this.#settings, 'textureSmoothing', value);
  }

  /** Any that is not compressed. Where the profile has no half floats, `bgra` stands in. */
  get textureFormat(): Context3DTextureFormat {
    return this.#settings.textureFormat;
  }

  set textureFormat(value: Context3DTextureFormat) {
    requireEnum(value, TARGET_FORMATS, 'textureFormat');
    this[CHANGE](this.#settings, 'textureFormat', value);
  }

  /** Keeps no output between frames, which saves a texture for an object that changes on every frame anyway. */
  get alwaysDrawToBackBuffer(): boolean {
    return this.#settings.alwaysDrawToBackBuffer;
  }

  set alwaysDrawToBackBuffer(value: boolean) {
    this[CHANGE](this.#settings, 'alwaysDrawToBackBuffer', value);
  }

  /** Gives the output the resolution of the input, which in a chain may differ from this filter's own. */
  get maintainResolutionAcrossPasses(): boolean {
    return this.#settings.maintainResolutionAcrossPasses;
  }

  set maintainResolutionAcrossPasses(value: boolean) {
    this[CHANGE](this.#settings, 'maintainResolutionAcrossPasses', value);
  }

  get isCached(): boolean {
    return this.#isCached;
  }

  /** @internal */
  override get [REACH](): Sides {
    const { left, right, top, bottom } = this.#padding;
    return addSides([left, right, top, bottom], this[OWN_REACH]);
  }

  /** @internal Whether it treats every place alike and looks no further than it reaches, so that a part can be run alone. */
  get [IS_UNIFORM](): boolean {
    return false;
  }

  /** @internal Whether it may look different on each frame, without saying so. */
  get [IS_ANIMATED](): boolean {
    return this.activate !== FragmentFilter.prototype.activate;
  }

  /** @internal */
  get [VERSION](): number {
    return this.#version;
  }

  /** @internal How far a built-in filter paints beyond its input. */
  protected get [OWN_REACH](): Sides {
    return [0, 0, 0, 0];
  }

  /** What `createEffect` made, at the first use. */
  protected get effect(): FilterEffect {
    this.#effect ??= this.createEffect();
    return this.#effect;
  }

  /** Freezes the output at the next draw, whatever the object does later, until a setting changes or this is called again. */
  cache(): void {
    this.#isCached = true;
    this.setRequiresRedraw();
  }

  clearCache(): void {
    this.#isCached = false;
    this.setRequiresRedraw();
  }

  /** @internal An output that is not kept, or is frozen, is made as it is drawn. */
  override get [EXPECTS_TO_RUN](): boolean {
    return this.#run !== null && !this.#isCached && (this.#ranLastTime || this.#versionOfRun !== this.#version);
  }

  /** @internal */
  override [RUN_AHEAD](painter: Painter): (() => void) | null {
    const run = this.#runFor(painter, this.target as DisplayObject);
    const finish = this[RUN_TOGETHER](painter, run);
    if (!finish) run.prepare(false);
    this.#ranAheadAt = painter.frameID;
    return finish;
  }

  /** @internal If the run can wait to share passes with others, gives what then runs them all. */
  protected [RUN_TOGETHER](_painter: Painter, _run: FilterRun): (() => void) | null {
    return null;
  }

  override render(painter: Painter): void {
    const { target } = this;
    if (!target) return;
    const animates = this[IS_ANIMATED] && !this.#isCached;
    const run =
      this.#ranAheadAt === painter.frameID && this.#run?.serves(painter) ? this.#run : this.#runFor(painter, target);
    this.#ranAheadAt = -1;
    if (animates) painter.excludeFromCache(target.parent ?? target);
    run.draw(this.#isCached && run === this.#run);
    if (run === this.#run && this.#isCached) {
      run.freeze();
    } else if (run !== this.#run) {
      painter.finishMeshBatch();
      run.release();
    } else if (painter.cacheEnabled && (animates || this.alwaysDrawToBackBuffer || !run.keep())) {
      this.#release(painter);
    }
  }

  /**
   * Runs the passes on `input0`, and gives the output: the input, or a texture from `helper`. The input stays the
   * caller's. Only filters that combine several, as `CompositeFilter` does, read the other inputs.
   */
  process(painter: Painter, helper: FilterHelper, input0: Texture, ..._others: (Texture | null)[]): Texture {
    const resolution = this.maintainResolutionAcrossPasses ? helper[RESOLUTION_OF](input0) : this.resolution;
    const programs = this.activate === FragmentFilter.prototype.activate ? null : this.#passPrograms;
    const effect = programs ?? this.effect;
    programs?.prepare(painter.context);
    effect.textureSmoothing = this.textureSmoothing;
    let output = input0;
    for (let pass = 0, count = programs ? this.numPasses : 1; pass < count; pass++) {
      const input = output;
      if (programs) programs.pass = pass;
      output = runPass(painter, effect, input, helper.getTexture(resolution));
      if (input !== input0) helper.putTexture(input);
    }
    return output;
  }

  override invalidate(): void {
    if (!this.#isCached) this.#version++;
  }

  override dispose(): void {
    if (this.target) this.target.filter = null;
    this.#effect?.dispose();
    this.#programs?.dispose();
    this.#release();
    this.removeEventListeners();
  }

  /** @internal */
  override [SET_FILTER_TARGET](target: DisplayObject | null): void {
    this.target?.removeEventListener('enterFrame', this.#passOn);
    super[SET_FILTER_TARGET](target);
    this.#release();
    this[LISTENERS_CHANGED]();
  }

  /** @internal */
  override [COMBINE](filters: readonly ObjectFilter[]): FragmentFilter {
    for (const filter of filters) requireInstance(filter, FragmentFilter, 'filters', 'a list of FragmentFilters');
    FilterList ??= defineFilterList(FragmentFilter);
    return new FilterList([...filters] as FragmentFilter[]);
  }

  /** @internal */
  [APPLY](target: BitmapData, source: BitmapData, sourceRect: Readonly<Rectangle>, destPoint: Readonly<Point>): void {
    applyFilter(this, target, source, sourceRect, destPoint);
  }

  protected createEffect(): FilterEffect {
    return new FilterEffect();
  }

  /** Says that a setting has changed, so that the filter runs again. */
  protected setRequiresRedraw(): void {
    this.#version++;
    if (this.target) invalidate(this.target[NODE], MOVED);
    this.dispatchEvent(new Event('change'));
  }

  /** Starling 1: makes programs with `assembleAgal`. It is called at the first draw, and again for each new context. */
  protected createPrograms(): void {}

  /**
   * Starling 1: sets a program and its constants for a pass. vc0 to vc3 (the matrix), va0 (the position), va1 (the
   * coordinates) and fs0 (the input, premultiplied) are set. The coordinates times the size of `texture` are the
   * position in points from the top left of the padded bounds.
   */
  protected activate(_pass: number, _context: Context3D, _texture: Texture): void {}

  /** Starling 1: unbinds what `activate` bound. */
  protected deactivate(_pass: number, _context: Context3D, _texture: Texture): void {}

  /** Starling 1: a program that ends with the filter. Null stands for the standard shader. */
  protected assembleAgal(fragmentSource: string | null = null, vertexSource: string | null = null): Program3D {
    return this.#passPrograms.assemble(
      vertexSource ?? FragmentFilter.STD_VERTEX_SHADER,
      fragmentSource ?? STD_FRAGMENT_SHADER,
    );
  }

  /** @internal */
  protected [CHANGE]<Settings, Name extends keyof Settings>(
    settings: Settings,
    name: Name,
    value: Settings[Name],
  ): void {
    if (settings[name] === value) return;
    settings[name] = value;
    this.setRequiresRedraw();
  }

  /** @internal */
  protected override [LISTENERS_CHANGED](): void {
    if (this.hasEventListener('enterFrame')) this.target?.addEventListener('enterFrame', this.#passOn);
    else this.target?.removeEventListener('enterFrame', this.#passOn);
  }

  get #passPrograms(): PassPrograms {
    this.#programs ??= new PassPrograms({
      createPrograms: () => this.createPrograms(),
      activate: (...pass) => this.activate(...pass),
      deactivate: (...pass) => this.deactivate(...pass),
    });
    return this.#programs;
  }

  /** The last run if its output still serves, or else a new one. */
  #runFor(painter: Painter, target: DisplayObject): FilterRun {
    const last = this.#run?.serves(painter) && this.#versionOfRun === this.#version ? this.#run : null;
    // A cached filter whose object is scaled or turned is not run again: its output is.
    const run =
      last && (this.#isCached || (!this[IS_ANIMATED] && last.isCurrent)) ? last : new FilterRun(painter, this, target);
    // Snapshots and printing leave the stage's output as it is.
    if (!painter.cacheEnabled) return run;
    this.#ranLastTime = run !== last;
    if (run !== last) {
      this.#release(painter);
      this.#run = run;
      this.#versionOfRun = this.#version;
      startRound();
    }
    return run;
  }

  /** What `painter` has batched may still need the output. */
  #release(painter?: Painter): void {
    if (this.#run) painter?.finishMeshBatch();
    this.#run?.release();
    this.#run = null;
  }
}
