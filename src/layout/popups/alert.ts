import { invalidParameter, requireInstance, show } from '../../foundation/arguments.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { clamp, orElse, type Size } from '../base/numbers.ts';
import { LayoutGroup } from '../containers/layout-group.ts';
import { Button } from '../controls/button.ts';
import { Label } from '../controls/label.ts';
import { STYLE_CLASS } from '../core/keys.ts';
import { measureItem, placeItem } from '../layouts/items.ts';
import { type Area, Layout } from '../layouts/layout.ts';
import { VerticalLayout } from '../layouts/linear-layouts.ts';
import { Panel } from '../navigation/panel.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { placeInMiddle } from './placement.ts';
import { PopUpStack, stageOf } from './pop-up-stack.ts';

/** A button's label, or an object that has one. The object may hold more, for the app to read in the result. */
export type AlertButton = string | { readonly label: string; readonly styleName?: string };

const [MIN_WIDTH, MAX_WIDTH] = [300, 400];
const PADDING = 20;
const GAP = 8;

/** Equal buttons side by side or, where a label would be cut short, one under another. */
class ButtonsLayout extends Layout {
  protected measureInside(items: readonly DisplayObject[], width: number): Size {
    const sizes = items.map((item) => measureItem(item));
    const [widest, tallest] = (['width', 'height'] as const).map((side) =>
      Math.max(0, ...sizes.map((size) => size[side])),
    );
    const inLine = (length: number) => items.length * (length + GAP) - GAP;
    return inLine(widest) > width ? { width, height: inLine(tallest) } : { width: inLine(widest), height: tallest };
  }

  protected arrangeInside(items: readonly DisplayObject[], { x, y, width, height }: Area): void {
    const isColumn = this.measureInside(items, Infinity).width > width;
    const pitch = ((isColumn ? height : width) + GAP) / items.length;
    for (const [i, item] of items.entries()) {
      const [start, length] = [Math.round(i * pitch), Math.round(pitch - GAP)];
      if (isColumn) placeItem(item, x, y + start, width, length);
      else placeItem(item, x + start, y, length, height);
    }
  }
}

function checkButtons(buttons: readonly AlertButton[]): void {
  requireInstance<AlertButton[]>(buttons, Array, 'buttons', 'an array of labels');
  if (buttons.length === 0) throw invalidParameter('buttons is empty. An alert needs one to be closed with.');
  for (const [i, button] of buttons.entries()) {
    if (typeof button !== 'string' && typeof button?.label !== 'string')
      throw invalidParameter(`buttons[${i}] is ${show(button)}. Use a string, or an object with a label.`);
  }
}

/**
 * A modal message with buttons, of which the first has the focus. As it closes it sends `close`, whose `data` is the
 * chosen button or null, and disposes of itself. Children that are added to it go under the message.
 */
export class Alert<T extends AlertButton = AlertButton> extends Panel {
  /** The chosen button, or null if the alert was closed in another way, as by Escape. */
  readonly result: Promise<T | null>;
  readonly #label = new Label({ wordWrap: true });
  #settle: ((choice: T | null) => void) | null = null;
  #choice: T | null = null;

  /** `Alert.show` makes one and shows it. */
  constructor(buttons: readonly T[]) {
    super({ styleName: 'card' });
    checkButtons(buttons);
    this.result = new Promise((resolve) => (this.#settle = resolve));
    this.addEventListener('cancel', (event) => event.isDefaultPrevented() || this.close(), false, -1);
    const header = { titleAlign: 'left', wordWrap: true, minHeight: 0, paddingTop: PADDING, paddingBottom: GAP };
    Object.assign(this.header, { ...header, paddingLeft: PADDING / 2, paddingRight: PADDING / 2 });
    this.layout = new VerticalLayout({ gap: 12, padding: PADDING, paddingBottom: 4, horizontalAlign: 'justify' });
    this.addChild(this.#label);
    const footer = new LayoutGroup(Object.assign(new ButtonsLayout(), { padding: PADDING, paddingTop: 16 }));
    for (const item of buttons) {
      const { label, styleName = '' }: Exclude<AlertButton, string> = typeof item === 'string' ? { label: item } : item;
      const button = footer.addChild(new Button({ label, styleName, minHeight: 44 }));
      button.addEventListener('triggered', () => this.close(item));
    }
    this.footer = footer;
  }

  /** @param owner The stage or an object on it, whose direction the alert takes. */
  static show<const T extends AlertButton = 'OK'>(
    owner: DisplayObject,
    message: string,
    title = '',
    buttons: readonly T[] = ['OK' as T],
  ): Alert<T> {
    const stage = stageOf(owner, 'owner');
    const alert = Object.assign(new Alert(buttons), { message, title });
    PopUpStack.of(stage).open(alert, {
      owner: owner === stage ? stage.focus : owner,
      isModal: true,
      dimsBackground: true,
      takesFocus: true,
      place: (room) => placeInMiddle(alert, room),
      closed: () => alert.dispose(),
    });
    return alert;
  }

  get message(): string {
    return this.#label.text;
  }

  set message(value: string) {
    this.#label.text = value;
  }

  /** Closes it as if that button had been chosen. */
  close(choice: T | null = null): void {
    this.#choice = choice;
    this.dispose();
  }

  override describe(): Semantics {
    const { title, message } = this;
    return { role: 'alertdialog', name: title, fallbackName: 'Alert', aria: { modal: true, description: message } };
  }

  override dispose(): void {
    const settle = this.#settle;
    if (!settle) return;
    this.#settle = null;
    this.removeFromParent();
    settle(this.#choice);
    try {
      this.dispatchEventWith('close', false, this.#choice);
    } finally {
      super.dispose();
    }
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return Alert;
  }

  protected override commit(): void {
    super.commit();
    if (this.layout) this.layout.paddingTop = this.header.visible ? 0 : PADDING;
  }

  protected override measureContent(width: number): Size {
    const fitted = orElse(width, clamp(super.measureContent(width).width, MIN_WIDTH, MAX_WIDTH));
    return { width: fitted, height: super.measureContent(fitted).height };
  }
}
