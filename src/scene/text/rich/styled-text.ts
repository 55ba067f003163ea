import { lastWhere } from '../../../foundation/search.ts';
import { checkTextLength } from '../layout/composition.ts';
import type { FormatSettings } from '../text-format.ts';

/** Stands in the text where a picture does. */
export const OBJECT_REPLACEMENT = '\ufffc';

/** How some text differs from its field's own format. */
export interface Look extends Readonly<Partial<FormatSettings>> {
  /** Families to try before the field's own font. */
  readonly families?: readonly string[];
  /** Without a `size`, the field's is multiplied by the first and then grows by the second. */
  readonly sizeFactor?: number;
  readonly sizeChange?: number;
  /** How many lists it lies in. */
  readonly level?: number;
  readonly leftMargin?: number;
  readonly rightMargin?: number;
  readonly blockIndent?: number;
  readonly indent?: number;
}

/** An `img` tag. A side that it does not give is null. */
export interface ImageTag {
  readonly src: string;
  readonly alt: string;
  readonly width: number | null;
  readonly height: number | null;
  readonly hspace: number;
  readonly isCentered: boolean;
}

/** A part of the text, which lasts until the next starts. One with an image is one character long. */
export interface Piece {
  readonly start: number;
  readonly look: Look;
  /** The bullet or the number of the list item that starts with it. */
  readonly marker: number | 'bullet' | null;
  readonly image: ImageTag | null;
}

/** The look with some settings taken away, along with whatever markup says of them in its own way. */
export function without(look: Look, settings: Readonly<Partial<FormatSettings>>): Look {
  const isSet = (key: string) => (key === 'families' ? 'font' : key.startsWith('size') ? 'size' : key) in settings;
  return Object.fromEntries(Object.entries(look).filter(([key]) => !isSet(key)));
}

/** Plain words, and the looks of their parts. It knows nothing of fonts or layout. */
export class StyledText {
  text: string;
  #pieces: readonly Piece[];
  /**
   * While it is being edited, the look of each character and then of the end. An edit then costs as much as its own
   * range, in whatever order a highlighter makes them. The pieces follow when they are next read.
   */
  #looks: Look[] | null = null;

  constructor(text: string, pieces: readonly Piece[] = []) {
    this.text = checkTextLength(text);
    this.#pieces = pieces.length > 0 ? pieces : [{ start: 0, look: {}, marker: null, image: null }];
  }

  /** In order. The first starts at 0, and only the last may be empty. */
  get pieces(): readonly Piece[] {
    if (this.#looks) this.#pieces = this.#cutPieces(this.#looks);
    this.#looks = null;
    return this.#pieces;
  }

  lookAt(index: number): Look {
    return this.#looks?.[index] ?? this.#pieceAt(index).look;
  }

  /** The new words look like the last, but are no part of a link. */
  append(words: string): void {
    const start = this.text.length;
    const text = checkTextLength(this.text + words);
    const looks = this.#edit();
    const look = looks[start].url ? without(looks[start], { url: '', target: '' }) : looks[start];
    for (let index = start; index <= text.length; index++) looks[index] = look;
    this.text = text;
  }

  restyle(begin: number, end: number, change: (look: Look) => Look): void {
    const looks = this.#edit();
    const changed = new Map<Look, Look>();
    for (let index = begin; index < (end === this.text.length ? looks.length : end); index++) {
      const look = changed.get(looks[index]) ?? change(looks[index]);
      changed.set(looks[index], look);
      looks[index] = look;
    }
  }

  /** A range as a reader would copy it, with each picture's `alt` in its place. */
  wordsBetween(begin: number, end: number): string {
    const altAt = (index: number) => this.#pieceAt(index).image?.alt ?? OBJECT_REPLACEMENT;
    return this.text.slice(begin, end).replaceAll(OBJECT_REPLACEMENT, (_, offset: number) => altAt(begin + offset));
  }

  /** Edits change no piece's image or marker. */
  #pieceAt(index: number): Piece {
    const pieces = this.#pieces;
    return pieces[lastWhere(0, pieces.length, (at) => pieces[at].start <= index)];
  }

  #edit(): Look[] {
    if (this.#looks) return this.#looks;
    const looks: Look[] = [];
    for (const [at, { look }] of this.#pieces.entries()) {
      const end = this.#pieces[at + 1]?.start ?? this.text.length + 1;
      while (looks.length < end) looks.push(look);
    }
    this.#looks = looks;
    return looks;
  }

  #cutPieces(looks: readonly Look[]): Piece[] {
    const before = this.#pieces;
    const pieces: Piece[] = [];
    for (let start = 0, next = 0; start < looks.length; start++) {
      const kept = before[next]?.start === start ? before[next++] : null;
      const last = pieces.at(-1);
      if (start === this.text.length && last && !kept) break;
      const [look, marker, image] = [looks[start], kept?.marker ?? null, kept?.image ?? null];
      if (last?.look !== look || last.image || image || marker !== null) pieces.push({ start, look, marker, image });
    }
    return pieces;
  }
}
