import { requireEnum } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { useRasterizer } from '../../foundation/image/rasterizer.ts';
import type { Context3D } from '../../index.ts';
import { Stage3D } from '../../stage3d/stage3d.ts';
import { Juggler } from '../animation/juggler.ts';
import { ENTER, focalLengthOf } from '../effects/render-state.ts';
import { cssColor } from '../geometry/color.ts';
import { transformRectangle } from '../geometry/extent.ts';
import { matricesEqual } from '../geometry/matrices.ts';
import { IDLE_TASKS } from '../gpu/idle-tasks.ts';
import { latestStage, setLatestStage } from '../gpu/latest-stage.ts';
import { RESOURCES } from '../gpu/resource-cache.ts';
import { listenToPage } from '../input/page-input.ts';
import { FOCUS, StageInput } from '../input/stage-input.ts';
import { ADVANCE, touchSinkOf } from '../input/touch-support.ts';
import { blendsWithStage } from '../rendering/layers.ts';
import { CLEAR_STENCIL, DREW_OFFSCREEN, LAYERS, Painter, RELEASE_CONTEXT } from '../rendering/painter.ts';
import { rasterize } from '../rendering/rasterize.ts';
import { snapshot } from '../rendering/snapshot.ts';
import { DRAWN_TEXTURES } from '../textures/texture-storage.ts';
import { TextureWatch } from '../textures/texture-watch.ts';
import { Broadcasts } from '../tree/broadcasts.ts';
import { type DisplayObject, validateTree } from '../tree/display-object.ts';
import { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { EnterFrameEvent } from '../tree/enter-frame-event.ts';
import { admitsPointer } from '../tree/hit-test.ts';
import { NODE } from '../tree/node.ts';
import type { StageLink } from '../tree/stage-link.ts';
import { sortByZIndex } from '../tree/z-order.ts';
import { StageAlign, StageScaleMode } from './fit.ts';
import { FrameClock } from './frame-clock.ts';
import { checkedPositive, type StageOptions } from './stage-options.ts';
import { StageView } from './stage-view.ts';
import { StatsOverlay } from './stats-overlay.ts';
import { Underlays } from './underlays.ts';

export const UNDERLAYS = Symbol('underlays');
export const OPTIONS = Symbol('options');
export const CAPTURE = Symbol('capture');

/**
 * The top of a display tree, with its canvas, clock and input. Its own position, scale and rotation have no effect.
 * Besides the events of any display object it sends `resize`, `mouseLeave`, `activate`, `deactivate`, and
 * `context3DCreate` once it has recovered from a lost context.
 */
export class Stage extends DisplayObjectContainer {
  readonly painter: Painter;
  /** What the stage draws on. */
  readonly stage3D: Stage3D;
  /** Advanced on every frame. */
  readonly juggler: Juggler = new Juggler();
  /** Takes pointer and key input where no page gives it, as in a test or a worker. */
  readonly input: StageInput = new StageInput(this);
  skipUnchangedFrames = true;
  /** While Ctrl or Cmd is held, `touch` events get a second finger that mirrors the mouse. Shift moves their centre. */
  simulateMultitouch = false;
  /** @internal */
  readonly [UNDERLAYS]: Underlays;
  readonly #link: StageLink = {
    stage: this,
    broadcasts: new Broadcasts(),
    layers: new Set(),
    unsorted: new Set(),
    hasChanged: true,
    afterFrame: null,
    snapshot: (object, out, color, alpha) =>
      snapshot(this.painter, object, { out, color, alpha, scale: this.contentScaleFactor }),
  };
  readonly #view: StageView;
  readonly #clock = new FrameClock(() => this.nextFrame());
  readonly #textures = new TextureWatch();
  readonly #listening = new AbortController();
  readonly #camera = { fieldOfView: 1, offset: new Point() };
  #stats: StatsOverlay | null = null;
  #background = 0xffffff;
  #invalidated = false;
  /** @internal */
  readonly [OPTIONS]: StageOptions;

  private constructor(options: StageOptions) {
    super();
    this[OPTIONS] = options;
    this[NODE].isStage = true;
    this[NODE].stageLink = this.#link;
    this.frameRate = options.frameRate ?? Infinity;
    this.#view = new StageView(options, () => this.#updateView());
    const { element, ownsElement } = this.#view;
    const { threads } = options;
    this.stage3D = options.stage3D ?? new Stage3D(element ?? options.parent, { transparent: true, threads });
    this.painter = new Painter(this.stage3D);
    this.painter.shareContext = options.shareContext ?? this.painter.shareContext;
    this[UNDERLAYS] = new Underlays(ownsElement ? element : null, () => this.setRequiresRedraw());
    this.color = options.color ?? 0xffffff;
    if (element) listenToPage(this, element, this.#listening.signal, options.pageScrolling);
  }

  /** Settles once the stage can draw, on WebGPU, WebGL 2 or the CPU, or as soon as `options.signal` aborts. */
  static async create(options: StageOptions = {}): Promise<Stage> {
    const { signal } = options;
    signal?.throwIfAborted();
    const stage = new Stage(options);
    const aborted = new Promise<void>((resolve) => {
      signal?.addEventListener('abort', () => resolve(stage.dispose()), { signal: stage.#listening.signal });
    });
    try {
      const { stage3D, painter } = stage;
      // Sizing the element later, from its ResizeObserver, would send the window an error event.
      if (stage.#view.ownsElement) stage.#view.measure(painter);
      if (!stage3D.context3D)
        await Promise.race([aborted, stage3D.requestContext3D(options.renderMode, options.profile)]);
      signal?.throwIfAborted();
      // After the app's own listeners, which configure a shared context.
      stage3D.addEventListener('context3DCreate', stage.#restore, false, -1);
      stage.#updateView();
      setLatestStage(stage);
      useRasterizer(rasterize);
      if (options.autoRender ?? (stage.element !== null && !painter.shareContext)) stage.start();
      return stage;
    } catch (error) {
      // An aborted stage is disposed of already, and a given `stage3D` may be serving its successor by now.
      if (!signal?.aborted) stage.dispose();
      throw error;
    }
  }

  /** Null between a loss and the recovery. */
  get context(): Context3D | null {
    return this.stage3D.context3D;
  }

  /** The element around the canvas, which takes the input and may hold overlays. Null off screen. */
  get element(): HTMLElement | null {
    return this.#view.element;
  }

  /** Four layers beneath the stage, for an app's own 3D. Once one is used, the stage lets them show through. */
  get stage3Ds(): readonly Stage3D[] {
    return this[UNDERLAYS].list;
  }

  /** In points. Assigning stops it from following the parent. */
  get stageWidth(): number {
    return this.#view.stageSize.width;
  }

  set stageWidth(value: number) {
    this.#updateView({ width: checkedPositive(value, 'stageWidth') });
  }

  get stageHeight(): number {
    return this.#view.stageSize.height;
  }

  set stageHeight(value: number) {
    this.#updateView({ height: checkedPositive(value, 'stageHeight') });
  }

  /** In CSS pixels. */
  get viewWidth(): number {
    return this.#view.viewSize.width;
  }

  get viewHeight(): number {
    return this.#view.viewSize.height;
  }

  get scaleMode(): StageScaleMode {
    return this.#view.scaleMode;
  }

  set scaleMode(scaleMode: StageScaleMode) {
    requireEnum(scaleMode, StageScaleMode, 'scaleMode');
    this.#updateView({ scaleMode });
  }

  /** Where a scaled stage lies in a view of another shape. */
  get align(): StageAlign {
    return this.#view.align;
  }

  set align(align: StageAlign) {
    requireEnum(align, StageAlign, 'align');
    this.#updateView({ align });
  }

  get antiAlias(): number {
    return this.#view.antiAlias;
  }

  set antiAlias(antiAlias: number) {
    this.#updateView({ antiAlias });
  }

  /** Pixels per CSS pixel. Assigning null follows the screen again. */
  get pixelRatio(): number {
    return this.#view.pixelRatio;
  }

  set pixelRatio(value: number | null) {
    this.#updateView({ fixedPixelRatio: value === null ? undefined : checkedPositive(value, 'pixelRatio', 16) });
  }

  /** Pixels per point. */
  get contentScaleFactor(): number {
    return this.#view.pixelRatio * Math.max(this.#view.toView.a, this.#view.toView.d);
  }

  get color(): number {
    return this.#background;
  }

  set color(value: number) {
    this.#background = value & 0xffffff;
    const { element, ownsElement } = this.#view;
    if (element && ownsElement && !this[OPTIONS].transparent) element.style.background = cssColor(value);
    this.setRequiresRedraw();
  }

  /** The most frames a second that `start` gives. Infinity is as many as the screen shows. */
  get frameRate(): number {
    return this.#clock.frameRate;
  }

  set frameRate(value: number) {
    this.#clock.frameRate = checkedPositive(value, 'frameRate', Infinity);
  }

  get isStarted(): boolean {
    return this.#clock.isRunning;
  }

  /** Where key events go. They go to the stage itself while it is null. */
  get focus(): DisplayObject | null {
    return this.input[FOCUS].current;
  }

  set focus(value: DisplayObject | null) {
    this.input[FOCUS].moveTo(value);
  }

  /** Shows the frame rate and the number of draws, if the stage is in a page. */
  get showStats(): boolean {
    return this.#stats !== null;
  }

  set showStats(value: boolean) {
    this.#stats?.dispose();
    this.#stats = value && this.element ? new StatsOverlay(this.element) : null;
  }

  /** The angle that the stage's width takes up for the camera of `Sprite3D`, in radians. */
  get fieldOfView(): number {
    return this.#camera.fieldOfView;
  }

  set fieldOfView(value: number) {
    this.#camera.fieldOfView = checkedPositive(value, 'fieldOfView', 3.14);
    this.setRequiresRedraw();
  }

  get focalLength(): number {
    return focalLengthOf(this.stageWidth, this.fieldOfView);
  }

  set focalLength(value: number) {
    this.fieldOfView = 2 * Math.atan(this.stageWidth / (2 * value));
  }

  /** Shifts the camera from the middle of the stage. Reading gives a copy. */
  get projectionOffset(): Point {
    return this.#camera.offset.clone();
  }

  set projectionOffset(value: Readonly<Point>) {
    this.#camera.offset.copyFrom(value);
    this.setRequiresRedraw();
  }

  get cameraPosition(): Vector3D {
    const { x, y } = this.#camera.offset;
    return new Vector3D(this.stageWidth / 2 + x, this.stageHeight / 2 + y, -this.focalLength);
  }

  /** Calls `nextFrame` on every animation frame. The first is drawn whether or not anything has changed. */
  start(): void {
    this.setRequiresRedraw();
    this.#clock.start();
  }

  stop(): void {
    this.#clock.stop();
  }

  /** Advances by `passedTime` seconds, or by the clock, and draws. */
  nextFrame(passedTime: number = this.#clock.lap()): void {
    this.advanceTime(passedTime);
    this.drawFrame();
  }

  /** Sends `enterFrame` and advances the juggler. A time that is not a finite number counts as 0. */
  advanceTime(passedTime: number): void {
    const seconds = Number.isFinite(passedTime) ? passedTime : 0;
    setLatestStage(this);
    try {
      touchSinkOf?.(this)[ADVANCE](seconds);
      this.#link.broadcasts.send('enterFrame', () => new EnterFrameEvent('enterFrame', seconds));
    } finally {
      this.juggler.advanceTime(seconds);
    }
  }

  /** Draws and presents, unless nothing has changed, in which case `painter.drawCount` is 0. */
  drawFrame(): void {
    const { painter } = this;
    if (!painter.contextValid) return;
    this.#prepareFrame();
    if (!painter.contextValid) return;
    const needed = this.#link.hasChanged || painter[DREW_OFFSCREEN] || painter.shareContext || this.#textures.changed;
    const draws = needed || !this.skipUnchangedFrames;
    if (draws) {
      this.#link.hasChanged = false;
      this.#paint(this[OPTIONS].transparent || this[UNDERLAYS].inUse ? 0 : 1, this.#textures);
      if (!painter.shareContext) painter.present();
    } else {
      painter.drawCount = 0;
      painter[RESOURCES].finishFrame(false);
      painter[IDLE_TASKS].tick();
    }
    this.#link.afterFrame?.(needed);
    this.#stats?.count(draws ? painter.drawCount : null);
  }

  /** Asks for one `render` event, just before the next draw. */
  invalidate(): void {
    this.#invalidated = true;
  }

  /** Fixes the size of the view, in CSS pixels, whatever the parent's. */
  setViewSize(width: number, height: number): void {
    this.#updateView({ given: { width: checkedPositive(width, 'width'), height: checkedPositive(height, 'height') } });
  }

  /** From the stage's points to CSS pixels from the top left of `element`. */
  stageToView(point: Readonly<Point>, out?: Point): Point {
    return this.#view.toView.transformPoint(point, out);
  }

  viewToStage(point: Readonly<Point>, out?: Point): Point {
    return this.#view.toView.clone().invert().transformPoint(point, out);
  }

  /** The stage's own rectangle, whatever its children cover. */
  getStageBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    const area = new Rectangle(0, 0, this.stageWidth, this.stageHeight);
    return transformRectangle(area, this.getTransformationMatrix(targetSpace), out);
  }

  /** What the view shows, which is more or less than that under `showAll` and `noBorder`. */
  getScreenBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    const fromView = this.#view.toView.clone().invert().concat(this.getTransformationMatrix(targetSpace));
    return transformRectangle(new Rectangle(0, 0, this.viewWidth, this.viewHeight), fromView, out);
  }

  /** The stage is hit wherever no child is. */
  override hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    const area = new Rectangle(0, 0, this.stageWidth, this.stageHeight);
    if (!admitsPointer(this, localPoint)) return null;
    return super.hitTest(localPoint) ?? (area.containsPoint(localPoint) ? this : null);
  }

  /** A picture of the view as the next frame would show it. `drawLayersToBitmapData` adds the `stage3Ds`. */
  override drawToBitmapData(out: BitmapData | null = null): BitmapData {
    return this[CAPTURE](out, this[OPTIONS].transparent ? 0 : 1);
  }

  /** @internal */
  [CAPTURE](out: BitmapData | null, backgroundAlpha: number): BitmapData {
    this.#prepareFrame();
    validateTree(this[NODE]);
    const { width, height } = this.#view.pixelSize;
    const picture = out ?? new BitmapData(width, height, true, 0);
    this.painter[IDLE_TASKS].hurry(() => this.#paint(backgroundAlpha, new TextureWatch()));
    this.painter[DREW_OFFSCREEN] = true;
    this.painter.context.drawToBitmapData(picture);
    return picture;
  }

  /** Stops the stage, disposes of its children, and frees its context and element unless the app gave them. */
  override dispose(): void {
    this.stop();
    if (latestStage() === this) setLatestStage(null);
    this.showStats = false;
    this.#listening.abort();
    this.juggler.purge();
    super.dispose();
    this.stage3D.removeEventListener('context3DCreate', this.#restore);
    this.painter.dispose();
    this[UNDERLAYS].dispose();
    if (!this[OPTIONS].stage3D) this.stage3D.dispose();
    this.#view.dispose();
  }

  #prepareFrame(): void {
    if (this.#view.isOutdated(this.painter)) this.#updateView();
    const { broadcasts, unsorted } = this.#link;
    if (this.#invalidated) {
      this.#invalidated = false;
      broadcasts.send('render', () => new Event('render'));
    }
    if (unsorted.size > 0) unsorted.forEach(sortByZIndex);
  }

  #paint(backgroundAlpha: number, textures: TextureWatch): void {
    const { painter } = this;
    const { x, y, width, height } = this.#view.visibleArea(painter);
    try {
      painter.nextFrame();
      painter.pixelSize = 1 / this.contentScaleFactor;
      painter.state.setProjectionMatrix(x, y, width, height, 0, 0, this.cameraPosition);
      if (painter.shareContext) painter[CLEAR_STENCIL]();
      else painter.clear(this.#background, backgroundAlpha);
      painter.watchTextures(textures, () => this[NODE].isShown && this.#drawTree(backgroundAlpha));
      painter.finishFrame();
    } catch (error) {
      this.#link.hasChanged = true;
      painter[RELEASE_CONTEXT]();
      throw error;
    }
    if (painter.shareContext) painter[RELEASE_CONTEXT]();
  }

  #drawTree(backgroundAlpha: number): void {
    const { painter } = this;
    const draw = (): void => {
      painter[ENTER](null, this[NODE]);
      painter.drawObject(this);
    };
    const { layers } = this.#link;
    if (layers.size === 0 || ![...layers].some(blendsWithStage)) {
      draw();
      return;
    }
    painter.state.blendMode = painter.shareContext ? 'normal' : 'none';
    painter[LAYERS].drawReadably(() => {
      painter.clear(this.#background, painter.shareContext ? 0 : backgroundAlpha);
      draw();
    });
  }

  #updateView(changes: Partial<StageView> = {}): void {
    const view = this.#view;
    const { stageSize, viewSize, toView, pixelRatio } = view;
    Object.assign(view, changes).measure(this.painter);
    this.#link.hasChanged = true;
    const sameSizes = JSON.stringify([stageSize, viewSize]) === JSON.stringify([view.stageSize, view.viewSize]);
    if (sameSizes && pixelRatio === view.pixelRatio && matricesEqual(toView, view.toView)) return;
    this.dispatchEvent(new Event('resize'));
  }

  readonly #restore = (): void => {
    this.#updateView();
    for (const texture of [...this.painter[DRAWN_TEXTURES]]) texture.onRestore?.();
    this.dispatchEvent(new Event('context3DCreate'));
  };
}
