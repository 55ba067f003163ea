// The classes of character that layout tells apart. Each test starts with a range, since most text is Latin.

const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const STANDS_ALONE =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Common}]/u;
const CONNECTED =
  /[\u0640\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mandaic}\p{sc=Mongolian}\p{sc=Adlam}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gurmukhi}]/u;
const TATWEEL = 0x640;
const CURSIVE_LETTER = /[\u0640\u07fa]|(?=\p{Lo})[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}]/u;
/** The letters of Arabic and Syriac that join the one before them but never the one after, such as alef. */
const ENDS_STROKE =
  /[\u0621-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5\u06ee\u06ef\u0710\u0715-\u0719\u071e\u0728\u072a\u072c\u072f\u074d\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779]/;
const HAMZA = 0x621;

export const TAB = 0x09;
export const SPACE = 0x20;
export const SOFT_HYPHEN = 0xad;
export const ZERO_WIDTH_JOINER = '\u200d';

export function isLineBreak(code: number): boolean {
  return (code >= 0x0a && code <= 0x0d) || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** Spaces that may hang past the end of a line. */
export function isSpace(code: number): boolean {
  if (code < 0x1680) return code === SPACE || code === TAB;
  return code === 0x1680 || code === 0x3000 || (code >= 0x2000 && code <= 0x200b && code !== 0x2007);
}

/** Controls, joiners, variation selectors and the like, which a font need not have. */
export function isInvisible(codePoint: number): boolean {
  return (codePoint < SPACE || codePoint > 0x7e) && INVISIBLE.test(String.fromCodePoint(codePoint));
}

/** Whether its form or its place can depend on the letters beside it. */
export function needsShaping(codePoint: number): boolean {
  return codePoint >= 0x600 && (codePoint === TATWEEL || !STANDS_ALONE.test(String.fromCodePoint(codePoint)));
}

/** Whether one stroke runs through two neighbouring letters, each of which then takes another form. */
export function joinsCursively(before: number, after: number): boolean {
  if (before < 0x600 || after < 0x600 || after === HAMZA) return false;
  const [first, second] = [String.fromCodePoint(before), String.fromCodePoint(after)];
  return CURSIVE_LETTER.test(first) && CURSIVE_LETTER.test(second) && !ENDS_STROKE.test(first);
}

/** For a font that lacks them, turns the hyphens and spaces that differ only in how they break into the plain ones. */
export function withStandIns(text: string): string {
  return text.replace(/[\u2010\u2011]/g, '-').replace(/[\u00a0\u2007\u202f]/g, ' ');
}

/** Whether letter spacing would tear a stroke that joins it to its neighbours. */
export function isConnected(codePoint: number): boolean {
  return codePoint >= 0x600 && CONNECTED.test(String.fromCodePoint(codePoint));
}
