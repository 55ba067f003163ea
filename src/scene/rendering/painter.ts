import { IllegalOperationError } from '../../foundation/errors.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3D, Stage3D } from '../../index.ts';
import { MeshStream } from '../batching/mesh-stream.ts';
import { RenderCache } from '../batching/render-cache.ts';
import type { DisplayObject } from '../display/display-object.ts';
import type { Mesh } from '../display/mesh.ts';
import { scaleOf } from '../geometry/matrices.ts';
import { type MeshSubset, WHOLE_MESH } from '../geometry/mesh-subset.ts';
import type { TextureStorage } from '../textures/texture-storage.ts';
import type { TextureWatch } from '../textures/texture-watch.ts';
import { type BatchToken, MeshLog } from './batch-token.ts';
import { BlendMode } from './blend-mode.ts';
import { ContextHolder, MIN_BACK_BUFFER_SIZE } from './context-holder.ts';
import { withPainter } from './current-painter.ts';
import { DEFAULT_STENCIL_VALUE, Masker } from './masker.ts';
import { drawChild, drawContents, drawUnfiltered } from './object-drawing.ts';
import { RenderState } from './render-state.ts';
import { TargetBinding } from './target-binding.ts';
import { toPixels, viewBounds } from './target-space.ts';

const DEPTH_AND_STENCIL = 6;
const matrix = new Matrix();

/**
 * Draws display objects with a `Context3D`. It keeps a stack of render states, batches meshes and applies masks.
 *
 * An object that draws with raw calls in its `render(painter)` first calls `finishMeshBatch()`, so that what came
 * before is drawn, and `prepareToDraw()`, which sets the target, blending and clipping. It then unbinds what it bound.
 */
export class Painter extends ContextHolder {
  static readonly DEFAULT_STENCIL_VALUE: number = DEFAULT_STENCIL_VALUE;

  /** Always the same object. */
  readonly state: RenderState = new RenderState();
  /** The draws of the current frame. */
  drawCount = 0;
  /** Whether unchanged objects are drawn from what earlier frames left. `nextFrame` turns it on again. */
  cacheEnabled = true;
  /** The size of a back buffer pixel, in points. */
  pixelSize = 1;
  /** @internal */
  readonly cache = new RenderCache(this);
  /** @internal */
  readonly masker = new Masker(this);
  /** @internal Where the textures that get sampled are noted. */
  textureWatch: TextureWatch | null = null;
  /** @internal Textures whose only pixels are on this painter's context. */
  readonly drawnTextures = new Set<TextureStorage>();
  /** @internal Whether anything was drawn since the last `present`. A context allows only so many draws between two. */
  drewAside = false;
  private readonly stream = new MeshStream(this);
  private readonly binding = new TargetBinding(this);
  private readonly log = new MeshLog(this);
  private readonly stack: RenderState[] = [];
  private stackSize = 0;
  private readonly excluded = new Set<DisplayObject>();
  private frame = 0;
  private trimInterval = 250;

  constructor(source: Stage3D | Context3D) {
    super(source);
    this.state.onDrawRequired = (blendModeOnly) => {
      // A batch remembers its blend mode, so siblings that each set the same one still share a draw.
      if (!blendModeOnly) this.stream.flush();
    };
  }

  /** Counts the frames drawn. It reads 0 while the cache is off. */
  get frameID(): number {
    return this.cacheEnabled ? this.frame : 0;
  }

  set frameID(value: number) {
    this.frame = value;
  }

  /** That of the current render target. Masks raise it and lower it again. */
  get stencilReferenceValue(): number {
    return this.masker.stencil.reference;
  }

  set stencilReferenceValue(value: number) {
    this.finishMeshBatch();
    this.masker.stencil.reference = value;
    this.masker.applyStencilTest();
  }

  /** How many pixels of the render target one unit of the object being drawn covers. */
  get pixelScale(): number {
    return scaleOf(this.toPixels(this.state.modelviewMatrix, matrix));
  }

  /** @internal */
  get usesRenderLists(): boolean {
    return this.cacheEnabled && !this.masker.drawing && !this.log.recording;
  }

