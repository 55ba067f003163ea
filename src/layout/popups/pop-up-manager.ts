import { invalidParameter, requireInstance } from '../../foundation/arguments.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Size } from '../base/numbers.ts';
import { placeInMiddle } from './placement.ts';
import type { PopUpLayer } from './pop-up-layer.ts';
import { PopUpStack, requireStage } from './pop-up-stack.ts';

/**
 * Shows display objects above all else on one stage. Alerts, callouts and open picker lists count among its pop-ups.
 * It keeps nothing itself, so every manager of a stage sees the same ones.
 */
export class PopUpManager {
  readonly #stack: PopUpStack;

  constructor(readonly stage: Stage) {
    requireStage(stage);
    this.#stack = PopUpStack.of(stage);
  }

  get popUpCount(): number {
    return this.#layers.length;
  }

  /**
   * A modal pop-up dims what lies beneath, and keeps pointers, Tab and screen readers from it. It takes the focus, and
   * gives it back when it is removed. Escape sends it `cancel`, and removes it unless that is prevented.
   *
   * @param isCentered Whether it is kept in the middle of the stage. A control that is too large then shrinks to fit.
   * @param owner The object whose direction it takes. By default, the one that has the focus.
   */
  addPopUp<T extends DisplayObject>(
    popUp: T,
    isModal = true,
    isCentered = true,
    owner: DisplayObject | null = this.stage.focus,
  ): T {
    requireInstance(popUp, DisplayObject, 'popUp', 'a display object');
    if (owner) requireInstance(owner, DisplayObject, 'owner', 'a display object');
    if (this.isPopUp(popUp)) throw invalidParameter('The object is a pop-up already. Remove it first.');
    const place = isCentered ? (room: Size) => placeInMiddle(popUp, room) : undefined;
    this.#stack.open(popUp, { owner, isModal, dimsBackground: isModal, takesFocus: isModal, place });
    return popUp;
  }

  /** The pop-up's own `removeFromParent` does the same. */
  removePopUp<T extends DisplayObject>(popUp: T, dispose = false): T {
    this.#layerOf(popUp).popUp.removeFromParent(dispose);
    return popUp;
  }

  removeAllPopUps(dispose = false): void {
    for (const { popUp } of this.#layers.toReversed()) if (this.isPopUp(popUp)) this.removePopUp(popUp, dispose);
  }

  isPopUp(object: DisplayObject): boolean {
    return this.#stack.layerOf(object) !== undefined;
  }

  /** Whether it is a pop-up with no modal one above it. */
  isTopLevelPopUp(object: DisplayObject): boolean {
    const layer = this.#layers.findLast(({ popUp, presentation }) => popUp === object || presentation.isModal);
    return layer?.popUp === object;
  }

  /** Moves a pop-up to the middle of the stage, once. */
  centerPopUp(popUp: DisplayObject): void {
    placeInMiddle(popUp, this.#layerOf(popUp).preferredSize());
  }

  get #layers(): PopUpLayer[] {
    return this.#stack.layers.filter(({ presentation }) => !presentation.isToolTip);
  }

  #layerOf(popUp: DisplayObject): PopUpLayer {
    const layer = this.#stack.layerOf(popUp);
    if (layer) return layer;
    throw invalidParameter('The object is not a pop-up of this stage. Ask isPopUp() first.');
  }
}
