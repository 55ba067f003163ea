import { Context3D } from '../../context3d/context3d.ts';
import { IOError } from '../../foundation/errors.ts';
import { Point } from '../../foundation/geom/point.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { TextureBase, VideoTexture } from '../../index.ts';
import { VideoFeed, type VideoSource } from '../../resources/textures/video-feed.ts';
import { PerContext } from '../gpu/per-context.ts';
import { BitmapStorage } from './bitmap-storage.ts';
import { TextureStorage } from './texture-storage.ts';

/** A video, through a `VideoTexture` on each context. Until one has its first frame, a copy of the frame stands in. */
export class VideoStorage extends TextureStorage {
  readonly #copies = new PerContext<VideoTexture>();
  readonly #still: BitmapStorage;
  #stillVersion = -1;
  readonly #feed: VideoFeed;

  private constructor(feed: VideoFeed) {
    super(feed.video.videoWidth, feed.video.videoHeight, 'bgra', false, true);
    this.#feed = feed;
    this.#still = new BitmapStorage(this.width, this.height, 'bgra', false, true);
  }

  /** Settles at the first frame. */
  static open(source: VideoSource): Promise<VideoStorage> {
    return new Promise((resolve, reject) => {
      let storage: VideoStorage | null = null;
      const onFrame = (): void => {
        storage ??= new VideoStorage(feed);
        storage.version++;
        resolve(storage);
      };
      const feed = new VideoFeed(source, onFrame, (cause) => {
        feed.close();
        reject(new IOError(cause, 3790));
      });
    });
  }

  override get video(): HTMLVideoElement {
    return this.#feed.video;
  }

  override get canRepeat(): boolean {
    return false;
  }

  baseOn(context: Context3D): TextureBase {
    const base = this.isPaddedOn(context) || !Context3D.supportsVideoTexture ? null : this.#videoTextureOn(context);
    if (base?.videoWidth) return base;
    this.readPixels();
    return this.#still.baseOn(context);
  }

  override readPixels(): BitmapData {
    if (this.#stillVersion !== this.version) {
      const canvas = new OffscreenCanvas(this.width, this.height);
      canvas.getContext('2d')?.drawImage(this.video, 0, 0, this.width, this.height);
      const frame = BitmapData.fromImage(canvas);
      this.#still.write(frame, frame.rect, new Point());
      this.#stillVersion = this.version;
    }
    return this.#still.readPixels();
  }

  override dispose(): void {
    super.dispose();
    this.#copies.dispose();
    this.#still.dispose();
    this.#feed.close();
  }

  #videoTextureOn(context: Context3D): VideoTexture {
    const known = this.#copies.get(context);
    if (known) return known;
    const base = context.createVideoTexture();
    base.addEventListener('textureReady', () => this.version++);
    // A failure leaves the last frame showing, and the element reports it to the app.
    base.attachNetStream(this.video).catch(() => {});
    return this.#copies.set(context, base);
  }
}
