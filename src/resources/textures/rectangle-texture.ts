import type { ByteSource } from '../../foundation/bytes.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { STORE } from '../registry.ts';
import { uploadAndReport } from './async-uploads.ts';
import { TextureBase } from './texture-base.ts';

/** A texture of any size, which has no mip levels and cannot repeat. Make one with `Context3D.createRectangleTexture`. */
export class RectangleTexture extends TextureBase {
  /** Copies a bitmap to the top left. What does not fit is left out. */
  uploadFromBitmapData(source: BitmapData): void {
    this[STORE].uploadBitmap(source, 0, 0);
  }

  /** Sends `textureReady` when done. */
  uploadFromBitmapDataAsync(source: BitmapData): Promise<void> {
    return uploadAndReport(this, 0, () => this.uploadFromBitmapData(source));
  }

  /** Copies a bitmap, or its `srcRect`, to `destPoint`. The other texels stay. */
  uploadRegionFromBitmapData(
    source: BitmapData,
    destPoint: Readonly<Point>,
    srcRect?: Readonly<Rectangle> | null,
  ): void {
    this[STORE].uploadBitmap(source, 0, 0, srcRect, destPoint);
  }

  /** Reads tightly packed rows in the texture's format: blue, green, red and alpha for `bgra`. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number): void {
    this[STORE].uploadBytes(data, byteArrayOffset, 0, 0);
  }

  /** Sends `textureReady` when done. */
  uploadFromByteArrayAsync(data: ByteSource, byteArrayOffset: number): Promise<void> {
    return uploadAndReport(this, 0, () => this.uploadFromByteArray(data, byteArrayOffset));
  }

  /** As `uploadFromByteArray`. A half-float texture also takes a `Float32Array`. */
  uploadFromTypedArray(data: ArrayBufferView): void {
    this[STORE].uploadTypedArray(data, 0, 0);
  }
}
