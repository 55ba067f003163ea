import { XmlElement } from '@rgrove/parse-xml';
import { messageOf, unreadable } from '../../foundation/errors.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import { parseXmlRoot } from '../../foundation/loading/parse-xml.ts';

/**
 * An element of an XML file, alike in a page, a worker and Node. It stands in for ActionScript's `XML`:
 *
 * ```ts
 * for (const enemy of assets.getXml('level').descendants('enemy')) spawn(Number(enemy.attributes.x), enemy.text);
 * ```
 */
export class XmlNode {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly #element: XmlElement;
  #children: XmlNode[] | null = null;

  /** @internal */
  constructor(element: XmlElement) {
    this.name = element.name;
    this.attributes = element.attributes;
    this.#element = element;
  }

  /** Gives the root. A fault throws a `SyntaxError` that names the line. */
  static parse(text: string): XmlNode {
    return new XmlNode(parseXmlRoot(decodeText(text)).root);
  }

  /** All the text within it, without the blanks at its ends. */
  get text(): string {
    return this.#element.text.trim();
  }

  /** The child elements of one name, or all of them. */
  children(name?: string): XmlNode[] {
    this.#children ??= this.#element.children.flatMap((child) =>
      child instanceof XmlElement ? new XmlNode(child) : [],
    );
    return this.#children.filter((child) => name === undefined || child.name === name);
  }

  /** The same at any depth, in the order of the file. */
  descendants(name?: string): XmlNode[] {
    const found: XmlNode[] = [];
    const pending = this.children().reverse();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (name === undefined || node.name === name) found.push(node);
      for (const child of node.children().reverse()) pending.push(child);
    }
    return found;
  }
}

/** A file that is parsed when it is first asked for, since an app may only want its text. */
export class XmlFile {
  #root: XmlNode | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly fileName: string,
  ) {}

  get root(): XmlNode {
    try {
      this.#root ??= XmlNode.parse(decodeText(this.bytes));
      return this.#root;
    } catch (error) {
      throw unreadable(this.fileName, messageOf(error));
    }
  }
}
