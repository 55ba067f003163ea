import { GlslFault } from './fault.ts';

export interface Token {
  readonly text: string;
  readonly line: number;
  /** Whether it touches the token before, which tells `F(x)` from `F (x)` in a definition. */
  readonly touches: boolean;
  /** The macros that it came out of, which it cannot invoke again. */
  readonly from?: readonly string[];
}

const TOKEN =
  /\n|[^\S\n]+|\\\n|\/\/(?:\\\n|[^\n])*|\/\*|[A-Za-z_]\w*|\.?\d(?:[eE][-+]|[\w.])*|\+\+|--|&&|\|\||\^\^|<<|>>|[-+*/<>=!]=|[\s\S]/y;

export const isName = (text: string): boolean => /^[A-Za-z_]/.test(text);

/** The tokens of each line that has any. A comment is a blank, and a backslash joins two lines. */
export function tokenize(source: string): Token[][] {
  const text = source.replace(/\r\n?/g, '\n');
  const lines: Token[][] = [[]];
  const pattern = new RegExp(TOKEN);
  let line = 1;
  let touches = false;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    let [found] = match;
    if (found === '/*') {
      const end = text.indexOf('*/', pattern.lastIndex);
      if (end < 0) throw new GlslFault('this comment has no end', line);
      found = text.slice(match.index, end + 2);
      pattern.lastIndex = end + 2;
    }
    const isBlank = /^(\s|\\\n|\/[/*])/.test(found);
    if (found === '\n') lines.push([]);
    else if (!isBlank) lines[lines.length - 1].push({ text: found, line, touches });
    if (isBlank) line += found.split('\n').length - 1;
    touches = !isBlank;
  }
  return lines.filter((tokens) => tokens.length > 0);
}

export function integerOf(text: string): number {
  if (/^0[0-7]+$/.test(text)) return Number.parseInt(text, 8);
  if (/^(0x[\da-f]+|0|[1-9]\d*)$/i.test(text)) return Number(text);
  throw new GlslFault(`${text} is no whole number`);
}
