import { FlashError, IllegalOperationError } from '../../foundation/errors.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3D, Context3DRenderMode, Stage3D } from '../../index.ts';
import { Context3DProfile } from '../../translate/profiles.ts';
import { MeshStream } from '../batching/mesh-stream.ts';
import { RenderCache } from '../batching/render-cache.ts';
import { ENTER, PADS_TARGETS, RenderState, TINT } from '../effects/render-state.ts';
import { toPixels, viewBounds } from '../effects/target-space.ts';
import { scaleOf } from '../geometry/matrices.ts';
import { type MeshSubset, WHOLE_MESH } from '../geometry/mesh-subset.ts';
import { combineTints, type Tint } from '../geometry/tint.ts';
import { BlendMode } from '../gpu/blend-mode.ts';
import { currentPainterOrNull, withPainter } from '../gpu/current-painter.ts';
import { IDLE_TASKS, IdleTasks } from '../gpu/idle-tasks.ts';
import type { Program } from '../gpu/program.ts';
import { RESOURCES, ResourceCache } from '../gpu/resource-cache.ts';
import type { Mesh } from '../meshes/mesh.ts';
import { DRAWN_TEXTURES, type TextureStorage } from '../textures/texture-storage.ts';
import { CURRENT_WATCH, type TextureWatch, WATCH_ALL } from '../textures/texture-watch.ts';
import { type DisplayObject, DRAW_PARTS } from '../tree/display-object.ts';
import { CONTENT, invalidate, startRound } from '../tree/invalidation.ts';
import { type DisplayNode, NODE } from '../tree/node.ts';
import { paintWithin } from '../tree/paint.ts';
import { type BatchToken, MeshLog } from './batch-token.ts';
import { Layers } from './layers.ts';
import { DEFAULT_STENCIL_VALUE, Masker } from './masker.ts';
import { ScreenSink } from './screen-sink.ts';
import { TargetBinding } from './target-binding.ts';

export const CLEAR_STENCIL = Symbol('clearStencil');
export const DRAW_OFFSCREEN = Symbol('drawOffscreen');
export const DREW_OFFSCREEN = Symbol('drewOffscreen');
export const LAYERS = Symbol('layers');
export const RELEASE_CONTEXT = Symbol('releaseContext');

interface Inherited {
  readonly alpha: number;
  readonly tint: Tint;
  readonly blendMode: string;
}

const MIN_BACK_BUFFER_SIZE = 32;
const DEPTH_AND_STENCIL = 6;
const matrix = new Matrix();

/**
 * Draws display objects with a `Context3D`. It keeps a stack of render states, batches meshes and applies masks.
 * A stage has one, and passes it to the `render` method of each object that draws for itself.
 *
 * ```ts
 * class Glow extends DisplayObject {
 *   override render(painter: Painter): void {
 *     painter.finishMeshBatch(); // draws what came before
 *     painter.prepareToDraw(); // sets the target, the blending and the clip
 *     // Raw calls on painter.context go here. Unbind what they bound.
 *   }
 * }
 * ```
 */
export class Painter {
  static readonly DEFAULT_STENCIL_VALUE: number = DEFAULT_STENCIL_VALUE;

