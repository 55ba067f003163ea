import type { Event } from '../../foundation/events/event.ts';
import type { DisplayObject } from './display-object.ts';

type BroadcastType = 'enterFrame' | 'render' | 'touch';

/** Tells every object even if a listener throws, since none of them gets a second chance. Then throws the first error. */
export function tellAll(objects: readonly DisplayObject[], tell: (object: DisplayObject) => void): void {
  const errors: unknown[] = [];
  for (const object of objects) {
    try {
      tell(object);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** The objects on a stage that listen for its per-frame events, so that a frame need not walk the tree. */
export class Broadcasts {
  readonly #listeners = {
    enterFrame: new Set<DisplayObject>(),
    render: new Set<DisplayObject>(),
    touch: new Set<DisplayObject>(),
  };

  update(object: DisplayObject): void {
    this.#subscribe(object, 'enterFrame', object.hasEventListener('enterFrame'));
    this.#subscribe(object, 'render', object.hasEventListener('render'));
    this.#subscribe(object, 'touch', object.hasEventListener('touch'));
  }

  remove(object: DisplayObject): void {
    this.#subscribe(object, 'enterFrame', false);
    this.#subscribe(object, 'render', false);
    this.#subscribe(object, 'touch', false);
  }

  isHeard(type: BroadcastType): boolean {
    return this.#listeners[type].size > 0;
  }

  /** Objects that start to listen meanwhile wait for the next time. */
  send(type: BroadcastType, createEvent: () => Event): void {
    const listeners = this.#listeners[type];
    if (listeners.size === 0) return;
    tellAll([...listeners], (object) => listeners.has(object) && object.dispatchEvent(createEvent()));
  }

  #subscribe(object: DisplayObject, type: BroadcastType, listens: boolean): void {
    const listeners = this.#listeners[type];
    if (listens) listeners.add(object);
    else if (listeners.size > 0) listeners.delete(object);
  }
}
