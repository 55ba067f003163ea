import { invalidParameter, requireNonNull, show } from '../../foundation/arguments.ts';
import type { Animatable } from './juggler.ts';
import { type Easing, easingOf, type TransitionName } from './transitions.ts';

type Blend = (start: number, end: number, progress: number) => number;

interface Track {
  readonly property: string;
  readonly end: number;
  readonly blend: Blend;
  start: number;
}

const linearly: Blend = (start, end, progress) => (progress === 1 ? end : start + (end - start) * progress);

const byChannel: Blend = (start, end, progress) => {
  let color = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const channel = linearly((start >>> shift) & 255, (end >>> shift) & 255, progress);
    color |= Math.round(Math.min(Math.max(channel, 0), 255)) << shift;
  }
  return color >>> 0;
};

const theShortWay =
  (turn: number): Blend =>
  (start, end, progress) =>
    linearly(start, end - turn * Math.round((end - start) / turn), progress);

const HINTS = new Map([
  ['rgb', byChannel],
  ['rad', theShortWay(2 * Math.PI)],
  ['deg', theShortWay(360)],
]);

/** Moves numeric properties of any object to new values over time. Add it to a `Juggler` to run it. */
export class Tween implements Animatable {
  /** Seconds to wait before starting. */
  delay = 0;
  /** How many times it runs. 0 is for ever. */
  repeatCount = 1;
  repeatDelay = 0;
  /** Whether every second run goes backwards. */
  reverse = false;
  roundToInt = false;
  /** Takes this one's place in the juggler when it completes. */
  nextTween: Tween | null = null;
  onStart: (() => void) | null = null;
  onUpdate: (() => void) | null = null;
  onRepeat: (() => void) | null = null;
  onComplete: (() => void) | null = null;
  private readonly tracks: Track[] = [];
  private chosen: TransitionName | Easing;
  private easing: Easing;
  private elapsed = 0;
  private runs = 0;
  private started = false;
  private complete = false;
  private eased = 0;
  private time = 0;

  constructor(
    readonly target: object,
    readonly totalTime: number,
    transition: TransitionName | Easing = 'linear',
  ) {
    requireNonNull(target, 'target');
    if (!(totalTime >= 0)) throw invalidParameter(`A tween takes 0 seconds or more, not ${show(totalTime)}.`);
    this.easing = easingOf(transition);
    this.chosen = transition;
  }

  get transition(): TransitionName | Easing {
    return this.chosen;
  }

  set transition(value: TransitionName | Easing) {
    this.easing = easingOf(value);
    this.chosen = value;
  }

  /** Seconds into the current run. */
  get currentTime(): number {
    return this.time;
  }

  /** After the transition. */
  get progress(): number {
    return this.eased;
  }

  get isComplete(): boolean {
    return this.complete;
  }

  /**
   * A property with "color" in its name, or with the hint `#rgb` after it, is blended channel by channel.
   * With `#rad` or `#deg` it is an angle, and turns the short way round.
   */
  animate(property: string, endValue: number): this {
    const [name, hint = /color/i.test(name) ? 'rgb' : ''] = property.split('#');
    if (typeof Reflect.get(this.target, name) !== 'number' || !Number.isFinite(endValue)) {
      throw invalidParameter(
        `${show(name)} must be a numeric property, and its end ${show(endValue)} a finite number.`,
      );
    }
    this.tracks.push({ property: name, end: endValue, blend: HINTS.get(hint) ?? linearly, start: 0 });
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

  rotateTo(angle: number): this {
    return this.animate('rotation#rad', angle);
  }

  animatesProperty(property: string): boolean {
    return this.tracks.some((track) => track.property === property);
  }

  getEndValue(property: string): number {
    const track = this.tracks.findLast((candidate) => candidate.property === property);
    if (track) return track.end;
    throw invalidParameter(`The tween does not animate ${show(property)}.`);
  }

  advanceTime(passedTime: number): void {
    this.elapsed += passedTime;
    const active = this.elapsed - this.delay;
    if (this.complete || active < 0) return;
    if (!this.started) {
      this.started = true;
      this.onStart?.();
      for (const track of this.tracks) track.start = Reflect.get(this.target, track.property);
    }
    const period = Math.max(this.totalTime + this.repeatDelay, 1e-4);
    const lastRun = this.repeatCount > 0 ? this.repeatCount - 1 : Infinity;
    const run = Math.min(Math.floor(active / period), lastRun);
    this.time = Math.min(active - run * period, this.totalTime);
    // Sums of frame times fall a hair short.
    const ended = this.time >= this.totalTime - 1e-9;
    this.show(ended ? 1 : this.time / this.totalTime, this.reverse && run % 2 === 1);
    for (const finished = Math.min(run + Number(ended), lastRun); this.runs < finished; this.runs++) this.onRepeat?.();
    if (!ended || run < lastRun) return;
    this.complete = true;
    this.onComplete?.();
  }

  private show(ratio: number, backwards: boolean): void {
    const share = backwards ? 1 - ratio : ratio;
    this.eased = share === 0 || share === 1 ? share : this.easing(share);
    for (const { property, start, end, blend } of this.tracks) {
      const value = blend(start, end, this.eased);
      Reflect.set(this.target, property, this.roundToInt ? Math.round(value) : value);
    }
    this.onUpdate?.();
  }
}
