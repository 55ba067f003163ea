/// <reference lib="esnext.disposable" preserve="true" />
// Every entry point reaches this file, so the line above lets users compile `[Symbol.dispose]` with any `lib`.
import { requireInstance, requireNonNull, wrongType } from '../arguments.ts';
import { Event, EventPhase, STOPPED } from './event.ts';
import { type Listener, Listeners, listenerOf } from './listeners.ts';

export const LISTENERS_CHANGED = Symbol('listenersChanged');
export const NOTIFY = Symbol('notify');

/**
 * Flash's event dispatcher. `Events` maps each type that a class sends to its event class, which types the listeners.
 * Any other string may be used as a type too.
 */
export class EventDispatcher<Events = Record<string, Event>> {
  /** For each type, the listeners at the target and on the way up, and then the capturing ones. */
  #registrations: Map<string, [Listeners?, Listeners?]> | null = null;

  /** The next object on an event's way up. */
  protected get eventParent(): EventDispatcher | null {
    return null;
  }

  /**
   * Listeners run by falling `priority`, then in the order they were added. Adding one again changes nothing.
   * @param useCapture Listen to descendants' events on their way down, instead of at the target and on the way up.
   * @param useWeakReference Let the listener be collected once nothing else refers to it.
   */
  addEventListener<Type extends keyof Events & string>(
    type: Type,
    listener: (event: Events[Type]) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  addEventListener<Sent extends Event = Event>(
    type: string,
    listener: (event: Sent) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  addEventListener(
    type: string,
    listener: (event: never) => void,
    useCapture = false,
    priority = 0,
    useWeakReference = false,
  ): void {
    requireNonNull(type, 'type');
    requireNonNull(listener, 'listener');
    if (typeof listener !== 'function') throw wrongType(listener, 'listener', 'a function');
    this.#registrations ??= new Map();
    const phases = this.#registrations.get(type) ?? [];
    const listeners = phases[useCapture ? 1 : 0] ?? new Listeners();
    listeners.add(listener as Listener, priority, useWeakReference);
    phases[useCapture ? 1 : 0] = listeners;
    this.#registrations.set(type, phases);
    this[LISTENERS_CHANGED]();
  }

  /** As in Flash, a listener that is removed while its object is handling an event still gets that event. */
  removeEventListener(type: string, listener: (event: never) => void, useCapture = false): void {
    this.#registrations?.get(type)?.[useCapture ? 1 : 0]?.remove(listener as Listener);
    if (!this.hasEventListener(type)) this.#registrations?.delete(type);
    this[LISTENERS_CHANGED]();
  }

  /** Removes every listener of one type, or of all types. */
  removeEventListeners(type?: string | null): void {
    if (typeof type === 'string') this.#registrations?.delete(type);
    else this.#registrations = null;
    this[LISTENERS_CHANGED]();
  }

  /** Whether this object has any listener for the type or, as in Starling, the given one. */
  hasEventListener(type: string, listener?: ((event: never) => void) | null): boolean {
    const phases = this.#registrations?.get(type);
    if (!phases) return false;
    if (listener) return phases.some((listeners) => listeners?.has(listener as Listener));
    return phases[0]?.isEmpty === false || phases[1]?.isEmpty === false;
  }

  /** Whether this object or an ancestor listens for the type. */
  willTrigger(type: string): boolean {
    for (let node: EventDispatcher | null = this; node; node = node.eventParent) {
      if (node.hasEventListener(type)) return true;
    }
    return false;
  }

  /**
   * Sends the event down from the root to this object and, if it bubbles, back up. The path is fixed at the start.
   * An event that has been sent before is cloned. Returns false if a listener prevented the default.
   */
  dispatchEvent(event: Event): boolean {
    requireInstance(event, Event, 'event', "this package's Event, not the DOM's");
    const sent = event.target ? event.clone() : event;
    sent.target = this;
    if (this.eventParent === null) {
      this[NOTIFY](sent, EventPhase.AT_TARGET);
    } else if (this.willTrigger(sent.type)) {
      const path: EventDispatcher[] = [];
      for (let node: EventDispatcher | null = this.eventParent; node; node = node.eventParent) path.push(node);
      for (let i = path.length - 1; i >= 0; i--) path[i][NOTIFY](sent, EventPhase.CAPTURING_PHASE);
      this[NOTIFY](sent, EventPhase.AT_TARGET);
      if (sent.bubbles) for (const node of path) node[NOTIFY](sent, EventPhase.BUBBLING_PHASE);
    }
    return !sent.isDefaultPrevented();
  }

  /** Starling's short way to send a plain `Event`, whose `data` the listeners can read. */
  dispatchEventWith(type: string, bubbles = false, data: unknown = null): void {
    this.dispatchEvent(Object.assign(new Event(type, bubbles), { data }));
  }

  /** @internal For subclasses that subscribe to a broadcast only while someone listens. */
  protected [LISTENERS_CHANGED](): void {}

  /** @internal Calls this object's listeners for one phase. */
  [NOTIFY](event: Event, phase: EventPhase): void {
    const phases = event[STOPPED] === 'no' ? this.#registrations?.get(event.type) : undefined;
    const list = phases?.[phase === EventPhase.CAPTURING_PHASE ? 1 : 0]?.inOrder;
    if (!list) return;
    event.currentTarget = this;
    event.eventPhase = phase;
    for (let i = 0; i < list.length && event[STOPPED] !== 'now'; i++) listenerOf(list[i])?.(event);
  }
}
