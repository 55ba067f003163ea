// Reads markup without building a tree. In a browser, b, i, u, font and a each last until an end tag of their own name,
// across paragraphs and however they overlap, so a count or a stack for each name gives the same looks. Each tag then
// costs the same, and no depth of unclosed tags is too great.
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { invalidParameter } from '../../../foundation/arguments.ts';
import { type Attributes, alignedLook, fontLook, imageTag, numberOf, spacingLook } from './attributes.ts';
import { Flow } from './flow.ts';
import type { Look, StyledText } from './styled-text.ts';

/** In UTF-16 code units. */
export const MAX_MARKUP_LENGTH = 8_000_000;
/** Each link counts as one. */
const MAX_LOOKS = 100_000;
/** Deeper lists are indented no further. */
const MAX_LEVEL = 16;
const MAX_ORDINAL = 1e9;

const EMPHASES: ReadonlyMap<string, Look> = /* @__PURE__ */ new Map<string, Look>([
  ['b', { weight: 700 }],
  ['strong', { weight: 700 }],
  ['i', { italic: true }],
  ['em', { italic: true }],
  ['u', { underline: true }],
]);
const HEADING_SIZES = [2, 1.5, 1.17, 1, 0.83, 0.67];
const HEADING = /^h[1-6]$/;
const BLOCK = /^(p|div|li|ul|ol|h[1-6]|blockquote|section|article|header|footer)$/;
/** A browser shows nothing of what these hold. */
const UNSEEN = /^(script|style|title|template|iframe|noembed|noframes)$/;

/** What one open tag adds to the look. Equal parts have one `key`, which stays short. */
interface Part {
  readonly look: Look;
  readonly key: string;
}

interface Block extends Part {
  /** All headings have the name "h". */
  readonly name: string;
  /** The number that the list's next item takes, or null among bullets. */
  readonly list: { next: number | null };
  /** The depth of the open item of the innermost list, or 0. */
  readonly itemDepth: number;
  readonly numAddedBefore: number;
}

const NOTHING: Part = { look: {}, key: '' };
const partOf = (look: Look): Part => ({ look, key: JSON.stringify(look) });

class MarkupReader {
  readonly flow: Flow;
  /** How many tags of each name are open, for emphases, blocks and what is unseen. */
  readonly #numOpen = new Map<string, number>();
  readonly #fonts = [NOTHING];
  readonly #spacings = [NOTHING];
  readonly #blocks: Block[] = [{ ...NOTHING, name: '', list: { next: null }, itemDepth: 0, numAddedBefore: 0 }];
  #link = NOTHING;
  #numLinks = 0;
  /** The tag that hides what is being read. */
  #unseen: string | null = null;
  readonly #looks = new Map<string, Look>();
  #currentLook: Look | null = null;

  constructor(condenseWhite: boolean) {
    this.flow = new Flow(condenseWhite);
  }

