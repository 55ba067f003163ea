// GLSL's preprocessor. The parser's own is not used, because it loses line numbers and expands macros without bound.
import { evaluateCondition } from './condition.ts';
import { atLine, GlslFault } from './fault.ts';
import { integerOf, isName, type Token, tokenize } from './tokens.ts';

const MAX_TOKENS = 50_000;
const MAX_EXPANDED_TOKENS = 500_000;
const MAX_MACRO_DEPTH = 64;
const MAX_CONDITION_TOKENS = 500;
const EXTENSIONS = [
  'GL_OES_standard_derivatives',
  'GL_EXT_shader_texture_lod',
  'GL_EXT_frag_depth',
  'GL_EXT_draw_buffers',
];
const PREDEFINED = [
  ['GL_ES', '1'],
  ['GL_FRAGMENT_PRECISION_HIGH', '1'],
  ['__VERSION__', '100'],
  ['__FILE__', '0'],
  ['__LINE__', '0'],
];

interface Macro {
  readonly parameters: readonly string[] | null;
  readonly body: readonly Token[];
}

interface Conditional {
  readonly line: number;
  /** `waiting` until a branch is taken, `done` after it or inside skipped text. */
  state: 'waiting' | 'taken' | 'done';
  hasElse: boolean;
}

export function preprocess(source: string): Token[] {
  return new Preprocessor().run(tokenize(source));
}

class Preprocessor {
  readonly #macros = new Map<string, Macro>();
  readonly #open: Conditional[] = [];
  readonly #output: Token[] = [];
  /** Text since the last directive, since a macro's arguments may span lines. */
  #pending: Token[] = [];
  #lineShift = 0;
  #expanded = 0;

  constructor() {
    for (const [name, text] of [...PREDEFINED, ...EXTENSIONS.map((extension) => [extension, '1'])]) {
      this.#macros.set(name, { parameters: null, body: [{ text, line: 0, touches: false }] });
    }
  }

