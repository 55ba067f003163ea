// The fonts that the app has given names to. Like the browser's own fonts, they serve every stage.
import { invalidParameter, show } from '../../../foundation/arguments.ts';
import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import type { FontFile } from './font-file.ts';
import { TYPEFACE } from './typeface.ts';

/** The key of a font file's {@link FontSource}. */
export const SOURCE = Symbol('source');

export interface FontSource {
  /** The whole file. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** A colour font, which only a browser can draw. */
  readonly isPictorial: boolean;
  /** Set once the page has the font too. */
  leavePage?: () => void;
}

export interface FontUser {
  fontsChanged(): void;
}

/** Keys are in lower case. */
export const bitmapFonts = new Map<string, BitmapFont>();
export const fontFiles = new Map<string, FontFile[]>();
/** The key of the files that stand in for generic families. No family has this name. */
export const DEFAULT_FAMILY = '';

let version = 0;
const users = new Set<WeakRef<FontUser>>();
let sweepAt = 1024;

export function keyOf(family: string): string {
  return family.trim().toLowerCase();
}

/** Changes whenever a family name may have come to mean something else. */
export function fontsVersion(): number {
  return version;
}

export function announceFontChange(): void {
  version++;
  for (const user of [...users]) user.deref()?.fontsChanged();
}

/** Tells `user` of changes for as long as something else keeps it alive. */
export function watchFonts(user: FontUser): void {
  users.add(new WeakRef(user));
  if (users.size < sweepAt) return;
  for (const other of users) if (!other.deref()) users.delete(other);
  sweepAt = Math.max(1024, users.size * 2);
}

/** Lets text formats name a bitmap font. Letter case does not matter. */
export function registerBitmapFont(font: BitmapFont, name?: string): void {
  if (!font?.[TYPEFACE]) throw invalidParameter(`font is ${show(font)}. Pass a BitmapFont, and then its name.`);
  bitmapFonts.set(keyOf(name ?? font.name), font);
  announceFontChange();
}

/** Forgets the bitmap font and the font files of that name. It disposes of no texture. */
export function unregisterFont(name: string): void {
  const key = keyOf(name);
  const files = fontFiles.get(key) ?? [];
  bitmapFonts.delete(key);
  fontFiles.delete(key);
  fontFiles.set(DEFAULT_FAMILY, fontFiles.get(DEFAULT_FAMILY)?.filter((file) => !files.includes(file)) ?? []);
  for (const file of files) file[SOURCE].leavePage?.();
  announceFontChange();
}
