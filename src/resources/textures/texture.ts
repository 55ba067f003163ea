import type { ByteSource } from '../../foundation/bytes.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { resourceError } from '../errors.ts';
import { STORE } from '../registry.ts';
import { uploadAndReport, uploadAtf } from './async-uploads.ts';
import { TextureBase } from './texture-base.ts';
import { isCompressed } from './texture-store.ts';

/** A 2D texture with mip levels, whose sides are powers of two. Make one with `Context3D.createTexture`. */
export class Texture extends TextureBase {
  /**
   * Copies a bitmap to the top left of a level. What does not fit is left out.
   * @param generateMipmap Makes the smaller levels from this one, if it is level 0.
   */
  uploadFromBitmapData(source: BitmapData, miplevel = 0, generateMipmap = false): void {
    if (generateMipmap && miplevel === 0) this[STORE].uploadBitmapWithMipmaps(source, 0);
    else this[STORE].uploadBitmap(source, 0, miplevel);
  }

  /** Sends `textureReady` when done. */
  uploadFromBitmapDataAsync(source: BitmapData, miplevel = 0): Promise<void> {
    return uploadAndReport(this, miplevel, () => this.uploadFromBitmapData(source));
  }

  /** Copies a bitmap, or its `srcRect`, to `destPoint` in level 0. The other texels stay. Not for compressed formats. */
  uploadRegionFromBitmapData(
    source: BitmapData,
    destPoint: Readonly<Point>,
    srcRect?: Readonly<Rectangle> | null,
  ): void {
    const { format } = this[STORE].shape;
    if (isCompressed(format)) throw resourceError(3675, `Part of a ${format} texture cannot be replaced. Use bgra.`);
    this[STORE].uploadBitmap(source, 0, 0, srcRect, destPoint);
  }

  /** Reads tightly packed rows in the texture's format: blue, green, red and alpha for `bgra`. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number, miplevel = 0): void {
    this[STORE].uploadBytes(data, byteArrayOffset, 0, miplevel);
  }

  /** Sends `textureReady` when done. */
  uploadFromByteArrayAsync(data: ByteSource, byteArrayOffset: number, miplevel = 0): Promise<void> {
    return uploadAndReport(this, miplevel, () => this.uploadFromByteArray(data, byteArrayOffset));
  }

  /** As `uploadFromByteArray`. A half-float texture also takes a `Float32Array`. */
  uploadFromTypedArray(data: ArrayBufferView, miplevel = 0): void {
    this[STORE].uploadTypedArray(data, 0, miplevel);
  }

  /** Uploads an ATF file. With `async` it loads any codecs that the file needs, and sends `textureReady` or `error`. */
  uploadCompressedTextureFromByteArray(data: ByteSource, byteArrayOffset: number, async: true): Promise<void>;
  uploadCompressedTextureFromByteArray(data: ByteSource, byteArrayOffset: number, async?: boolean): void;
  uploadCompressedTextureFromByteArray(data: ByteSource, offset: number, async = false): Promise<void> | undefined {
    return uploadAtf(this, data, offset, async);
  }
}
