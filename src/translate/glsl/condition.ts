// The value of the expression of an #if, after its macros have been replaced.
import { GlslFault } from './fault.ts';
import { integerOf, isName } from './tokens.ts';

type Operator = (a: number, b: number) => number | boolean;

/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => (a / b) | 0, '%': (a, b) => a % b || 0 },
];

export function evaluateCondition(words: readonly string[]): boolean {
  let at = 0;

  function operand(): number {
    const word = words[at++] ?? 'the end of the line';
    if (word === '+') return operand();
    if (word === '-') return -operand();
    if (word === '~') return ~operand();
    if (word === '!') return +(operand() === 0);
    // As in C, a name that is no macro counts as 0.
    if (word !== '(') return isName(word) && at <= words.length ? 0 : integerOf(word);
    const value = level(0);
    if (words[at++] !== ')') throw new GlslFault('the condition lacks a )');
    return value;
  }

  function level(depth: number): number {
    if (depth === LEVELS.length) return operand();
    let value = level(depth + 1);
    while (Object.hasOwn(LEVELS[depth], words[at])) value = Number(LEVELS[depth][words[at++]](value, level(depth + 1)));
    return value;
  }

  const value = level(0);
  if (at < words.length) throw new GlslFault(`${words[at]} does not belong in the condition`);
  return value !== 0;
}