  run(lines: readonly Token[][]): Token[] {
    for (const original of lines) {
      const tokens = this.#lineShift
        ? original.map((token) => ({ ...token, line: token.line + this.#lineShift }))
        : original;
      if (tokens[0].text === '#') {
        this.#flush();
        atLine(tokens[0].line, () => this.#directive(tokens[1]?.text, tokens.slice(2), tokens[0].line));
      } else if (this.#isActive) for (const token of tokens) this.#pending.push(token);
    }
    this.#flush();
    if (this.#open.length > 0) throw new GlslFault('this #if has no #endif', this.#open[0].line);
    return this.#output;
  }

  get #isActive(): boolean {
    return (this.#open.at(-1)?.state ?? 'taken') === 'taken';
  }

  #flush(): void {
    for (const token of this.#expand(this.#pending, 0)) {
      if (this.#output.push(token) > MAX_TOKENS)
        throw new GlslFault(`the shader has more than ${MAX_TOKENS} tokens`, token.line);
    }
    this.#pending = [];
  }

  #directive(name: string | undefined, rest: Token[], line: number): void {
    const words = rest.map(({ text }) => text);
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      const holds = (): boolean =>
        name === 'if' ? this.#holds(rest) : this.#macros.has(nameIn(words)) === (name === 'ifdef');
      this.#open.push({ line, hasElse: false, state: !this.#isActive ? 'done' : holds() ? 'taken' : 'waiting' });
    } else if (name === 'elif' || name === 'else' || name === 'endif') this.#continueConditional(name, rest);
    else if (!this.#isActive || name === undefined || name === 'pragma') return;
    else if (name === 'define') this.#define(rest);
    else if (name === 'undef') this.#macros.delete(nameIn(words));
    else if (name === 'line') this.#lineShift += integerOf(this.#expand(rest, 0)[0]?.text ?? 'nothing') - line - 1;
    else if (name === 'error') throw new GlslFault(`#error ${words.join(' ')}`);
    else if (name === 'version') {
      if (words.join() !== '100')
        throw new GlslFault(`#version ${words.join(' ')} is not supported: write GLSL ES 1.00`);
    } else if (name !== 'extension') throw new GlslFault(`#${name} is no directive of GLSL ES`);
    else if (words[2] === 'require' && !EXTENSIONS.includes(words[0]))
      throw new GlslFault(`${words[0]} is not supported`);
  }

  #continueConditional(name: string, condition: Token[]): void {
    const conditional = this.#open.at(-1);
    if (!conditional || (conditional.hasElse && name !== 'endif')) throw new GlslFault(`this #${name} has no #if`);
    conditional.hasElse = name === 'else';
    if (name === 'endif') this.#open.pop();
    else if (conditional.state !== 'waiting') conditional.state = 'done';
    else if (name === 'else' || this.#holds(condition)) conditional.state = 'taken';
  }

  #holds(condition: readonly Token[]): boolean {
    const resolved: Token[] = [];
    for (let i = 0; i < condition.length; i++) {
      const token = condition[i];
      if (token.text === 'defined') {
        const inBrackets = condition[i + 1]?.text === '(';
        resolved.push({ ...token, text: `${+this.#macros.has(nameIn([condition[i + (inBrackets ? 2 : 1)]?.text]))}` });
        i += inBrackets ? 3 : 1;
      } else resolved.push(token);
    }
    const words = this.#expand(resolved, 0).map(({ text }) => text);
    if (words.length > MAX_CONDITION_TOKENS) throw new GlslFault('the condition is too long');
    return evaluateCondition(words);
  }

  #define([name, ...rest]: Token[]): void {
    const takesArguments = rest[0]?.text === '(' && rest[0].touches;
    const end = takesArguments ? rest.findIndex(({ text }) => text === ')') : -1;
    if (takesArguments && end < 0) throw new GlslFault("the macro's parameters lack a )");
    const parameters = takesArguments
      ? rest.slice(1, end).flatMap(({ text }) => (text === ',' ? [] : nameIn([text])))
      : null;
    this.#macros.set(nameIn([name?.text]), { parameters, body: rest.slice(end + 1) });
  }

  #expand(tokens: readonly Token[], depth: number): Token[] {
    const result: Token[] = [];
    const stack = tokens.toReversed();
    for (let token = stack.pop(); token; token = stack.pop()) {
      const { text, line, from = [] } = token;
      const macro = from.includes(text) ? undefined : this.#macros.get(text);
      if (!macro || (macro.parameters && stack.at(-1)?.text !== '(')) {
        result.push(token);
        continue;
      }
      if (depth + from.length > MAX_MACRO_DEPTH)
        throw new GlslFault(`macros nest more than ${MAX_MACRO_DEPTH} deep`, line);
      const values = macro.parameters
        ? takeArguments(stack, token, macro.parameters.length).map((value) => this.#expand(value, depth + 1))
        : [];
      const within = [...from, text];
      for (const part of macro.body.toReversed()) {
        const value = values[macro.parameters?.indexOf(part.text) ?? -1] ?? [part];
        this.#expanded += value.length + 1;
        if (this.#expanded > MAX_EXPANDED_TOKENS) throw new GlslFault(`${text} expands to too much text`, line);
        for (const inner of value.toReversed()) {
          const blocked = inner.from?.includes(inner.text) ? [...within, inner.text] : within;
          stack.push({ text: text === '__LINE__' ? `${line}` : inner.text, line, touches: false, from: blocked });
        }
      }
    }
    return result;
  }
}

function nameIn([word]: readonly (string | undefined)[]): string {
  if (word === undefined || !isName(word))
    throw new GlslFault(`a name is needed, not ${word ?? 'the end of the line'}`);
  return word;
}

/** Pops a bracketed list off the stack. */
function takeArguments(stack: Token[], macro: Token, count: number): Token[][] {
  const values: Token[][] = [[]];
  stack.pop();
  for (let depth = 0, token = stack.pop(); depth > 0 || token?.text !== ')'; token = stack.pop()) {
    if (!token) throw new GlslFault(`the arguments of ${macro.text} lack a )`, macro.line);
    depth += +(token.text === '(') - +(token.text === ')');
    if (depth === 0 && token.text === ',') values.push([]);
    else values[values.length - 1].push(token);
  }
  const given = count === 0 && values[0].length === 0 ? values.length - 1 : values.length;
  if (given !== count) throw new GlslFault(`${macro.text} takes ${count} arguments, not ${given}`, macro.line);
  return values;
}
