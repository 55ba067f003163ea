import type { FragmentFilter } from '../../scene/filters/fragment-filter.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { outOfBounds, requireInstance, requireNonNull, wrongType } from '../arguments.ts';
import { ByteArray } from '../byte-array.ts';
import type { ByteSource } from '../bytes.ts';
import type { ColorTransform } from '../geom/color-transform.ts';
import { Matrix } from '../geom/matrix.ts';
import { Point } from '../geom/point.ts';
import { Rectangle } from '../geom/rectangle.ts';
import type { ReadOptions, Source } from '../loading/read-source.ts';
import { type BrowserImage, readBrowserImage } from './browser-image.ts';
import { composite } from './composite.ts';
import { jpegOrigins } from './jpeg-origin.ts';
import { fillWithNoise, fillWithTurbulence } from './noise.ts';
import { checkImageSize, invalidBitmapData, type Pixels, scaleByte } from './pixels.ts';
import { clip, forEachCopied, forEachPixel, readColor, shiftOf, writeColor } from './raster.ts';
import { APPLY, rasterizer } from './rasterizer.ts';
import {
  type BitmapDataChannel,
  floodFill,
  shiftOfChannel,
  signsOf,
  type ThresholdOperation,
  transformColor,
} from './recolor.ts';

/** An own property, and not a private field, so that a test's deep comparison sees the pixels. */
const PIXELS = /* @__PURE__ */ Symbol('pixels');
export const ACCESSES = /* @__PURE__ */ Symbol('accesses');

/**
 * A picture in memory. Colours go in and out as straight `0xAARRGGBB` and are stored premultiplied, as in Flash,
 * so a translucent colour may read back slightly changed. A rectangle's edges are rounded to whole pixels, and
 * whatever falls outside the picture is clipped.
 */
export class BitmapData {
  readonly width: number;
  readonly height: number;
  /** @internal */
  declare [PIXELS]: Uint8Array | null;
  #accesses = 0;

  /** Each side may be 1 to 32768, with at most 2^28 pixels in all. Without `transparent`, alpha is always 255. */
  constructor(
    width: number,
    height: number,
    readonly transparent = true,
    fillColor = 0xffffffff,
  ) {
    checkImageSize(width, height);
    this.width = Math.trunc(width);
    this.height = Math.trunc(height);
    this[PIXELS] = new Uint8Array(this.width * this.height * 4);
    if (fillColor !== 0 || !transparent) this.fillRect(this.rect, fillColor);
  }

  /**
   * Decodes PNG and JPEG everywhere, to the same pixels, and in a browser whatever else it can show.
   * Gamma and colour profiles are ignored, as in Flash. In Node, a string may be a path.
   */
  static async load(source: Source, options?: ReadOptions): Promise<BitmapData> {
    const { loadImage } = await import('./load-image.ts');
    return BitmapData.#fromPixels(await loadImage(source, options));
  }

  /** Copies what a canvas, a loaded image, an `ImageBitmap` or `ImageData` shows now. */
  static fromImage(image: BrowserImage): BitmapData {
    return BitmapData.#fromPixels(readBrowserImage(image));
  }

