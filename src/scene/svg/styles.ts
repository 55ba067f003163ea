// The cascade: presentation attributes, then style sheets by specificity, then the style attribute.
import type { XmlElement, XmlNode } from '@rgrove/parse-xml';
import { compile } from 'css-select';
import { isTraversal, parse, type Selector } from 'css-what';
import { isElement, nameOf } from './markup.ts';
import { lengthOf } from './values.ts';

const INHERITED = `clip-rule color dominant-baseline fill fill-opacity fill-rule font-family font-size font-style
  font-weight image-rendering letter-spacing marker marker-end marker-mid marker-start paint-order stroke stroke-dasharray
  stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor
  text-decoration visibility`;
const NOT_INHERITED = `clip-path display filter mask mask-type mix-blend-mode opacity overflow stop-color stop-opacity
  transform transform-box transform-origin vector-effect`;
const MAX_RULES = 20_000;

/** Values by property, as written, but that a `font-size` is in pixels. */
export type Style = Readonly<Record<string, string | undefined>>;
type Declaration = readonly [name: string, value: string, isImportant: boolean];

interface Rule {
  readonly rank: number;
  readonly declarations: readonly Declaration[];
  matches(element: XmlElement): boolean;
}

const ADAPTER = {
  isTag: isElement,
  getName: nameOf,
  getAttributeValue: (element: XmlElement, name: string) => element.attributes[name],
  hasAttrib: (element: XmlElement, name: string) => name in element.attributes,
  getChildren: (node: XmlNode): XmlNode[] => (isElement(node) ? node.children : []),
  getParent: (element: XmlElement) => element.parent,
  getSiblings: (node: XmlNode): XmlNode[] => node.parent?.children ?? [node],
  getText: (node: XmlNode) => (isElement(node) ? node.text : ''),
  removeSubsets: (nodes: XmlNode[]) => nodes,
};

const withoutComments = (css: string): string => css.replace(/\/\*[\s\S]*?(\*\/|$)/g, '');

/** The `font` shorthand ends in a size, perhaps a line height, and the families. */
function expandFont(value: string, isImportant: boolean): Declaration[] {
  const [, before = '', size, family] = value.match(/^(.{0,60}?)([\d.]+[a-z%]+)(?:\/\S+)?\s+(.+)$/i) ?? [];
  const weight = before.match(/bold|\d00/)?.[0] ?? 'normal';
  const parts = { size, family, weight, style: /italic|oblique/.test(before) ? 'italic' : 'normal' };
  return size ? Object.entries(parts).map(([name, part]) => [`font-${name}`, part, isImportant]) : [];
}

function declarationsOf(css: string): Declaration[] {
  return css.split(';').flatMap((text): Declaration[] => {
    const colon = text.indexOf(':');
    const name = text.slice(0, colon).trim().toLowerCase();
    const [value, ...important] = text.slice(colon + 1).split(/!\s*important/i);
    if (name === 'font') return expandFont(value.trim(), important.length > 0);
    return colon < 0 ? [] : [[name, value.trim(), important.length > 0]];
  });
}

/** The selectors and the body of each rule at the top level. */
function* rulesOf(css: string): Generator<[selectors: string, body: string]> {
  let [start, opened, depth] = [0, 0, 0];
  for (const { 0: mark, index } of css.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0) opened = index;
    if (mark === '}' && depth > 0 && --depth === 0)
      yield [css.slice(start, opened).trim(), css.slice(opened + 1, index)];
    if (depth === 0) start = index + 1;
  }
}

function weightOf(part: Selector): number {
  if (part.type === 'attribute') return part.name === 'id' && part.ignoreCase === 'quirks' ? 10_000 : 100;
  return part.type === 'pseudo' ? 100 : Number(part.type === 'tag');
}

