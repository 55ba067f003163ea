// Ported code leans on `Starling.current` in a few calls that are given no stage. They ask the latest one here.
import type { Stage } from '../stage/stage.ts';

let latest: WeakRef<Stage> | null = null;

/** The stage that was last made or advanced, unless it has been disposed of. */
export function latestStage(): Stage | undefined {
  return latest?.deref();
}

export function setLatestStage(stage: Stage | null): void {
  if (stage !== latestStage()) latest = stage && new WeakRef(stage);
}