  pushState(token: BatchToken | null = null): void {
    this.stack[this.stackSize] ??= new RenderState();
    this.stack[this.stackSize++].copyFrom(this.state);
    if (token) this.fillToken(token);
  }

  popState(token: BatchToken | null = null): void {
    this.restoreState();
    this.stackSize--;
    if (token) this.fillToken(token);
  }

  /** Goes back to the state last pushed, and leaves it on the stack. */
  restoreState(): void {
    if (this.stackSize === 0) throw new IllegalOperationError('The state stack is empty. Call pushState() first.');
    this.state.copyFrom(this.stack[this.stackSize - 1]);
  }

  /** Enters an object: its matrix takes effect first, its alpha multiplies, and its blend mode replaces. */
  setStateTo(transformationMatrix: Readonly<Matrix> | null, alphaFactor = 1, blendMode = 'auto'): void {
    if (transformationMatrix) this.state.transformModelviewMatrix(transformationMatrix);
    this.state.alpha *= alphaFactor;
    this.state.blendMode = blendMode;
  }

  /** Limits drawing to the triangles of `mask`, or to the rest if `maskee.maskInverted` is set. */
  drawMask(mask: DisplayObject, maskee: DisplayObject | null = null): void {
    this.masker.push(mask, maskee, maskee?.maskInverted ?? false);
  }

  /** Undoes `drawMask`. Call it with the same arguments and the same state. */
  eraseMask(mask: DisplayObject, maskee: DisplayObject | null = null): void {
    this.masker.pop(mask, maskee, maskee?.maskInverted ?? false);
  }

  /** Adds a mesh to the current batch, which is drawn first if the two cannot share a draw. */
  batchMesh(mesh: Mesh, subset: Readonly<MeshSubset> | null = null): void {
    if (this.log.recording) this.log.record(mesh, subset ?? WHOLE_MESH);
    this.stream.add(mesh, subset ?? WHOLE_MESH);
  }

  finishMeshBatch(): void {
    this.stream.flush();
  }

  fillToken(token: BatchToken): void {
    this.log.fill(token);
  }

  /** Batches again the meshes that the previous frame batched between two tokens. */
  drawFromCache(startToken: BatchToken, endToken: BatchToken): void {
    this.log.replay(startToken, endToken);
  }

  /** Says that the object looks different on every frame, so that the next is not skipped and filters above it run. */
  excludeFromCache(object: DisplayObject): void {
    if (this.cacheEnabled) this.excluded.add(object);
  }

  /** Sets after how many frames the buffers that have gone unused are freed. */
  enableBatchTrimming(enabled = true, interval = 250): void {
    this.trimInterval = enabled ? Math.max(1, interval) : Infinity;
  }

  /** Starts a frame with the default state. */
  nextFrame(): void {
    this.stream.rewind();
    this.stackSize = 0;
    this.state.reset();
    this.masker.reset();
    this.drawCount = 0;
    this.cacheEnabled = true;
    this.frame++;
    this.setupContextDefaults();
  }

  finishFrame(): void {
    this.finishMeshBatch();
    this.log.finishFrame();
    this.cache.finishFrame(this.trimInterval);
    if (this.frame % this.trimInterval === 0) this.stream.trim();
    if (this.excluded.size === 0) return;
    for (const object of this.excluded) object.announceChange();
    this.excluded.clear();
  }

  /** Call this after raw calls have changed the target, the stencil test or the colour mask. */
  setupContextDefaults(): void {
    this.binding.reset();
  }

  /** Gives the context the state's target, blend mode, clip, culling and depth test. */
  prepareToDraw(): void {
    this.applyState('auto');
  }

  /** Clears the whole render target, and resets its depth and stencil. */
  clear(rgb = 0, alpha = 0): void {
    this.finishMeshBatch();
    this.masker.forgetTarget();
    this.binding.reset();
    this.binding.bindTarget();
    const red = (((rgb >> 16) & 255) / 255) * alpha;
    const green = (((rgb >> 8) & 255) / 255) * alpha;
    const blue = ((rgb & 255) / 255) * alpha;
    this.context.clear(red, green, blue, alpha, 1, DEFAULT_STENCIL_VALUE);
  }

