import type { Font } from 'fontkit';
import { invalidParameter, show } from '../../../foundation/arguments.ts';
import { type ByteSource, hasSignature } from '../../../foundation/bytes.ts';
import { IOError, messageOf } from '../../../foundation/errors.ts';
import { nameOfSource, type ReadOptions, readSource } from '../../../foundation/loading/read-source.ts';
import { pageFonts } from './browser-typeface.ts';
import { announceFontChange, DEFAULT_FAMILY, fontFiles, keyOf } from './registry.ts';

const MAX_FILE_SIZE = 128 * 2 ** 20;
const SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'wOFF', 'wOF2', 'ttcf'];

/** Whatever is left out is read from the file. */
export interface FontOptions extends ReadOptions {
  /** The name that text formats use. */
  family?: string;
  /** As in CSS: 400 is regular and 700 is bold. */
  weight?: number;
  italic?: boolean;
  /** Makes it stand for generic families such as "sans-serif", in Node and in a browser alike. */
  default?: boolean;
}

/** A registered TTF, OTF, WOFF or WOFF2 file. */
export class FontFile {
  private face: FontFace | null = null;

  /** @internal */
  constructor(
    readonly family: string,
    readonly weight: number,
    readonly italic: boolean,
    /** The whole file. It must not be changed. */
    readonly bytes: Uint8Array<ArrayBuffer>,
    /** @internal */
    readonly font: Font,
  ) {}

  /** @internal Offers the font to the page too, for elements that are laid over text. */
  async enterPage(): Promise<void> {
    if (!pageFonts()) return;
    const descriptors = { weight: String(this.weight), style: this.italic ? 'italic' : 'normal' };
    // Browsers refuse some files that can still be drawn from.
    this.face = await new FontFace(this.family, this.bytes, descriptors).load().catch(() => null);
    if (this.face) pageFonts()?.add(this.face);
  }

  /** @internal */
  leavePage(): void {
    if (this.face) pageFonts()?.delete(this.face);
  }
}

async function readFont(bytes: Uint8Array, name: string): Promise<Font> {
  if (!SIGNATURES.some((signature) => hasSignature(bytes, signature))) {
    const start = show(String.fromCharCode(...bytes.subarray(0, 15)));
    throw new IOError(
      `Could not use ${name} as a font: it is not a TTF, OTF, WOFF or WOFF2 file. It starts with ${start}.`,
    );
  }
  const { create } = await import('fontkit');
  try {
    const opened = create(bytes);
    const font = 'fonts' in opened ? opened.fonts[0] : opened;
    // Tables are read on first use, and a damaged one should show now and not in the middle of a frame.
    if (!(font.unitsPerEm > 0 && font.ascent > font.descent)) throw new Error('it has no metrics');
    font.layout(String.fromCodePoint(font.characterSet.at(0) ?? 0x20));
    font.getGlyph(font.numGlyphs - 1).path;
    return font;
  } catch (cause) {
    const message = `Could not use ${name} as a font: the file is damaged or cut short (${messageOf(cause)}).`;
    throw Object.assign(new IOError(message), { cause });
  }
}

function isSameFile(a: FontFile, b: FontFile): boolean {
  const sameUse = a.weight === b.weight && a.italic === b.italic && keyOf(a.family) === keyOf(b.family);
  return sameUse && a.bytes.length === b.bytes.length && a.bytes.every((byte, at) => byte === b.bytes[at]);
}

/**
 * Loads a font file for text formats to name. Such text is the same in a browser, in Node and in print.
 * A family may have many files: one for each weight and slant, and one for each script. In Node, a string may be a path.
 */
export async function registerFont(
  source: string | URL | Blob | ByteSource,
  options: FontOptions = {},
): Promise<FontFile> {
  if (options.weight !== undefined && !(options.weight >= 1 && options.weight <= 1000)) {
    throw invalidParameter(`A font's weight is a number from 1 to 1000, not ${show(options.weight)}.`);
  }
  const bytes = new Uint8Array(await readSource(source, { maxBytes: MAX_FILE_SIZE, ...options }));
  const font = await readFont(bytes, nameOfSource(source));
  const family = (options.family ?? font.getName('preferredFamily') ?? font.familyName ?? '').trim();
  if (!family)
    throw invalidParameter(`The font in ${nameOfSource(source)} has no name. Pass one as the option "family".`);
  const weight = options.weight ?? (font['OS/2']?.usWeightClass || 400);
  const italic = options.italic ?? (Boolean(font.italicAngle) || font['OS/2']?.fsSelection.italic === true);
  const fresh = new FontFile(family, weight, italic, bytes, font);
  const file = fontFiles.get(keyOf(family))?.find((other) => isSameFile(other, fresh)) ?? fresh;
  if (file === fresh) await file.enterPage();
  for (const key of options.default ? [keyOf(family), DEFAULT_FAMILY] : [keyOf(family)]) {
    fontFiles.set(key, [...new Set(fontFiles.get(key)).add(file)]);
  }
  announceFontChange();
  return file;
}
