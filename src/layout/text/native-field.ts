import type { Size } from '../base/numbers.ts';
import { admit, admitEdit, sharedEnds, type TextRules } from './text-rules.ts';

const STYLE =
  'all:unset;position:absolute;display:block;box-sizing:border-box;pointer-events:auto;cursor:text;' +
  'scrollbar-width:none;user-select:text;-webkit-user-select:text;overflow-wrap:break-word;' +
  'text-align:start;text-indent:0;text-transform:none;word-spacing:normal;text-rendering:geometricPrecision;';

/** From the top, and from the side at which the text starts. */
type ScrollOffset = { x: number; y: number };

/** @internal */
export interface FieldOwner extends TextRules {
  readonly text: string;
}

/** @internal */
export interface FieldListener {
  edited(text: string): void;
  /** The rules have changed an edit, and the browser does not scroll to the caret after that. */
  rewritten(): void;
  scrolled(): void;
}

/**
 * @internal
 * The page's own input or text area, which brings the clipboard, undo, input methods and soft keyboards. Its value is
 * the truth, so that a composition's updates replace one another as the browser means them to.
 */
export class NativeField {
  readonly element: HTMLInputElement | HTMLTextAreaElement;
  readonly #listening = new AbortController();
  /** The text from before the composition that is under way. */
  #beforeComposition: string | null = null;
  #isRewriting = false;
  /** Where the element was last seen or put, or null if that no longer counts. */
  #knownScroll: ScrollOffset | null = null;
  readonly #owner: FieldOwner;
  readonly #listener: FieldListener;

  constructor(page: Document, owner: FieldOwner, listener: FieldListener) {
    this.#owner = owner;
    this.#listener = listener;
    const element = page.createElement(owner.multiline ? 'textarea' : 'input');
    element.style.cssText = `${STYLE}white-space:${owner.multiline ? 'pre-wrap;overflow:hidden auto' : 'pre'}`;
    this.element = element;
    const on = (type: string, handle: (event: InputEvent) => void): void =>
      element.addEventListener(type, handle as EventListener, { signal: this.#listening.signal });
    on('beforeinput', (event) => this.#filter(event));
    on('input', ({ inputType, isComposing }) => {
      if (this.#isRewriting) return;
      if ((this.isComposing && isComposing !== false) || inputType === 'historyUndo') listener.edited(element.value);
      else this.#accept(false);
    });
    on('compositionstart', () => (this.#beforeComposition = owner.text));
    on('compositionend', ({ isTrusted }) => this.#accept(isTrusted));
    on('scroll', () => listener.scrolled());
  }

  get isComposing(): boolean {
    return this.#beforeComposition !== null;
  }

  get selection(): [anchor: number, active: number] {
    const { selectionStart: start, selectionEnd: end, selectionDirection } = this.element;
    return selectionDirection === 'backward' ? [end ?? 0, start ?? 0] : [start ?? 0, end ?? 0];
  }

  select(anchor: number, active: number): void {
    this.element.setSelectionRange(
      Math.min(anchor, active),
      Math.max(anchor, active),
      active < anchor ? 'backward' : 'forward',
    );
  }

  /** Writing the same value again would end a composition and lose the undo history. */
  show(text: string): void {
    if (this.element.value === text) return;
    this.#beforeComposition = null;
    this.element.value = text;
  }

  /** The size of its text, or of `room` where that is larger. */
  extentBeyond(room: Size): Size {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = this.element;
    return { width: room.width + scrollWidth - clientWidth, height: room.height + scrollHeight - clientHeight };
  }

  /** Writes its position to `out`, if the browser has scrolled it since the last `scrollTo`. */
  readScroll(out: ScrollOffset): void {
    const [now, known] = [this.#scroll, this.#knownScroll];
    if (known && (now.x !== known.x || now.y !== known.y)) Object.assign(out, now);
  }

  scrollTo({ x, y }: ScrollOffset): void {
    const { element } = this;
    const now = this.#scroll;
    if (Math.abs(now.x - x) >= 1) element.scrollLeft = getComputedStyle(element).direction === 'rtl' ? -x : x;
    if (Math.abs(now.y - y) >= 1) element.scrollTop = y;
    this.#knownScroll = this.#scroll;
  }

  forgetScroll(): void {
    this.#knownScroll = null;
  }

  dispose(): void {
    this.#listening.abort();
  }

  get #scroll(): ScrollOffset {
    return { x: Math.abs(this.element.scrollLeft), y: this.element.scrollTop };
  }

  /** Refusing text before it goes in keeps the undo history, which a correction afterwards would lose. */
  #filter(event: InputEvent): void {
    const { data } = event;
    if (!data || !event.cancelable || this.#isRewriting || this.isComposing) return;
    const [anchor, active] = this.selection;
    const admitted = admit(data, this.element.value.length - Math.abs(active - anchor), this.#owner);
    if (admitted === data) return;
    event.preventDefault();
    if (!admitted) return;
    this.element.ownerDocument.execCommand('insertText', false, admitted);
    this.#listener.rewritten();
  }

  /** Applies the rules to an edit that could not be refused beforehand, such as a composition. */
  #accept(mayWait: boolean): void {
    const { element } = this;
    const before = this.#beforeComposition ?? this.#owner.text;
    const { value, selectionEnd } = element;
    const { text, caret } = admitEdit(before, value, selectionEnd ?? value.length, this.#owner);
    if (text !== value) {
      // Undoing the edit and making the allowed one leaves a history that never held the refused text.
      this.#command('undo');
      // Firefox cannot undo yet as a composition ends, and sends `input` once it can.
      if (mayWait && this.#hasFocus && element.value === value) return;
      this.#retype(text);
      this.select(caret, caret);
      this.#listener.rewritten();
    }
    this.#beforeComposition = null;
    this.#listener.edited(text);
  }

  /** Changes the value as typing would, which keeps the undo history, or else by assigning it. */
  #retype(text: string): void {
    const { value } = this.element;
    if (value === text) return;
    const { head, tail } = sharedEnds(value, text);
    const typed = text.slice(head, text.length - tail);
    this.select(head, value.length - tail);
    this.#command(typed ? 'insertText' : 'delete', typed);
    if (this.element.value !== text) this.element.value = text;
  }

  get #hasFocus(): boolean {
    return this.element.matches(':focus');
  }

  /** A command acts on whatever has the page's focus. */
  #command(name: string, value?: string): void {
    this.#isRewriting = true;
    if (this.#hasFocus) this.element.ownerDocument.execCommand(name, false, value);
    this.#isRewriting = false;
  }
}
