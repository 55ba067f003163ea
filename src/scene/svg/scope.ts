import type { XmlElement } from '@rgrove/parse-xml';
import { MAX_DEPTH, nameOf } from './markup.ts';
import { Cascade, type Style } from './styles.ts';
import { lengthOf } from './values.ts';

/** Both count what `use` repeats as often as it is drawn. */
const MAX_ELEMENTS = 100_000;
const MAX_SEGMENTS = 2_000_000;
const MAX_WARNINGS = 100;

/** What all the readers of one file share. */
export class SvgFile {
  readonly cascade = new Cascade();
  readonly warnings = new Set<string>();
  readonly #byId = new Map<string, XmlElement>();
  /** The elements that are being read, from the root down and through references. */
  readonly #open = new Set<XmlElement>();
  #numElements = 0;
  #numSegments = 0;

  constructor(elements: readonly XmlElement[]) {
    for (const element of elements) {
      const { id } = element.attributes;
      if (id && !this.#byId.has(id)) this.#byId.set(id, element);
      if (nameOf(element) === 'style') this.cascade.add(element.text, (what) => this.leaveOut(what));
    }
  }

  find(id: string): XmlElement | undefined {
    return this.#byId.get(id);
  }

  leaveOut(what: string): void {
    if (this.warnings.size < MAX_WARNINGS) this.warnings.add(`The SVG is drawn without ${what}.`);
  }

  within<T>(element: XmlElement, read: () => T): T {
    if (this.#open.has(element))
      throw new SyntaxError(`<${element.name} id="${element.attributes.id}"> refers to itself`);
    if (this.#open.size >= MAX_DEPTH) throw new SyntaxError(`its references nest more than ${MAX_DEPTH} deep`);
    if (++this.#numElements > MAX_ELEMENTS) throw new SyntaxError(`it draws more than ${MAX_ELEMENTS} elements`);
    this.#open.add(element);
    const result = read();
    this.#open.delete(element);
    return result;
  }

  countSegments(count: number): void {
    this.#numSegments += count;
    if (this.#numSegments > MAX_SEGMENTS) throw new SyntaxError(`it draws more than ${MAX_SEGMENTS} segments`);
  }
}

/** Where an element is drawn. */
export interface Scope {
  readonly file: SvgFile;
  readonly style: Style;
  /** The size of the nearest viewport, which percentages are of. */
  readonly width: number;
  readonly height: number;
  /** In a clip path only the outlines of fills count. */
  readonly isClip: boolean;
}

/** A length across (x), down (y), or in any direction. */
export function lengthIn(scope: Scope, text: string | undefined, axis?: 'x' | 'y'): number | undefined {
  const { width, height, style } = scope;
  const whole = axis === 'x' ? width : axis === 'y' ? height : Math.hypot(width, height) / Math.SQRT2;
  return lengthOf(text, whole, Number(style['font-size']));
}
