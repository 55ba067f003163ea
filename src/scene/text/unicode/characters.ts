// The classes of character that layout tells apart. Each test starts with a range, since most text is Latin.

const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const STANDS_ALONE =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Common}]/u;
const CONNECTED =
  /[\u0640\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mandaic}\p{sc=Mongolian}\p{sc=Adlam}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gurmukhi}]/u;
const TATWEEL = 0x640;

export const TAB = 0x09;
export const SPACE = 0x20;
export const SOFT_HYPHEN = 0xad;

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

/** Whether letter spacing would tear a stroke that joins it to its neighbours. */
export function isConnected(codePoint: number): boolean {
  return codePoint >= 0x600 && CONNECTED.test(String.fromCodePoint(codePoint));
}
