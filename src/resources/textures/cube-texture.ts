import type { ByteSource } from '../../foundation/bytes.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { invalidBitmapData } from '../../foundation/image/pixels.ts';
import { STORE } from '../registry.ts';
import { uploadAtf } from './async-uploads.ts';
import { requireBitmap } from './pixel-transfer.ts';
import { TextureBase } from './texture-base.ts';

/** Six square faces. Sides 0 to 5 are +X, -X, +Y, -Y, +Z and -Z. Make one with `Context3D.createCubeTexture`. */
export class CubeTexture extends TextureBase {
  /**
   * Replaces one level of one face with a bitmap of that level's size.
   * @param generateMipmap Makes the smaller levels of every face from its level 0.
   */
  uploadFromBitmapData(source: BitmapData, side: number, miplevel = 0, generateMipmap = false): void {
    this[STORE].checkImage(side, miplevel);
    requireBitmap(source, 'source');
    const size = this.width >> miplevel;
    if (source.width !== size || source.height !== size) {
      throw invalidBitmapData(`It is ${source.width} by ${source.height}, and level ${miplevel} is ${size} square.`);
    }
    if (generateMipmap && miplevel === 0) this[STORE].uploadBitmapWithMipmaps(source, side);
    else this[STORE].uploadBitmap(source, side, miplevel);
  }

  /** Copies a bitmap, or its `srcRect`, to `destPoint` in level 0 of a face. The other texels stay. */
  uploadRegionFromBitmapData(
    source: BitmapData,
    destPoint: Readonly<Point>,
    srcRect?: Readonly<Rectangle> | null,
    side = 0,
  ): void {
    this[STORE].uploadBitmap(source, side, 0, srcRect, destPoint);
  }

  /** Reads tightly packed rows in the texture's format: blue, green, red and alpha for `bgra`. */
  uploadFromByteArray(data: ByteSource, byteArrayOffset: number, side: number, miplevel = 0): void {
    this[STORE].uploadBytes(data, byteArrayOffset, side, miplevel);
  }

  /** As `uploadFromByteArray`. A half-float texture also takes a `Float32Array`. */
  uploadFromTypedArray(data: ArrayBufferView, side: number, miplevel = 0): void {
    this[STORE].uploadTypedArray(data, side, miplevel);
  }

  /** Uploads all faces from an ATF file. With `async` it loads any codecs it needs, and sends `textureReady` or `error`. */
  uploadCompressedTextureFromByteArray(data: ByteSource, byteArrayOffset: number, async: true): Promise<void>;
  uploadCompressedTextureFromByteArray(data: ByteSource, byteArrayOffset: number, async?: boolean): void;
  uploadCompressedTextureFromByteArray(data: ByteSource, offset: number, async = false): Promise<void> | undefined {
    return uploadAtf(this, data, offset, async);
  }
}
