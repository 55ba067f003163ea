import { Event } from '../../foundation/events/event.ts';

/** Tells that a `VideoTexture` has begun to show a video, has a new size, or can show nothing. */
export class VideoTextureEvent extends Event {
  static readonly RENDER_STATE = 'renderState';

  /** @param status Whether frames reach the texture on the GPU, on the CPU, or not at all. */
  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    readonly status: 'accelerated' | 'software' | 'unavailable' = 'unavailable',
  ) {
    super(type, bubbles, cancelable);
  }
}
