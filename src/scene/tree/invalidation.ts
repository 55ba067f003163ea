// The one way to say that an object has changed. The change is noted in the node's log, so that the next frame redoes
// only that, and is announced to what shows the object: the filters and layers above it, what it masks, and the stage.
import type { DisplayNode } from './node.ts';

/** It lies elsewhere in its parent, or shows otherwise there, with the same content. */
export const MOVED = 1;
/** What its descendants inherit has changed: alpha, tint or blend mode. */
export const FADED = 2;
/** It looks different in its own coordinates. */
export const CONTENT = 4;
/** Its place in the drawing order has changed, or whether it shows, or which steps of `paint` apply to it. */
export const STRUCTURE = 8;

export type Change = typeof MOVED | typeof FADED | typeof CONTENT | typeof STRUCTURE;

/** Within a round, only the first change in each log is announced, since whoever heard that one is still outdated. */
let round = 0;
/** A mask may lie inside what it masks, so an announcement can come round to it again. */
const masksBeingAnnounced = /* @__PURE__ */ new Set<DisplayNode>();

/** Call this on bringing a stage or a filter's output up to date, so that the next change is announced to it. */
export function startRound(): void {
  round++;
}

export function invalidate(node: DisplayNode, change: Change): void {
  const { log, filter } = node;
  // In perspective, an object looks different wherever it lies.
  if (filter !== null && (change === CONTENT || (change === MOVED && node.hasDepth))) filter.invalidate();
  if (change >= CONTENT && node.layer !== null) node.layer.isCurrent = false;
  if (change === STRUCTURE) {
    log?.drop(node);
    node.parent?.childLog?.added.add(node);
    announce(node);
  } else if (log === null) {
    announce(node);
  } else {
    log.note(node, change);
    if (log.announcedIn !== round && announce(node)) log.announcedIn = round;
  }
}

/** False if artwork that is being built has kept the change to itself. */
function announce(changed: DisplayNode): boolean {
  for (let node = changed; !node.isBuilding; node = node.parent) {
    if (node.maskee !== null && !masksBeingAnnounced.has(node)) {
      masksBeingAnnounced.add(node);
      announce(node.maskee);
      masksBeingAnnounced.delete(node);
    }
    if (node.parent === null) {
      if (node.stageLink !== null) node.stageLink.hasChanged = true;
      return true;
    }
    node.parent.filter?.invalidate();
    if (node.parent.layer !== null) node.parent.layer.isCurrent = false;
  }
  return false;
}
