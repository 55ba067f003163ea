import { element } from '../../shell/dom.ts';
import './agal-editor.css';

/** A text area with line numbers, which can mark one line as faulty. */
export class AgalEditor {
  readonly element: HTMLElement;
  readonly #text: HTMLTextAreaElement;
  readonly #numbers = element('div', { className: 'numbers', ariaHidden: 'true' });
  readonly #message = element('p', { role: 'alert' });

  constructor(title: string, source: string, onInput: () => void) {
    this.#text = element('textarea', {
      value: source,
      spellcheck: false,
      wrap: 'off',
      ariaLabel: title,
      oninput: onInput,
    });
    const body = element('div', { className: 'lines' }, this.#numbers, this.#text);
    this.element = element('div', { className: 'agal-editor' }, element('h2', {}, title), body, this.#message);
  }

  get source(): string {
    return this.#text.value;
  }

  /** Upload errors count instructions from 1, and people count lines. */
  lineOfInstruction(instruction: number): number {
    const lines = this.source.split('\n').map((line, i) => (line.split('//')[0].trim() ? i + 1 : 0));
    return lines.filter(Boolean)[instruction - 1] ?? 0;
  }

  /** An empty message clears the mark, and line 0 marks no line. */
  report(message = '', line = 0): void {
    const lines = this.source.split('\n');
    this.#text.rows = lines.length + 1;
    this.#text.ariaInvalid = `${message !== ''}`;
    this.#message.textContent = line > 0 ? `Line ${line}: ${message}` : message;
    this.#numbers.replaceChildren(
      ...lines.map((_, i) => element('div', { className: i + 1 === line ? 'faulty' : '' }, `${i + 1}`)),
    );
  }
}
