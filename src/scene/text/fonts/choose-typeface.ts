import { IllegalOperationError } from '../../../foundation/errors.ts';
import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import type { TextFormat } from '../text-format.ts';
import { BrowserTypeface, browserHasFamily, hasBrowserFonts, pageFontCount } from './browser-typeface.ts';
import { cssFontOf, isGeneric, parseFamilies } from './families.ts';
import { FileTypeface } from './file-typeface.ts';
import type { FontFile } from './font-file.ts';
import { styleDistance } from './read-font.ts';
import { bitmapFonts, DEFAULT_FAMILY, fontFiles, fontsVersion, keyOf, SOURCE } from './registry.ts';
import { remember, TYPEFACE, type Typeface } from './typeface.ts';

const MAX_TYPEFACES = 128;

interface Choice {
  readonly font: string;
  readonly size: number;
  readonly weight: number;
  readonly italic: boolean;
  readonly version: number;
  readonly typeface: Typeface;
}

/** In the order of their last use. */
const typefaces = new Map<string, Typeface>();
const latestChoices = new WeakMap<TextFormat, Choice>();
const reportedFamilies = new Map<string, boolean>();

/**
 * The files of a family, the nearest in slant and weight first. The rest supply what that one lacks.
 * Colour fonts are left to the browser, which has been given them too.
 */
function filesOf(family: string, weight: number, italic: boolean): FontFile[] {
  const files = fontFiles.get(keyOf(family)) ?? (isGeneric(family) ? fontFiles.get(DEFAULT_FAMILY) : null) ?? [];
  const distance = (file: FontFile) => styleDistance(file, weight, italic);
  return files.filter((file) => !file[SOURCE].isPictorial).sort((a, b) => distance(a) - distance(b));
}

function createTypeface({ font, weight, italic }: TextFormat & { font: string }, size: number): Typeface {
  const families = parseFamilies(font);
  const browser = hasBrowserFonts() ? new BrowserTypeface(cssFontOf(font, size, weight, italic), size) : null;
  const files: FontFile[] = [];
  for (const family of families) {
    const bitmapFont = bitmapFonts.get(keyOf(family));
    if (bitmapFont && files.length === 0) return bitmapFont[TYPEFACE];
    const own = filesOf(family, weight, italic);
    files.push(...own);
    if (browser && own.length === 0 && browserHasFamily(family)) {
      return files.length > 0 ? new FileTypeface(font, files, weight, italic, browser) : browser;
    }
  }
  if (files.length > 0) return new FileTypeface(font, files, weight, italic, browser);
  if (!browser) {
    const options = families.some(isGeneric) ? '{ default: true }' : `{ family: ${JSON.stringify(families[0])} }`;
    throw new IllegalOperationError(
      `The font ${JSON.stringify(font)} is not registered, and there are no browser fonts here. ` +
        `Register a font file first: await registerFont('path/to/font.ttf', ${options}).`,
    );
  }
  if (!reportedFamilies.has(font)) {
    console.warn(
      `The font ${JSON.stringify(font)} is neither installed nor registered, so sans-serif stands in for it.`,
    );
    remember(reportedFamilies, font, true);
  }
  return browser;
}

/** The source of a format's glyphs. Browsers shape a little differently at each size, so the size is a part of it. */
export function typefaceOf(format: TextFormat, size: number): Typeface {
  const { font, weight, italic } = format;
  if (typeof font !== 'string') return font[TYPEFACE];
  const version = fontsVersion();
  const latest = latestChoices.get(format);
  const sameStyle = latest?.font === font && latest.weight === weight && latest.italic === italic;
  if (sameStyle && latest.size === size && latest.version === version) return latest.typeface;

  const key = [version, pageFontCount(), hasBrowserFonts() ? size : 0, weight, italic, font].join();
  const typeface = typefaces.get(key) ?? createTypeface(format as TextFormat & { font: string }, size);
  typefaces.delete(key);
  typefaces.set(key, typeface);
  if (typefaces.size > MAX_TYPEFACES) typefaces.delete(typefaces.keys().next().value as string);
  latestChoices.set(format, { font, size, weight, italic, version, typeface });
  return typeface;
}

/** Whether naming the family gives glyphs of its own. */
export function hasFamily(family: string): boolean {
  if (bitmapFonts.has(keyOf(family)) || filesOf(family, 400, false).length > 0) return true;
  return hasBrowserFonts() && browserHasFamily(family);
}

/** The bitmap font that a format holds or names. Unlike `typefaceOf`, it never throws. */
export function namedBitmapFont({ font }: TextFormat): BitmapFont | null {
  if (typeof font !== 'string') return font;
  if (bitmapFonts.size === 0) return null;
  return parseFamilies(font).flatMap((family) => bitmapFonts.get(keyOf(family)) ?? [])[0] ?? null;
}
