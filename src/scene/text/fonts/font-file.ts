import type { Font } from 'fontkit';
import { invalidParameter, show } from '../../../foundation/arguments.ts';
import type { ByteSource } from '../../../foundation/bytes.ts';
import { IOError } from '../../../foundation/errors.ts';
import { nameOfSource, type ReadOptions, readSource } from '../../../foundation/loading/read-source.ts';
import { pageFonts } from './browser-typeface.ts';
import { readFont } from './read-font.ts';
import { announceFontChange, DEFAULT_FAMILY, type FontSource, fontFiles, keyOf, SOURCE } from './registry.ts';
import { FONT } from './typeface.ts';

const MAX_FILE_SIZE = 128 * 2 ** 20;

/** Whatever is left out is read from the file. */
export interface FontOptions extends ReadOptions {
  /** The name that text formats use. In a collection (TTC), it also picks the member of that name. */
  family?: string;
  /** As in CSS: 400 is regular and 700 is bold. A variable font is set to it, by default to 400. */
  weight?: number;
  italic?: boolean;
  /** Makes it stand for generic families such as "sans-serif", in Node and in a browser alike. */
  default?: boolean;
}

/** A registered TTF, OTF, TTC, WOFF or WOFF2 file. */
export class FontFile {
  /** @internal */
  readonly [FONT]: Font;
  /** @internal */
  readonly [SOURCE]: FontSource;

  /** @internal */
  constructor(
    readonly family: string,
    readonly weight: number,
    readonly italic: boolean,
    font: Font,
    source: FontSource,
  ) {
    this[FONT] = font;
    this[SOURCE] = source;
  }
}

/** Offers the font to the page too, for elements that are laid over text. */
async function enterPage({ family, weight, italic, [SOURCE]: source }: FontFile): Promise<void> {
  if (!pageFonts()) return;
  const descriptors = { weight: String(weight), style: italic ? 'italic' : 'normal' };
  // Browsers refuse some files that can still be drawn from.
  const face = await new FontFace(family, source.bytes, descriptors).load().catch(() => null);
  if (!face) return;
  pageFonts()?.add(face);
  source.leavePage = () => pageFonts()?.delete(face);
}

function isSameFile(a: FontFile, b: FontFile): boolean {
  const sameUse = a.weight === b.weight && a.italic === b.italic && keyOf(a.family) === keyOf(b.family);
  const [first, second] = [a[SOURCE].bytes, b[SOURCE].bytes];
  return sameUse && first.length === second.length && first.every((byte, at) => byte === second[at]);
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
  const name = nameOfSource(source);
  const opened = await readFont(bytes, name, options);
  if (opened.isPictorial && !pageFonts()) {
    throw new IOError(
      `Could not use ${name} as a font: its glyphs are coloured pictures, which only a browser can draw. ` +
        'Register a font with outlines here, such as Noto Emoji.',
    );
  }
  const family = (options.family ?? opened.family).trim();
  if (!family) throw invalidParameter(`The font in ${name} has no name. Pass one as the option "family".`);
  const { weight = opened.weight, italic = opened.italic } = options;
  const fresh = new FontFile(family, weight, italic, opened.font, { bytes, isPictorial: opened.isPictorial });
  const file = fontFiles.get(keyOf(family))?.find((other) => isSameFile(other, fresh)) ?? fresh;
  if (file === fresh) await enterPage(file);
  for (const key of options.default ? [keyOf(family), DEFAULT_FAMILY] : [keyOf(family)]) {
    fontFiles.set(key, [...new Set(fontFiles.get(key)).add(file)]);
  }
  announceFontChange();
  return file;
}
