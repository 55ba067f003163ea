import { focusedElementNear } from '../../../foundation/focused-element.ts';
import { clamp } from '../../../foundation/numbers.ts';
import type { KeyboardEvent } from '../../input/keyboard-events.ts';
import type { MouseEvent } from '../../input/pointer-events.ts';
import { TEXT_SOURCE } from '../drawing/text-source.ts';
import type { TextField } from '../text-field.ts';

/** In code units: how far on either side of a double click its word is looked for. */
const WORD_REACH = 128;

/** The selected range of one field, and the pointers and keys that change and copy it. */
export class Selection {
  /** Whether the user may select. */
  isEnabled = false;
  /** It is hidden, but kept, once the focus has left, so that a button can still copy it. */
  isShown = false;
  #anchor = 0;
  #active = 0;
  #endDrag: (() => void) | null = null;
  #listeningToPage: AbortController | null = null;
  readonly #field: TextField;
  readonly #words: () => string;

  /** `words` gives what is to be copied. */
  constructor(field: TextField, words: () => string) {
    this.#field = field;
    this.#words = words;
    field.addEventListener('mouseDown', (event) => this.isEnabled && this.#press(event));
    field.addEventListener('doubleClick', (event) => this.isEnabled && this.#selectWord(event));
    field.addEventListener('keyDown', (event) => this.isEnabled && this.#key(event));
    field.addEventListener('focusIn', () => {
      this.select(this.#anchor, this.#active);
      this.#listenToPage();
    });
    field.addEventListener('focusOut', () => this.release());
    field.addEventListener('removedFromStage', () => this.release());
  }

  get begin(): number {
    return Math.min(this.#anchor, this.#active, this.#field.length);
  }

  get end(): number {
    return Math.min(Math.max(this.#anchor, this.#active), this.#field.length);
  }

  get isDragging(): boolean {
    return this.#endDrag !== null;
  }

  select(anchor: number, active: number): void {
    const [from, to] = [anchor, active].map((index) => clamp(Math.trunc(index) || 0, 0, this.#field.length));
    if (from === this.#anchor && to === this.#active && this.isShown) return;
    [this.#anchor, this.#active] = [from, to];
    this.isShown = true;
    this.#field[TEXT_SOURCE].redraw();
  }

  /** Lets go of the stage and the page. */
  release(): void {
    this.#endDrag?.();
    this.#listeningToPage?.abort();
    this.#listeningToPage = null;
    if (this.isShown && this.begin < this.end) this.#field[TEXT_SOURCE].redraw();
    this.isShown = false;
  }

  /** The browser says when to copy, since it knows the user's keys and menus. */
  #listenToPage(): void {
    const element = this.#field.stage?.element;
    if (!element || this.#listeningToPage) return;
    this.#listeningToPage = new AbortController();
    const { signal } = this.#listeningToPage;
    const onCopy = (event: Event): void => {
      if (this.begin === this.end || focusedElementNear(element) !== element) return;
      if (event.type === 'copy') (event as ClipboardEvent).clipboardData?.setData('text/plain', this.#words());
      event.preventDefault();
    };
    // Safari offers to copy only if the page has a selection, or has prevented the first of these.
    for (const type of ['beforecopy', 'copy']) element.ownerDocument.addEventListener(type, onCopy, { signal });
  }

  /** The nearest caret. Above the text it is the start, and below it the end of what shows. */
  #indexAt(event: MouseEvent): number {
    const { layout } = this.#field;
    const { x, y } = event.getLocation(this.#field);
    if (y < layout.bounds.y) return 0;
    return y < layout.bounds.bottom ? layout.caretIndexAt(x, y) : layout.lines[layout.numShownLines - 1].end;
  }

  #press(event: MouseEvent): void {
    const index = this.#indexAt(event);
    const { begin, end } = this;
    if (event.pointerType !== 'touch') {
      this.select(event.shiftKey ? this.#anchor : index, index);
    } else if (begin < end && index >= begin && index <= end) {
      // A finger usually scrolls, so it drags only the nearer end of a selection that it is on.
      if (index - begin < end - index) this.select(end, begin);
      else this.select(begin, end);
    } else {
      this.select(index, index);
      return;
    }
    this.#drag();
  }

  #drag(): void {
    const { stage } = this.#field;
    this.#endDrag?.();
    if (!stage) return;
    const move = (event: MouseEvent) => this.select(this.#anchor, this.#indexAt(event));
    const end = (): void => {
      stage.removeEventListener('mouseMove', move);
      stage.removeEventListener('mouseUp', end);
      stage.removeEventListener('mouseUp', end, true);
      this.#endDrag = null;
    };
    stage.addEventListener('mouseMove', move);
    // Both ways, since the stage may be the target, and a listener below it may stop the event.
    stage.addEventListener('mouseUp', end);
    stage.addEventListener('mouseUp', end, true);
    this.#endDrag = end;
  }

  #selectWord({ localX, localY }: MouseEvent): void {
    const { layout } = this.#field;
    const index = layout.characterIndexAt(localX, localY);
    if (index < 0) return;
    const from = Math.max(index - WORD_REACH, 0);
    const words = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(
      layout.text.slice(from, index + WORD_REACH),
    );
    const word = words.containing(index - from);
    if (word) this.select(from + word.index, from + word.index + word.segment.length);
  }

  #key(event: KeyboardEvent): void {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    // Where the keys type no Latin letters, shortcuts go by the key's place.
    const isA = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 'a' : event.code === 'KeyA';
    const index = event.shiftKey ? this.#indexAfter(event.key, isCommand) : undefined;
    if (isCommand && isA && !event.shiftKey) this.select(0, this.#field.length);
    else if (index !== undefined) this.select(this.#anchor, index);
    else return;
    event.preventDefault();
  }

  /** Where a key takes the moving end, if anywhere. */
  #indexAfter(key: string, isCommand: boolean): number | undefined {
    const { layout } = this.#field;
    const row = layout.lineIndexOf(this.#active);
    const onLine = (other: number, otherwise: number): number => {
      const line = layout.lines[other];
      return line ? layout.caretIndexAt(layout.caretAt(this.#active).x, line.y) : otherwise;
    };
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      return layout.indexBeside(this.#active, key === 'ArrowLeft' ? -1 : 1);
    if (key === 'ArrowUp') return onLine(row - 1, 0);
    if (key === 'ArrowDown') return onLine(row + 1, layout.text.length);
    if (key === 'Home') return isCommand ? 0 : layout.lines[row].start;
    if (key === 'End') return isCommand ? layout.text.length : layout.lines[row].end;
    return undefined;
  }
}
