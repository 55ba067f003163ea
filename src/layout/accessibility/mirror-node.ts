import { Point } from '../../foundation/geom/point.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { IS_PART, LABEL_TEXT, RIGHT_TO_LEFT, SETTING_VALUES } from '../base/keys.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import type { Semantics } from './semantics.ts';

/** A page's own styles for `div` and `span` must not move the boxes. */
const RESET = 'all:unset;position:absolute;display:block;user-select:none;-webkit-tap-highlight-color:transparent;';
const TEXT_STYLE = `${RESET}inset:0;overflow:clip;opacity:0;pointer-events:none;white-space:pre-wrap`;

/** Rounding errors must not count as moves. */
const tidy = (length: number): number => Math.round(length * 1024) / 1024;

/** @internal The element that stands for one control. It writes to the page only what has changed. */
export class MirrorNode {
  readonly element: HTMLElement;
  /** The node whose element its own lies in. */
  holder: MirrorNode | null = null;
  /** Holds the text, ahead of the elements of child controls. */
  textElement: HTMLElement | null = null;
  #attributes: Record<string, string> = {};
  #placement = '';
  /** In CSS pixels from the corner of the holder. */
  #offset = new Point();

  constructor(
    readonly control: FeathersControl,
    public semantics: Semantics,
    page: Document,
  ) {
    this.element = semantics.element ?? page.createElement('div');
    if (semantics.element) return;
    this.element.style.cssText = `${RESET}pointer-events:auto`;
    this.element.dataset.stageProxy = '';
  }

  /** A part that holds controls, such as what a scroll container moves, has an element only to carry theirs. */
  get isPane(): boolean {
    return this.control[IS_PART];
  }

  /** A list's row gives its name to the controls in it that have none. */
  get lentName(): string | undefined {
    return this.semantics.role === 'listitem' ? this.semantics.name : undefined;
  }

  describe(semantics: Semantics, holder: MirrorNode | null): void {
    const { control, element } = this;
    const { role, text = '', fallbackName } = semantics;
    const label =
      control.accessibleName ||
      control[LABEL_TEXT] ||
      semantics.name ||
      (fallbackName && !text ? holder?.lentName || fallbackName : '');
    const toolTip = control[SETTING_VALUES].read('toolTip', '');
    const aria = {
      label: (role || semantics.element) && label,
      disabled: role && !control.isEnabled ? true : undefined,
      ...semantics.aria,
      description: control.accessibleDescription || semantics.aria?.description || (toolTip === label ? '' : toolTip),
    };
    // The stage decides the order of Tab, so the page must not stop at these by itself.
    const attributes: Record<string, string> = control.tabEnabled || control.hasFocus ? { tabindex: '-1' } : {};
    if (semantics.element) attributes.tabindex = '-1';
    if (role) attributes.role = role;
    // A native editor has the direction of its text.
    const isMirrored = control[RIGHT_TO_LEFT];
    if (!semantics.element && (isMirrored || holder?.control[RIGHT_TO_LEFT]))
      attributes.dir = isMirrored ? 'rtl' : 'ltr';
    for (const [name, value] of Object.entries(aria)) {
      if (value !== undefined && value !== null && value !== '') attributes[`aria-${name}`] = String(value);
    }
    for (const name in this.#attributes) if (!(name in attributes)) element.removeAttribute(name);
    for (const name in attributes) {
      if (attributes[name] !== this.#attributes[name]) element.setAttribute(name, attributes[name]);
    }
    this.#attributes = attributes;
    this.semantics = semantics;
    if (semantics.element) return;
    element.style.overflow = semantics.clips ? 'clip' : '';
    this.#showText(role ? text : control.accessibleName || text);
  }

  /** Returns whether its corner has moved within the holder. */
  place(stage: Stage, holder: MirrorNode | null): boolean {
    const { control } = this;
    const toView = (x: number, y: number) => stage.stageToView(control.localToGlobal(new Point(x, y)));
    const box = control.getBounds(stage);
    const corner = this.isPane || this.semantics.element ? toView(0, 0) : stage.stageToView(box.topLeft);
    const offset = corner.clone();
    for (let outer = holder; outer; outer = outer.holder) offset.offset(-outer.#offset.x, -outer.#offset.y);
    const [left, top] = [`${tidy(offset.x)}px`, `${tidy(offset.y)}px`];
    const hasShifted = !offset.equals(this.#offset);
    this.holder = holder;
    this.#offset = offset;
    if (this.isPane) {
      this.#restyle({ left: '0', top: '0', transform: `translate(${left},${top})` });
    } else if (this.semantics.element) {
      // A native editor shows its own text, so it has to scale and turn with the control.
      const [across, down] = [toView(1, 0).subtract(corner), toView(0, 1).subtract(corner)];
      const transform = `matrix(${[across.x, across.y, down.x, down.y].map((value) => value.toFixed(6))},0,0)`;
      const [width, height] = [`${control.actualWidth}px`, `${control.actualHeight}px`];
      this.#restyle({ left, top, width, height, transformOrigin: '0 0', transform });
    } else {
      const size = stage.stageToView(box.bottomRight).subtract(corner);
      this.#restyle({ left, top, width: `${tidy(size.x)}px`, height: `${tidy(size.y)}px` });
    }
    return hasShifted;
  }

  #restyle(style: Partial<CSSStyleDeclaration>): void {
    const placement = Object.values(style).join();
    if (placement !== this.#placement) Object.assign(this.element.style, style);
    this.#placement = placement;
  }

  #showText(text: string): void {
    if (text === (this.textElement?.textContent ?? '')) return;
    if (!this.textElement) {
      this.textElement = this.element.ownerDocument.createElement('span');
      this.textElement.style.cssText = TEXT_STYLE;
      this.element.prepend(this.textElement);
    }
    this.textElement.textContent = text;
  }
}