  /** Null if the painter was made for a bare context. */
  readonly stage3D: Stage3D | null;
  /** For whatever should be shared by all that draws with this painter. `dispose` calls each value's `dispose`. */
  readonly sharedData: Map<unknown, unknown> = new Map();
  /** If set, someone else configures, clears and presents the back buffer, and disposes of the context. */
  shareContext: boolean;
  /** Always the same object. */
  readonly state: RenderState = new RenderState();
  /** The draws of the current frame. */
  drawCount = 0;
  /** Whether unchanged objects are drawn from what earlier frames left. `nextFrame` turns it on again. */
  cacheEnabled = true;
  /** The size of a back buffer pixel, in points. */
  pixelSize = 1;
  /** @internal */
  readonly [RESOURCES] = new ResourceCache();
  /** @internal */
  readonly [IDLE_TASKS] = new IdleTasks();
  /** @internal */
  [CURRENT_WATCH]: TextureWatch | null = null;
  /** @internal Textures whose only pixels are on this painter's context. */
  readonly [DRAWN_TEXTURES] = new Set<TextureStorage>();
  /** @internal Whether anything was drawn since the last `present`. */
  [DREW_OFFSCREEN] = false;
  /** @internal */
  readonly [LAYERS]: Layers = new Layers(this);
  readonly #bareContext: Context3D | null;
  readonly #programs = new Map<string, Program>();
  readonly #cache = new RenderCache(this);
  readonly #stream = new MeshStream(this);
  readonly #masker = new Masker(this);
  readonly #binding = new TargetBinding(this, this.#masker);
  readonly #sink = new ScreenSink(this, this.#masker, this[LAYERS]);
  readonly #meshLog = new MeshLog(this);
  readonly #stack: RenderState[] = [];
  readonly #excluded = new Set<DisplayNode>();
  #knownContext: Context3D | null = null;
  #stackSize = 0;
  #frame = 0;
  #scaleFactor = 1;
  #errorChecking = false;

  constructor(source: Stage3D | Context3D) {
    this.stage3D = 'context3D' in source ? source : null;
    this.#bareContext = 'context3D' in source ? null : source;
    this.shareContext = this.stage3D?.context3D !== null;
    this.state.onDrawRequired = (blendModeOnly) => {
      // A batch remembers its blend mode, so siblings that each set the same one still share a draw.
      if (!blendModeOnly) this.#stream.flush();
    };
  }

