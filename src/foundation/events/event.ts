import type { ValueOf } from '../arguments.ts';
import type { EventDispatcher } from './event-dispatcher.ts';

export const EventPhase = { CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 } as const;
export type EventPhase = ValueOf<typeof EventPhase>;

/** These are symbols, and not private fields, so that `clone` can copy an event of any class. */
export const STOPPED = Symbol('stopped');
const PREVENTED = Symbol('prevented');

/** Flash's event. A subclass with fields of its own overrides `clone`, or else gets a shallow copy when sent again. */
export class Event {
  static readonly ACTIVATE = 'activate';
  static readonly ADDED = 'added';
  static readonly ADDED_TO_STAGE = 'addedToStage';
  static readonly CANCEL = 'cancel';
  static readonly CHANGE = 'change';
  static readonly CLOSE = 'close';
  static readonly COMPLETE = 'complete';
  static readonly CONTEXT3D_CREATE = 'context3DCreate';
  static readonly DEACTIVATE = 'deactivate';
  static readonly ENTER_FRAME = 'enterFrame';
  static readonly EXIT_FRAME = 'exitFrame';
  static readonly INIT = 'init';
  static readonly MOUSE_LEAVE = 'mouseLeave';
  static readonly OPEN = 'open';
  static readonly REMOVED = 'removed';
  static readonly REMOVED_FROM_STAGE = 'removedFromStage';
  static readonly REMOVE_FROM_JUGGLER = 'removeFromJuggler';
  static readonly RENDER = 'render';
  static readonly RESIZE = 'resize';
  static readonly SCROLL = 'scroll';
  static readonly SELECT = 'select';
  static readonly SOUND_COMPLETE = 'soundComplete';
  static readonly TEXTURE_READY = 'textureReady';
  static readonly TRIGGERED = 'triggered';

  /** The object that sent the event. */
  target: EventDispatcher | null = null;
  /** The object whose listener is running. */
  currentTarget: EventDispatcher | null = null;
  eventPhase: EventPhase = EventPhase.AT_TARGET;
  /** What was given to `dispatchEventWith`. */
  declare readonly data?: unknown;
  /** @internal */
  [STOPPED]: 'no' | 'afterThisObject' | 'now' = 'no';
  /** @internal */
  [PREVENTED] = false;

  constructor(
    readonly type: string,
    readonly bubbles = false,
    readonly cancelable = false,
  ) {}

  /** A copy that has not been sent yet. */
  clone(): Event {
    const unsent = new Event(this.type, this.bubbles, this.cancelable);
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, unsent);
  }

  /** Lets the current object's other listeners run, and no further object's. */
  stopPropagation(): void {
    if (this[STOPPED] === 'no') this[STOPPED] = 'afterThisObject';
  }

  stopImmediatePropagation(): void {
    this[STOPPED] = 'now';
  }

  /** Has no effect unless the event is `cancelable`. */
  preventDefault(): void {
    this[PREVENTED] = this.cancelable;
  }

  isDefaultPrevented(): boolean {
    return this[PREVENTED];
  }

  /** Lists the named properties in Flash's form, for a subclass's `toString`. */
  formatToString(className: string, ...names: string[]): string {
    const fields = names.map((name) => {
      const value: unknown = Reflect.get(this, name);
      return ` ${name}=${typeof value === 'string' ? `"${value}"` : value}`;
    });
    return `[${className}${fields.join('')}]`;
  }

  toString(): string {
    return this.formatToString('Event', 'type', 'bubbles', 'cancelable', 'eventPhase');
  }
}
