// One run of a filter: draws its object into a texture, has the filter process that, and then shows the output.
// It all happens in "filter space": the stage's axes and points, with the object's origin at 0, 0.

import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { Context3DTextureFormat } from '../../index.ts';
import { TINT } from '../effects/render-state.ts';
import { toPixels } from '../effects/target-space.ts';
import { padded } from '../geometry/extent.ts';
import { scaleOf, snapToPixels } from '../geometry/matrices.ts';
import { isOrdinary, Mesh, withPlainStyle } from '../meshes/mesh.ts';
import { Quad } from '../meshes/quad.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { TextureWatch, WATCH_TEXTURE } from '../textures/texture-watch.ts';
import { type DisplayObject, isOverridden } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { REACH } from '../tree/object-filter.ts';
import { PaintedArea } from '../tree/painted-area.ts';
import { FINISH, FilterHelper } from './filter-helper.ts';
import { FilterPool, type PooledStorage } from './filter-pool.ts';
import type { FragmentFilter } from './fragment-filter.ts';

/** The key of a filter's getter that says whether a part of its object can be filtered alone. */
export const IS_UNIFORM = Symbol('isUniform');

/** In pixels. An object with a longer side is filtered only around what is in view, in blocks of `CROP_STEP`. */
const LARGEST_WHOLE = 2048;
const CROP_STEP = 128;
const MAX_SPARE_QUADS = 256;

const scratch = new Matrix();
const projection = new Float32Array(16);

function pixelsPerPoint(painter: Painter): number {
  return painter.state.is3D ? 1 / painter.pixelSize : scaleOf(toPixels(painter, null, scratch));
}

function formatOf({ textureFormat }: FragmentFilter, { context }: Painter): Context3DTextureFormat {
  return textureFormat === 'rgbaHalfFloat' && !context.limits.halfFloatTextures ? 'bgra' : textureFormat;
}

function roundedOut({ x, y, right, bottom }: Readonly<Rectangle>, step: number): Rectangle {
  const left = Math.floor(x / step + 1e-4) * step;
  const top = Math.floor(y / step + 1e-4) * step;
  return new Rectangle(
    left,
    top,
    Math.ceil(right / step - 1e-4) * step - left,
    Math.ceil(bottom / step - 1e-4) * step - top,
  );
}

/** Where the current projection's camera stands, measured from a point of the stage. */
function cameraOf({ state }: Painter, x: number, y: number): Vector3D {
  const m = projection;
  state.projectionMatrix3D.copyRawDataTo(m);
  return new Vector3D((m[8] / m[11] - m[12]) / m[0] - x, (m[9] / m[11] - m[13]) / m[5] - y, -1 / m[11]);
}

/** Makes a cleared texture the target, with a state in which nothing is inherited. */
export function beginInput(
  painter: Painter,
  input: Texture,
  mayUseStencil: boolean,
  antiAliasing: number,
  camera: Vector3D | null,
): void {
  const { state } = painter;
  state.setRenderTarget(input, mayUseStencil, antiAliasing);
  state.setProjectionMatrix(0, 0, input.root.width, input.root.height, 0, 0, camera);
  state.setModelviewMatricesToIdentity();
  state.clipRect = null;
  state.alpha = 1;
  state[TINT] = null;
  state.blendMode = 'normal';
  state.culling = 'none';
  state.depthMask = false;
  state.depthTest = 'always';
  painter.pixelSize = 1 / input.scale;
  painter.clear();
}

export class FilterRun {
  readonly #pool: FilterPool;
  /** From the object's coordinates to filter space, and where the stage had that space's origin. */
  readonly #modelview: Matrix;
  readonly #orientation: Matrix;
  /** Pixels per point. */
  readonly scale: number;
  readonly #painted: PaintedArea;
  /** Where the camera stood, seen from the object, if any of that is in perspective. */
  readonly #camera: Vector3D | null;
  /** The padded bounds, and the part of them that the output covers. */
  readonly #whole: Rectangle;
  #covered: Rectangle | null = null;
  /** Of an output that is cropped, the part that is far enough from the cut to be right. */
  #valid = new Rectangle();
  readonly #sampled = new TextureWatch();
  #quad: Quad | null = null;
  #storage: PooledStorage | null = null;
  readonly #painter: Painter;
  readonly #filter: FragmentFilter;
  readonly #target: DisplayObject;

