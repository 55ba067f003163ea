import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Graphics } from '../graphics/graphics.ts';
import { VectorArtwork } from '../graphics/vector-artwork.ts';
import { MOUSE } from '../input/stage-input.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { startDrag, stopDrag } from './drags.ts';

/** The everyday container. */
export class Sprite extends DisplayObjectContainer {
  /** What lay beneath the pointer when the sprite was last dragged. */
  dropTarget: DisplayObject | null = null;
  #vectors: VectorArtwork | null = null;

  /** Vector shapes, drawn beneath the children. */
  get graphics(): Graphics {
    this.#vectors ??= new VectorArtwork(this);
    return this.#vectors.graphics;
  }

  /** Gives it a hand cursor and a place in the tab order. */
  get buttonMode(): boolean {
    return this.useHandCursor && this.tabEnabled;
  }

  set buttonMode(value: boolean) {
    this.useHandCursor = this.tabEnabled = value;
  }

  /**
   * Follows the mouse or the first finger until `stopDrag`, or until another sprite starts.
   * @param lockCenter Puts the pivot under the pointer, instead of keeping the distance between them.
   * @param bounds Confines `x` and `y`, in the parent's coordinates.
   */
  startDrag(lockCenter = false, bounds: Readonly<Rectangle> | null = null): void {
    this.startTouchDrag(MOUSE, lockCenter, bounds);
  }

  stopDrag(): void {
    this.stopTouchDrag(MOUSE);
  }

  /** As `startDrag`, for one finger among several. */
  startTouchDrag(touchPointID: number, lockCenter = false, bounds: Readonly<Rectangle> | null = null): void {
    startDrag(this, touchPointID, lockCenter, bounds);
  }

  stopTouchDrag(touchPointID: number): void {
    stopDrag(this, touchPointID);
  }
}
