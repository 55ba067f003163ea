// OpenFL's texture classes. Their bytes are red, green, blue and alpha, where Flash's start with blue.
import { badInputSize, requireNonNull } from '../foundation/arguments.ts';
import type { TextureBase, VideoTexture } from '../index.ts';
import { bitmapOfBytes, readImage } from './bitmaps.ts';
import type { BitmapData, ByteArray, EventDispatcher, NetStream, Optional } from './members.ts';
import { type Session, STORAGE } from './session.ts';
import type { Sampled, TextureStorage } from './texture-storage.ts';
import { bytesOf } from './values.ts';

export interface OpenFLTextureBase {
  readonly [STORAGE]: Sampled;
}

/** What the three kinds that take uploads share. */
class UploadedTexture implements OpenFLTextureBase {
  readonly [STORAGE]: TextureStorage;
  readonly #session: Session;

  constructor(session: Session, storage: TextureStorage) {
    this[STORAGE] = storage;
    this.#session = session;
  }

  // Private in OpenFL, which has no public size, so libraries read them.
  get __width(): number {
    return this[STORAGE].width;
  }

  get __height(): number {
    return this[STORAGE].height;
  }

  uploadCompressedTextureFromByteArray(data: ByteArray, byteArrayOffset: number, async?: Optional<boolean>): void {
    this[STORAGE].uploadAtf(bytesOf(data, byteArrayOffset));
    if (async) setTimeout(() => send(this, new this.#session.library.Event('textureReady')));
  }

  dispose(): void {
    this[STORAGE].dispose();
  }

  protected uploadBitmap(source: Optional<BitmapData>, face: number, level: Optional<number>): void {
    const image = source?.image;
    if (this.#session.strict) requireNonNull(image, 'source');
    if (image) this[STORAGE].upload(face, level ?? 0, () => readImage(image));
  }

  protected uploadBytes(data: Optional<ArrayBufferView>, face: number, level: Optional<number>): void {
    const { strict } = this.#session;
    if (strict) requireNonNull(data, 'data');
    if (!data) return;
    this[STORAGE].upload(face, level ?? 0, (width, height) => {
      if (strict && data.byteLength < width * height * 4) {
        throw badInputSize(`${width * height * 4} bytes are needed, but data holds ${data.byteLength}.`);
      }
      return bitmapOfBytes(data, width, height);
    });
  }
}

/** A `Texture` or a `RectangleTexture`. */
export class OpenFLTexture extends UploadedTexture {
  uploadFromBitmapData(source: BitmapData, miplevel?: Optional<number>): void {
    this.uploadBitmap(source, 0, miplevel);
  }

  uploadFromByteArray(data: ByteArray, byteArrayOffset: number, miplevel?: Optional<number>): void {
    this.uploadBytes(bytesOf(data, byteArrayOffset), 0, miplevel);
  }

  uploadFromTypedArray(data: ArrayBufferView, miplevel?: Optional<number>): void {
    this.uploadBytes(data, 0, miplevel);
  }
}

export class OpenFLCubeTexture extends UploadedTexture {
  uploadFromBitmapData(source: BitmapData, side: number, miplevel?: Optional<number>): void {
    this.uploadBitmap(source, side, miplevel);
  }

  uploadFromByteArray(data: ByteArray, byteArrayOffset: number, side: number, miplevel?: Optional<number>): void {
    this.uploadBytes(bytesOf(data, byteArrayOffset), side, miplevel);
  }

  uploadFromTypedArray(data: ArrayBufferView, side: number, miplevel?: Optional<number>): void {
    this.uploadBytes(data, side, miplevel);
  }
}

export class OpenFLVideoTexture implements OpenFLTextureBase {
  readonly [STORAGE]: Sampled & { filled: TextureBase | null } = {
    filled: null,
    isCube: false,
    useMipmaps: () => false,
  };
  readonly #texture: VideoTexture | null;
  readonly #session: Session;

  constructor(session: Session) {
    const { Event, ErrorEvent } = session.library;
    this.#session = session;
    this.#texture = session.ignoresCalls ? null : session.context.createVideoTexture();
    this.#texture?.addEventListener('textureReady', () => {
      this.#show(this.#texture);
      send(this, new Event('textureReady'));
    });
    this.#texture?.addEventListener('error', ({ text }) => send(this, new ErrorEvent('error', false, false, text)));
  }

  get videoWidth(): number {
    return this.#texture?.videoWidth ?? 0;
  }

  get videoHeight(): number {
    return this.#texture?.videoHeight ?? 0;
  }

  attachNetStream(netStream: Optional<NetStream>): void {
    if (!this.#session.ignoresCalls) this.#texture?.attachNetStream(netStream?.__video ?? null);
  }

  dispose(): void {
    this.#texture?.removeEventListeners('textureReady');
    this.#texture?.dispose();
    this.#show(null);
  }

  #show(texture: TextureBase | null): void {
    this[STORAGE].filled = texture;
    this.#session.bindingsChanged = true;
  }
}

/** `texture` has OpenFL's `EventDispatcher` among its prototypes. */
function send(texture: object, event: object): void {
  (texture as EventDispatcher).dispatchEvent(event);
}
