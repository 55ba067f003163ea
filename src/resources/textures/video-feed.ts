// Watches a video element for frames and failures.

export type VideoSource = HTMLVideoElement | MediaStream | string | URL;

const HAVE_CURRENT_DATA = 2;

export class VideoFeed {
  readonly video: HTMLVideoElement;
  readonly #ownsVideo: boolean;
  readonly #listening = new AbortController();

  /** Neither callback runs before the constructor returns, or after `close`. */
  constructor(source: VideoSource, onFrame: () => void, onError: (cause: string) => void) {
    this.#ownsVideo = typeof source === 'string' || !('videoWidth' in source);
    const video = this.#ownsVideo ? createVideo(source as Exclude<VideoSource, HTMLVideoElement>) : source;
    this.video = video as HTMLVideoElement;
    this.#listen(onFrame, onError);
  }

  close(): void {
    this.#listening.abort();
    if (!this.#ownsVideo) return;
    this.video.srcObject = null;
    this.video.removeAttribute('src');
    this.video.load();
  }

  #listen(onFrame: () => void, onError: (cause: string) => void): void {
    const { video } = this;
    const { signal } = this.#listening;
    const fail = (cause = video.error?.message || 'It could not be loaded or decoded.'): void => {
      if (!signal.aborted) onError(`The video ${video.currentSrc.slice(0, 200)} cannot play. ${cause}`);
    };
    const look = (): void => {
      if (signal.aborted) return;
      if (video.error) fail();
      else if (video.readyState >= HAVE_CURRENT_DATA && video.videoWidth > 0) onFrame();
      else if (video.readyState >= HAVE_CURRENT_DATA) fail('It has no picture.');
    };
    const follow = (): void => {
      look();
      if (!signal.aborted) video.requestVideoFrameCallback?.(follow);
    };
    for (const type of ['loadeddata', 'seeked', 'timeupdate']) video.addEventListener(type, look, { signal });
    // A failed <source> child tells only itself, and the element then tries the next one.
    const onFailure = ({ target }: Event): void => {
      if (target === video || target === video.querySelector('source:last-of-type')) fail();
    };
    video.addEventListener('error', onFailure, { signal, capture: true });
    setTimeout(follow);
    if (this.#ownsVideo) video.play().catch((error: Error) => error.name === 'NotAllowedError' && fail(error.message));
  }
}

/** Muted, because browsers let only a silent video start without a click. */
function createVideo(source: MediaStream | string | URL): HTMLVideoElement {
  const video = document.createElement('video');
  Object.assign(video, { muted: true, playsInline: true, crossOrigin: 'anonymous' });
  if (source instanceof MediaStream) video.srcObject = source;
  else video.src = `${source}`;
  return video;
}
