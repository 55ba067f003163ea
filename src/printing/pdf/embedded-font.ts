import { hex16, PdfObject } from './objects.ts';
import { type OutlineGlyph, writeTrueType } from './truetype.ts';

const MAX_GLYPHS = 0xffff;
/** The limits of a CMap: entries in a block, and UTF-16 units in an entry. */
const BLOCK_SIZE = 100;
const MAX_TEXT_LENGTH = 256;
const SYMBOLIC = 4;

export interface TextGlyph extends OutlineGlyph {
  /** What a reader finds and copies. */
  readonly text: string;
}

/** Lengths are in ems. */
export interface FontDescription {
  readonly name: string;
  readonly ascent: number;
  readonly descent: number;
}

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

function unicodeMapOf(glyphs: readonly TextGlyph[]): PdfObject {
  const entries = glyphs.flatMap(({ text }, code) => {
    const units = text.slice(0, MAX_TEXT_LENGTH).split('');
    return text ? [`<${hex16(code)}> <${units.map((unit) => hex16(unit.charCodeAt(0))).join('')}>`] : [];
  });
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
  ];
  for (let at = 0; at < entries.length; at += BLOCK_SIZE) {
    const block = entries.slice(at, at + BLOCK_SIZE);
    lines.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  lines.push('endcmap CMapName currentdict /CMap defineresource pop end end');
  return new PdfObject({}, lines.join('\n'));
}

/** A font that holds just the glyphs that were added to it. Each has one meaning, so its text needs no guessing. */
export class EmbeddedFont {
  readonly #glyphs: TextGlyph[] = [{ contours: [], advance: 0, text: '' }];
  readonly #name: string;
  readonly #description: FontDescription;

  /** `serial` tells the subsets of a document apart. */
  constructor(description: FontDescription, serial: number) {
    this.#description = description;
    const tag = [5, 4, 3, 2, 1, 0].map((place) => String.fromCharCode(65 + (Math.floor(serial / 26 ** place) % 26)));
    this.#name = `${tag.join('')}+${description.name.replace(/[^\w-]/g, '').slice(0, 100) || 'Font'}`;
  }

  get isFull(): boolean {
    return this.#glyphs.length === MAX_GLYPHS;
  }

  /** Gives the glyph's code. */
  add(glyph: TextGlyph): number {
    return this.#glyphs.push(glyph) - 1;
  }

  readonly toObject = (): PdfObject => {
    const glyphs = this.#glyphs;
    const name = this.#name;
    const description = this.#description;
    const { bytes, box } = writeTrueType(glyphs);
    const descriptor = new PdfObject({
      Type: 'FontDescriptor',
      FontName: name,
      Flags: SYMBOLIC,
      FontBBox: box.map((edge) => edge * 1000),
      ItalicAngle: 0,
      Ascent: description.ascent * 1000,
      Descent: description.descent * -1000,
      CapHeight: description.ascent * 1000,
      StemV: 0,
      FontFile2: new PdfObject({ Length1: bytes.length }, bytes),
    });
    const outlines = new PdfObject({
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont: name,
      CIDSystemInfo: { Registry: ascii('Adobe'), Ordering: ascii('Identity'), Supplement: 0 },
      FontDescriptor: descriptor,
      CIDToGIDMap: 'Identity',
      W: [0, glyphs.map(({ advance }) => advance * 1000)],
    });
    const font = { Type: 'Font', Subtype: 'Type0', BaseFont: name, Encoding: 'Identity-H' };
    return new PdfObject({ ...font, DescendantFonts: [outlines], ToUnicode: unicodeMapOf(glyphs) });
  };
}
