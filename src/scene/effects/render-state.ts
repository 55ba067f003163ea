import { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { Context3DCompareMode, Context3DTriangleFace } from '../../index.ts';
import { toMatrix3D } from '../geometry/matrices.ts';
import type { Tint } from '../geometry/tint.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';

/** The key of the painter's method that takes on what an object passes down. */
export const ENTER = Symbol('enter');
export const TINT = Symbol('tint');
export const PADS_TARGETS = Symbol('padsTargets');
export const TO_CLIP_SPACE = Symbol('toClipSpace');
export const PADDED_PROJECTION = Symbol('paddedProjection');

/** The settings whose change ends a batch. A change makes a new set, so a pushed state can share the old one. */
class Settings {
  culling: Context3DTriangleFace = 'none';
  depthMask = false;
  depthTest: Context3DCompareMode = 'always';
  clipRect: Rectangle | null = null;
  target: Texture | null = null;
  depthAndStencil = false;
  antiAlias = 0;
  modelview3D: Matrix3D | null = null;

  clone(): Settings {
    const copy = new Settings();
    copy.culling = this.culling;
    copy.depthMask = this.depthMask;
    copy.depthTest = this.depthTest;
    copy.clipRect = this.clipRect;
    copy.target = this.target;
    copy.depthAndStencil = this.depthAndStencil;
    copy.antiAlias = this.antiAlias;
    copy.modelview3D = this.modelview3D;
    return copy;
  }
}

const DEFAULTS: Readonly<Settings> = new Settings();

const scratch = new Matrix();
const scratch3D = new Matrix3D();
/** Column by column. The entries that are never written stay 0. */
const perspective = new Float32Array(16);

/** How far a camera with the given field of view stands from a stage that fills it. */
export function focalLengthOf(stageWidth: number, fieldOfView = 1): number {
  return stageWidth / (2 * Math.tan(fieldOfView / 2));
}

/** For objects that are on no stage: it faces the origin, from as far as that of a stage 800 points wide. */
export function defaultCamera(): Vector3D {
  return new Vector3D(0, 0, -focalLengthOf(800));
}

/**
 * What the next draw will look like: matrices, alpha, blending, clipping and the target.
 * Nothing reaches the context before `painter.prepareToDraw()`. The matrix getters return the state's own objects.
 */
export class RenderState {
  /** The product of the alphas of the object being drawn and of its ancestors. */
  alpha = 1;
  /** Called just before a change that what has been batched so far must not see. */
  onDrawRequired: ((blendModeOnly: boolean) => void) | null = null;
  /** @internal Whether the context can only render to textures whose sides are powers of two. */
  [PADS_TARGETS] = false;
  /** @internal The product of the tints of the object being drawn and of its ancestors. */
  [TINT]: Tint = null;
  #blend = 'normal';
  #settings = DEFAULTS;
  readonly #modelview = new Matrix();
  readonly #projection = new Matrix3D();
  readonly #mvp = new Matrix3D();

  /** Assigning "auto" changes nothing. */
  get blendMode(): string {
    return this.#blend;
  }

  set blendMode(value: string) {
    if (value === 'auto' || value === this.#blend) return;
    this.onDrawRequired?.(true);
    this.#blend = value;
  }

  /** In stage coordinates, which are those after the modelview matrix. */
  get clipRect(): Rectangle | null {
    return this.#settings.clipRect;
  }

  set clipRect(value: Readonly<Rectangle> | null) {
    const { clipRect } = this.#settings;
    if (value && clipRect ? !value.equals(clipRect) : value !== clipRect) {
      this.#change().clipRect = value && new Rectangle().copyFrom(value);
    }
  }

  get culling(): Context3DTriangleFace {
    return this.#settings.culling;
  }

  set culling(culling: Context3DTriangleFace) {
    if (culling !== this.culling) this.#change().culling = culling;
  }

  /** Whether draws write depth. */
  get depthMask(): boolean {
    return this.#settings.depthMask;
  }

  set depthMask(depthMask: boolean) {
    if (depthMask !== this.depthMask) this.#change().depthMask = depthMask;
  }

  get depthTest(): Context3DCompareMode {
    return this.#settings.depthTest;
  }

  set depthTest(depthTest: Context3DCompareMode) {
    if (depthTest !== this.depthTest) this.#change().depthTest = depthTest;
  }

  /** Null is the back buffer. The projection covers the whole of the texture's root. */
  get renderTarget(): Texture | null {
    return this.#settings.target;
  }

  set renderTarget(target: Texture | null) {
    this.setRenderTarget(target);
  }

  get renderTargetAntiAlias(): number {
    return this.#settings.antiAlias;
  }

  get renderTargetSupportsDepthAndStencil(): boolean {
    return this.#settings.depthAndStencil;
  }

  get is3D(): boolean {
    return this.#settings.modelview3D !== null;
  }

  get modelviewMatrix(): Matrix {
    return this.#modelview;
  }

  set modelviewMatrix(value: Readonly<Matrix>) {
    this.#modelview.copyFrom(value);
  }

  /** Takes effect after `modelviewMatrix`. Null until there has been a 3D transformation. */
  get modelviewMatrix3D(): Matrix3D | null {
    return this.#settings.modelview3D;
  }

  set modelviewMatrix3D(value: Matrix3D | null) {
    if (value || this.is3D) this.#change().modelview3D = value?.clone() ?? null;
  }

  /** After changing it in place, call `setProjectionMatrixChanged`. */
  get projectionMatrix3D(): Matrix3D {
    return this.#projection;
  }

  set projectionMatrix3D(value: Matrix3D) {
    this.setProjectionMatrixChanged();
    this.#projection.copyFrom(value);
  }

  /** From the coordinates of the object being drawn to clip space. */
  get mvpMatrix3D(): Matrix3D {
    return this[TO_CLIP_SPACE](this.#modelview);
  }

  setRenderTarget(target: Texture | null, enableDepthAndStencil = true, antiAlias = 0): void {
    const settings = this.#change();
    settings.target = target;
    settings.depthAndStencil = enableDepthAndStencil;
    settings.antiAlias = antiAlias;
  }

  /** Makes `matrix` take effect before the modelview matrix. */
  transformModelviewMatrix(matrix: Readonly<Matrix>): void {
    this.#modelview.copyFrom(scratch.copyFrom(matrix).concat(this.#modelview));
  }

  /** Moves the 2D modelview matrix into the 3D one, then makes `matrix` take effect before that. */
  transformModelviewMatrix3D(matrix: Matrix3D): void {
    const modelview3D = this.#settings.modelview3D?.clone() ?? new Matrix3D();
    modelview3D.prepend(toMatrix3D(this.#modelview, scratch3D));
    modelview3D.prepend(matrix);
    this.#change().modelview3D = modelview3D;
    this.#modelview.identity();
  }

  setModelviewMatricesToIdentity(): void {
    this.#modelview.identity();
    this.modelviewMatrix3D = null;
  }

  /**
   * Shows an area of the stage, in a perspective that leaves the plane z = 0 undistorted.
   * Without `cameraPos`, the camera faces the middle of the stage with a field of view of one radian.
   */
  setProjectionMatrix(
    x: number,
    y: number,
    width: number,
    height: number,
    stageWidth = 0,
    stageHeight = 0,
    cameraPos: Readonly<Vector3D> | null = null,
  ): void {
    const cameraX = cameraPos?.x ?? (stageWidth || width) / 2;
    const cameraY = cameraPos?.y ?? (stageHeight || height) / 2;
    const distance = Math.max(2, cameraPos ? Math.abs(cameraPos.z) : focalLengthOf(stageWidth || width));
    const scaleX = 2 / width;
    const scaleY = -2 / height;
    const shiftX = -1 - x * scaleX;
    const shiftY = 1 - y * scaleY;
    // Depth runs from one point before the camera to twenty times its distance.
    const depth = 20 / (20 * distance - 1);
    this.setProjectionMatrixChanged();
    perspective[0] = scaleX;
    perspective[5] = scaleY;
    perspective[8] = (cameraX * scaleX + shiftX) / distance;
    perspective[9] = (cameraY * scaleY + shiftY) / distance;
    perspective[10] = depth;
    perspective[11] = 1 / distance;
    perspective[12] = shiftX;
    perspective[13] = shiftY;
    perspective[14] = depth * (distance - 1);
    perspective[15] = 1;
    this.#projection.copyRawDataFrom(perspective);
  }

  setProjectionMatrixChanged(): void {
    this.#change();
  }

  copyFrom(other: RenderState): void {
    if (this.#settings !== other.#settings) this.onDrawRequired?.(false);
    this.blendMode = other.#blend;
    this.alpha = other.alpha;
    this[TINT] = other[TINT];
    this.#settings = other.#settings;
    this.#modelview.copyFrom(other.#modelview);
    this.#projection.copyFrom(other.#projection);
  }

  reset(): void {
    this.onDrawRequired?.(false);
    this.alpha = 1;
    this[TINT] = null;
    this.#blend = 'normal';
    this.#settings = DEFAULTS;
    this.#modelview.identity();
    this.#projection.identity();
  }

  /** @internal `mvpMatrix3D` for another 2D modelview matrix. Null is the identity. */
  [TO_CLIP_SPACE](modelview: Readonly<Matrix> | null): Matrix3D {
    const mvp = this[PADDED_PROJECTION](this.#mvp);
    if (this.#settings.modelview3D) mvp.prepend(this.#settings.modelview3D);
    if (modelview) mvp.prepend(toMatrix3D(modelview, scratch3D));
    return mvp;
  }

  /** @internal The projection, shrunk to the part of a padded target that holds the picture. */
  [PADDED_PROJECTION](out: Matrix3D): Matrix3D {
    const { target } = this.#settings;
    out.copyFrom(this.#projection);
    if (target && (this[PADS_TARGETS] || target.mipMapping)) {
      const { usedWidth, usedHeight } = target[STORAGE];
      out.append(toMatrix3D(scratch.setTo(usedWidth, 0, 0, usedHeight, usedWidth - 1, 1 - usedHeight), scratch3D));
    }
    return out;
  }

  /** Ends the batch, and gives settings that no other state shares. */
  #change(): Settings {
    this.onDrawRequired?.(false);
    const settings = this.#settings.clone();
    this.#settings = settings;
    return settings;
  }
}