  /** @internal Resets depth and stencil, and keeps the colours. */
  clearStencil(): void {
    this.masker.forgetTarget();
    this.binding.bindTarget();
    this.context.clear(0, 0, 0, 0, 1, DEFAULT_STENCIL_VALUE, DEPTH_AND_STENCIL);
  }

  present(): void {
    this.finishMeshBatch();
    if (this.state.renderTarget) this.state.renderTarget = null;
    this.binding.bindTarget();
    this.context.present();
    this.drewAside = false;
  }

  /** Makes this the painter that effects, programs and textures bind to while `draw` runs. */
  run<T>(draw: () => T): T {
    return withPainter(this, draw);
  }

  /** Draws an object in the current coordinates, with its mask and filter but not its own matrix, alpha or blend mode. */
  drawObject(object: DisplayObject): void {
    this.run(() => drawChild(this, object, false));
  }

  /** What a filter draws to get its input: the object and its `scrollRect`, without its mask and filter. */
  drawUnfiltered(object: DisplayObject): void {
    drawUnfiltered(this, object);
  }

  /** Notes in `watch` the textures that `draw` samples. Without `draw`, makes the frame depend on those noted before. */
  watchTextures(watch: TextureWatch, draw?: () => void): void {
    const outer = this.textureWatch;
    if (draw) {
      this.finishMeshBatch();
      watch.clear();
      this.textureWatch = watch;
      try {
        draw();
        this.finishMeshBatch();
      } finally {
        this.textureWatch = outer;
      }
    }
    outer?.addAll(watch);
  }

  /** What the clip and the target let show, in the coordinates of the object being drawn. Null under perspective. */
  viewBounds(out = new Rectangle()): Rectangle | null {
    return viewBounds(this.state, this.context, out);
  }

  /** Frees the buffers and programs, and the context unless it is shared. */
  override dispose(): void {
    this.cache.clear();
    this.stream.dispose();
    this.drawnTextures.clear();
    super.dispose();
  }

  /** @internal Draws an object in its parent's coordinates, and leaves its matrix, alpha and blend mode in the state. */
  drawChild(object: DisplayObject): void {
    drawChild(this, object, true);
  }

  /** @internal Draws an object's artwork and children. */
  drawContents(object: DisplayObject): void {
    drawContents(this, object);
  }

  /** @internal From the coordinates that `modelview` starts in, or stage coordinates, to the target's pixels. */
  toPixels(modelview: Readonly<Matrix> | null, out: Matrix): Matrix {
    return toPixels(this.state, this.context, modelview, out);
  }

  /** @internal `prepareToDraw` with another blend mode, unless that is "auto". */
  applyState(blendMode: string): void {
    this.binding.bind();
    BlendMode.get(blendMode === 'auto' ? this.state.blendMode : blendMode).activate(this.context);
  }

  /** @internal Draws with a fresh state, between frames or in the middle of one, and puts everything back. */
  aside<T>(draw: () => T): T {
    this.finishMeshBatch();
    const { stackSize, cacheEnabled, pixelSize, drawCount, textureWatch } = this;
    this.pushState();
    this.state.reset();
    this.setupContextDefaults();
    this.cacheEnabled = false;
    this.textureWatch = null;
    try {
      const result = this.run(draw);
      this.finishMeshBatch();
      return result;
    } finally {
      this.stream.rewind();
      Object.assign(this, { stackSize: stackSize + 1, cacheEnabled, pixelSize, drawCount, textureWatch });
      this.popState();
      this.drewAside = true;
      if (this.contextValid && stackSize === 0) this.releaseContext();
    }
  }

  /** @internal Leaves the context as an app that shares it expects to find it. */
  releaseContext(): void {
    this.binding.release();
    if (this.stage3D || this.shareContext) return;
    // No stage presents this context, and only presenting resets its count of draws.
    this.context.configureBackBuffer(MIN_BACK_BUFFER_SIZE, MIN_BACK_BUFFER_SIZE, 0, false);
    this.context.clear();
    this.context.present();
  }

  /** @internal */
  protected override adopt(context: Context3D): void {
    super.adopt(context);
    this.cache.clear();
    this.stream.dispose();
    this.binding.reset();
    this.state.padsTargets = !context.limits.rectangleTextures;
  }
}
