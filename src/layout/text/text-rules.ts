import { MAX_TEXT_LENGTH } from '../../scene/text/layout/composition.ts';
import { graphemeStarts } from '../../scene/text/unicode/segments.ts';

/** @internal */
export interface TextRules {
  readonly maxChars: number;
  readonly restrict: string | null;
  readonly multiline: boolean;
}

/** Flash's syntax: ranges such as `A-Z`, `^` to switch between allowing and barring, and a backslash to escape. */
function allows(restrict: string, character: string): boolean {
  const code = character.codePointAt(0) ?? 0;
  let allowed = restrict.startsWith('^');
  let allowing = true;
  for (const [, caret, from, to = from] of restrict.matchAll(/(\^)|\\?(.)(?:-\\?([^^]))?/gsu)) {
    if (caret) allowing = !allowing;
    else if (code >= (from.codePointAt(0) ?? 0) && code <= (to.codePointAt(0) ?? 0)) allowed = allowing;
  }
  return allowed;
}

/** @internal As a native element would hold it: with line feeds, or on one line. */
export function withLineEnds(text: string, multiline: boolean): string {
  return text.replace(/\r\n?|\n/g, multiline ? '\n' : ' ');
}

/** @internal What may go in of typed or pasted text, beside `keptLength` characters that stay. */
export function admit(typed: string, keptLength: number, { maxChars, restrict, multiline }: TextRules): string {
  let text = withLineEnds(typed, multiline);
  if (restrict !== null) {
    // As in Flash, a letter that is allowed only in the other case is changed to that.
    const forms = (character: string) => [character, character.toUpperCase(), character.toLowerCase()];
    text = [...text]
      .map((one) => (one === '\n' ? one : (forms(one).find((form) => allows(restrict, form)) ?? '')))
      .join('');
  }
  const room = Math.max(0, Math.min(maxChars > 0 ? maxChars : Infinity, MAX_TEXT_LENGTH) - keptLength);
  if (text.length <= room) return text;
  const cut = graphemeStarts(text.slice(0, room + 32)).findLast((start) => start <= room);
  return text.slice(0, cut);
}

/** @internal How many code units two texts share at their starts and, beyond those, at their ends. */
export function sharedEnds(a: string, b: string): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  if (/[\ud800-\udbff]/.test(a[head - 1] ?? '')) head--;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  if (/[\udc00-\udfff]/.test(a[a.length - tail] ?? '')) tail--;
  return { head, tail };
}

/** @internal Applies the rules to whatever an edit has put in. `caret` is where that ends. */
export function admitEdit(
  before: string,
  after: string,
  caret: number,
  rules: TextRules,
): { text: string; caret: number } {
  const tail = before.endsWith(after.slice(caret)) ? after.length - caret : 0;
  let head = 0;
  while (head < Math.min(before.length, after.length) - tail && before[head] === after[head]) head++;
  if (/[\ud800-\udbff]/.test(after[head - 1] ?? '')) head--;
  const lead = after.slice(0, head) + admit(after.slice(head, after.length - tail), head + tail, rules);
  return { text: lead + after.slice(after.length - tail), caret: lead.length };
}
