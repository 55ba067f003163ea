import { requireInstance } from '../../foundation/arguments.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import { checkTextLength } from '../../scene/text/layout/composition.ts';
import { TextFormat } from '../../scene/text/text-format.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { SETTING_CHANGED } from '../base/keys.ts';
import { defineLiveProperties, type LiveProperties } from '../base/live-properties.ts';
import { AUTO, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { PADDING_HEIGHT, PADDING_WIDTH } from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { SkinnedControl } from '../controls/skinned-control.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART, DISPATCH_TYPE, STAGE_CONTROLS, STYLE_CLASS } from '../core/keys.ts';
import { placeItem } from '../layouts/items.ts';
import { drawBox } from '../looks/drawing.ts';
import { CORNER_RADIUS, DISABLED_ALPHA } from '../looks/palettes.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { BaseTextEditor } from './base-text-editor.ts';
import { StageTextTextEditor, TextFieldTextEditorViewPort } from './editors.ts';
import { CREATE_DEFAULT_EDITOR, INHERITED_FORMAT, IS_MULTILINE, KEY_DOWN } from './keys.ts';
import type { ITextEditor } from './text-editor.ts';
import { withLineEnds } from './text-rules.ts';

/** A line of editable text. It sends `change` whenever `text` does, and `enter` for that key. */
export class TextInput extends SkinnedControl {
  /** Shows while there is no text, and names the input if it has no `accessibleName`. */
  declare prompt: string;
  /** The most UTF-16 code units that the user may enter, or 0. */
  declare maxChars: number;
  /** The characters that the user may enter, in Flash's syntax: "A-Z0-9", "^ ". */
  declare restrict: string | null;
  declare displayAsPassword: boolean;
  declare isEditable: boolean;
  /** Marks the input as invalid, and tells a screen reader why. */
  declare errorString: string;
  declare fontStyles: TextFormat | null;
  declare textEditorFactory: (() => ITextEditor) | null;
  /** Assigned to the editor. They win over the input's own settings of the same names. */
  declare textEditorProperties: LiveProperties;

  static {
    defineSettings(TextInput, 'state', { maxChars: 0, displayAsPassword: false, isEditable: true });
    defineSettings(TextInput, 'state', { prompt: '', errorString: '', isFocusEnabled: true });
    defineSettings(TextInput, 'styles', { paddingTop: 10, paddingRight: 12, paddingBottom: 10, paddingLeft: 12 });
    defineNullable(TextInput, 'state', 'text', ['restrict']);
    defineNullable(TextInput, 'styles', TextFormat, ['fontStyles']);
    defineNullable(TextInput, 'styles', Function, ['textEditorFactory']);
    defineLiveProperties(TextInput, 'styles', 'textEditorProperties');
  }

  readonly #promptLabel = this[ADD_PART](new Label({ styleName: 'detail', fontSize: 16 }));
  #current: ITextEditor | null = null;
  #errorLabel: Label | null = null;
  #content = '';
  /** The selection of an editor that has been dropped, for the next. */
  #handedOver: [number, number] | null = null;

  constructor(properties: Partial<TextInput> = {}) {
    super();
    this.addEventListener('focusIn', () => this.#startEditing());
    this.addEventListener('focusOut', () => this.#current?.clearFocus());
    this.addEventListener(
      'keyDown',
      (event) => this.#current instanceof BaseTextEditor && this.#current[KEY_DOWN](event),
    );
    this.addEventListener('mouseDown', (event) => this.#press(event));
    this.addEventListener('rightMouseDown', (event) => this.#aimPaste(event));
    this.addEventListener('middleMouseDown', (event) => this.#aimPaste(event));
    Object.assign(this, properties);
  }

  /** Every kind of line end reads back as "\n", so that the selection's indices fit it. */
  get text(): string {
    return this.#content;
  }

  set text(value: string) {
    const text = withLineEnds(checkTextLength(String(value ?? '')), true);
    if (text === this.#content) return;
    this.#content = text;
    this.#handedOver = null;
    if (this.#current) this.#current.text = text;
    this.invalidate('state');
    this[DISPATCH_TYPE]('change');
  }

  /** A label that shows and announces `errorString`, wherever the app has put it. With no error it takes no room. */
  get errorLabel(): Label | null {
    return this.#errorLabel;
  }

  set errorLabel(label: Label | null) {
    if (label) requireInstance(label, Label, 'errorLabel', 'a Label');
    this.#showError('');
    this.#errorLabel = label ?? null;
    label?.styleNameList.add('error');
    this.#showError(this.errorString);
  }

  /** Made at its first use. */
  get textEditor(): ITextEditor {
    if (this.#current) return this.#current;
    const editor = this.textEditorFactory ? this.textEditorFactory() : this[CREATE_DEFAULT_EDITOR]();
    requireInstance<FeathersControl>(editor, FeathersControl, "the factory's result", 'a text editor');
    this.#current = this[ADD_PART](Object.assign(editor, this.textEditorProperties));
    if (this[IS_MULTILINE]) editor.multiline = true;
    editor.text = this.text;
    if (this.#handedOver) editor.selectRange(...this.#handedOver);
    this.#handedOver = null;
    editor.addEventListener('change', () => (this.text = editor.text));
    editor.addEventListener('enter', () => this[DISPATCH_TYPE]('enter'));
    if (this.hasFocus) editor.setFocus();
    return editor;
  }

  get selectionBeginIndex(): number {
    return this.textEditor.selectionBeginIndex;
  }

  get selectionEndIndex(): number {
    return this.textEditor.selectionEndIndex;
  }

  /** With one index it places the caret. */
  selectRange(beginIndex: number, endIndex = beginIndex): void {
    this.textEditor.selectRange(beginIndex, endIndex);
  }

  clearFocus(): void {
    if (this.stage && this.hasFocus) this.stage.focus = null;
  }

  override activate(): void {
    this.setFocus();
  }

  override describe(): Semantics {
    const { nativeElement: element, multiline } = this.textEditor;
    const aria = {
      invalid: this.errorString ? true : undefined,
      description: this.errorString,
      placeholder: this.prompt,
    };
    const shared = { name: this.prompt, fallbackName: 'Text' };
    if (element) return { ...shared, element, aria: { ...aria, placeholder: undefined } };
    const isSecret = this.displayAsPassword || this.textEditor.displayAsPassword;
    const text = isSecret ? '•'.repeat(this.text.length) : this.text;
    return {
      role: 'textbox',
      text,
      name: this.prompt || 'Text',
      aria: { ...aria, multiline, readonly: !this.isEditable },
    };
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    super[SETTING_CHANGED](flag, name);
    if (name === 'errorString') this.#showError(this.errorString);
    if (this.#current && (name === 'textEditorFactory' || name === 'textEditorProperties')) {
      // A theme sets these again at each restyle, which may come while the user types.
      if (this.hasFocus) this.#handedOver = [this.selectionBeginIndex, this.selectionEndIndex];
      this.#current.removeFromParent(true);
      this.#current = null;
    }
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return TextInput;
  }

  /** @internal */
  protected get [IS_MULTILINE](): boolean {
    return false;
  }

  protected override get focusRingRadius(): number | null {
    return this.currentSkin ? CORNER_RADIUS : null;
  }

  /** @internal */
  protected [CREATE_DEFAULT_EDITOR](): ITextEditor {
    const factory = FeathersControl.defaultTextEditorFactory;
    return factory ? factory() : new StageTextTextEditor();
  }

  protected override commit(): void {
    super.commit();
    const { textEditor: editor, maxChars, restrict, displayAsPassword, isEditable, isEnabled } = this;
    const shared = Object.entries({ maxChars, restrict, displayAsPassword, isEditable, isEnabled });
    const overridden = this.textEditorProperties;
    Object.assign(editor, Object.fromEntries(shared.filter(([name]) => !(name in overridden))));
    if (editor instanceof BaseTextEditor && editor[INHERITED_FORMAT] !== this.fontStyles) {
      editor[INHERITED_FORMAT] = this.fontStyles;
      editor.invalidate('styles');
    }
    Object.assign(this.#promptLabel, { text: this.prompt, visible: this.text === '', wordWrap: editor.multiline });
  }

  protected override measureContent(): Size {
    const { width, height } = this.textEditor.preferredSize();
    return { width: width + this[PADDING_WIDTH], height: height + this[PADDING_HEIGHT] };
  }

  protected override draw(): void {
    super.draw();
    const { textEditor: editor, paddingLeft: x, paddingTop: y } = this;
    const promptLabel = this.#promptLabel;
    const [width, height] = [this.actualWidth - this[PADDING_WIDTH], this.actualHeight - this[PADDING_HEIGHT]];
    placeItem(editor, x, y, width, height);
    const drop = editor.multiline ? 0 : Math.round((height - promptLabel.preferredSize().height) / 2);
    placeItem(promptLabel, x, y + drop, width, AUTO);
  }

  protected override drawBackground(): void {
    const { surface, border, accent, danger } = this.look.palette;
    const { actualWidth: width, actualHeight: height, hasFocus } = this;
    const edge = this.errorString ? danger : hasFocus ? accent : border;
    const halo = { x: -3, y: -3, width: width + 6, height: height + 6, radius: CORNER_RADIUS + 3 };
    if (hasFocus) drawBox(this.graphics, { ...halo, fill: edge, alpha: 0.25 });
    const alpha = this.isEnabled ? 1 : DISABLED_ALPHA;
    drawBox(this.graphics, { width, height, radius: CORNER_RADIUS, fill: surface, border: edge, alpha });
  }

  #showError(text: string): void {
    if (this.#errorLabel) Object.assign(this.#errorLabel, { text, visible: text !== '', includeInLayout: text !== '' });
  }

  /** As in a page, Tab selects a single line, and leaves the caret of a text area where it was. */
  #startEditing(): void {
    const editor = this.textEditor;
    editor.setFocus();
    if (this[STAGE_CONTROLS]?.focus.cameByTab && !editor.multiline) editor.selectRange(0, editor.text.length);
  }

  /** The context menu and the middle button paste into whatever has the focus. A selection stays, to be copied. */
  #aimPaste(down: MouseEvent): void {
    if (!this.hasFocus || this.selectionBeginIndex === this.selectionEndIndex) this.#placeCaret(down);
  }

  #placeCaret(event: MouseEvent | null): void {
    if (!event || !this.isEnabled) return;
    this[STAGE_CONTROLS]?.focus.expectPressOn(this);
    this.setFocus();
    if (this.hasFocus) this.textEditor.setFocus(event.getLocation(this.textEditor));
  }

  /** The built-in editors place the caret for a mouse themselves. A finger places it as it lifts. */
  #press(down: MouseEvent): void {
    const presses = this[STAGE_CONTROLS]?.presses;
    if (down.pointerType === 'touch') presses?.follow(this, { end: (event) => this.#placeCaret(event) });
    else if (!presses?.claimant) this.#placeCaret(down);
  }
}

/** Several lines of editable text, which wrap and scroll. Enter starts a new line. */
export class TextArea extends TextInput {
  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return TextArea;
  }

  /** @internal */
  protected override get [IS_MULTILINE](): boolean {
    return true;
  }

  /** @internal */
  protected override [CREATE_DEFAULT_EDITOR](): ITextEditor {
    return new TextFieldTextEditorViewPort();
  }
}
