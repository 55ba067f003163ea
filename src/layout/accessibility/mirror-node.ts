import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import type { Semantics } from './semantics.ts';

/** A page's own styles for `div` and `span` must not move the boxes. */
const RESET = 'all:unset;position:absolute;display:block;user-select:none;-webkit-tap-highlight-color:transparent;';
const TEXT_STYLE = `${RESET}inset:0;overflow:clip;opacity:0;pointer-events:none;white-space:pre-wrap`;

/** @internal The element that stands for one control. It writes to the page only what has changed. */
export class MirrorNode {
  readonly element: HTMLElement;
  /** In CSS pixels from the corner of the stage's element. */
  readonly box = new Rectangle();
  /** Holds the text, ahead of the elements of child controls. */
  textElement: HTMLElement | null = null;
  #attributes: Record<string, string> = {};
  #placement = '';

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

  /** A list's row gives its name to the controls in it that have none. */
  get lentName(): string | undefined {
    return this.semantics.role === 'listitem' ? this.semantics.name : undefined;
  }

  describe(semantics: Semantics, holder: MirrorNode | null): void {
    const { control, element } = this;
    const { role, text = '', fallbackName } = semantics;
    const label =
      control.accessibleName || semantics.name || (fallbackName && !text ? holder?.lentName || fallbackName : '');
    const aria = {
      label: (role || semantics.element) && label,
      disabled: role && !control.isEnabled ? true : undefined,
      ...semantics.aria,
      ...(control.accessibleDescription && { description: control.accessibleDescription }),
    };
    // The stage decides the order of Tab, so the page must not stop at these by itself.
    const attributes: Record<string, string> = control.tabEnabled || control.hasFocus ? { tabindex: '-1' } : {};
    if (semantics.element) attributes.tabindex = '-1';
    if (role) attributes.role = role;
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

  place(stage: Stage, holder: MirrorNode | null): void {
    const { control, box } = this;
    control.getBounds(stage, box);
    const [from, to] = [stage.stageToView(box.topLeft), stage.stageToView(box.bottomRight)];
    box.setTo(from.x, from.y, to.x - from.x, to.y - from.y);
    const [left, top] = [holder?.box.x ?? 0, holder?.box.y ?? 0];
    const style = this.semantics.element
      ? this.#overlayStyle(stage, left, top)
      : { left: `${box.x - left}px`, top: `${box.y - top}px`, width: `${box.width}px`, height: `${box.height}px` };
    const placement = Object.values(style).join();
    if (placement !== this.#placement) Object.assign(this.element.style, style);
    this.#placement = placement;
  }

  /** A native editor shows its own text, so it has to scale and turn with the control. */
  #overlayStyle(stage: Stage, left: number, top: number): Partial<CSSStyleDeclaration> {
    const { control } = this;
    const toView = (x: number, y: number) => stage.stageToView(control.localToGlobal(new Point(x, y)));
    const origin = toView(0, 0);
    const [across, down] = [toView(1, 0).subtract(origin), toView(0, 1).subtract(origin)];
    const matrix = [across.x, across.y, down.x, down.y].map((value) => value.toFixed(6));
    return {
      left: `${origin.x - left}px`,
      top: `${origin.y - top}px`,
      width: `${control.actualWidth}px`,
      height: `${control.actualHeight}px`,
      transformOrigin: '0 0',
      transform: `matrix(${matrix},0,0)`,
    };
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
