import { wrongType } from '../../foundation/arguments.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { type Animatable, REMOVE_FROM_JUGGLER, RESET, subject } from './animatable.ts';
import { Tween } from './tween.ts';

type Callback = (...args: never[]) => void;

/** Calls a function after a delay, once or repeatedly. Add it to a `Juggler` to run it. */
export class DelayedCall extends EventDispatcher implements Animatable {
  readonly #timer = new Tween(this, 0);
  #arguments!: readonly unknown[];

  constructor(callback: Callback, delay: number, args: readonly unknown[] | null = null) {
    super();
    this.#setUp(callback, delay, args);
  }

  get callback(): Callback {
    return this.#timer.target as Callback;
  }

  get arguments(): readonly unknown[] {
    return this.#arguments;
  }

  /** The delay, in seconds. */
  get totalTime(): number {
    return this.#timer.totalTime;
  }

  /** Seconds since the start, or since the latest call if more are to come. */
  get currentTime(): number {
    const { currentTime, totalTime, progress, isComplete } = this.#timer;
    return isComplete ? totalTime : progress === 1 ? 0 : currentTime;
  }

  /** How many calls are left. 0 is for ever. */
  get repeatCount(): number {
    return this.#timer.repeatCount;
  }

  set repeatCount(value: number) {
    this.#timer.repeatCount = value;
  }

  get isComplete(): boolean {
    return this.#timer.isComplete;
  }

  /** @internal */
  get [subject](): object {
    return this.#timer.target;
  }

  /** Starts again, for one call. */
  reset(callback: Callback, delay: number, args: readonly unknown[] | null = null): this {
    this.#setUp(callback, delay, args);
    this.dispatchEventWith(RESET);
    return this;
  }

  advanceTime(passedTime: number): void {
    if (passedTime > 0) this.#timer.advanceTime(passedTime);
  }

  /** Makes the next call now. */
  complete(): void {
    this.#timer.advanceTime(this.totalTime - this.currentTime);
  }

  #setUp(callback: Callback, delay: number, args: readonly unknown[] | null): void {
    if (typeof callback !== 'function') throw wrongType(callback, 'callback', 'a function');
    const call = () => callback(...((args ?? []) as never[]));
    const timer = this.#timer.reset(callback, delay);
    timer.onRepeat = call;
    timer.onComplete = () => {
      // Leaving first lets the callback reset this call and add it again.
      this.dispatchEventWith(REMOVE_FROM_JUGGLER);
      call();
    };
    this.#arguments = args ?? [];
  }
}
