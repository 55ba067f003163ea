import { admit, admitEdit, type TextRules } from './text-rules.ts';

const STYLE =
  'all:unset;position:absolute;display:block;box-sizing:border-box;pointer-events:auto;cursor:text;' +
  'scrollbar-width:none;user-select:text;-webkit-user-select:text;overflow-wrap:break-word;';

/** @internal */
export interface FieldOwner extends TextRules {
  readonly text: string;
}

/** @internal */
export interface FieldListener {
  edited(text: string): void;
  scrolled(x: number, y: number): void;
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
    on('input', ({ inputType }) => {
      if (this.isComposing || inputType?.startsWith('history')) listener.edited(element.value);
      else this.#accept(owner.text);
    });
    on('compositionstart', () => (this.#beforeComposition = owner.text));
    on('compositionend', () => this.#accept(this.#beforeComposition ?? owner.text));
    on('scroll', () => listener.scrolled(element.scrollLeft, element.scrollTop));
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

  dispose(): void {
    this.#listening.abort();
  }

  /** Refusing text before it goes in keeps the undo history, which a correction afterwards would lose. */
  #filter(event: InputEvent): void {
    const { data } = event;
    if (!data || !event.cancelable || this.isComposing) return;
    const [anchor, active] = this.selection;
    const admitted = admit(data, this.element.value.length - Math.abs(active - anchor), this.#owner);
    if (admitted === data) return;
    event.preventDefault();
    if (admitted) this.element.ownerDocument.execCommand('insertText', false, admitted);
  }

  #accept(before: string): void {
    const { element } = this;
    const owner = this.#owner;
    const { text, caret } = admitEdit(before, element.value, element.selectionEnd ?? element.value.length, owner);
    this.#beforeComposition = null;
    if (text !== element.value) {
      element.value = text;
      this.select(caret, caret);
    }
    this.#listener.edited(text);
  }
}
