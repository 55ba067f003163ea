import type { ErrorEvent } from '../../foundation/events/error-event.ts';
import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Context3DTextureFormat } from '../enums.ts';
import { type ResourceRegistry, STORE } from '../registry.ts';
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
  declare readonly [STORE]: TextureStore;

  /** @internal */
  constructor(registry: ResourceRegistry, shape: TextureShape) {
    super();
    this[STORE] = new TextureStore(registry, shape);
  }

  get width(): number {
    return this[STORE].shape.width;
  }

  get height(): number {
    return this[STORE].shape.height;
  }

  get format(): Context3DTextureFormat {
    return this[STORE].shape.format;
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
    this[STORE].claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #readBack(
    bitmap: BitmapData,
    from: OptionalRectangle | undefined,
    to: OptionalPoint | undefined,
    side: number,
  ): ReadBack {
    this[STORE].checkImage(side);
    return new ReadBack(this[STORE].claim.storage ?? this[STORE].storageAs(), side, bitmap, from, to);
  }
}
