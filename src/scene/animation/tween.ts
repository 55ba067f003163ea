import { invalidParameter, requireNonNull, show } from '../../foundation/arguments.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { type Animatable, REMOVE_FROM_JUGGLER, RESET, subject } from './animatable.ts';
import { createTrack, showTrack, type Track } from './track.ts';
import { type Easing, easingOf, type TransitionName } from './transitions.ts';

type Callback = (...args: never[]) => void;

/** Sums of frame times fall a hair short. */
const TOLERANCE = 1e-9;
/** Keeps the number of runs in a frame finite. */
const SHORTEST_RUN = 1e-4;

export const defaultSettings = () => ({
  delay: 0,
  repeatCount: 1,
  repeatDelay: 0,
  reverse: false,
  roundToInt: false,
  nextTween: null,
  onStart: null,
  onUpdate: null,
  onRepeat: null,
  onComplete: null,
  onStartArgs: null,
  onUpdateArgs: null,
  onRepeatArgs: null,
  onCompleteArgs: null,
});

function call(callback: Callback | null, args: readonly unknown[] | null): void {
  callback?.(...((args ?? []) as never[]));
}

/**
 * Moves numeric properties of any object to new values over time. Add it to a `Juggler` to run it.
 * It sends `removeFromJuggler` when it completes.
 */
export class Tween extends EventDispatcher implements Animatable {
  declare readonly target: object;
  declare readonly totalTime: number;
  /** Seconds to wait before starting. */
  declare delay: number;
  /** How many runs are left, counting the current one. 0 is for ever. */
  declare repeatCount: number;
  declare repeatDelay: number;
  /** Whether every second run goes backwards. */
  declare reverse: boolean;
  declare roundToInt: boolean;
  /** Takes this one's place in the juggler when it completes. */
  declare nextTween: Tween | null;
  declare onStart: Callback | null;
  declare onUpdate: Callback | null;
  declare onRepeat: Callback | null;
  declare onComplete: Callback | null;
  declare onStartArgs: readonly unknown[] | null;
  declare onUpdateArgs: readonly unknown[] | null;
  declare onRepeatArgs: readonly unknown[] | null;
  declare onCompleteArgs: readonly unknown[] | null;
  /** `reset` replaces the array, which tells a step that a callback has set the tween up anew. */
  #tracks!: Track[];
  #transition!: TransitionName | Easing;
  #easing!: Easing;
  /** Seconds into the current run, plus `delay`. */
  #clock!: number;
  #currentTime!: number;
  #progress!: number;
  #runsDone!: number;
  #phase!: 'waiting' | 'running' | 'complete';

  constructor(target: object, totalTime: number, transition: TransitionName | Easing = 'linear') {
    super();
    this.#setUp(target, totalTime, transition);
  }

  get transition(): TransitionName | Easing {
    return this.#transition;
  }

  set transition(value: TransitionName | Easing) {
    this.#easing = easingOf(value);
    this.#transition = value;
  }

  /** The function behind `transition`. */
  get transitionFunc(): Easing {
    return this.#easing;
  }

  set transitionFunc(value: Easing) {
    this.transition = value;
  }

  /** Seconds into the current run. */
  get currentTime(): number {
    return this.#currentTime;
  }

  /** After the transition. */
  get progress(): number {
    return this.#progress;
  }

  get isComplete(): boolean {
    return this.#phase === 'complete';
  }

  /** @internal */
  get [subject](): object {
    return this.target;
  }

  /** Makes it as good as new, with no properties to animate and every setting at its default. */
  reset(target: object, totalTime: number, transition: TransitionName | Easing = 'linear'): this {
    this.#setUp(target, totalTime, transition);
    this.dispatchEventWith(RESET);
    return this;
  }

  /**
   * A property with "color" in its name, or with the hint `#rgb` after it, is blended channel by channel.
   * With `#rad` or `#deg` it is an angle, and turns the short way round.
   */
  animate(property: string, endValue: number): this {
    const track = createTrack(property, endValue);
    if (typeof Reflect.get(this.target, track.property) !== 'number' || !Number.isFinite(endValue)) {
      throw invalidParameter(
        `${show(track.property)} must be a numeric property, and its end ${show(endValue)} a finite number.`,
      );
    }
    this.#tracks.push(track);
    return this;
  }