  text(text: string): void {
    if (this.#unseen === null && text) this.flow.addText(text, this.#look);
  }

  open(name: string, attributes: Attributes): void {
    this.#unseen ??= UNSEEN.test(name) ? name : null;
    if (this.#unseen !== null) this.#count(name, Number(name === this.#unseen));
    else if (name === 'br') this.flow.addBreak(this.#look);
    else if (name === 'img') this.flow.addImage(imageTag(attributes), this.#look);
    else if (name === 'font') this.#fonts.push(partOf(fontLook(attributes, lastOf(this.#fonts).look)));
    else if (name === 'textformat') this.#spacings.push(partOf(spacingLook(attributes, lastOf(this.#spacings).look)));
    else if (name === 'a') this.#openLink(attributes);
    else if (EMPHASES.has(name)) this.#count(name, 1);
    else if (BLOCK.test(name)) this.#openBlock(name, attributes);
    this.#currentLook = null;
  }

  close(name: string): void {
    if (this.#unseen !== null) {
      if (name === this.#unseen && this.#count(name, -1) === 0) this.#unseen = null;
    } else if (name === 'br') this.flow.addBreak(this.#look);
    else if (name === 'font' && this.#fonts.length > 1) this.#fonts.pop();
    else if (name === 'textformat' && this.#spacings.length > 1) this.#spacings.pop();
    else if (name === 'a') this.#link = NOTHING;
    else if (EMPHASES.has(name)) this.#count(name, -1);
    else if (BLOCK.test(name)) this.#closeBlock(HEADING.test(name) ? 'h' : name);
    this.#currentLook = null;
  }

  /** Equal looks are one object, so that they share a format. */
  get #look(): Look {
    if (this.#currentLook) return this.#currentLook;
    const emphases = [...EMPHASES.keys()].filter((name) => this.#numOpen.get(name));
    const parts = [lastOf(this.#blocks), lastOf(this.#spacings), lastOf(this.#fonts), this.#link];
    const key = `${emphases} ${parts.map((part) => part.key)}`;
    const look: Look =
      this.#looks.get(key) ??
      Object.assign({}, ...parts.map((part) => part.look), ...emphases.map((name) => EMPHASES.get(name)));
    this.#looks.set(key, look);
    if (this.#looks.size > MAX_LOOKS) {
      throw invalidParameter(`Markup has at most ${MAX_LOOKS} different formats and links. Split it up.`);
    }
    this.#currentLook = look;
    return look;
  }

  #count(name: string, change: number): number {
    const count = Math.max((this.#numOpen.get(name) ?? 0) + change, 0);
    if (change !== 0) this.#numOpen.set(name, count);
    return count;
  }

  #openLink(attributes: Attributes): void {
    const url = attributes.get('href')?.trim();
    this.#link = url ? { look: { url, target: attributes.get('target') ?? '' }, key: `${++this.#numLinks}` } : NOTHING;
  }

  #openBlock(tag: string, attributes: Attributes): void {
    const blocks = this.#blocks;
    const name = HEADING.test(tag) ? 'h' : tag;
    if (name === 'li' && lastOf(blocks).itemDepth > 0) this.#closeBlock('li');
    if (lastOf(blocks).name === 'p') this.#leave(blocks.length - 1);
    if (name === 'h' && lastOf(blocks).name === 'h') this.#leave(blocks.length - 1);
    const outer = lastOf(blocks);
    const isList = name === 'ul' || name === 'ol';
    let look = alignedLook(attributes, outer.look);
    // Flash's items need no list around them.
    if (isList || name === 'blockquote' || (name === 'li' && !look.level))
      look = { ...look, level: Math.min((look.level ?? 0) + 1, MAX_LEVEL) };
    if (name === 'h') look = { ...look, weight: 700, sizeFactor: HEADING_SIZES[Number(tag[1]) - 1] };
    const first = Math.trunc(numberOf(attributes.get('start'), -MAX_ORDINAL, MAX_ORDINAL) ?? 1);
    const list = isList ? { next: name === 'ol' ? first : null } : outer.list;
    const itemDepth = name === 'li' ? blocks.length : isList ? 0 : outer.itemDepth;
    this.flow.addEdge();
    if (name === 'li') this.flow.marker = list.next === null ? 'bullet' : list.next++;
    blocks.push({ ...partOf(look), name, list, itemDepth, numAddedBefore: this.flow.numAdded });
    this.#count(name, 1);
  }

  #closeBlock(name: string): void {
    const blocks = this.#blocks;
    // A browser makes an empty paragraph of a stray end tag, which ends the line.
    if (name === 'p' && !this.#numOpen.get(name)) this.flow.addEdge();
    if (!this.#numOpen.get(name)) return;
    const depth = name === 'li' ? lastOf(blocks).itemDepth : blocks.findLastIndex((block) => block.name === name);
    if (depth === 0) return;
    const isEmpty = blocks[depth].numAddedBefore === this.flow.numAdded;
    if (isEmpty && (name === 'p' || name === 'li')) this.flow.addBlankLine(this.#look);
    this.#leave(depth);
  }

  /** Closes the block at `depth`, and all within it. */
  #leave(depth: number): void {
    for (const { name } of this.#blocks.splice(depth)) {
      this.#count(name, -1);
      if (name === 'li') this.flow.marker = null;
    }
    this.flow.addEdge();
  }
}

function lastOf<T>(stack: readonly T[]): T {
  return stack[stack.length - 1];
}

function callbacksFor(markup: string, reader: MarkupReader): TokenizerCallbacks {
  let [tag, attribute, value] = ['', '', ''];
  const attributes = new Map<string, string>();
  const nameAt = (start: number, end: number) => markup.slice(start, end).toLowerCase();
  const open = () => reader.open(tag, attributes);
  const ignore = () => {};
  return {
    ontext: (start, end) => reader.text(markup.slice(start, end).replaceAll('\0', '')),
    ontextentity: (code) => reader.text(String.fromCodePoint(code)),
    onopentagname(start, end) {
      tag = nameAt(start, end);
      attributes.clear();
    },
    onattribname(start, end) {
      [attribute, value] = [nameAt(start, end), ''];
    },
    onattribdata(start, end) {
      value += markup.slice(start, end);
    },
    onattribentity(code) {
      value += String.fromCodePoint(code);
    },
    onattribend() {
      if (!attributes.has(attribute)) attributes.set(attribute, value);
    },
    onopentagend: open,
    onselfclosingtag: open,
    onclosetag: (start, end) => reader.close(nameAt(start, end)),
    oncdata: ignore,
    oncomment: ignore,
    ondeclaration: ignore,
    onprocessinginstruction: ignore,
    onend: ignore,
  };
}

/** Throws only for markup that is past a limit. */
export function readMarkup(source: string, condenseWhite: boolean): StyledText {
  if (source.length > MAX_MARKUP_LENGTH) {
    throw invalidParameter(`Markup has at most ${MAX_MARKUP_LENGTH} characters, not ${source.length}. Split it up.`);
  }
  const markup = source.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const reader = new MarkupReader(condenseWhite);
  const tokenizer = new Tokenizer({}, callbacksFor(markup, reader));
  tokenizer.write(markup);
  tokenizer.end();
  return reader.flow.finish();
}
