import type { Event } from '../../foundation/events/event.ts';
import type { Stage } from '../../scene/stage/stage.ts';

/** @internal Hears an event ahead of its target, wherever on the stage that is. Returns a function that stops it. */
export function overhear<Sent extends Event = Event>(
  stage: Stage,
  type: string,
  handle: (event: Sent) => void,
  priority = 0,
): () => void {
  // An event that is aimed at the stage itself has no capture phase.
  const atStage = (event: Sent) => event.target === stage && handle(event);
  stage.addEventListener(type, handle, true, priority);
  stage.addEventListener(type, atStage, false, priority);
  return () => {
    stage.removeEventListener(type, handle, true);
    stage.removeEventListener(type, atStage);
  };
}
