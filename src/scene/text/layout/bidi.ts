// Unicode's bidirectional algorithm. Text with no right-to-left character never reaches it.
import bidiFactory, { type Bidi } from 'bidi-js';
import type { TextDirection } from '../text-format.ts';

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let instance: Bidi | undefined;

function bidi(): Bidi {
  // The package's types describe its CommonJS build, whose default export is the function itself.
  instance ??= (bidiFactory as unknown as () => Bidi)();
  return instance;
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** The level of each code unit of one paragraph. Odd levels run right to left. */
export function embeddingOf(paragraph: string, direction: TextDirection): { levels: Uint8Array; rtl: boolean } {
  const { levels, paragraphs } = bidi().getEmbeddingLevels(paragraph, direction);
  return { levels, rtl: direction === 'rtl' || paragraphs[0]?.level === 1 };
}

/** The character that stands for `code` in right-to-left text, as ")" does for "(". */
export function mirrorOf(code: number): number {
  return bidi().getMirroredCharacter(String.fromCodePoint(code))?.charCodeAt(0) ?? code;
}

/** The positions from `from` up to `to`, as they show from left to right. */
export function visualOrder(levels: readonly number[], from: number, to: number): number[] {
  const order = Array.from({ length: to - from }, (_, i) => from + i);
  for (let level = order.reduce((most, at) => Math.max(most, levels[at]), 0); level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (end < order.length && levels[order[end]] >= level) end++;
      for (let a = start, b = end - 1; a < b; a++, b--) [order[a], order[b]] = [order[b], order[a]];
      start = end;
    }
  }
  return order;
}