/** A class or an id that every element which the selector matches must have, or else nothing. */
function keyOf(selector: Selector[]): string {
  const last = selector.slice(selector.findLastIndex(isTraversal) + 1);
  const part = last.find((each) => each.type === 'attribute' && each.ignoreCase === 'quirks');
  return part?.type === 'attribute' ? `${part.name} ${part.value}` : '';
}

export class Cascade {
  readonly #inherited = new Set(INHERITED.split(/\s+/));
  readonly #known = new Set([...this.#inherited, ...NOT_INHERITED.split(/\s+/)]);
  readonly #rules = new Map<string, Rule[]>();
  readonly #declared = new Map<XmlElement, Style>();
  #numRules = 0;

  /** Adds a style sheet, and tells `warn` of what it leaves out. */
  add(css: string, warn: (what: string) => void): void {
    for (const [selectors, body] of rulesOf(withoutComments(css))) {
      if (this.#numRules > MAX_RULES) throw new SyntaxError(`it has more than ${MAX_RULES} style rules`);
      try {
        if (selectors.startsWith('@')) warn(`the style rule ${selectors.split(/[\s(]/)[0]}`);
        else for (const selector of parse(selectors)) this.#addRule(selector, declarationsOf(body));
      } catch {
        warn(`the selector ${selectors.slice(0, 80)}`);
      }
    }
  }

  /** The style of an element that is drawn within one of the style `outer`. */
  styleOf(element: XmlElement, outer: Style): Style {
    const style: Record<string, string | undefined> = Object.create(null);
    for (const name in outer) if (this.#inherited.has(name) || name.startsWith('--')) style[name] = outer[name];
    const own = Object.entries(this.#declaredOn(element)) as [string, string][];
    for (const [name, value] of own) style[name] = value === 'inherit' ? outer[name] : value;
    for (const [name, value] of own) {
      const [, variable, fallback] = value.match(/^var\(\s*([\w-]+)\s*,?(.*)\)$/s) ?? [];
      if (variable) style[name] = style[variable] ?? (fallback.trim() || outer[name]);
    }
    const size = Number(outer['font-size'] ?? 16);
    style['font-size'] = String(lengthOf(style['font-size'], size, size) ?? size);
    if (style.color?.toLowerCase() === 'currentcolor') style.color = outer.color;
    return style;
  }

  /** Its style where it stands in the file, as that of a gradient or a clip path is. */
  styleInPlace(element: XmlElement): Style {
    const { parent } = element;
    return this.styleOf(element, parent && isElement(parent) ? this.styleInPlace(parent) : {});
  }

  #addRule(selector: Selector[], declarations: readonly Declaration[]): void {
    const rank = selector.reduce((sum, part) => sum + weightOf(part), 0) * MAX_RULES * 2 + this.#numRules++;
    const key = keyOf(selector);
    const matches = compile<XmlNode, XmlElement>([selector], { xmlMode: true, adapter: ADAPTER });
    if (!this.#rules.has(key)) this.#rules.set(key, []);
    this.#rules.get(key)?.push({ rank, declarations, matches });
  }

  #declaredOn(element: XmlElement): Style {
    const known = this.#declared.get(element);
    if (known) return known;
    const { attributes } = element;
    const keys = ['', `id ${attributes.id}`, ...(attributes.class?.split(/\s+/) ?? []).map((name) => `class ${name}`)];
    const rules = keys.flatMap((key) => this.#rules.get(key) ?? []).filter((rule) => rule.matches(element));
    const declarations = [
      ...Object.entries(attributes).map(([name, value]): Declaration => [name, value.trim(), false]),
      ...rules.sort((a, b) => a.rank - b.rank).flatMap((rule) => rule.declarations),
      ...declarationsOf(withoutComments(attributes.style ?? '')),
    ].filter(([name, value]) => value !== '' && (this.#known.has(name) || name.startsWith('--')));
    const declared = Object.fromEntries(declarations.sort((a, b) => Number(a[2]) - Number(b[2])));
    this.#declared.set(element, declared);
    return declared;
  }
}
