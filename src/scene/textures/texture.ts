import { invalidParameter, requireInstance, show } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { BrowserImage } from '../../foundation/image/browser-image.ts';
import { checkImageSize } from '../../foundation/image/pixels.ts';
import type { Context3DTextureFormat, TextureBase } from '../../index.ts';
import { withAlpha } from '../geometry/color.ts';
import type { VertexData } from '../geometry/vertex-data.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { latestStage } from '../gpu/latest-stage.ts';
import { AtfStorage } from './atf-storage.ts';
import { BitmapStorage } from './bitmap-storage.ts';
import { cropped } from './resample.ts';
import { STORAGE, type TextureStorage } from './texture-storage.ts';
import { VideoStorage } from './video-storage.ts';

const point = new Point();

function checkedScale(scale: number): number {
  if (scale === -1) return latestStage()?.contentScaleFactor ?? 1;
  if (scale > 0 && scale < Infinity) return scale;
  throw invalidParameter(`A texture's scale is its pixels per point, above 0, not ${show(scale)}.`);
}

/** Room for a picture of the given size in points. */
export function emptyStorage(
  width: number,
  height: number,
  scale: number,
  format: Context3DTextureFormat = 'bgra',
  mipMapping = false,
  premultipliedAlpha = true,
): BitmapStorage {
  const [pixelsWide, pixelsHigh] = [width, height].map((side) => Math.ceil(side * checkedScale(scale) - 1e-6));
  checkImageSize(pixelsWide, pixelsHigh);
  return new BitmapStorage(pixelsWide, pixelsHigh, format, mipMapping, premultipliedAlpha);
}

/**
 * A picture for meshes to show. It needs no stage, serves any number of them, and restores itself on a new context.
 * Sizes are in points, and `scale` is the number of pixels in one. A scale of -1 stands for the `contentScaleFactor` of
 * the stage that was last made or advanced, or for 1 if there is none.
 */
export class Texture {
  /** The pivot that an `Image` takes when it gets this texture, in points within the frame. Atlases set it. */
  pivot: Readonly<Point> | null = null;
  /** @internal */
  readonly [STORAGE]: TextureStorage;
  readonly scale: number;

  /** @internal */
  constructor(storage: TextureStorage, scale: number) {
    this[STORAGE] = storage;
    this.scale = checkedScale(scale);
  }

  /** The longest side, in pixels, on the stage that was last made or advanced. Without one it is 4096. */
  static get maxSize(): number {
    return latestStage()?.context?.limits.maxTextureSize ?? 4096;
  }

  /** Copies the pixels, so the bitmap may be changed or disposed of afterwards. */
  static fromBitmapData(
    data: BitmapData,
    generateMipMaps = false,
    _optimizeForRenderToTexture = false,
    scale = 1,
  ): Texture {
    requireInstance(data, BitmapData, 'data', 'a BitmapData');
    const storage = new BitmapStorage(data.width, data.height, 'bgra', generateMipMaps, true);
    storage.pixels = data.transparent ? data.clone() : cropped(data, data.width, data.height);
    return new Texture(storage, scale);
  }

  /** Copies what a canvas, a loaded image, an `ImageBitmap` or `ImageData` shows now. */
  static fromImage(image: BrowserImage, generateMipMaps = false, scale = 1): Texture {
    return Texture.fromBitmapData(BitmapData.fromImage(image), generateMipMaps, false, scale);
  }

  /** A file packed with JPEG-XR or LZMA needs `await loadAtfCodecs()` before it is drawn. */
  static fromAtfData(data: ByteSource, scale = 1, useMipMaps = true, premultipliedAlpha = false): Texture {
    return new Texture(new AtfStorage(new Uint8Array(bytesOf(data, 'data')), useMipMaps, premultipliedAlpha), scale);
  }

  /** Follows an element that the app plays, a camera stream, or a URL, which starts muted. Settles at the first frame. */
  static async fromVideo(source: HTMLVideoElement | MediaStream | string | URL, scale = 1): Promise<Texture> {
    checkedScale(scale);
    return new Texture(await VideoStorage.open(source), scale);
  }

  static fromColor(width: number, height: number, color = 0xffffff, alpha = 1, scale = 1): Texture {
    const texture = new Texture(emptyStorage(width, height, scale), scale);
    texture.clear(color, alpha);
    return texture;
  }