  static #fromPixels({ width, height, data }: Pixels, transparent = true): BitmapData {
    return Object.assign(new BitmapData(1, 1, transparent), { width, height, [PIXELS]: data });
  }

  /** The pixels themselves: premultiplied RGBA, in rows from the top. They may be written to. */
  get data(): Uint8Array {
    this.#accesses++;
    if (this[PIXELS]) return this[PIXELS];
    throw invalidBitmapData('It has been disposed of.');
  }

  /** @internal Changes whenever the pixels may have. */
  get [ACCESSES](): number {
    return this.#accesses;
  }

  get rect(): Rectangle {
    return new Rectangle(0, 0, this.width, this.height);
  }

  get disposed(): boolean {
    return this[PIXELS] === null;
  }

  /** `0xRRGGBB`, or 0 outside the picture. */
  getPixel(x: number, y: number): number {
    return this.getPixel32(x, y) & 0xffffff;
  }

  /** `0xAARRGGBB`, or 0 outside the picture. */
  getPixel32(x: number, y: number): number {
    const at = this.#offsetOf(x, y);
    return at < 0 ? 0 : readColor(this, at);
  }

  /** Sets the colour and keeps the pixel's alpha. */
  setPixel(x: number, y: number, color: number): void {
    const at = this.#offsetOf(x, y);
    if (at >= 0) writeColor(this, at, (this.data[at + 3] << 24) | (color & 0xffffff));
  }

  setPixel32(x: number, y: number, color: number): void {
    const at = this.#offsetOf(x, y);
    if (at >= 0) writeColor(this, at, color);
  }

  /** The colours of an area, row by row. */
  getVector(rect: Readonly<Rectangle>): number[] {
    const colors: number[] = [];
    forEachPixel(this, rect, (at) => colors.push(readColor(this, at)));
    return colors;
  }

  setVector(rect: Readonly<Rectangle>, colors: ArrayLike<number>): void {
    requireNonNull(colors, 'inputVector');
    const { width, height } = clip(this, rect);
    if (colors.length < width * height) {
      throw outOfBounds(`${width} by ${height} pixels need ${width * height} colours, but there are ${colors.length}.`);
    }
    let next = 0;
    forEachPixel(this, rect, (at) => writeColor(this, at, colors[next++]));
  }

  /** The colours of an area as bytes in the order A, R, G, B. As in Flash, the position is left at the end. */
  getPixels(rect: Readonly<Rectangle>): ByteArray {
    const bytes = new ByteArray();
    this.copyPixelsToByteArray(rect, bytes);
    return bytes;
  }

  /** Writes each colour as an unsigned integer, at the array's position and in its byte order. */
  copyPixelsToByteArray(rect: Readonly<Rectangle>, bytes: ByteArray): void {
    requireNonNull(bytes, 'data');
    forEachPixel(this, rect, (at) => bytes.writeUnsignedInt(readColor(this, at)));
  }

  /** Reads a `ByteArray` from its position and in its byte order, and other bytes in the order A, R, G, B. */
  setPixels(rect: Readonly<Rectangle>, source: ByteSource): void {
    const bytes = source instanceof ByteArray ? source : ByteArray.fromArrayBuffer(source);
    const { width, height } = clip(this, rect);
    // Taking all the bytes first means that too few change nothing.
    const taken = new ByteArray();
    taken.endian = bytes.endian;
    if (width > 0) bytes.readBytes(taken, 0, width * height * 4);
    forEachPixel(this, rect, (at) => writeColor(this, at, taken.readUnsignedInt()));
  }

  /** Replaces the area's pixels; it does not blend. */
  fillRect(rect: Readonly<Rectangle>, color: number): void {
    const { data } = this;
    const { x, y, width, height } = clip(this, rect);
    if (width === 0) return;
    const start = this.#offsetOf(x, y);
    const end = start + width * 4;
    for (let at = start; at < end; at += 4) writeColor(this, at, color);
    for (let row = 1; row < height; row++) data.copyWithin(start + row * this.width * 4, start, end);
  }

  /**
   * Copies an area of `source`, which may be this picture.
   * @param alphaBitmapData Its alpha, from `alphaPoint` on, scales the copied pixels.
   * @param mergeAlpha Blend over what is there. A picture that is not transparent always does.
   */
  copyPixels(
    source: BitmapData,
    sourceRect: Readonly<Rectangle>,
    destPoint: Readonly<Point>,
    alphaBitmapData?: BitmapData | null,
    alphaPoint?: Readonly<Point> | null,
    mergeAlpha = false,
  ): void {
    requireInstance(source, BitmapData, 'sourceBitmapData', 'a BitmapData');
    requireNonNull(sourceRect, 'sourceRect');
    requireNonNull(destPoint, 'destPoint');
    // All of these offsets lead from the source's coordinates.
    const [dx, dy] = shiftOf(sourceRect, destPoint);
    const [maskX, maskY] = shiftOf(sourceRect, alphaPoint);
    const mask = alphaBitmapData === this ? this.clone() : alphaBitmapData;
    let area = clip(source, sourceRect).intersection(new Rectangle(-dx, -dy, this.width, this.height));
    if (mask) area = area.intersection(new Rectangle(-maskX, -maskY, mask.width, mask.height));
    const blend = (mergeAlpha || !this.transparent) && (source.transparent || Boolean(mask));
    const { data } = this;
    const row = new Uint8Array(area.width * 4);
    for (let i = 0; i < area.height; i++) {
      // Rows that move down are copied from the bottom, in case the two areas overlap.
      const y = area.y + (dy > 0 ? area.height - 1 - i : i);
      const from = source.#offsetOf(area.x, y);
      const to = this.#offsetOf(area.x + dx, y + dy);
      row.set(source.data.subarray(from, from + row.length));
      if (mask) {
        const alphas = mask.data.subarray(mask.#offsetOf(area.x + maskX, y + maskY));
        for (let c = 0; c < row.length; c++) row[c] = scaleByte(row[c], alphas[c | 3]);
      }
      if (!blend) data.set(row, to);
      else for (let c = 0; c < row.length; c++) data[to + c] = row[c] + scaleByte(data[to + c], 255 - row[c | 3]);
    }
  }

  /** Copies one channel of an area of `source` into a channel of this picture. */
  copyChannel(
    source: BitmapData,
    sourceRect: Readonly<Rectangle>,
    destPoint: Readonly<Point>,
    sourceChannel: BitmapDataChannel,
    destChannel: BitmapDataChannel,
  ): void {
    requireInstance(source, BitmapData, 'sourceBitmapData', 'a BitmapData');
    const [from, to] = [sourceChannel, destChannel].map(shiftOfChannel);
    forEachCopied(this, source, sourceRect, destPoint, (color, at) =>
      writeColor(this, at, (readColor(this, at) & ~(255 << to)) | (((color >>> from) & 255) << to)),
    );
  }

  /**
   * Sets to `color` each pixel whose source passes `(pixel & mask) operation (threshold & mask)`, and counts them.
   * @param copySource Gives the other pixels their source's colour.
   */
  threshold(
    source: BitmapData,
    sourceRect: Readonly<Rectangle>,
    destPoint: Readonly<Point>,
    operation: ThresholdOperation,
    threshold: number,
    color = 0,
    mask = 0xffffffff,
    copySource = false,
  ): number {
    requireInstance(source, BitmapData, 'sourceBitmapData', 'a BitmapData');
    const signs = signsOf(operation);
    let count = 0;
    forEachCopied(this, source, sourceRect, destPoint, (pixel, at) => {
      const passes = signs.includes(Math.sign(((pixel & mask) >>> 0) - ((threshold & mask) >>> 0)));
      if (passes || copySource) writeColor(this, at, passes ? color : pixel);
      if (passes) count++;
    });
    return count;
  }

  colorTransform(rect: Readonly<Rectangle>, colorTransform: Readonly<ColorTransform>): void {
    requireNonNull(colorTransform, 'colorTransform');
    forEachPixel(this, rect, (at) => writeColor(this, at, transformColor(readColor(this, at), colorTransform)));
  }

  /** Recolours the patch of one colour around a pixel. Pixels that touch only at a corner are not joined. */
  floodFill(x: number, y: number, color: number): void {
    const at = this.#offsetOf(x, y);
    if (at >= 0) floodFill(this, at, color);
  }

  /**
   * Fills the picture with random values from `low` to `high`. One seed always gives one picture.
   * @param channelOptions Bits of `BitmapDataChannel`. The other colours become 0, and alpha 255.
   */
  noise(randomSeed: number, low = 0, high = 255, channelOptions = 7, grayScale = false): void {
    fillWithNoise(this, randomSeed, low, high, { channelOptions, grayScale });
  }

  /**
   * Fills the picture with smooth noise, whose largest features are about `baseX` by `baseY` pixels.
   * @param stitch Makes the picture tile without seams.
   * @param fractalNoise Gives soft clouds, where false gives turbulence, which has creases.
   * @param offsets Scrolls each octave.
   */
  perlinNoise(
    baseX: number,
    baseY: number,
    numOctaves: number,
    randomSeed: number,
    stitch: boolean,
    fractalNoise: boolean,
    channelOptions = 7,
    grayScale = false,
    offsets: ArrayLike<Readonly<Point>> | null = null,
  ): void {
    const options = { baseX, baseY, numOctaves, stitch, fractalNoise, channelOptions, grayScale, offsets };
    fillWithTurbulence(this, randomSeed, options);
  }

  /**
   * Draws a bitmap or a display object over the picture. An object's own place, alpha and blend mode do not count.
   * @param blendMode One of Flash's, such as `normal`, `multiply` or `erase`.
   * @param clipRect The part of this picture that may change.
   */
  draw(
    source: BitmapData | DisplayObject,
    matrix?: Readonly<Matrix> | null,
    colorTransform?: Readonly<ColorTransform> | null,
    blendMode?: string | null,
    clipRect?: Readonly<Rectangle> | null,
    smoothing = false,
  ): void {
    const placement = { matrix, colorTransform, blendMode, clipRect, smoothing };
    if (source instanceof BitmapData || !rasterizer) {
      requireInstance(source, BitmapData, 'source', 'a BitmapData, or a display object once there is a stage');
      composite(this, source === this ? this.clone() : source, placement);
      return;
    }
    const patch = rasterizer(source, matrix ?? new Matrix(), clip(this, clipRect ?? this.rect));
    if (patch) composite(this, patch[0], { ...placement, matrix: new Matrix(1, 0, 0, 1, patch[1].x, patch[1].y) });
  }

  /** Replaces pixels by a filtered area of `source`, which may be this picture. A blur or a shadow reaches beyond it. */
  applyFilter(
    source: BitmapData,
    sourceRect: Readonly<Rectangle>,
    destPoint: Readonly<Point>,
    filter: FragmentFilter,
  ): void {
    if (!filter?.[APPLY]) throw wrongType(filter, 'filter', "a filter of 'stage3d-webgpu/scene'");
    filter[APPLY](this, source, sourceRect, destPoint);
  }

  /** Moves the picture. The pixels that it uncovers stay as they were. */
  scroll(x: number, y: number): void {
    this.copyPixels(this, this.rect, new Point(x, y));
  }

  /** The bounds of the pixels for which `(pixel & mask) === color` is `findColor`. */
  getColorBoundsRect(mask: number, color: number, findColor = true): Rectangle {
    const bounds = new Rectangle();
    const pixel = new Rectangle(0, 0, 1, 1);
    forEachPixel(this, this.rect, (at) => {
      if (((readColor(this, at) & mask) === (color | 0)) !== findColor) return;
      bounds.union(pixel.setTo((at / 4) % this.width, Math.floor(at / 4 / this.width), 1, 1), bounds);
    });
    return bounds;
  }

  /** Does nothing, since a `Bitmap` takes changes once a frame anyway. It is here for ported code. */
  lock(): void {}

  /** Tells each `Bitmap` to look again. That is needed only after writing to a `data` array that was read earlier. */
  unlock(): void {
    this.#accesses++;
  }

  /** Leaves the pixels out: Playwright writes what a matcher expects as JSON, which would take seconds with them. */
  toJSON(): { width: number; height: number; transparent: boolean } {
    return { width: this.width, height: this.height, transparent: this.transparent };
  }

  clone(): BitmapData {
    const data = this.data.slice();
    jpegOrigins.set(data, jpegOrigins.get(this.data));
    return BitmapData.#fromPixels({ width: this.width, height: this.height, data }, this.transparent);
  }

  /** A PNG file of the picture as it is now. Loading it gives exactly these pixels. */
  async toPNG(): Promise<Uint8Array<ArrayBuffer>> {
    const snapshot = this.clone();
    const { encodePng } = await import('./png-encoder.ts');
    return encodePng(snapshot);
  }

  /** Frees the pixels. Using them afterwards throws error 2015. */
  dispose(): void {
    this[PIXELS] = null;
    this.#accesses++;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** Where a pixel starts in `data`, or -1 outside the picture. */
  #offsetOf(x: number, y: number): number {
    const inside = this.data && x > -1 && y > -1 && x < this.width && y < this.height;
    return inside ? ((y | 0) * this.width + (x | 0)) * 4 : -1;
  }
}
