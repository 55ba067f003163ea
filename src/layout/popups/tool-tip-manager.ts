import type { Event } from '../../foundation/events/event.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { IS_PART, SETTING_VALUES } from '../base/keys.ts';
import type { Size } from '../base/numbers.ts';
import { Label } from '../controls/label.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART } from '../core/keys.ts';
import { DRAG_THRESHOLD } from '../core/presses.ts';
import { isShowing, isWithin } from '../core/reach.ts';
import { StageControls } from '../core/stage-controls.ts';
import { overhear } from '../core/stage-events.ts';
import { placeItem } from '../layouts/items.ts';
import { drawBox } from '../looks/drawing.ts';
import { placeBeside } from './placement.ts';
import { PopUpStack, requireStage } from './pop-up-stack.ts';

/** In seconds, before a pointer at rest brings a tip, and before one goes that a pointer has left. */
const SHOW_DELAY = 0.5;
const HIDE_DELAY = 0.15;
/** How long a tip stays after the finger that asked for it. */
const READING_TIME = 1.5;
const [PADDING_X, PADDING_Y] = [10, 6];

const managers = /* @__PURE__ */ new WeakMap<Stage, ToolTipManager>();

const tipOf = (control: FeathersControl): string => control[SETTING_VALUES].read('toolTip', '');

/** The nearest control at or above an object that has a tip. */
function ownerOf(object: DisplayObject | null): FeathersControl | null {
  if (object instanceof FeathersControl && !object[IS_PART] && tipOf(object)) return object;
  return object && ownerOf(object.parent);
}

class ToolTip extends FeathersControl {
  readonly label = this[ADD_PART](new Label({ wordWrap: true, fontSize: 13, maxWidth: 260 }));

  constructor(readonly owner: FeathersControl) {
    super();
    this.label.text = tipOf(owner);
  }

  override describe(): Semantics {
    return { role: 'tooltip', text: this.label.text };
  }

  protected override commit(): void {
    this.label.color = this.look.palette.background;
  }

  protected override measureContent(width: number): Size {
    const text = this.label.preferredSize(width - 2 * PADDING_X);
    return { width: text.width + 2 * PADDING_X, height: text.height + 2 * PADDING_Y };
  }

  protected override draw(): void {
    const { actualWidth: width, actualHeight: height } = this;
    placeItem(this.label, PADDING_X, PADDING_Y, width - 2 * PADDING_X);
    this.graphics.clear();
    drawBox(this.graphics, { width, height, radius: 6, fill: this.look.palette.text });
  }
}

/**
 * Shows the `toolTip` of a stage's controls: when the mouse rests on one, when the keyboard brings the focus to it, or
 * when a finger holds it. Escape or using the control hides the tip. A new manager takes over from the stage's last.
 */
export class ToolTipManager {
  readonly #controls: StageControls;
  readonly #removers: (() => void)[] = [];
  #tip: ToolTip | null = null;
  /** What will happen once the wait is over. */
  #pending: { wait: number; act(): void } | null = null;
  #hovered: FeathersControl | null = null;

  constructor(readonly stage: Stage) {
    requireStage(stage);
    managers.get(stage)?.dispose();
    managers.set(stage, this);
    this.#controls = StageControls.of(stage);
    this.#on<MouseEvent>('mouseMove', (event) => event.pointerType === 'touch' || this.#hover(event.target));
    this.#on('mouseLeave', () => this.#hover(null));
    this.#on<MouseEvent>('mouseDown', (event) => this.#press(event));
    this.#on<KeyboardEvent>('keyDown', (event) => this.#keyDown(event));
    this.#on('focusOut', () => this.#hovered || this.#show(null));
    this.#on('focusIn', ({ target }) => {
      if (this.#controls.focus.isFocusVisible) this.#show(ownerOf(target as DisplayObject));
    });
  }

  /** Hides the tip, and shows no more. */
  dispose(): void {
    this.#show(null);
    for (const remove of this.#removers.splice(0)) remove();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #on<Sent extends Event>(type: string, handle: (event: Sent) => void): void {
    // After the listeners that begin a press, and ahead of the pop-ups, which also want Escape.
    this.#removers.push(overhear(this.stage, type, handle, type === 'keyDown' ? 2 : -1));
  }

  #show(owner: FeathersControl | null): void {
    this.#pending = null;
    if (owner && owner === this.#tip?.owner) return;
    this.#tip?.removeFromParent();
    if (!owner || !isShowing(owner)) return;
    const tip = new ToolTip(owner);
    this.#tip = tip;
    this.stage.addEventListener('enterFrame', this.#tick);
    PopUpStack.of(this.stage).open(tip, {
      owner,
      isAnchored: true,
      isToolTip: true,
      place: (room, anchor) => placeBeside(tip, anchor, room, ['top', 'bottom'], 6),
      closed: () => {
        this.#tip = null;
        tip.dispose();
      },
    });
  }

  #after(wait: number, act: () => void): void {
    this.#pending = { wait, act };
    this.stage.addEventListener('enterFrame', this.#tick);
  }

  /** The pointer may move onto a tip, as someone who magnifies the screen must. */
  #hover(target: unknown): void {
    const tip = this.#tip;
    const object = target as DisplayObject | null;
    const owner = tip && isWithin(tip, object) ? tip.owner : ownerOf(object);
    if (owner === this.#hovered) return;
    this.#hovered = owner;
    if (owner && owner === tip?.owner) this.#pending = null;
    else this.#after(tip ? HIDE_DELAY : SHOW_DELAY, () => this.#show(owner));
  }

  /** A finger that rests until the tip shows has asked for that, and does not press the control. */
  #press(down: MouseEvent): void {
    const { presses } = this.#controls;
    const owner = ownerOf(down.target as DisplayObject);
    this.#show(null);
    if (!owner || down.pointerType !== 'touch') return;
    this.#after(SHOW_DELAY, () => {
      presses.claim(this.stage);
      this.#show(owner);
    });
    presses.follow(this.stage, {
      move: ({ stageX, stageY }) => {
        if (Math.hypot(stageX - down.stageX, stageY - down.stageY) > DRAG_THRESHOLD) presses.cancelFor(this.stage);
      },
      end: () => this.#after(READING_TIME, () => this.#show(null)),
    });
  }

  #keyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && this.#tip) event.preventDefault();
    if (['Escape', 'Enter', ' '].includes(event.key)) this.#show(null);
  }

  readonly #tick = ({ passedTime }: EnterFrameEvent): void => {
    const pending = this.#pending;
    if (pending) pending.wait -= passedTime;
    if (pending && pending.wait <= 0) {
      this.#pending = null;
      pending.act();
    }
    const tip = this.#tip;
    if (tip) tip.label.text = tipOf(tip.owner);
    if (tip?.label.text === '') this.#show(null);
    if (!this.#tip && !this.#pending) this.stage.removeEventListener('enterFrame', this.#tick);
  };
}
