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
  look: Look;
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
  /** In order. The first starts at 0, and only the last may be empty. */
  readonly pieces: Piece[];

  constructor(text: string, pieces: Piece[] = []) {
    this.text = checkTextLength(text);
    this.pieces = pieces.length > 0 ? pieces : [{ start: 0, look: {}, marker: null, image: null }];
  }

  pieceIndexAt(index: number): number {
    return lastWhere(0, this.pieces.length, (at) => this.pieces[at].start <= index);
  }

  endOf(pieceIndex: number): number {
    return this.pieces[pieceIndex + 1]?.start ?? this.text.length;
  }

  /** The new words look like the last, but are no part of a link. */
  append(words: string): void {
    const start = this.text.length;
    this.text = checkTextLength(this.text + words);
    const last = this.pieces[this.pieces.length - 1];
    if (!words || !(last.image || last.look.url)) return;
    const look = without(last.look, { url: '', target: '' });
    if (last.start === start) last.look = look;
    else this.pieces.push({ start, look, marker: null, image: null });
  }

  restyle(begin: number, end: number, change: (look: Look) => Look): void {
    const first = this.#cutAt(begin);
    const after = end < this.text.length ? this.#cutAt(end) : this.pieces.length;
    const changed = new Map<Look, Look>();
    for (const piece of this.pieces.slice(first, after)) {
      if (!changed.has(piece.look)) changed.set(piece.look, change(piece.look));
      piece.look = changed.get(piece.look) as Look;
    }
  }

  /** A range as a reader would copy it, with each picture's `alt` in its place. */
  wordsBetween(begin: number, end: number): string {
    const altAt = (index: number) => this.pieces[this.pieceIndexAt(index)].image?.alt ?? OBJECT_REPLACEMENT;
    return this.text.slice(begin, end).replaceAll(OBJECT_REPLACEMENT, (_, offset: number) => altAt(begin + offset));
  }

  /** Makes a piece start at `index`, and returns that piece's number. */
  #cutAt(index: number): number {
    const at = this.pieceIndexAt(index);
    const { start, look } = this.pieces[at];
    if (start === index) return at;
    this.pieces.splice(at + 1, 0, { start: index, look, marker: null, image: null });
    return at + 1;
  }
}
