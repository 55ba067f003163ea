import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { messageOf } from '../errors.ts';

/** An element of a descriptor file, whose data is all in attributes. Names are in lower case. */
export interface XmlTag {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  /** Counted from 1. */
  readonly line: number;
}

/** A fault throws a `SyntaxError` that starts with its line. The elements' offsets are those in the `text` it gives. */
export function parseXmlRoot(source: string): { root: XmlElement; text: string } {
  // A declaration must come first of all, but editors put blank lines before it. It says nothing that is needed.
  const text = source.replace(/\r\n?/g, '\n').replace(/^\s*<\?xml[^>]*\?>/i, (prolog) => prolog.replace(/[^\n]/g, ''));
  try {
    return { root: parseXml(text, { includeOffsets: true }).root as XmlElement, text };
  } catch (error) {
    if (!(error instanceof XmlError)) throw new SyntaxError(`its elements nest too deeply (${messageOf(error)})`);
    throw new SyntaxError(`line ${error.line}: ${error.message.split(' (line ')[0]}`);
  }
}

/** Every element in document order, the root first. */
export function xmlTags(source: string): XmlTag[] {
  const { root, text } = parseXmlRoot(source);
  const tags: XmlTag[] = [];
  let [line, counted] = [1, 0];
  const pending = [root];
  for (let element = pending.pop(); element; element = pending.pop()) {
    for (; counted < element.start; counted++) if (text[counted] === '\n') line++;
    const attributes = new Map(Object.entries(element.attributes).map(([name, value]) => [name.toLowerCase(), value]));
    tags.push({ name: element.name.toLowerCase(), attributes, line });
    for (const child of element.children.toReversed()) if (child instanceof XmlElement) pending.push(child);
  }
  return tags;
}
