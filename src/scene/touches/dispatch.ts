import { EventPhase } from '../../foundation/events/event.ts';
import { NOTIFY } from '../../foundation/events/event-dispatcher.ts';
import { type PointerEventInit, TouchEvent } from '../input/pointer-events.ts';
import type { DisplayObject } from '../tree/display-object.ts';

/**
 * Sends `touch` down and up each chain of a target and its ancestors. The event describes all touches, so an object
 * that lies on several chains gets it once. A chain holds even if its objects have since been taken apart.
 */
export function dispatchTouches(chains: readonly (readonly DisplayObject[])[], init: PointerEventInit): void {
  const [captured, reached] = [new Set<DisplayObject>(), new Set<DisplayObject>()];
  for (const chain of chains) {
    const [target] = chain;
    if (!chain.some((object) => object.hasEventListener('touch'))) continue;
    const event = new TouchEvent('touch', true, false, init);
    event.target = target;
    ({ x: event.localX, y: event.localY } = event.getLocation(target));
    const visit = (object: DisplayObject, phase: EventPhase, visited: Set<DisplayObject>): void => {
      if (visited.has(object)) return;
      visited.add(object);
      object[NOTIFY](event, phase);
    };
    for (const object of chain.slice(1).reverse()) visit(object, EventPhase.CAPTURING_PHASE, captured);
    for (const object of chain)
      visit(object, object === target ? EventPhase.AT_TARGET : EventPhase.BUBBLING_PHASE, reached);
  }
}
