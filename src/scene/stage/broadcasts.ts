import type { Event } from '../../foundation/events/event.ts';
import type { DisplayObject } from '../display/display-object.ts';

/** The objects on a stage that listen for its per-frame events, so that a frame need not walk the tree. */
export class Broadcasts {
  private readonly listeners = { enterFrame: new Set<DisplayObject>(), render: new Set<DisplayObject>() };

  update(object: DisplayObject): void {
    this.subscribe(object, 'enterFrame', object.hasEventListener('enterFrame'));
    this.subscribe(object, 'render', object.hasEventListener('render'));
  }

  remove(object: DisplayObject): void {
    this.subscribe(object, 'enterFrame', false);
    this.subscribe(object, 'render', false);
  }

  /** Objects that start to listen meanwhile wait for the next time. */
  send(type: 'enterFrame' | 'render', createEvent: () => Event): void {
    const listeners = this.listeners[type];
    if (listeners.size === 0) return;
    for (const object of [...listeners]) if (listeners.has(object)) object.dispatchEvent(createEvent());
  }

  private subscribe(object: DisplayObject, type: 'enterFrame' | 'render', listens: boolean): void {
    const listeners = this.listeners[type];
    if (listens) listeners.add(object);
    else if (listeners.size > 0) listeners.delete(object);
  }
}