  /** Throws while there is none, as between a loss and its recovery. */
  get context(): Context3D {
    const context = this.#bareContext ?? this.stage3D?.context3D;
    if (!context)
      throw new FlashError('Error #3694: There is no context to draw with. Check contextValid first.', 3694);
    if (context !== this.#knownContext) this.#adopt(context);
    return context;
  }

  get contextValid(): boolean {
    return (this.#bareContext ?? this.stage3D?.context3D)?.disposed === false;
  }

  get profile(): Context3DProfile | null {
    return this.contextValid ? this.context.profile : null;
  }

  get enableErrorChecking(): boolean {
    return this.#errorChecking;
  }

  set enableErrorChecking(value: boolean) {
    this.#errorChecking = value;
    if (this.contextValid) this.context.enableErrorChecking = value;
  }

  /** In pixels divided by `backBufferScaleFactor`. */
  get backBufferWidth(): number {
    return this.contextValid ? Math.round(this.context.backBufferWidth / this.#scaleFactor) : 0;
  }

  get backBufferHeight(): number {
    return this.contextValid ? Math.round(this.context.backBufferHeight / this.#scaleFactor) : 0;
  }

  get backBufferScaleFactor(): number {
    return this.#scaleFactor;
  }

  /** Counts the frames drawn. It reads 0 while the cache is off. */
  get frameID(): number {
    return this.cacheEnabled ? this.#frame : 0;
  }

  set frameID(value: number) {
    this.#frame = value;
  }

  /** That of the current render target. Masks raise it and lower it again. */
  get stencilReferenceValue(): number {
    return this.#masker.stencil.reference;
  }

  set stencilReferenceValue(value: number) {
    this.finishMeshBatch();
    this.#masker.stencil.reference = value;
    this.#masker.applyStencilTest();
  }

  /** How many pixels of the render target one unit of the object being drawn covers. */
  get pixelScale(): number {
    return scaleOf(toPixels(this, this.state.modelviewMatrix, matrix));
  }

  /** With several profiles, the highest that works is taken. "auto" is the highest of all. */
  requestContext3D(
    renderMode: Context3DRenderMode = 'auto',
    profile: Context3DProfile | 'auto' | readonly Context3DProfile[] = 'auto',
  ): Promise<Context3D> {
    if (!this.stage3D) throw new IllegalOperationError('This painter was made for one context and has no Stage3D.');
    if (typeof profile === 'string')
      return this.stage3D.requestContext3D(renderMode, profile === 'auto' ? undefined : profile);
    if (renderMode === 'auto') return this.stage3D.requestContext3DMatchingProfiles(profile);
    return this.stage3D.requestContext3D(
      renderMode,
      Object.values(Context3DProfile).find((name) => profile.includes(name)),
    );
  }

  /** The back buffer gets `contentScaleFactor` pixels for each unit of `viewPort`. A shared one is left alone. */
  configureBackBuffer(
    viewPort: Readonly<Rectangle>,
    contentScaleFactor: number,
    antiAlias: number,
    enableDepthAndStencil: boolean,
    _supportBrowserZoom = false,
  ): void {
    this.refreshBackBufferSize(contentScaleFactor);
    this[LAYERS].backBufferAntiAlias = antiAlias;
    if (this.shareContext) return;
    const pixels = (size: number) => Math.max(MIN_BACK_BUFFER_SIZE, Math.round(size * contentScaleFactor));
    this.context.configureBackBuffer(pixels(viewPort.width), pixels(viewPort.height), antiAlias, enableDepthAndStencil);
    if (this.stage3D) Object.assign(this.stage3D, { x: viewPort.x, y: viewPort.y });
  }

  refreshBackBufferSize(scaleFactor: number): void {
    this.#scaleFactor = scaleFactor;
  }

  /** Replaces and disposes of any program of that name. */
  registerProgram(name: string, program: Program): void {
    if (this.#programs.get(name) !== program) this.deleteProgram(name);
    this.#programs.set(name, program);
  }

  deleteProgram(name: string): void {
    this.#programs.get(name)?.dispose();
    this.#programs.delete(name);
  }

  getProgram(name: string): Program | null {
    return this.#programs.get(name) ?? null;
  }

  hasProgram(name: string): boolean {
    return this.#programs.has(name);
  }

  pushState(token: BatchToken | null = null): void {
    this.#stack[this.#stackSize] ??= new RenderState();
    this.#stack[this.#stackSize++].copyFrom(this.state);
    if (token) this.fillToken(token);
  }

  popState(token: BatchToken | null = null): void {
    this.restoreState();
    this.#stackSize--;
    if (token) this.fillToken(token);
  }

  /** Goes back to the state last pushed, and leaves it on the stack. */
  restoreState(): void {
    if (this.#stackSize === 0) throw new IllegalOperationError('The state stack is empty. Call pushState() first.');
    this.state.copyFrom(this.#stack[this.#stackSize - 1]);
  }

  /** Enters an object: its matrix takes effect first, its alpha multiplies, and its blend mode replaces. */
  setStateTo(transformationMatrix: Readonly<Matrix> | null, alphaFactor = 1, blendMode = 'auto'): void {
    if (transformationMatrix) this.state.transformModelviewMatrix(transformationMatrix);
    this.state.alpha *= alphaFactor;
    this.state.blendMode = blendMode;
  }

  /** Limits drawing to the triangles of `mask`, or to the rest if `maskee.maskInverted` is set. */
  drawMask(mask: DisplayObject, maskee: DisplayObject | null = null): void {
    this.#masker.push(mask[NODE], maskee?.[NODE] ?? null, maskee?.maskInverted ?? false);
  }

  /** Undoes `drawMask`. Call it with the same arguments and the same state. */
  eraseMask(mask: DisplayObject, maskee: DisplayObject | null = null): void {
    this.#masker.pop(mask[NODE], maskee?.[NODE] ?? null, maskee?.maskInverted ?? false);
  }

  /** Adds a mesh to the current batch, which is drawn first if the two cannot share a draw. */
  batchMesh(mesh: Mesh, subset: Readonly<MeshSubset> | null = null): void {
    if (this.#meshLog.recording) this.#meshLog.record(mesh, subset ?? WHOLE_MESH);
    this.#stream.add(mesh, subset ?? WHOLE_MESH);
  }

  finishMeshBatch(): void {
    this.#stream.flush();
  }

  fillToken(token: BatchToken): void {
    this.#meshLog.fill(token);
  }

  /** Batches again the meshes that the previous frame batched between two tokens. */
  drawFromCache(startToken: BatchToken, endToken: BatchToken): void {
    this.#meshLog.replay(startToken, endToken);
  }

  /** Says that the object looks different on every frame, so that the next is not skipped and filters above it run. */
  excludeFromCache(object: DisplayObject): void {
    if (this.cacheEnabled) this.#excluded.add(object[NODE]);
  }

  /** Sets after how many frames the library frees the buffers and textures that it made and no longer draws with. */
  enableBatchTrimming(enabled = true, interval = 250): void {
    this[RESOURCES].maxIdleFrames = enabled ? Math.max(1, interval) : Infinity;
  }

  /** Starts a frame with the default state, however the last one ended. */
  nextFrame(): void {
    this.#stream.rewind();
    this.#stackSize = 0;
    this.state.reset();
    this.#masker.reset();
    this.drawCount = 0;
    this.cacheEnabled = true;
    this.#frame++;
    this.setupContextDefaults();
    startRound();
  }

  finishFrame(): void {
    this.finishMeshBatch();
    this.#meshLog.finishFrame();
    this.#binding.restoreLimits();
    this[RESOURCES].finishFrame(true);
    this[IDLE_TASKS].tick();
    if (this.#excluded.size === 0) return;
    for (const node of this.#excluded) invalidate(node, CONTENT);
    this.#excluded.clear();
  }

  /** Call this after raw calls have changed the target, the stencil test or the colour mask. */
  setupContextDefaults(): void {
    this.#binding.reset();
  }

  /** Gives the context the state's target, blend mode, clip, culling and depth test. */
  prepareToDraw(): void {
    this.#binding.bind();
    BlendMode.get(this.state.blendMode).activate(this.context);
  }

  /** Clears the whole render target, and resets its depth and stencil. */
  clear(rgb = 0, alpha = 0): void {
    this.finishMeshBatch();
    this.#masker.forgetTarget();
    this.#binding.forgetTarget();
    this.#binding.bindTarget();
    const red = (((rgb >> 16) & 255) / 255) * alpha;
    const green = (((rgb >> 8) & 255) / 255) * alpha;
    const blue = ((rgb & 255) / 255) * alpha;
    this.context.clear(red, green, blue, alpha, 1, DEFAULT_STENCIL_VALUE);
  }

  present(): void {
    this.finishMeshBatch();
    if (this.state.renderTarget) this.state.renderTarget = null;
    this.#binding.bindTarget();
    this.context.present();
    this[DREW_OFFSCREEN] = false;
  }

  /** Makes this the painter that effects, programs and textures bind to while `draw` runs. */
  run<T>(draw: () => T): T {
    return withPainter(this, draw);
  }

  /** Draws an object in the current coordinates, with its mask and filter but not its own matrix, alpha, tint or blend mode. */
  drawObject(object: DisplayObject): void {
    if (currentPainterOrNull() === this) this.#sink.draw(object[NODE]);
    else this.run(() => this.#sink.draw(object[NODE]));
  }

  /** What a filter draws to get its input: the object and its `scrollRect`, without its mask and filter. */
  drawUnfiltered(object: DisplayObject): void {
    paintWithin<void, void>('filtered', object[NODE], this.#sink, undefined);
  }

  /** Notes in `watch` the textures that `draw` samples. Without `draw`, makes the frame depend on those noted before. */
  watchTextures(watch: TextureWatch, draw?: () => void): void {
    const outer = this[CURRENT_WATCH];
    if (draw) {
      this.finishMeshBatch();
      watch.clear();
      this[CURRENT_WATCH] = watch;
      try {
        draw();
        this.finishMeshBatch();
      } finally {
        this[CURRENT_WATCH] = outer;
      }
    }
    outer?.[WATCH_ALL](watch);
  }

  /** What the clip and the target let show, in the coordinates of the object being drawn. Null under perspective. */
  viewBounds(out = new Rectangle()): Rectangle | null {
    return viewBounds(this, out);
  }

  /** Frees the buffers and programs, and the context unless it is shared. Render textures keep their pictures. */
  dispose(): void {
    const drawn = [...this[DRAWN_TEXTURES]];
    const hasContext = this.contextValid;
    if (hasContext) for (const storage of drawn) storage.readPixels();
    this[DRAWN_TEXTURES].clear();
    this[RESOURCES].clear();
    for (const name of this.#programs.keys()) this.deleteProgram(name);
    for (const value of this.sharedData.values()) (value as { dispose?(): void } | null)?.dispose?.();
    this.sharedData.clear();
    if (hasContext && !this.shareContext) this.context.dispose(false);
    // Their pixels went with the context, and this painter will not see its successor.
    if (!hasContext) for (const storage of drawn) storage.onRestore?.();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  [DRAW_PARTS](node: DisplayNode): void {
    const mayKeep = this.cacheEnabled && !this.#masker.isDrawing && !this.#meshLog.recording;
    const list = mayKeep ? this.#cache.listFor(node, this[LAYERS].isInside) : null;
    if (list) list.draw();
    else this.#sink.drawParts(node);
  }

  /** @internal `setStateTo` for a node, or for whatever stands for its ancestors. */
  [ENTER](placement: Readonly<Matrix> | null, { alpha, tint, blendMode }: Inherited): void {
    this.setStateTo(placement, alpha, blendMode);
    if (tint) this.state[TINT] = combineTints(this.state[TINT], tint);
  }

  /** @internal Resets depth and stencil, and keeps the colours. */
  [CLEAR_STENCIL](): void {
    this.#masker.forgetTarget();
    this.#binding.bindTarget();
    this.context.clear(0, 0, 0, 0, 1, DEFAULT_STENCIL_VALUE, DEPTH_AND_STENCIL);
  }

  /** @internal Draws with a fresh state, between frames or in the middle of one, and puts everything back. */
  [DRAW_OFFSCREEN](draw: () => void): void {
    this.finishMeshBatch();
    const { cacheEnabled, pixelSize, drawCount, [CURRENT_WATCH]: watch, [RESOURCES]: resources } = this;
    const { isOffscreen } = resources;
    const stackSize = this.#stackSize;
    const isBetweenFrames = stackSize === 0 && currentPainterOrNull() !== this;
    const restoreMasks = this.#masker.suspend();
    this.pushState();
    this.state.reset();
    this.setupContextDefaults();
    this.cacheEnabled = false;
    this[CURRENT_WATCH] = null;
    resources.isOffscreen = true;
    try {
      this.run(draw);
      this.finishMeshBatch();
    } finally {
      this.#stream.rewind();
      this.#stackSize = stackSize + 1;
      this.popState();
      restoreMasks();
      this.setupContextDefaults();
      Object.assign(this, { cacheEnabled, pixelSize, drawCount, [CURRENT_WATCH]: watch, [DREW_OFFSCREEN]: true });
      resources.isOffscreen = isOffscreen;
      if (isBetweenFrames) resources.finishOffscreenDraw();
      if (isBetweenFrames) this[RELEASE_CONTEXT]();
    }
  }

  /** @internal Drops whatever was left undrawn, and leaves the context as an app that shares it expects to find it. */
  [RELEASE_CONTEXT](): void {
    this.#stream.rewind();
    this.#stackSize = 0;
    if (this.contextValid) this.#binding.release();
  }

  /** A context is being used for the first time. It may be the successor of a lost one. */
  #adopt(context: Context3D): void {
    this.#knownContext = context;
    if (this.#errorChecking) context.enableErrorChecking = true;
    this[RESOURCES].clear();
    this.#stream.clear();
    this.#binding.reset();
    this.state[PADS_TARGETS] = !context.limits.rectangleTextures;
  }
}
