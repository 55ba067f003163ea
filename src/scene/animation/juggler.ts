import { requireNonNull } from '../../foundation/arguments.ts';
import type { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { type Animatable, REMOVE_FROM_JUGGLER, RESET, subject } from './animatable.ts';
import { defaultSettings, Tween } from './tween.ts';

export type { Animatable };

type TweenSetting = keyof ReturnType<typeof defaultSettings> | 'transition' | 'transitionFunc';

/** Settings of the tween, and for any other key the value at which that property of the target ends. */
export type TweenProperties = Partial<Pick<Tween, TweenSetting>> & Record<string, unknown>;

interface Entry {
  readonly object: Animatable & { readonly [subject]?: object; readonly isComplete?: boolean };
  readonly id: number;
  /** Rises with every entry. An id does not, since a tween hands it on to its `nextTween`. */
  readonly order: number;
  subject?: object;
}

/**
 * Advances animations together, and drops tweens as they complete. A juggler can be added to another.
 * A call takes time for the animations that it concerns, however many others there are.
 */
export class Juggler implements Animatable {
  /** Multiplies time: 0 pauses, and 2 runs twice as fast. */
  timeScale = 1;
  readonly #entries = new Map<unknown, Entry>();
  readonly #byID = new Map<number, Entry>();
  readonly #bySubject = new Map<object | undefined, Set<Entry>>();
  #lastOrder = 0;
  #elapsedTime = 0;

  /** In seconds, after `timeScale`. */
  get elapsedTime(): number {
    return this.#elapsedTime;
  }

  /** Returns an id for `removeByID`. */
  add(object: Animatable): number {
    requireNonNull(object, 'object');
    return this.#entries.get(object)?.id ?? this.#enter(object, true);
  }

  contains(object: Animatable): boolean {
    return this.#entries.has(object);
  }

  /** Returns the id that the object had, or 0 if it was not here. */
  remove(object: Animatable): number {
    return this.#drop(this.#entries.get(object));
  }

  /** Returns the id, or 0 if nothing had it. */
  removeByID(id: number): number {
    return this.#drop(this.#byID.get(id));
  }

  /** Removes the tweens of an object, or the delayed and repeated calls of a function. */
  removeTweens(target: object): void {
    for (const entry of this.#bySubject.get(target) ?? []) this.#drop(entry);
  }

  containsTweens(target: object): boolean {
    for (const { object } of this.#bySubject.get(target) ?? []) if (!object.isComplete) return true;
    return false;
  }

  removeDelayedCalls(callback: (...args: never[]) => void): void {
    this.removeTweens(callback);
  }

  containsDelayedCalls(callback: (...args: never[]) => void): boolean {
    return this.containsTweens(callback);
  }

  purge(): void {
    for (const entry of this.#entries.values()) this.#drop(entry);
  }

  /** As in `tween(image, 0.5, { x: 100, transition: 'easeOut' })`. */
  tween(target: object, time: number, properties: TweenProperties): number {
    const tween = new Tween(target, time);
    const settings = defaultSettings();
    for (const [name, value] of Object.entries(properties)) {
      if (!(name in settings || /^transition(Func)?$/.test(name))) tween.animate(name, value as number);
      else if (value !== undefined) Reflect.set(tween, name, value);
    }
    return this.#enter(tween, false);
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
    tween.onRepeat = tween.onComplete = () => {
      if (this.contains(tween)) call(...args);
      else tween.onRepeat = null;
    };
    return this.#enter(tween, false);
  }

  /**
   * What is added meanwhile waits for the next call. If an animation throws, the others still advance, and then the
   * first error is thrown. A time that is negative, infinite or NaN is ignored.
   */
  advanceTime(passedTime: number): void {
    const time = passedTime * this.timeScale;
    if (!(passedTime > 0 && time !== 0 && Number.isFinite(time))) return;
    this.#elapsedTime += time;
    const lastOrder = this.#lastOrder;
    let errors: unknown[] | undefined;
    for (const entry of this.#entries.values()) {
      if (entry.order > lastOrder) break;
      const { object } = entry;
      try {
        object.advanceTime(time);
      } catch (error) {
        errors ??= [error];
      }
      if (object instanceof Tween && object.isComplete && this.#drop(entry) && object.nextTween) {
        this.remove(object.nextTween);
        this.#enter(object.nextTween, true, entry.id);
      }
    }
    if (errors) throw errors[0];
  }

  /** @param listen False for a tween that the app cannot reach, which so needs no listeners. */
  #enter(object: Animatable, listen: boolean, id = this.#lastOrder + 1): number {
    const entry: Entry = { object, id, order: ++this.#lastOrder, subject: undefined };
    this.#entries.set(object, entry);
    this.#byID.set(id, entry);
    this.#file(entry, entry.object[subject]);
    if (listen && object instanceof EventDispatcher) {
      object.addEventListener(REMOVE_FROM_JUGGLER, this.#onEvent);
      if (entry.subject) object.addEventListener(RESET, this.#onEvent);
    }
    return id;
  }

  #drop(entry: Entry | undefined): number {
    if (!entry || this.#entries.get(entry.object) !== entry) return 0;
    const { object, id } = entry;
    this.#entries.delete(object);
    this.#byID.delete(id);
    this.#file(entry, undefined);
    if (object instanceof EventDispatcher) {
      object.removeEventListener(REMOVE_FROM_JUGGLER, this.#onEvent);
      object.removeEventListener(RESET, this.#onEvent);
    }
    return id;
  }

  /** Moves the entry from the subject that it is filed under to another, or to none. */
  #file(entry: Entry, next: object | undefined): void {
    const fellows = this.#bySubject.get(entry.subject);
    if (fellows?.delete(entry) && fellows.size === 0) this.#bySubject.delete(entry.subject);
    entry.subject = next;
    if (next) this.#bySubject.set(next, (this.#bySubject.get(next) ?? new Set<Entry>()).add(entry));
  }

  readonly #onEvent = ({ type, target }: Event): void => {
    const entry = this.#entries.get(target);
    if (entry && type === RESET) this.#file(entry, entry.object[subject]);
    // A complete tween leaves after its `onComplete`, which may still choose or cancel the next.
    else if (!(target instanceof Tween && target.isComplete)) this.#drop(entry);
  };
}
