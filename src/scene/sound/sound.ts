import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { type FlashError, messageOf, unreadable } from '../../foundation/errors.ts';
import { ErrorEvent } from '../../foundation/events/error-event.ts';
import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { nameOfSource, type ReadOptions, readSource, type Source } from '../../foundation/loading/read-source.ts';
import { SoundChannel } from './sound-channel.ts';
import type { SoundTransform } from './sound-transform.ts';
import { unlockAtNextGesture } from './speakers.ts';

const MAX_FILE_BYTES = 256 * 2 ** 20;

interface Content {
  /** Null where there is no Web Audio. */
  readonly buffer: AudioBuffer | null;
  readonly seconds: number;
}

export const DECODE = Symbol('decode');

async function decode(bytes: Uint8Array): Promise<Content> {
  if (bytes.length === 0) throw new Error('it is empty');
  if (typeof OfflineAudioContext !== 'function') {
    return { buffer: null, seconds: (await import('./sound-file.ts')).measureSound(bytes) };
  }
  unlockAtNextGesture();
  // An offline context needs no gesture. Decoding takes the bytes away, so it gets a copy.
  const buffer = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(new Uint8Array(bytes).buffer).catch(() => {
    throw new Error('it is damaged, or in no sound format that this browser reads');
  });
  return { buffer, seconds: buffer.duration };
}

/**
 * Flash's sound, on Web Audio. It is decoded whole, and can play many times at once. Times are in milliseconds.
 * Browsers keep it silent until the user's first click, tap or key, and it is always silent in Node.
 *
 * ```ts
 * const music = await Sound.load('music.mp3');
 * const channel = music.play(0, Infinity, new SoundTransform(0.5));
 * channel.stop();
 * ```
 */
export class Sound extends EventDispatcher<{ complete: Event; ioError: ErrorEvent }> {
  #content: Content = { buffer: null, seconds: 0 };
  #loading: AbortController | null = null;

  /** Starts to `load` a source, if it is given one. */
  constructor(source: Source | null = null) {
    super();
    if (source !== null) void this.#load(source);
  }

  /** In Node, a string may be a path. A file that cannot be read or decoded is an `IOError` that names it. */
  static async load(source: Source, options?: ReadOptions): Promise<Sound> {
    const bytes = await readSource(source, { maxBytes: MAX_FILE_BYTES, ...options });
    return new Sound()[DECODE](bytes, nameOfSource(source), options?.signal);
  }

  /** It is 0 until the sound has loaded. */
  get length(): number {
    return this.#content.seconds * 1000;
  }

  /** Replaces the sound, and sends `complete` or `ioError`. The promise may be left unhandled if you listen for that. */
  load(source: Source): Promise<void> {
    return this.#load(source);
  }

  /** `load` under Flash's name for bytes. Unlike in Flash, the sound is not ready until `complete`. */
  loadCompressedDataFromByteArray(bytes: ByteSource, length?: number): Promise<void> {
    const start = (bytes as { position?: number })?.position ?? 0;
    return this.load(bytesOf(bytes, 'bytes').slice(start, length === undefined ? length : start + length));
  }

  /** Cancels loading. Its promise rejects with an `AbortError`, which may be left unhandled. */
  close(): void {
    this.#loading?.abort();
  }

  /** @param loops How many times it plays, each from `startTime` on. 0 is once, and `Infinity` is for ever. */
  play(startTime = 0, loops = 0, transform: Readonly<SoundTransform> | null = null): SoundChannel {
    return new SoundChannel(this.#content.buffer, this.length, startTime, loops, transform);
  }

  /** @internal */
  async [DECODE](bytes: Uint8Array, name: string, signal?: AbortSignal): Promise<this> {
    const content = await decode(bytes).catch((cause) => Promise.reject(unreadable(name, messageOf(cause))));
    signal?.throwIfAborted();
    this.#content = content;
    return this;
  }

  #load(source: Source): Promise<void> {
    this.#loading?.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const loading: Promise<void> = readSource(source, { signal, maxBytes: MAX_FILE_BYTES })
      .then((bytes) => this[DECODE](bytes, nameOfSource(source), signal))
      .then(
        () => this.dispatchEventWith('complete'),
        (error: FlashError) => {
          if (signal.aborted || this.hasEventListener('ioError')) loading.catch(() => {});
          if (!signal.aborted)
            this.dispatchEvent(new ErrorEvent('ioError', false, false, error.message, error.errorID));
          throw error;
        },
      );
    return loading;
  }
}
