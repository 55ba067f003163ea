import { invalidParameter, requireInstance, wrongType } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import type { FocusEvent, KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { DisplayObject } from '../../scene/tree/display-object.ts';
import { isShowing, isWithin, tabStopsIn } from '../core/reach.ts';
import { StageControls } from '../core/stage-controls.ts';
import { overhear } from '../core/stage-events.ts';
import { PopUpLayer, type Presentation } from './pop-up-layer.ts';

const byStage = /* @__PURE__ */ new WeakMap<Stage, PopUpStack>();

/** @internal Without naming the class, which would bring all of it into a bundle. */
export function requireStage(stage: Stage): void {
  if (!(stage instanceof DisplayObject) || stage.stage !== stage) throw wrongType(stage, 'stage', 'a Stage');
}

/** @internal The stage of the object that a pop-up belongs to. */
export function stageOf(owner: DisplayObject, name: string): Stage {
  requireInstance(owner, DisplayObject, name, 'a display object that is on a stage');
  if (owner.stage) return owner.stage;
  throw invalidParameter(`${name} is on no stage. Add it to one before it opens a pop-up.`);
}

/** @internal The pop-ups of one stage, and what they do to its focus, keys and presses. */
export class PopUpStack {
  /** From the bottom. */
  readonly layers: PopUpLayer[] = [];
  readonly #stage: Stage;

  private constructor(stage: Stage) {
    this.#stage = stage;
    const first = <Sent extends Event>(type: string, handle: (event: Sent) => void) => overhear(stage, type, handle, 1);
    first<FocusEvent>('keyFocusChange', (event) => this.#trapTab(event));
    first('mouseFocusChange', (event) => this.#holdsFocus && event.preventDefault());
    first('focusIn', ({ target }) => this.#focusMoved(target as DisplayObject));
    first('mouseDown', ({ target }) => this.#closeThoseBeside(target as DisplayObject));
    stage.addEventListener('keyDown', (event) => this.#keyDown(event), false, 1);
  }

  static of(stage: Stage): PopUpStack {
    const stack = byStage.get(stage) ?? new PopUpStack(stage);
    byStage.set(stage, stack);
    return stack;
  }

  layerOf(popUp: DisplayObject): PopUpLayer | undefined {
    return this.layers.find((layer) => layer.popUp === popUp);
  }

  open(popUp: DisplayObject, presentation: Presentation): void {
    const stage = this.#stage;
    const layer: PopUpLayer = new PopUpLayer(popUp, presentation, () => this.#close(layer));
    layer.returnTo = stage.focus ?? presentation.owner;
    layer.addChild(popUp);
    layer.addEventListener('removed', ({ target }) => target === popUp && this.#close(layer));
    if (presentation.closesOnPressOutside)
      layer.addEventListener('click', ({ target }) => target === layer && this.#close(layer));
    this.layers.push(layer);
    stage.addChild(layer);
    stage.addEventListener('enterFrame', this.#follow);
    this.#modalChanged();
    if (presentation.takesFocus) this.#focusOn(layer);
  }

  get #holdsFocus(): boolean {
    return this.layers.some(({ presentation }) => presentation.leavesFocusWithOwner);
  }

  /** The top modal layer and those above it, or none if no pop-up is modal. */
  get #reachable(): PopUpLayer[] {
    const index = this.layers.findLastIndex(({ presentation }) => presentation.isModal);
    return index < 0 ? [] : this.layers.slice(index);
  }

  #modalChanged(): void {
    StageControls.of(this.#stage).mirror?.setModal(this.#reachable[0] ?? null);
  }

  #focusOn(layer: PopUpLayer): void {
    layer.validate();
    if (layer.stage) this.#stage.focus = tabStopsIn(layer)[0] ?? (layer.describe() ? layer : layer.popUp);
  }

  #close(layer: PopUpLayer): void {
    const stage = this.#stage;
    const { layers } = this;
    const { popUp, presentation, returnTo } = layer;
    if (!layers.includes(layer)) return;
    layers.splice(layers.indexOf(layer), 1);
    if (layers.length === 0) stage.removeEventListener('enterFrame', this.#follow);
    for (const other of layers) if (isWithin(layer, other.returnTo)) other.returnTo = returnTo;
    const hadFocus = stage.focus ? isWithin(layer, stage.focus) : presentation.takesFocus;
    this.#modalChanged();
    if (popUp.parent === layer) layer.removeChild(popUp);
    layer.removeFromParent();
    if (hadFocus && !stage.focus) this.#giveBackFocus(returnTo);
    presentation.closed?.();
  }

  #giveBackFocus(object: DisplayObject | null): void {
    const stage = this.#stage;
    const isThere = object?.stage === stage && object !== stage && isShowing(object);
    const [modal] = this.#reachable;
    if (isThere && (object as { isEnabled?: boolean }).isEnabled !== false) stage.focus = object;
    else if (modal) this.#focusOn(modal);
  }

  /** Tab goes round within a modal pop-up. */
  #trapTab(event: FocusEvent): void {
    const reachable = this.#reachable;
    if (reachable.length === 0 || reachable.some((layer) => isWithin(layer, event.relatedObject))) return;
    event.preventDefault();
    const stops = reachable.flatMap(tabStopsIn);
    const at = stops.indexOf(this.#stage.focus as DisplayObject);
    const next = stops.at(event.shiftKey ? Math.max(at, 0) - 1 : (at + 1) % stops.length);
    if (next) StageControls.of(this.#stage).focus.tabTo(next);
  }

  #focusMoved(focus: DisplayObject): void {
    const reachable = this.#reachable;
    if (reachable.length > 0 && !reachable.some((layer) => isWithin(layer, focus))) this.#focusOn(reachable[0]);
    else if (!this.#holdsFocus) this.#closeThoseBeside(focus);
  }

  /** From the top, closes those that the user has turned away from. One that covers the stage waits for its click. */
  #closeThoseBeside(target: DisplayObject): void {
    for (const layer of this.layers.toReversed()) {
      if (isWithin(layer, target)) return;
      if (layer.presentation.closesOnPressOutside) this.#close(layer);
    }
  }

  #keyDown(event: KeyboardEvent): void {
    const layer = this.layers.findLast(({ presentation }) => presentation.takesFocus);
    if (event.key !== 'Escape' || event.isDefaultPrevented() || !layer) return;
    event.preventDefault();
    if (!event.repeat && layer.popUp.dispatchEvent(new Event('cancel', false, true))) this.#close(layer);
  }

  /** Also keeps the layers above whatever the app has added to the stage since. */
  readonly #follow = (): void => {
    const stage = this.#stage;
    for (const layer of [...this.layers]) if (!layer.follow()) this.#close(layer);
    for (const [i, layer] of this.layers.toReversed().entries()) stage.setChildIndex(layer, stage.numChildren - 1 - i);
  };
}
