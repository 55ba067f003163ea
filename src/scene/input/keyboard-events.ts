import type { DisplayObject } from '../tree/display-object.ts';
import { InputEvent, type ModifierKeys } from './pointer-events.ts';

export interface KeyInit extends ModifierKeys {
  readonly key?: string;
  readonly code?: string;
  readonly keyCode?: number;
  readonly location?: number;
  readonly repeat?: boolean;
}

const CONTROL_CHARACTERS = new Map([
  ['Backspace', 8],
  ['Tab', 9],
  ['Enter', 13],
  ['Escape', 27],
  ['Delete', 127],
]);

/** Sent to the object that has the focus. Preventing its default prevents the browser's too. */
export class KeyboardEvent extends InputEvent {
  static readonly KEY_DOWN = 'keyDown';
  static readonly KEY_UP = 'keyUp';

  /** As in the DOM: "a", "Enter", "ArrowLeft". */
  readonly key: string;
  /** As in the DOM: the physical key, such as "KeyA". */
  readonly code: string;
  /** The number that Flash's `Keyboard` gives the key. */
  readonly keyCode: number;
  /** The character that the key types, or 0. */
  readonly charCode: number;
  readonly keyLocation: number;
  readonly repeat: boolean;

  constructor(type: string, bubbles = true, cancelable = true, init: KeyInit = {}) {
    super(type, bubbles, cancelable, init);
    this.key = init.key ?? '';
    this.code = init.code ?? '';
    this.keyCode = init.keyCode ?? 0;
    this.charCode = ([...this.key].length === 1 ? this.key.codePointAt(0) : CONTROL_CHARACTERS.get(this.key)) ?? 0;
    this.keyLocation = init.location ?? 0;
    this.repeat = init.repeat ?? false;
  }
}

/** The two `…Change` events go to the object that is about to lose the focus, and can be prevented. */
export class FocusEvent extends InputEvent {
  static readonly FOCUS_IN = 'focusIn';
  static readonly FOCUS_OUT = 'focusOut';
  static readonly KEY_FOCUS_CHANGE = 'keyFocusChange';
  static readonly MOUSE_FOCUS_CHANGE = 'mouseFocusChange';

  /** @param relatedObject The other party: the object that had the focus, or that gets it. */
  constructor(
    type: string,
    bubbles = true,
    cancelable = false,
    readonly relatedObject: DisplayObject | null = null,
    shiftKey = false,
  ) {
    super(type, bubbles, cancelable, { shiftKey });
  }
}
