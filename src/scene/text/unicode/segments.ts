// Where text may be cut: between graphemes, and at the end of a line.
import { LineBreaker } from 'linebreak';

/** Outside these ranges a code unit may be only a part of a grapheme. */
const MAY_COMBINE = /[^\0-\f\cN-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff]/;
/** Thai, Lao, Myanmar and Khmer put no spaces between words, so finding those takes a dictionary. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;
/** `Intl.Segmenter` takes time in the square of a string's length, so it is given about this much at once. */
const WINDOW = 256;

const segmenters: Partial<Record<string, Intl.Segmenter>> = {};

function addSegmentStarts(text: string, granularity: 'grapheme' | 'word', out: number[]): number[] {
  segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity });
  for (let from = 0, length = WINDOW; from < text.length;) {
    const splitsPair = (text.charCodeAt(from + length) & 0xfc00) === 0xdc00;
    const end = from + length + Number(splitsPair);
    const before = out.length;
    for (const { index } of segmenters[granularity].segment(text.slice(from, end))) {
      out.push(from + index);
      if (length > WINDOW && index > 0) break;
    }
    if (end >= text.length && (length === WINDOW || out.length === before + 1)) break;
    // The last segment may go on past the window, so the next window starts with it.
    from = out.pop() as number;
    length = out.length === before ? length * 2 : WINDOW;
  }
  return out;
}

/** Whether each code unit is a grapheme. None of those runs right to left. */
export function hasOnlySimpleCharacters(text: string): boolean {
  return !MAY_COMBINE.test(text);
}

/** The index at which each grapheme starts, and then the text's length. */
export function graphemeStarts(text: string, out: number[] = [], isSimple = hasOnlySimpleCharacters(text)): number[] {
  if (!isSimple) {
    out.length = 0;
    addSegmentStarts(text, 'grapheme', out).push(text.length);
  } else {
    for (let index = 0; index <= text.length; index++) out[index] = index;
    if (out.length > text.length + 1) out.length = text.length + 1;
  }
  return out;
}

/** Holds 1 at each index where Unicode's rules let a line start. */
export function breakOpportunities(text: string): Uint8Array {
  const allowed = new Uint8Array(text.length + 1);
  const breaker = new LineBreaker(text);
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) allowed[found.position] = 1;
  for (const match of text.matchAll(UNSPACED)) {
    for (const start of addSegmentStarts(match[0], 'word', [])) if (start > 0) allowed[match.index + start] = 1;
  }
  return allowed;
}