  constructor(painter: Painter, filter: FragmentFilter, target: DisplayObject) {
    this.#painter = painter;
    this.#filter = filter;
    this.#target = target;
    this.#pool = FilterPool.of(painter);
    this.#modelview = painter.state.modelviewMatrix.clone();
    this.#orientation = this.#modelview.clone();
    this.#orientation.tx = this.#orientation.ty = 0;
    this.scale = pixelsPerPoint(painter);
    this.#painted = new PaintedArea(target[NODE], this.#orientation);
    this.#camera = this.#painted.hasDepth ? cameraOf(painter, this.#modelview.tx, this.#modelview.ty) : null;
    this.#whole = roundedOut(padded(this.#painted.area, filter[REACH]), 1 / this.scale);
  }

  /** Whether `painter` can show the output. */
  serves(painter: Painter): boolean {
    return painter === this.#painter && this.#pool.context === painter.context && !this.#storage?.disposed;
  }

  /** Whether it is what a new run would give, if neither the object nor the settings have changed. */
  get isCurrent(): boolean {
    const { a, b, c, d, tx, ty } = this.#painter.state.modelviewMatrix;
    const then = this.#modelview;
    const isTurned = Math.abs(a - then.a) + Math.abs(b - then.b) + Math.abs(c - then.c) + Math.abs(d - then.d) > 1e-9;
    const hasMoved = this.#camera?.equals(cameraOf(this.#painter, tx, ty)) === false;
    return (
      !isTurned &&
      !hasMoved &&
      Math.abs(pixelsPerPoint(this.#painter) / this.scale - 1) < 1e-5 &&
      !this.#sampled.changed
    );
  }

  /** Runs the filter if the output does not cover what is in view, and tells whether anything is. `isFrozen` runs it whole. */
  prepare(isFrozen: boolean): boolean {
    const painted = this.#painted;
    const whole = this.#whole;
    if (painted.area.isEmpty() || whole.isEmpty()) return false;
    const needed = isFrozen ? whole : this.#visiblePart();
    if (needed.isEmpty()) return false;
    const isCovered = this.#covered === whole || (this.#covered && this.#valid.containsRect(needed));
    if (!isCovered) this.#run(isFrozen ? whole : this.#areaFor(needed));
    return true;
  }

  /** Whether the object is one mesh, which paints only within its bounds and needs no stencil. */
  get isOfPlainMesh(): boolean {
    const target = this.#target;
    return target instanceof Mesh && target[NODE].scrollArea === null && !isOverridden(target, 'render');
  }

  /** The padded bounds, if the object is flat and in view and has no output yet. */
  pendingArea(): Readonly<Rectangle> | null {
    const { area, hasDepth } = this.#painted;
    return this.#covered || hasDepth || area.isEmpty() || this.#visiblePart().isEmpty() ? null : this.#whole;
  }

  /** Draws the object into a cell of a texture that `beginInput` has made the target. */
  drawInputAt(cell: Readonly<Rectangle>): void {
    const painter = this.#painter;
    const target = this.#target;
    const { state } = painter;
    const { x, y } = this.#whole;
    const isBatched = this.isOfPlainMesh && isOrdinary(target as Mesh);
    state.modelviewMatrix = scratch.copyFrom(this.#orientation).translate(cell.x - x, cell.y - y);
    state.clipRect = isBatched ? null : cell;
    if (isBatched) {
      // Watching it by hand keeps the batch whole.
      const { texture } = target as Mesh;
      if (texture) this.#sampled[WATCH_TEXTURE](texture[STORAGE]);
      painter.drawUnfiltered(target);
    } else painter.watchTextures(this.#sampled, () => painter.drawUnfiltered(target));
  }

  /** Takes a part of one of the pool's textures as the output. */
  share(output: Texture): void {
    this.release();
    this.#storage = output[STORAGE] as PooledStorage;
    this.#storage.numHolders++;
    this.#quad = this.#quadFor(output);
    this.#covered = this.#whole;
  }

  /** Draws what is in view, preparing it first. */
  draw(isFrozen: boolean): void {
    if (!this.prepare(isFrozen)) return;
    const painter = this.#painter;
    const painted = this.#painted;
    const { state } = painter;
    painter.watchTextures(this.#sampled);
    const { x, y } = this.#covered as Rectangle;
    painter.pushState();
    // As in Flash, the output lands on whole pixels. That keeps it sharp, and the same wherever it was made.
    scratch.copyFrom(this.#orientation).invert().concat(state.modelviewMatrix);
    state.modelviewMatrix = scratch;
    if (!state.is3D && !painted.hasDepth) snapToPixels(state.modelviewMatrix, toPixels(painter, null, scratch));
    state.transformModelviewMatrix(scratch.setTo(1, 0, 0, 1, x, y));
    painter.batchMesh(this.#quad as Quad);
    painter.popState();
  }

  /** Asks the pool to hold on to the output, and tells whether it will. */
  keep(): boolean {
    return !this.#storage || this.#pool.keep(this.#storage, this.#painter.frameID);
  }

  /** Takes the output from the pool for good, since the object may no longer look as it did. */
  freeze(): void {
    if (this.#storage) this.#pool.freeze(this.#storage, this);
  }

  release(): void {
    if (this.#storage) this.#pool.give(this.#storage);
    if (this.#quad && this.#pool.spareQuads.length < MAX_SPARE_QUADS) this.#pool.spareQuads.push(this.#quad);
    this.#storage = this.#covered = this.#quad = null;
  }

  #quadFor(output: Texture | null): Quad {
    const quad = this.#pool.spareQuads.pop() ?? withPlainStyle(new Quad(0, 0));
    quad.texture = output;
    quad.textureSmoothing = this.#filter.textureSmoothing;
    quad.readjustSize(output?.frameWidth ?? 0, output?.frameHeight ?? 0);
    return quad;
  }

  #visiblePart(): Rectangle {
    const painter = this.#painter;
    const whole = this.#whole;
    const { state } = painter;
    const modelview = state.modelviewMatrix.clone();
    state.modelviewMatrix = scratch.setTo(1, 0, 0, 1, modelview.tx, modelview.ty);
    const view = painter.viewBounds();
    state.modelviewMatrix = modelview;
    return view?.intersection(whole) ?? whole;
  }

  #areaFor(needed: Rectangle): Rectangle {
    const whole = this.#whole;
    const { scale } = this;
    const filter = this.#filter;
    if (!filter[IS_UNIFORM] || Math.max(whole.width, whole.height) * scale <= LARGEST_WHOLE) return whole;
    // What shows comes from as far away as the filter reaches.
    const reach = Math.max(...filter[REACH]);
    this.#valid = roundedOut(padded(needed, [1, 1, 1, 1]), CROP_STEP / scale);
    return roundedOut(padded(this.#valid, [reach, reach, reach, reach]), CROP_STEP / scale).intersection(whole);
  }

  #run(area: Rectangle): void {
    const painter = this.#painter;
    const filter = this.#filter;
    const painted = this.#painted;
    const { scale } = this;
    const { pixelSize, state } = painter;
    painter.finishMeshBatch();
    this.release();
    const { tx, ty } = state.modelviewMatrix;
    const canvas = {
      width: area.width,
      height: area.height,
      scale,
      format: formatOf(filter, painter),
      placement: this.#orientation.clone().translate(-area.x, -area.y),
      allowsSlack: filter[IS_UNIFORM],
    };
    const onStage = new Rectangle(area.x + tx, area.y + ty, area.width, area.height);
    const helper = new FilterHelper(this.#pool, canvas, this.#target, onStage, [
      painted.area.x - area.x,
      painted.area.y - area.y,
    ]);
    let output: Texture | null = null;
    painter.pushState();
    try {
      painter.watchTextures(this.#sampled, () => {
        const input = helper.getTexture(filter.resolution);
        this.#drawTarget(input, canvas.placement, onStage);
        output = filter.process(painter, helper, input);
      });
    } finally {
      painter.pixelSize = pixelSize;
      this.#storage = helper[FINISH](output);
    }
    painter.popState();
    this.#quad = this.#quadFor(output as Texture | null);
    this.#covered = area;
  }

  #drawTarget(input: Texture, placement: Matrix, onStage: Rectangle): void {
    const painter = this.#painter;
    beginInput(painter, input, !this.isOfPlainMesh, this.#filter.antiAliasing, cameraOf(painter, onStage.x, onStage.y));
    painter.state.modelviewMatrix = placement;
    painter.drawUnfiltered(this.#target);
  }
}