  /** A clear texture to upload to or to draw into. Its size is rounded up to whole pixels. */
  static empty(
    width: number,
    height: number,
    premultipliedAlpha = true,
    mipMapping = false,
    _optimizeForRenderToTexture = false,
    scale = 1,
    format: Context3DTextureFormat = 'bgra',
  ): Texture {
    return new Texture(emptyStorage(width, height, scale, format, mipMapping, premultipliedAlpha), scale);
  }

  /** A view of a part of `texture`. See {@link SubTexture}. */
  static fromTexture(
    texture: Texture,
    region: Readonly<Rectangle> | null = null,
    frame: Readonly<Rectangle> | null = null,
    rotated = false,
    scaleModifier = 1,
  ): SubTexture {
    return new SubTexture(texture, region, false, frame, rotated, scaleModifier);
  }

  get width(): number {
    return this[STORAGE].width / this.scale;
  }

  get height(): number {
    return this[STORAGE].height / this.scale;
  }

  /** In pixels. */
  get nativeWidth(): number {
    return Math.round(this.width * this.scale);
  }

  get nativeHeight(): number {
    return Math.round(this.height * this.scale);
  }

  /** For a trimmed picture, the untrimmed rectangle measured from the trimmed one's top left. */
  get frame(): Readonly<Rectangle> | null {
    return null;
  }

  get frameWidth(): number {
    return this.frame?.width ?? this.width;
  }

  get frameHeight(): number {
    return this.frame?.height ?? this.height;
  }

  /** The texture that owns the pixels. */
  get root(): Texture {
    return this;
  }

  /** The texture on the context of the painter that is drawing, for raw calls. */
  get base(): TextureBase {
    return this[STORAGE].sampledBy(currentPainter());
  }

  get format(): Context3DTextureFormat {
    return this[STORAGE].format;
  }

  get mipMapping(): boolean {
    return this[STORAGE].mipMapping;
  }

  get premultipliedAlpha(): boolean {
    return this[STORAGE].premultipliedAlpha;
  }

  /** The element that a texture from `fromVideo` shows. */
  get video(): HTMLVideoElement | null {
    return this[STORAGE].video;
  }

  /** From this texture's coordinates to its root's. Null for a root. */
  get transformationMatrixToRoot(): Readonly<Matrix> | null {
    return null;
  }

  /** Called when a lost context has taken pixels that were drawn into the texture, to draw them again. */
  get onRestore(): (() => void) | null {
    return this[STORAGE].onRestore;
  }

  set onRestore(value: (() => void) | null) {
    this[STORAGE].onRestore = value;
  }

  /** Replaces pixels of the root, from `destPoint` on. Only the changed area is sent to each context. */
  uploadBitmapData(data: BitmapData, destPoint: Readonly<Point> = new Point(), sourceRect?: Readonly<Rectangle>): void {
    requireInstance(data, BitmapData, 'data', 'a BitmapData');
    this.#bitmapStorage.write(data, sourceRect ?? data.rect, destPoint);
  }

  /** Fills the root with one colour. */
  clear(color = 0, alpha = 0): void {
    this.#bitmapStorage.fill(withAlpha(color, alpha));
  }

  /** Converts coordinates from 0 to 1 across this texture to those across its root. */
  localToGlobal(u: number, v: number, out = new Point()): Point {
    out.setTo(u, v);
    return this.transformationMatrixToRoot?.transformPoint(out, out) ?? out;
  }

  globalToLocal(u: number, v: number, out = new Point()): Point {
    out.setTo(u, v);
    return this.transformationMatrixToRoot?.clone().invert().transformPoint(out, out) ?? out;
  }

  setTexCoords(vertexData: VertexData, vertexID: number, name: string, u: number, v: number): void {
    this.localToGlobal(u, v, point);
    vertexData.setPoint(vertexID, name, point.x, point.y);
  }

  getTexCoords(vertexData: VertexData, vertexID: number, name = 'texCoords', out = new Point()): Point {
    vertexData.getPoint(vertexID, name, out);
    return this.globalToLocal(out.x, out.y, out);
  }

