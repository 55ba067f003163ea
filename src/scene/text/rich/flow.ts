import { type ImageTag, type Look, OBJECT_REPLACEMENT, type Piece, StyledText } from './styled-text.ts';

const BLANK = /^[\t\n\f\r ]*$/;
const BLANKS = /[\t\n\f\r ]+/;

/** Gathers what markup shows, and decides which of its blanks count and where paragraphs end. */
export class Flow {
  /** For the next thing that shows. */
  marker: Piece['marker'] = null;
  /** Counts the things that have shown. */
  numAdded = 0;
  #text = '';
  readonly #pieces: Piece[] = [];
  /** Blanks that show only if more than the edge of a block follows. */
  #held: [text: string, look: Look][] = [];
  #isLineOpen = false;
  #owesBreak = false;
  /** Whether nothing has shown since the start, or since the last edge of a block. */
  #isAtEdge = true;
  #hasBlocks = false;
  readonly #condenses: boolean;

  constructor(condenses: boolean) {
    this.#condenses = condenses;
  }

  addText(text: string, look: Look): void {
    if (!this.#condenses) {
      if (this.#isAtEdge && BLANK.test(text)) this.#held.push([text, look]);
      else this.#add(text, look);
      return;
    }
    for (const [index, word] of text.split(BLANKS).entries()) {
      if (index > 0 && this.#isLineOpen && this.#held.length === 0) this.#held.push([' ', look]);
      if (word) this.#add(word, look);
    }
  }

  addBreak(look: Look): void {
    if (this.#condenses) this.#held = [];
    this.#add('\n', look);
  }

  addImage(image: ImageTag, look: Look): void {
    this.#add(OBJECT_REPLACEMENT, look, image);
  }

  /** An empty paragraph or list item. */
  addBlankLine(look: Look): void {
    this.#held = [];
    this.#add('', look);
  }

  /** The start or the end of a block, which ends the line if anything is on it. */
  addEdge(): void {
    this.#owesBreak ||= this.#isLineOpen;
    this.#isLineOpen = false;
    this.#isAtEdge = this.#hasBlocks = true;
    this.#held = [];
  }

  finish(): StyledText {
    if (!this.#hasBlocks && !this.#condenses) for (const [text, look] of this.#held) this.#write(text, look, null);
    return new StyledText(this.#text, this.#pieces);
  }

  #add(text: string, look: Look, image: ImageTag | null = null): void {
    if (this.#owesBreak) this.#write('\n', this.#pieces[this.#pieces.length - 1].look, null, null);
    for (const [blanks, theirLook] of this.#held.splice(0)) this.#write(blanks, theirLook, null);
    this.#write(text, look, image);
    this.#owesBreak = this.#isAtEdge = false;
    this.#isLineOpen = !text.endsWith('\n');
    this.numAdded++;
  }

  #write(text: string, look: Look, image: ImageTag | null, marker = this.marker): void {
    const last = this.#pieces.at(-1);
    if (marker !== null) this.marker = null;
    if (last?.look !== look || last.image || image || marker !== null) {
      this.#pieces.push({ start: this.#text.length, look, marker, image });
    }
    this.#text += text;
  }
}
