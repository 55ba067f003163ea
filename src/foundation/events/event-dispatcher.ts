/// <reference lib="esnext.disposable" preserve="true" />
// Every entry point reaches this file, so the line above lets users compile `[Symbol.dispose]` with any `lib`.
import { requireInstance, requireNonNull, wrongType } from '../arguments.ts';
import { Event, EventPhase } from './event.ts';

type Listener = (event: Event) => void;

interface Registration {
  readonly held: Listener | WeakRef<Listener>;
  readonly useCapture: boolean;
  readonly priority: number;
}

function listenerOf({ held }: Registration): Listener | undefined {
  return typeof held === 'function' ? held : held.deref();
}

/**
 * Flash's event dispatcher. `Events` maps each type that a class sends to its event class, which types the listeners.
 * Any other string may be used as a type too.
 */
export class EventDispatcher<Events = Record<string, Event>> {
  /** Highest priority first. A list is replaced, never changed, so a running dispatch keeps the one it started with. */
  private registrations: Map<string, readonly Registration[]> | null = null;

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
    const list = this.registrations?.get(type)?.filter(listenerOf) ?? [];
    if (list.some((entry) => listenerOf(entry) === listener && entry.useCapture === useCapture)) return;
    const held = useWeakReference ? new WeakRef(listener as Listener) : (listener as Listener);
    list.splice(list.findLastIndex((entry) => entry.priority >= priority) + 1, 0, { held, useCapture, priority });
    this.registrations ??= new Map();
    this.registrations.set(type, list);
    this.listenersChanged();
  }

  /** As in Flash, a listener that is removed while its object is handling an event still gets that event. */
  removeEventListener(type: string, listener: (event: never) => void, useCapture = false): void {
    const kept = this.registrations?.get(type)?.filter((entry) => {
      const other = listenerOf(entry);
      return other && (other !== listener || entry.useCapture !== useCapture);
    });
    if (kept?.length) this.registrations?.set(type, kept);
    else this.registrations?.delete(type);
    this.listenersChanged();
  }

  /** Removes every listener of one type, or of all types. */
  removeEventListeners(type?: string | null): void {
    if (typeof type === 'string') this.registrations?.delete(type);
    else this.registrations = null;
    this.listenersChanged();
  }

  hasEventListener(type: string): boolean {
    return this.registrations?.get(type)?.some(listenerOf) ?? false;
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
      this.notify(sent, EventPhase.AT_TARGET);
    } else if (this.willTrigger(sent.type)) {
      const path: EventDispatcher[] = [];
      for (let node: EventDispatcher | null = this.eventParent; node; node = node.eventParent) path.push(node);
      for (let i = path.length - 1; i >= 0; i--) path[i].notify(sent, EventPhase.CAPTURING_PHASE);
      this.notify(sent, EventPhase.AT_TARGET);
      if (sent.bubbles) for (const node of path) node.notify(sent, EventPhase.BUBBLING_PHASE);
    }
    return !sent.isDefaultPrevented();
  }

  /** @internal For subclasses that subscribe to a broadcast only while someone listens. */
  protected listenersChanged(): void {}

  private notify(event: Event, phase: EventPhase): void {
    const list = event.stopped === 'no' && this.registrations?.get(event.type);
    if (!list) return;
    event.currentTarget = this;
    event.eventPhase = phase;
    const capturing = phase === EventPhase.CAPTURING_PHASE;
    for (let i = 0; i < list.length && event.stopped !== 'now'; i++) {
      if (list[i].useCapture === capturing) listenerOf(list[i])?.(event);
    }
  }
}
