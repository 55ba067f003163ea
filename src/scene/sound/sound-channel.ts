import { requireNonNull } from '../../foundation/arguments.ts';
import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher, LISTENERS_CHANGED } from '../../foundation/events/event-dispatcher.ts';
import { clamp } from '../../foundation/numbers.ts';
import { SoundTransform } from './sound-transform.ts';
import { Fader, masterTransform, openSpeakers, setMasterTransform, type Voice, voices } from './speakers.ts';

/** A longer timeout would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;
/** Speakers take a moment to come on. A sound that has waited no longer than this loses none of its start. */
const WARM_UP = 250;

function copyOf(transform: Readonly<SoundTransform>): SoundTransform {
  requireNonNull(transform, 'soundTransform');
  return new SoundTransform(transform.volume, transform.pan);
}

/**
 * One playing of a `Sound`. It sends `soundComplete` at its end, unless it is stopped. While nothing can be heard, as
 * in Node or before the user's first gesture, it runs on in silence and keeps time.
 */
export class SoundChannel extends EventDispatcher<{ soundComplete: Event }> {
  readonly #buffer: AudioBuffer | null;
  /** These three are in milliseconds. Each loop plays `#loopLength` from `#from` on. */
  readonly #from: number;
  readonly #loopLength: number;
  readonly #duration: number;
  #transform: SoundTransform;
  #startedAt = performance.now();
  #stoppedAfter: number | null = null;
  #source: AudioBufferSourceNode | null = null;
  #fader: Fader | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #voice: Voice = { reconnect: () => this.#connect(), stop: () => this.stop() };

  /** @internal */
  constructor(
    buffer: AudioBuffer | null,
    length: number,
    startTime: number,
    loops: number,
    transform: Readonly<SoundTransform> | null,
  ) {
    super();
    this.#buffer = buffer;
    this.#from = clamp(startTime, 0, length);
    this.#loopLength = length - this.#from;
    this.#duration = this.#loopLength && this.#loopLength * Math.max(Math.floor(loops) || 1, 1);
    this.#transform = copyOf(transform ?? new SoundTransform());
    voices.add(this.#voice);
    this.#connect();
  }

  /** Milliseconds into the sound. Pass it to `play` to go on from where a channel was stopped. */
  get position(): number {
    const elapsed = this.#elapsed;
    return this.#from + (elapsed < this.#duration ? elapsed % this.#loopLength : this.#loopLength);
  }

  /** Reading gives a copy. Assign it to change the volume. */
  get soundTransform(): SoundTransform {
    return this.#transform.clone();
  }

  set soundTransform(value: Readonly<SoundTransform>) {
    this.#transform = copyOf(value);
    this.#fader?.set(value);
  }

  stop(): void {
    this.#stoppedAfter = this.#elapsed;
    voices.delete(this.#voice);
    this.#disconnect();
  }

  /** @internal A silent sound keeps Node running only while somebody waits for its end. */
  protected override [LISTENERS_CHANGED](): void {
    this.#timer?.[this.hasEventListener('soundComplete') ? 'ref' : 'unref']?.();
  }

  get #elapsed(): number {
    return this.#stoppedAfter ?? performance.now() - this.#startedAt;
  }

  #connect(): void {
    const buffer = this.#buffer;
    const speakers = buffer && this.#elapsed < this.#duration + WARM_UP ? openSpeakers() : null;
    if (speakers && this.#source) return;
    this.#disconnect();
    if (speakers && this.#elapsed < WARM_UP) this.#startedAt = performance.now();
    const left = Math.max(this.#duration - this.#elapsed, 0);
    if (!speakers || left === 0) {
      this.#timer = setTimeout(
        () => (left > MAX_DELAY ? this.#connect() : this.#complete()),
        Math.min(left, MAX_DELAY),
      );
      this[LISTENERS_CHANGED]();
      return;
    }
    const loop = this.#duration > this.#loopLength;
    const loopEnd = (this.#from + this.#loopLength) / 1000;
    const source = new AudioBufferSourceNode(speakers.context, { buffer, loop, loopStart: this.#from / 1000, loopEnd });
    this.#fader = new Fader(speakers, this.#transform);
    source.connect(this.#fader.input);
    source.onended = () => this.#complete();
    source.start(0, this.position / 1000, loop && left < MAX_DELAY ? left / 1000 : undefined);
    this.#source = source;
  }

  #disconnect(): void {
    clearTimeout(this.#timer);
    if (this.#source) this.#source.onended = null;
    this.#source?.stop();
    this.#fader?.disconnect();
    this.#source = this.#fader = null;
    this.#timer = undefined;
  }

  #complete(): void {
    this.stop();
    this.#stoppedAfter = this.#duration;
    this.dispatchEventWith('soundComplete');
  }
}

/** All the sounds of the page together. */
export const SoundMixer = {
  /** Applies on top of each channel's own. Reading gives a copy. */
  get soundTransform(): SoundTransform {
    return masterTransform.clone();
  },

  set soundTransform(value: Readonly<SoundTransform>) {
    setMasterTransform(copyOf(value));
  },

  stopAll(): void {
    for (const voice of voices) voice.stop();
  },
};
