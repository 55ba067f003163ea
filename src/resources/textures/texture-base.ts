import type { ByteSource } from '../../foundation/bytes.ts';
import type { ErrorEvent } from '../../foundation/events/error-event.ts';
import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { nextTask, withEvents } from '../async-call.ts';
import { loadAtfCodecs, readAtf } from '../atf/index.ts';
import type { Context3DTextureFormat } from '../enums.ts';
import { resourceError } from '../errors.ts';
import type { ResourceRegistry } from '../registry.ts';
import { type OptionalPoint, type OptionalRectangle, ReadBack } from './pixel-transfer.ts';
import { type TextureShape, TextureStore } from './texture-store.ts';
import type { VideoTextureEvent } from './video-texture-event.ts';

export interface TextureEvents {
  /** An asynchronous upload has finished, or a video has a new frame. */
  textureReady: Event;
  error: ErrorEvent;
  /** Sent by a `VideoTexture` only. */
  renderState: VideoTextureEvent;
}

/** What all textures share. Their texels are premultiplied if what was uploaded is, as a `BitmapData` always is. */
export abstract class TextureBase extends EventDispatcher<TextureEvents> {
  /** @internal */
  readonly store: TextureStore;

  /** @internal */
  constructor(registry: ResourceRegistry, shape: TextureShape) {
    super();
    this.store = new TextureStore(registry, shape);
  }

  get width(): number {
    return this.store.shape.width;
  }

  get height(): number {
    return this.store.shape.height;
  }

  get format(): Context3DTextureFormat {
    return this.store.shape.format;
  }

  /** Copies texels of the largest level into a bitmap, unscaled. It waits for the GPU. `side` picks a cube's face. */
  drawToBitmapData(
    destination: BitmapData,
    srcRect?: Readonly<Rectangle> | null,
    destPoint?: Readonly<Point> | null,
    side = 0,
  ): void {
    this.#readBack(destination, srcRect, destPoint, side).now();
  }

  /** As `drawToBitmapData`, of the texels as they are at the call, without stalling. */
  drawToBitmapDataAsync(
    destination: BitmapData,
    srcRect?: Readonly<Rectangle> | null,
    destPoint?: Readonly<Point> | null,
    side = 0,
  ): Promise<void> {
    return this.#readBack(destination, srcRect, destPoint, side).later();
  }

  /** Draws already made keep the texture. Disposing twice is harmless. */
  dispose(): void {
    this.store.claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal Uploads at once, since that never waits for the GPU, and reports it when Flash would. */
  protected uploadAndReport(miplevel: number, upload: () => void): Promise<void> {
    if (miplevel !== 0) throw resourceError(3791, `miplevel is ${miplevel}. Upload that level synchronously.`);
    upload();
    return this.#report(nextTask());
  }

  /** @internal */
  protected uploadAtf(data: ByteSource, byteArrayOffset: number, async: boolean): Promise<void> | undefined {
    const bytes = this.store.checkedAtf(data, byteArrayOffset);
    // The caller is free to reuse its bytes while the codecs load.
    const file = readAtf(async ? new Uint8Array(bytes) : bytes);
    if (!async) return void this.store.uploadAtf(file);
    const ready = Promise.all([nextTask(), file.needsCodecs && loadAtfCodecs()]);
    return this.#report(ready.then(() => this.store.uploadAtf(file)));
  }

  #report(upload: Promise<void>): Promise<void> {
    const stillAlive = upload.then(() => this.store.claim.requireAlive());
    return withEvents(this, 'textureReady', stillAlive);
  }

  #readBack(
    bitmap: BitmapData,
    from: OptionalRectangle | undefined,
    to: OptionalPoint | undefined,
    side: number,
  ): ReadBack {
    this.store.checkImage(side);
    return new ReadBack(this.store.claim.storage ?? this.store.storageAs(), side, bitmap, from, to);
  }
}
