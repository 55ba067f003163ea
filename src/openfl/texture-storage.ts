// The core's texture behind one of OpenFL's. WebGL takes any size, and OpenFL ignores the format that it is given.
import { isPowerOfTwo, nextPowerOfTwo } from '../foundation/numbers.ts';
import {
  type BitmapData,
  type Context3DTextureFormat,
  CubeTexture,
  type RectangleTexture,
  Texture,
  type TextureBase,
} from '../index.ts';
import { cropped, resized } from './bitmaps.ts';
import type { Session } from './session.ts';

export type TextureKind = '2d' | 'rectangle' | 'cube';

const MAX_CUBE_SIZE = 1024;
const ALL_FACES = 0b111111;

/** What a draw needs to know of a texture. */
export interface Sampled {
  /** Null while it holds no picture. */
  readonly filled: TextureBase | null;
  readonly isCube: boolean;
  /** Tells whether the texture has mip levels, which a draw is about to read. */
  useMipmaps(): boolean;
}

export class TextureStorage implements Sampled {
  readonly isCube: boolean;
  #texture: TextureBase | null = null;
  #filledFaces = 0;
  #hasMipmaps = false;
  #hasUsedMipmaps = false;
  #isDisposed = false;
  readonly #session: Session;
  readonly #kind: TextureKind;

  /** The size is the app's. A texture that is too large for the device is stored smaller. */
  constructor(
    session: Session,
    kind: TextureKind,
    public width: number,
    public height: number,
    format: Context3DTextureFormat,
    streamingLevels: number,
  ) {
    this.#session = session;
    this.#kind = kind;
    this.isCube = kind === 'cube';
    if (session.strict) this.#texture = this.#create(kind, width, height, format, streamingLevels);
  }

  get filled(): TextureBase | null {
    return this.#session.strict || this.#filledFaces === (this.isCube ? ALL_FACES : 1) ? this.#texture : null;
  }

  /** Whether uploads and draws to it are to be passed over. */
  get ignoresCalls(): boolean {
    const { strict, ignoresCalls } = this.#session;
    return !strict && (ignoresCalls || this.#isDisposed || !(this.width >= 1 && this.height >= 1));
  }

  /** The texture to upload pixels or to draw to. */
  get writable(): TextureBase {
    const texture = this.#texture;
    if (texture && (this.#session.strict || texture.format === 'bgra')) return texture;
    const limit = this.isCube ? MAX_CUBE_SIZE : this.#session.context.limits.maxTextureSize;
    const [width, height] = [this.width, this.height].map((side) =>
      Math.min(limit, this.isCube ? nextPowerOfTwo(side) : Math.trunc(side)),
    );
    const kind = this.isCube ? 'cube' : isPowerOfTwo(width) && isPowerOfTwo(height) ? '2d' : 'rectangle';
    return this.#replace(this.#create(kind, width, height, 'bgra'), kind !== 'rectangle');
  }

  useMipmaps(): boolean {
    this.#hasUsedMipmaps = true;
    return this.#hasMipmaps;
  }

  /** Notes that a face has a picture, and tells whether it had none before. */
  markFilled(face: number): boolean {
    if (this.#filledFaces & (1 << face)) return false;
    this.#filledFaces |= 1 << face;
    this.#session.bindingsChanged = true;
    return true;
  }

  /** `read` gives the pixels, for a level of the size that it is told. */
  upload(face: number, level: number, read: (width: number, height: number) => BitmapData): void {
    const [width, height] = [this.width, this.height].map((side) => Math.max(1, side >> level));
    if (this.#session.strict) this.#write(read(width, height), face, level, false);
    else if (this.ignoresCalls) return;
    else if (level === 0) this.#uploadLargest(read(width, height), face);
    // OpenFL makes the smaller levels itself at the first draw that reads them, over any that the app has uploaded.
    else if (this.#hasUsedMipmaps && this.#hasMipmaps) {
      const stored = this.writable;
      const storedLevel = level - Math.round(Math.log2(this.width / stored.width));
      if (storedLevel < 1 || Math.max(stored.width, stored.height) >> storedLevel === 0) return;
      const size = [stored.width, stored.height].map((side) => Math.max(1, side >> storedLevel));
      this.#write(resized(cropped(read(width, height), width, height), size[0], size[1]), face, storedLevel, false);
    }
  }

  uploadAtf(bytes: Uint8Array): void {
    if (this.ignoresCalls) return;
    if (!this.#session.strict) {
      // The header has grown, and 255 marks the longer one.
      const [formatByte, , , levelCount] = bytes.subarray(bytes[6] === 255 ? 12 : 6);
      const texture = this.#create(this.isCube ? 'cube' : '2d', this.width, this.height, atfFormatOf(formatByte & 127));
      this.#replace(texture, levelCount > Math.log2(Math.max(this.width, this.height)));
    }
    (this.#texture as Texture).uploadCompressedTextureFromByteArray(bytes, 0);
    this.#filledFaces = this.isCube ? ALL_FACES : 1;
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#texture?.dispose();
    if (!this.#session.strict) this.#replace(null, false);
  }

  #uploadLargest(bitmap: BitmapData, face: number): void {
    if (this.#kind === 'rectangle' && (bitmap.width !== this.width || bitmap.height !== this.height)) {
      ({ width: this.width, height: this.height } = bitmap);
      this.#replace(null, false);
    }
    const { width, height } = this.writable;
    this.#write(resized(cropped(bitmap, this.width, this.height), width, height), face, 0, true);
    this.markFilled(face);
  }

  #write(bitmap: BitmapData, face: number, level: number, makesMipmaps: boolean): void {
    const texture = this.writable;
    if (texture instanceof CubeTexture) texture.uploadFromBitmapData(bitmap, face, level, makesMipmaps);
    else if (texture instanceof Texture) texture.uploadFromBitmapData(bitmap, level, makesMipmaps);
    else (texture as RectangleTexture).uploadFromBitmapData(bitmap);
  }

  #create(
    kind: TextureKind,
    width: number,
    height: number,
    format: Context3DTextureFormat,
    streaming = 0,
  ): TextureBase {
    const { context } = this.#session;
    if (kind === 'cube') return context.createCubeTexture(width, format, false, streaming);
    if (kind === '2d') return context.createTexture(width, height, format, false, streaming);
    return context.createRectangleTexture(width, height, format);
  }

  #replace<T extends TextureBase | null>(texture: T, hasMipmaps: boolean): T {
    this.#texture?.dispose();
    this.#texture = texture;
    this.#filledFaces = 0;
    this.#hasMipmaps = hasMipmaps;
    this.#session.bindingsChanged = true;
    return texture;
  }
}

function atfFormatOf(code: number): Context3DTextureFormat {
  return code < 2 ? 'bgra' : [2, 3, 12].includes(code) ? 'compressed' : 'compressedAlpha';
}
