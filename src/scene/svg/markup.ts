// From the bytes of an SVG file to its elements. Every failure is a SyntaxError whose message gives the cause.
import { XmlElement, type XmlNode } from '@rgrove/parse-xml';
import { gunzipSync } from 'fflate';
import { type ByteSource, bytesOf, dataViewOf, hasSignature } from '../../foundation/bytes.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import { parseXmlRoot } from '../../foundation/loading/parse-xml.ts';

const MAX_LENGTH = 32 * 2 ** 20;
/** Of all entities' expansions together, in characters. */
const MAX_EXPANSION = 2 ** 22;
export const MAX_DEPTH = 128;

function textOf(source: string | ByteSource): string {
  const bytes = typeof source === 'string' ? null : bytesOf(source, 'source');
  const isZipped = bytes !== null && bytes.length > 18 && hasSignature(bytes, '\x1f\x8b');
  const length = isZipped ? dataViewOf(bytes).getUint32(bytes.length - 4, true) : (bytes ?? (source as string)).length;
  if (length > MAX_LENGTH) throw new SyntaxError(`it is larger than ${MAX_LENGTH / 2 ** 20} MiB`);
  return decodeText(isZipped ? gunzipSync(bytes, { out: new Uint8Array(length) }) : source);
}

/** Illustrator declares its namespaces, and some styles, as entities. Those that name another file are not read. */
function withEntitiesExpanded(text: string): string {
  if (!text.includes('<!ENTITY')) return text;
  const entities = new Map<string, string>();
  let budget = MAX_EXPANSION;
  const expand = (part: string): string =>
    part.replace(/&([\w.:-]{1,200});/g, (reference, name) => {
      const value = entities.get(name) ?? reference;
      budget -= value.length - reference.length;
      if (budget < 0) throw new SyntaxError(`its entities come to more than ${MAX_EXPANSION} characters`);
      return value;
    });
  const body = text.replace(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g, (whole, name, double, single) => {
    entities.set(name, expand(double ?? single));
    return whole.replace(/[^\n]/g, '');
  });
  return expand(body);
}

export const isElement = (node: XmlNode): node is XmlElement => node instanceof XmlElement;
export const childrenOf = (element: XmlElement): XmlElement[] => element.children.filter(isElement);
/** Some writers give SVG's own namespace a prefix. */
export const nameOf = ({ name }: XmlElement): string => name.replace(/^(svg|ns\d+):/, '');

export function hrefOf({ attributes }: XmlElement): string {
  const name = 'href' in attributes ? 'href' : Object.keys(attributes).find((key) => key.endsWith(':href'));
  return name ? attributes[name].trim() : '';
}

/** The root, and every element in document order. */
export function readElements(source: string | ByteSource): { root: XmlElement; all: XmlElement[] } {
  const text = textOf(source);
  if (text.trim() === '') throw new SyntaxError('it is empty');
  const { root } = parseXmlRoot(withEntitiesExpanded(text));
  if (nameOf(root) !== 'svg') throw new SyntaxError(`it starts with <${root.name}>, not with <svg>`);
  const all: XmlElement[] = [];
  const visit = (element: XmlElement, depth: number): void => {
    if (depth > MAX_DEPTH) throw new SyntaxError(`its elements nest more than ${MAX_DEPTH} deep`);
    all.push(element);
    for (const child of childrenOf(element)) visit(child, depth + 1);
  };
  visit(root, 1);
  return { root, all };
}