  /** Writes the four corners of a quad whose frame fills `bounds`, or has its natural size. */
  setupVertexPositions(
    vertexData: VertexData,
    vertexID = 0,
    name = 'position',
    bounds?: Readonly<Rectangle> | null,
  ): void {
    const { frame, width, height } = this;
    const scaleX = bounds ? bounds.width / this.frameWidth || 0 : 1;
    const scaleY = bounds ? bounds.height / this.frameHeight || 0 : 1;
    for (let corner = 0; corner < 4; corner++) {
      const x = ((corner & 1) * width - (frame?.x ?? 0)) * scaleX + (bounds?.x ?? 0);
      const y = ((corner >> 1) * height - (frame?.y ?? 0)) * scaleY + (bounds?.y ?? 0);
      vertexData.setPoint(vertexID + corner, name, x, y);
    }
  }

  setupTextureCoordinates(vertexData: VertexData, vertexID = 0, name = 'texCoords'): void {
    for (let corner = 0; corner < 4; corner++)
      this.setTexCoords(vertexData, vertexID + corner, name, corner & 1, corner >> 1);
  }

  /** Frees the pixels, in memory and on every context. */
  dispose(): void {
    this[STORAGE].dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  get #bitmapStorage(): BitmapStorage {
    if (this[STORAGE] instanceof BitmapStorage && !this[STORAGE].disposed) return this[STORAGE];
    throw new IllegalOperationError('The pixels of an ATF, a video or a disposed texture cannot be changed.');
  }
}

/** Marks a texture that the library made for itself, so that nobody has to dispose of it. */
export function evictable(texture: Texture, maxIdleFrames = Infinity): Texture {
  (texture[STORAGE] as BitmapStorage).eviction = { maxIdleFrames };
  return texture;
}

/** A view of a part of another texture. It shares that one's pixels, so all views of one root batch together. */
export class SubTexture extends Texture {
  /** In the parent's points, as it lies there. */
  readonly region: Readonly<Rectangle>;
  /** From this texture's coordinates to its parent's. */
  readonly transformationMatrix: Readonly<Matrix>;
  readonly #toRoot: Matrix;
  readonly #untrimmed: Rectangle | null;
  readonly #scaleModifier: number;

  /**
   * @param ownsParent Whether disposing of this texture disposes of the parent.
   * @param frame The untrimmed rectangle, so x and y are usually negative.
   * @param rotated Whether the picture lies in `region` turned a quarter clockwise.
   * @param scaleModifier Multiplies the parent's scale.
   */
  constructor(
    readonly parent: Texture,
    region: Readonly<Rectangle> | null = null,
    readonly ownsParent = false,
    frame: Readonly<Rectangle> | null = null,
    readonly rotated = false,
    scaleModifier = 1,
  ) {
    requireInstance(parent, Texture, 'parent', 'a Texture');
    super(parent[STORAGE], parent.scale * scaleModifier);
    this.#scaleModifier = scaleModifier;
    this.region = region?.clone() ?? new Rectangle(0, 0, parent.width, parent.height);
    const { x, y, width, height } = this.region;
    if (!(width >= 0 && height >= 0 && Number.isFinite(x + y + width + height))) {
      throw invalidParameter(`The region ${this.region} needs a finite place and a size of 0 or more.`);
    }
    this.#untrimmed = frame?.clone() ?? null;
    const matrix = rotated ? new Matrix(0, 1, -1, 0, 1, 0) : new Matrix();
    this.transformationMatrix = matrix
      .scale(width, height)
      .translate(x, y)
      .scale(1 / parent.width, 1 / parent.height);
    this.#toRoot = matrix.clone().concat(parent.transformationMatrixToRoot ?? new Matrix());
  }

  override get width(): number {
    return (this.rotated ? this.region.height : this.region.width) / this.#scaleModifier;
  }

  override get height(): number {
    return (this.rotated ? this.region.width : this.region.height) / this.#scaleModifier;
  }

  override get frame(): Readonly<Rectangle> | null {
    return this.#untrimmed;
  }

  override get root(): Texture {
    return this.parent.root;
  }

  override get transformationMatrixToRoot(): Readonly<Matrix> {
    return this.#toRoot;
  }

  override dispose(): void {
    if (this.ownsParent) this.parent.dispose();
  }
}
