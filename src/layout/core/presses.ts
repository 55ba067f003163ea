import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { overhear } from './stage-events.ts';

/** @internal How far a pointer moves, in points, before a press becomes a drag. */
export const DRAG_THRESHOLD = 6;

/** @internal */
export interface PressHandlers {
  move?(event: MouseEvent): void;
  /** With null, the press was cancelled or another control claimed it. */
  end(event: MouseEvent | null): void;
}

/**
 * @internal
 * Settles who gets a press. A button, the list around it and the page around that all follow it, innermost first,
 * until one claims it for a drag.
 */
export class Presses {
  /** Who has claimed the present or the last press. */
  claimant: DisplayObject | null = null;
  readonly #followers = new Map<DisplayObject, PressHandlers>();

  constructor(stage: Stage) {
    const on = (type: string, handle: (event: MouseEvent) => void) => overhear(stage, type, handle, 1);
    on('mouseDown', () => {
      this.#end(null);
      this.claimant = null;
    });
    on('mouseMove', (event) => {
      for (const handlers of this.#followers.values()) handlers.move?.(event);
      // So that a page which shares the stage's touches stays still.
      if (event.pointerType !== 'mouse' && this.claimant && this.#followers.has(this.claimant)) event.preventDefault();
    });
    on('mouseUp', (event) => this.#end(event.isCanceled ? null : event));
  }

  /** Returns false if the press has been claimed already. */
  follow(owner: DisplayObject, handlers: PressHandlers): boolean {
    if (!this.claimant) this.#followers.set(owner, handlers);
    return !this.claimant;
  }

  claim(owner: DisplayObject): void {
    this.claimant = owner;
    for (const other of this.#followers.keys()) if (other !== owner) this.cancelFor(other);
  }

  cancelFor(owner: DisplayObject): void {
    this.#endFor(owner, null);
  }

  #end(event: MouseEvent | null): void {
    for (const owner of this.#followers.keys()) this.#endFor(owner, event);
  }

  #endFor(owner: DisplayObject, event: MouseEvent | null): void {
    const handlers = this.#followers.get(owner);
    this.#followers.delete(owner);
    handlers?.end(event);
  }
}
