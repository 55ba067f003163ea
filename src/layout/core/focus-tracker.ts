import type { Event } from '../../foundation/events/event.ts';
import { FocusEvent, type KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { isShowing } from './reach.ts';
import type { StageControls } from './stage-controls.ts';
import { overhear } from './stage-events.ts';

/** @internal Ties the stage's focus to the controls' rings and to the page's focus. */
export class FocusTracker {
  #visible = true;
  #touching = false;
  /** Where a finger will put the focus, if it turns out to tap and not to scroll. */
  #tapped: { target: DisplayObject | null } | null = null;
  #leavingPage = false;
  /** The event that has announced the next move of the focus, and the type of the one that announced the last. */
  #proposal: FocusEvent | null = null;
  #cause = '';
  readonly #controls: StageControls;

  constructor(controls: StageControls) {
    this.#controls = controls;
    const { stage } = controls;
    const on = <Sent extends Event>(type: string, handle: (event: Sent) => void, priority = 0) =>
      overhear(stage, type, handle, priority);
    on<KeyboardEvent>('keyDown', ({ key }) => /^(Shift|Control|Alt|Meta)$/.test(key) || this.#show(true));
    on('keyFocusChange', () => this.#show(true));
    for (const type of ['keyFocusChange', 'mouseFocusChange'])
      on<FocusEvent>(type, (event) => (this.#proposal = event));
    on('touchBegin', () => (this.#touching = true));
    on('touchEnd', () => (this.#touching = false));
    on('mouseDown', () => this.#show(false));
    on<FocusEvent>('mouseFocusChange', (event) => this.#deferForTouch(event));
    // Before the press ends, since what a button then does may move the focus on.
    on<MouseEvent>('mouseUp', (event) => this.#finishTap(event), 2);
    on('focusIn', ({ target }) => this.#moved(target as DisplayObject));
    on<FocusEvent>('focusOut', ({ target, relatedObject }) => {
      this.#redraw(target as DisplayObject);
      if (!relatedObject && !this.#leavingPage) controls.mirror?.followFocus(null);
    });
    on('deactivate', () => this.#deactivated());
  }

  /** False after a pointer has been used, until the next key. */
  get isFocusVisible(): boolean {
    return this.#visible;
  }

  get cameByTab(): boolean {
    return this.#cause === 'keyFocusChange';
  }

  get cameByPress(): boolean {
    return this.#cause === 'mouseFocusChange';
  }

  /** Says that the next move of the focus, if it is to that object, is made because of a press. */
  expectPressOn(control: DisplayObject | null): void {
    this.#proposal = new FocusEvent('mouseFocusChange', true, true, control);
  }

  /** Moves the focus as Tab would, to another place than Tab had in mind. */
  tabTo(object: DisplayObject): void {
    this.#proposal = new FocusEvent('keyFocusChange', true, true, object);
    this.#controls.stage.focus = object;
  }

  /** As in a page, a control that has been hidden takes no more keys. */
  dropIfHidden(): void {
    const { stage } = this.#controls;
    if (this.#controls.isControl(stage.focus) && !isShowing(stage.focus)) stage.focus = null;
  }

  #show(visible: boolean): void {
    if (visible !== this.#visible) this.#redraw(this.#controls.stage.focus);
    this.#visible = visible;
  }

  #redraw(object: DisplayObject | null): void {
    if (this.#controls.isControl(object)) object.invalidate('focus');
  }

  #moved(focus: DisplayObject): void {
    const proposal = this.#proposal;
    this.#proposal = null;
    this.#cause = proposal?.relatedObject === focus && !proposal.isDefaultPrevented() ? proposal.type : '';
    this.#redraw(focus);
    this.#controls.mirror?.followFocus(focus);
  }

  /** A scroll that starts on a text input must neither open the soft keyboard nor close it. */
  #deferForTouch(event: FocusEvent): void {
    const controls = this.#controls;
    this.#show(false);
    if (event.isDefaultPrevented()) return;
    if (!this.#touching || !(controls.isControl(event.relatedObject) || controls.isControl(controls.stage.focus)))
      return;
    event.preventDefault();
    this.#tapped = { target: event.relatedObject };
  }

  #finishTap({ isCanceled }: MouseEvent): void {
    const { stage, presses } = this.#controls;
    const tapped = this.#tapped;
    this.#tapped = null;
    if (!tapped || isCanceled || presses.claimant) return;
    this.expectPressOn(tapped.target);
    stage.focus = tapped.target?.stage === stage ? tapped.target : null;
  }

  /** A control keeps the focus while the whole window is in the background, but not once the page has moved on. */
  #deactivated(): void {
    const { stage } = this.#controls;
    if (!this.#controls.isControl(stage.focus) || !stage.element?.ownerDocument.hasFocus()) return;
    this.#leavingPage = true;
    try {
      stage.focus = null;
    } finally {
      this.#leavingPage = false;
    }
  }
}