  moveTo(x: number, y: number): this {
    return this.animate('x', x).animate('y', y);
  }

  scaleTo(factor: number): this {
    return this.animate('scaleX', factor).animate('scaleY', factor);
  }

  fadeTo(alpha: number): this {
    return this.animate('alpha', alpha);
  }

  rotateTo(angle: number, unit: 'rad' | 'deg' = 'rad'): this {
    return this.animate(`rotation#${unit}`, angle);
  }

  animatesProperty(property: string): boolean {
    return this.#tracks.some((track) => track.property === property);
  }

  getEndValue(property: string): number {
    const track = this.#tracks.findLast((candidate) => candidate.property === property);
    if (track) return track.end;
    throw invalidParameter(`The tween does not animate ${show(property)}.`);
  }

  /** A negative time winds the current run back, as far as its start. NaN and infinity are ignored. */
  advanceTime(passedTime: number): void {
    if (this.#phase === 'complete' || !Number.isFinite(passedTime)) return;
    const tracks = this.#tracks;
    this.#clock = Math.max(this.#clock + passedTime, Math.min(this.#clock, this.delay));
    // As in Starling, a run starts once some of its own time has passed.
    if (this.#clock < this.delay || (this.#clock === this.delay && passedTime >= 0 && this.totalTime > 0)) return;
    if (this.#phase === 'waiting') {
      this.#phase = 'running';
      call(this.onStart, this.onStartArgs);
    }
    while (tracks === this.#tracks) {
      this.#currentTime = Math.min(Math.max(this.#clock - this.delay, 0), this.totalTime);
      const ended = this.#currentTime >= this.totalTime - TOLERANCE;
      try {
        this.#show(ended ? 1 : this.#currentTime / this.totalTime);
      } finally {
        // A setter or an `onUpdate` that throws does not keep the tween from ending.
        if (ended && tracks === this.#tracks) this.#endRun();
      }
      if (!ended || this.#phase !== 'running' || this.#clock - this.delay <= TOLERANCE) return;
    }
  }

  #setUp(target: object, totalTime: number, transition: TransitionName | Easing): void {
    requireNonNull(target, 'target');
    if (!(totalTime >= 0)) throw invalidParameter(`A tween takes 0 seconds or more, not ${show(totalTime)}.`);
    this.#easing = easingOf(transition);
    this.#transition = transition;
    Object.assign(this, { target, totalTime }, defaultSettings());
    this.#tracks = [];
    this.#clock = this.#currentTime = this.#progress = this.#runsDone = 0;
    this.#phase = 'waiting';
  }

  #show(ratio: number): void {
    const share = this.reverse && this.#runsDone % 2 === 1 ? 1 - ratio : ratio;
    this.#progress = share === 0 || share === 1 ? share : this.#easing(share);
    // Every start is read first, since one property may move another, as `width` moves `scaleX`.
    for (const track of this.#tracks) track.start ??= Reflect.get(this.target, track.property);
    for (const track of this.#tracks) showTrack(this.target, track, this.#progress, this.roundToInt);
    call(this.onUpdate, this.onUpdateArgs);
  }

  #endRun(): void {
    const repeatsLeft = this.repeatCount > 0 ? this.repeatCount - 1 : Infinity;
    if (repeatsLeft <= 0) {
      // A listener may reset the tween.
      const { onComplete, onCompleteArgs } = this;
      this.#phase = 'complete';
      if (this.hasEventListener(REMOVE_FROM_JUGGLER)) this.dispatchEventWith(REMOVE_FROM_JUGGLER);
      call(onComplete, onCompleteArgs);
      return;
    }
    const period = Math.max(this.totalTime + this.repeatDelay, SHORTEST_RUN);
    // Runs that nobody counts are passed over at once, however long the step.
    const passed = this.onRepeat ? 1 : Math.ceil((this.#clock - this.delay - TOLERANCE) / period) - 1;
    const runs = Math.max(Math.min(passed, repeatsLeft), 1);
    this.#clock -= runs * period;
    this.#runsDone += runs;
    if (this.repeatCount > 0) this.repeatCount -= runs;
    call(this.onRepeat, this.onRepeatArgs);
  }
}
