import { invalidParameter, show } from '../../foundation/arguments.ts';
import { messageOf } from '../../foundation/errors.ts';
import { ErrorEvent } from '../../foundation/events/error-event.ts';
import { Event } from '../../foundation/events/event.ts';
import { withEvents } from '../async-call.ts';
import { resourceError } from '../errors.ts';
import { type ResourceRegistry, STORE } from '../registry.ts';
import { TextureBase } from './texture-base.ts';
import { VideoFeed, type VideoSource } from './video-feed.ts';
import { VideoTextureEvent } from './video-texture-event.ts';

interface FirstFrame {
  resolve(): void;
  reject(error: Error): void;
}

/**
 * The current frame of a video, sampled like a rectangle texture. It sends `textureReady` for each new frame,
 * `renderState` for each new size, and `error` if the video cannot play. Make one with `Context3D.createVideoTexture`.
 */
export class VideoTexture extends TextureBase {
  #feed: VideoFeed | null = null;
  #firstFrame: FirstFrame | null = null;
  readonly #onContextDisposed = (): void => this.#detach();

  /** @internal */
  constructor(registry: ResourceRegistry) {
    super(registry, { kind: 'video', width: 1, height: 1, format: 'bgra', streamingLevels: 0 });
    registry.signals.on('disposed', this.#onContextDisposed);
  }

  /** The element that plays, through which to pause, seek, loop or unmute. */
  get video(): HTMLVideoElement | null {
    return this.#feed?.video ?? null;
  }

  /** 0 before the first frame. */
  get videoWidth(): number {
    return this[STORE].isFilled(0) ? this.width : 0;
  }

  get videoHeight(): number {
    return this[STORE].isFilled(0) ? this.height : 0;
  }

  /** Shows an element, which the app plays, or a URL, which starts muted. Null detaches. Settles at the first frame. */
  attachNetStream(source: HTMLVideoElement | string | URL | null): Promise<void> {
    return this.#attach(source);
  }

  /** Shows a stream, such as one from `getUserMedia`. Null detaches, and the stream's tracks keep running. */
  attachCamera(stream: MediaStream | null): Promise<void> {
    return this.#attach(stream);
  }

  override dispose(): void {
    this.#detach();
    this[STORE].claim.registry.signals.off('disposed', this.#onContextDisposed);
    super.dispose();
  }

  #attach(source: VideoSource | null): Promise<void> {
    this[STORE].claim.requireAlive();
    const known = typeof source === 'string' || source instanceof URL || source instanceof MediaStream;
    if (source !== null && !known && source?.localName !== 'video') {
      throw invalidParameter(`The source is ${show(source)}. Pass a video element, a URL or a MediaStream.`);
    }
    this.#detach();
    if (source === null) return Promise.resolve();
    const onError = (cause: string): void => this.#fail(resourceError(3790, cause));
    this.#feed = new VideoFeed(source, () => this.#takeFrame(), onError);
    const firstFrame = new Promise<void>((resolve, reject) => {
      this.#firstFrame = { resolve, reject };
    });
    return withEvents(this, 'textureReady', firstFrame);
  }

  #detach(reason: Error = resourceError(3694, 'The video was detached before its first frame.')): void {
    this.#feed?.close();
    this.#firstFrame?.reject(reason);
    this.#feed = this.#firstFrame = null;
  }

  #takeFrame(): void {
    const video = this.video as HTMLVideoElement;
    const store = this[STORE];
    const { backend } = store.claim.registry;
    const { videoWidth: width, videoHeight: height } = video;
    const firstFrame = this.#firstFrame;
    const isNew = firstFrame || width !== this.width || height !== this.height;
    try {
      if (Math.max(width, height) > backend.maxTextureSize) throw new Error(`${width} by ${height} is too large.`);
      store.shape = { ...store.shape, width, height };
      store.storageAs().writeVideoFrame(video);
      store.markFilled(0, 0);
    } catch (error) {
      this.#fail(resourceError(3790, `A frame of the video cannot be read. ${messageOf(error)}`));
      return;
    }
    this.#firstFrame = null;
    firstFrame?.resolve();
    if (isNew) this.#sendState(backend.driverInfo.startsWith('Software') ? 'software' : 'accelerated');
    if (!firstFrame) this.dispatchEvent(new Event('textureReady'));
  }

  #fail(error: ReturnType<typeof resourceError>): void {
    // Before the first frame, the call's own promise sends the event.
    const hasPlayed = !this.#firstFrame;
    this.#detach(error);
    this.#sendState('unavailable');
    if (hasPlayed) this.dispatchEvent(new ErrorEvent('error', false, false, error.message, error.errorID));
  }

  #sendState(status: VideoTextureEvent['status']): void {
    this.dispatchEvent(new VideoTextureEvent('renderState', false, false, status));
  }
}
