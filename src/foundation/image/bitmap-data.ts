import { outOfBounds, requireInstance, requireNonNull } from '../arguments.ts';
import { ByteArray } from '../byte-array.ts';
import type { ByteSource } from '../bytes.ts';
import { Point } from '../geom/point.ts';
import { Rectangle } from '../geom/rectangle.ts';
import type { ReadOptions, Source } from '../loading/read-source.ts';
import { type BrowserImage, readBrowserImage } from './browser-image.ts';
import { checkImageSize, invalidBitmapData, type Pixels, scaleByte, straighten } from './pixels.ts';

// A symbol, since a test's deep comparison would not see a #private field.
const PIXELS = /* @__PURE__ */ Symbol();

/**
 * A picture in memory. Colours go in and out as straight `0xAARRGGBB` and are stored premultiplied, as in Flash,
 * so a translucent colour may read back slightly changed. Whatever falls outside the picture is clipped.
 */
export class BitmapData {
  readonly width: number;
  readonly height: number;
  /** @internal */
  [PIXELS]: Uint8Array | null;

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
    return fromPixels(await loadImage(source, options));
  }

  /** Copies what a canvas, a loaded image, an `ImageBitmap` or `ImageData` shows now. */
  static fromImage(image: BrowserImage): BitmapData {
    return fromPixels(readBrowserImage(image));
  }

  /** The pixels themselves: premultiplied RGBA, in rows from the top. They may be written to. */
  get data(): Uint8Array {
    if (this[PIXELS]) return this[PIXELS];
    throw invalidBitmapData('It has been disposed of.');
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
    return at < 0 ? 0 : this.#read(at);
  }

  /** Sets the colour and keeps the pixel's alpha. */
  setPixel(x: number, y: number, color: number): void {
    const at = this.#offsetOf(x, y);
    if (at >= 0) this.#write(at, (this.data[at + 3] << 24) | (color & 0xffffff));
  }

  setPixel32(x: number, y: number, color: number): void {
    const at = this.#offsetOf(x, y);
    if (at >= 0) this.#write(at, color);
  }

  /** The colours of an area, row by row. */
  getVector(rect: Readonly<Rectangle>): number[] {
    const colors: number[] = [];
    this.#forEachPixel(rect, (at) => colors.push(this.#read(at)));
    return colors;
  }

  setVector(rect: Readonly<Rectangle>, colors: ArrayLike<number>): void {
    requireNonNull(colors, 'inputVector');
    const { width, height } = this.#clip(rect);
    if (colors.length < width * height) {
      throw outOfBounds(`${width} by ${height} pixels need ${width * height} colours, but there are ${colors.length}.`);
    }
    let next = 0;
    this.#forEachPixel(rect, (at) => this.#write(at, colors[next++]));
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
    this.#forEachPixel(rect, (at) => bytes.writeUnsignedInt(this.#read(at)));
  }

  /** Reads a `ByteArray` from its position and in its byte order, and other bytes in the order A, R, G, B. */
  setPixels(rect: Readonly<Rectangle>, source: ByteSource): void {
    const bytes = source instanceof ByteArray ? source : ByteArray.fromArrayBuffer(source);
    const { width, height } = this.#clip(rect);
    // Taking all the bytes first means that too few change nothing.
    const taken = new ByteArray();
    taken.endian = bytes.endian;
    if (width > 0) bytes.readBytes(taken, 0, width * height * 4);
    this.#forEachPixel(rect, (at) => this.#write(at, taken.readUnsignedInt()));
  }

  /** Replaces the area's pixels; it does not blend. */
  fillRect(rect: Readonly<Rectangle>, color: number): void {
    const { data } = this;
    const { x, y, width, height } = this.#clip(rect);
    if (width === 0) return;
    const start = this.#offsetOf(x, y);
    const end = start + width * 4;
    for (let at = start; at < end; at += 4) this.#write(at, color);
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
    const towards = (point?: Readonly<Point> | null) => [
      Math.trunc(point?.x ?? 0) - Math.trunc(sourceRect.x),
      Math.trunc(point?.y ?? 0) - Math.trunc(sourceRect.y),
    ];
    const [dx, dy] = towards(destPoint);
    const [maskX, maskY] = towards(alphaPoint);
    const mask = alphaBitmapData === this ? this.clone() : alphaBitmapData;
    let area = source.#clip(sourceRect).intersection(new Rectangle(-dx, -dy, this.width, this.height));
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

  /** Moves the picture. The pixels that it uncovers stay as they were. */
  scroll(x: number, y: number): void {
    this.copyPixels(this, this.rect, new Point(x, y));
  }

  /** The bounds of the pixels for which `(pixel & mask) === color` is `findColor`. */
  getColorBoundsRect(mask: number, color: number, findColor = true): Rectangle {
    const bounds = new Rectangle();
    const pixel = new Rectangle(0, 0, 1, 1);
    this.#forEachPixel(this.rect, (at) => {
      if (((this.#read(at) & mask) === (color | 0)) !== findColor) return;
      bounds.union(pixel.setTo((at / 4) % this.width, Math.floor(at / 4 / this.width), 1, 1), bounds);
    });
    return bounds;
  }

  /** Does nothing, since nothing watches a `BitmapData`. It is here for ported code. */
  lock(): void {}

  /** Does nothing, like `lock`. */
  unlock(): void {}

  /** Leaves the pixels out: Playwright writes what a matcher expects as JSON, which would take seconds with them. */
  toJSON(): { width: number; height: number; transparent: boolean } {
    return { width: this.width, height: this.height, transparent: this.transparent };
  }

  clone(): BitmapData {
    return fromPixels({ width: this.width, height: this.height, data: this.data.slice() }, this.transparent);
  }

  /** A PNG file of the picture as it is now. Loading it gives exactly these pixels. */
  async toPNG(): Promise<Uint8Array> {
    const snapshot = this.clone();
    const { encodePng } = await import('./png-encoder.ts');
    return encodePng(snapshot);
  }

  /** Frees the pixels. Using them afterwards throws error 2015. */
  dispose(): void {
    this[PIXELS] = null;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** Where a pixel starts in `data`, or -1 outside the picture. */
  #offsetOf(x: number, y: number): number {
    const inside = this.data && x > -1 && y > -1 && x < this.width && y < this.height;
    return inside ? ((y | 0) * this.width + (x | 0)) * 4 : -1;
  }

  #clip(rect: Readonly<Rectangle>): Rectangle {
    requireNonNull(rect, 'rect');
    return new Rectangle(...[rect.x, rect.y, rect.width, rect.height].map(Math.trunc)).intersection(this.rect);
  }

  #forEachPixel(rect: Readonly<Rectangle>, visit: (at: number) => void): void {
    const { x, y, width, bottom } = this.#clip(rect);
    for (let row = y; row < bottom; row++) {
      const start = this.#offsetOf(x, row);
      for (let i = 0; i < width; i++) visit(start + i * 4);
    }
  }

  #read(at: number): number {
    const { data } = this;
    const alpha = this.transparent ? data[at + 3] : 255;
    const red = straighten(data[at], alpha);
    return (
      ((alpha << 24) | (red << 16) | (straighten(data[at + 1], alpha) << 8) | straighten(data[at + 2], alpha)) >>> 0
    );
  }

  #write(at: number, color: number): void {
    const { data } = this;
    const alpha = this.transparent ? color >>> 24 : 255;
    data[at] = scaleByte((color >> 16) & 255, alpha);
    data[at + 1] = scaleByte((color >> 8) & 255, alpha);
    data[at + 2] = scaleByte(color & 255, alpha);
    data[at + 3] = alpha;
  }
}

function fromPixels({ width, height, data }: Pixels, transparent = true): BitmapData {
  return Object.assign(new BitmapData(1, 1, transparent), { width, height, [PIXELS]: data });
}
