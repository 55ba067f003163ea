import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { shader } from '@codemirror/legacy-modes/mode/clike';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { element } from '../../../shell/dom.ts';
import type { LanguageName } from './languages.ts';
import './editor.css';

const agal = StreamLanguage.define({
  languageData: { commentTokens: { line: '//' } },
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^<[^>]*>?/)) return 'string';
    if (stream.match(/^\.\w+/)) return 'number';
    const isFirstWord = stream.start === stream.string.search(/\S/);
    if (stream.match(/^\w+/)) return isFirstWord ? 'keyword' : 'typeName';
    stream.next();
    return null;
  },
});

const SYNTAX = { agal, glsl: StreamLanguage.define(shader) };

// The colours are those of the gallery's source view.
const HIGHLIGHTS = HighlightStyle.define([
  { tag: tags.comment, class: 'hljs-comment' },
  { tag: [tags.keyword, tags.meta, tags.atom], class: 'hljs-keyword' },
  { tag: tags.string, class: 'hljs-string' },
  { tag: tags.number, class: 'hljs-number' },
  { tag: [tags.typeName, tags.standard(tags.variableName)], class: 'hljs-title' },
]);

/** On a narrow screen the picture stays above the editors, and the caret must not go under it. */
const clearOfThePicture = EditorView.scrollMargins.of(() => {
  const stage = document.querySelector('.stage') as HTMLElement;
  return { top: getComputedStyle(stage).position === 'sticky' ? stage.offsetHeight : 0 };
});

/** One program's editor, which can mark a line as faulty. Tab is left to the browser, so it moves the focus on. */
export class Editor {
  readonly element: HTMLElement;
  readonly #view = new EditorView();
  readonly #message = element('p', { role: 'alert' });
  readonly #title: string;
  readonly #onEdit: (source: string) => void;

  constructor(title: string, onEdit: (source: string) => void) {
    this.#title = title;
    this.#onEdit = onEdit;
    this.element = element('div', { className: 'pane' }, element('h2', {}, title), this.#view.dom, this.#message);
  }

  /** Starts afresh, with nothing to undo. */
  open(language: LanguageName, doc: string): void {
    const extensions = [
      SYNTAX[language],
      syntaxHighlighting(HIGHLIGHTS),
      bracketMatching(),
      lineNumbers(),
      lintGutter(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      clearOfThePicture,
      EditorView.lineWrapping,
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ 'aria-label': this.#title }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.#onEdit(state.doc.toString())),
    ];
    this.#view.setState(EditorState.create({ doc, extensions }));
  }

  /** An edit that the visitor can undo. */
  replace(insert: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** An empty message clears the mark, and line 0 marks no line. */
  report(message = '', line = 0): void {
    const { state } = this.#view;
    const lines = line > 0 ? [state.doc.line(Math.min(line, state.doc.lines))] : [];
    const marks = lines.map(({ from, to }) => ({ from, to, severity: 'error' as const, message }));
    this.#view.dispatch(setDiagnostics(state, marks));
    const text = line > 0 ? `Line ${line}: ${message}` : message;
    // A screen reader would read the same text again at each key.
    if (this.#message.textContent !== text) this.#message.textContent = text;
  }
}
