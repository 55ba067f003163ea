import { requireNonNull } from '../../foundation/arguments.ts';
import { Tween } from './tween.ts';

/** Anything that changes with time. */
export interface Animatable {
  advanceTime(passedTime: number): void;
}

const TWEEN_SETTINGS = [
  'transition',
  'delay',
  'repeatCount',
  'repeatDelay',
  'reverse',
  'roundToInt',
  'nextTween',
  'onStart',
  'onUpdate',
  'onRepeat',
  'onComplete',
] as const;

/** Settings of the tween, and for any other key the value at which that property of the target ends. */
export type TweenProperties = Partial<Pick<Tween, (typeof TWEEN_SETTINGS)[number]>> & Record<string, unknown>;

/** Advances animations together, and drops tweens as they complete. A juggler can be added to another. */
export class Juggler implements Animatable {
  /** Multiplies time: 0 pauses, and 2 runs twice as fast. */
  timeScale = 1;
  private readonly ids = new Map<Animatable, number>();
  private lastID = 0;
  private elapsed = 0;

  /** In seconds, after `timeScale`. */
  get elapsedTime(): number {
    return this.elapsed;
  }

  /** Returns an id for `removeByID`. */
  add(object: Animatable): number {
    requireNonNull(object, 'object');
    const id = this.ids.get(object) ?? ++this.lastID;
    this.ids.set(object, id);
    return id;
  }

  contains(object: Animatable): boolean {
    return this.ids.has(object);
  }

  remove(object: Animatable): void {
    this.ids.delete(object);
  }

  removeByID(id: number): void {
    for (const [object, its] of this.ids) if (its === id) this.ids.delete(object);
  }

  /** Removes the tweens of an object, or the delayed and repeated calls of a function. */
  removeTweens(target: object): void {
    for (const tween of this.tweensOf(target)) this.ids.delete(tween);
  }

  containsTweens(target: object): boolean {
    return this.tweensOf(target).length > 0;
  }

  removeDelayedCalls(callback: (...args: never[]) => void): void {
    this.removeTweens(callback);
  }

  containsDelayedCalls(callback: (...args: never[]) => void): boolean {
    return this.containsTweens(callback);
  }

  purge(): void {
    this.ids.clear();
  }

  /** As in `tween(image, 0.5, { x: 100, transition: 'easeOut' })`. */
  tween(target: object, time: number, properties: TweenProperties): number {
    const tween = new Tween(target, time);
    for (const [name, value] of Object.entries(properties)) {
      if (!TWEEN_SETTINGS.some((setting) => setting === name)) tween.animate(name, value as number);
      else if (value !== undefined) Reflect.set(tween, name, value);
    }
    return this.add(tween);
  }

  delayCall<Args extends unknown[]>(call: (...args: Args) => void, delay: number, ...args: Args): number {
    return this.repeatCall(call, delay, 1, ...args);
  }

  /** A `repeatCount` of 0 is for ever. */
  repeatCall<Args extends unknown[]>(
    call: (...args: Args) => void,
    interval: number,
    repeatCount = 0,
    ...args: Args
  ): number {
    const tween = new Tween(call, interval);
    tween.repeatCount = repeatCount;
    // One long frame may hold several calls, the first of which removes the rest.
    tween.onRepeat = tween.onComplete = () => this.contains(tween) && call(...args);
    return this.add(tween);
  }

  /** What is added meanwhile waits for the next call. */
  advanceTime(passedTime: number): void {
    const time = passedTime * this.timeScale;
    this.elapsed += time;
    if (time === 0 || this.ids.size === 0) return;
    for (const [object, id] of [...this.ids]) {
      if (this.ids.get(object) !== id) continue;
      object.advanceTime(time);
      const completed = object instanceof Tween && object.isComplete && this.ids.delete(object);
      if (completed && object.nextTween) this.ids.set(object.nextTween, id);
    }
  }

  private tweensOf(target: object): Animatable[] {
    return [...this.ids.keys()].filter((object) => object instanceof Tween && object.target === target);
  }
}
