// From tokens to a syntax tree. The parser reads every version of GLSL, so this keeps it to GLSL ES 1.00.
import type { AstNode, IdentifierNode, Program } from '@shaderfrog/glsl-parser/ast/index.js';
import { parse } from '@shaderfrog/glsl-parser/parser/parser.js';
import { GlslFault } from './fault.ts';
import { isName, type Token } from './tokens.ts';

const MAX_NESTING = 100;

const KEYWORDS =
  /^(attribute|const|uniform|varying|break|continue|do|for|while|if|else|in|out|inout|float|int|void|bool|true|false|(low|medium|high)p|precision|invariant|discard|return|mat[234]|[ib]?vec[234]|sampler(2D|Cube)|struct)$/;
const RESERVED =
  /^(asm|class|union|enum|typedef|template|this|packed|goto|switch|default|(no)?inline|volatile|public|static|extern|external|interface|flat|long|short|double|half|fixed|unsigned|superp|input|output|[hdf]vec[234]|sampler([13]D|[12]DShadow|[23]DRect|2DRectShadow)|sizeof|cast|namespace|using|[%&|^~]|<<|>>)$/;
const OTHER_TOKEN =
  /^(\d+|0[xX][\da-fA-F]+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|[-+*/<>=!]=?|\+\+|--|&&|\|\||\^\^|[(){}[\].,;:?])$/;

export interface Syntax {
  readonly declarations: readonly AstNode[];
  lineOf(node: AstNode): number | undefined;
}

/** The name as the shader wrote it. */
export function nameOf({ identifier }: Pick<IdentifierNode, 'identifier'>): string {
  return identifier.slice(1);
}

function spellingOf({ text, line }: Token): string {
  if (RESERVED.test(text)) throw new GlslFault(`${text} is reserved in GLSL ES 1.00`, line);
  // Later versions reserve more words, such as `sample`, so every name gets a mark in front.
  if (isName(text)) return KEYWORDS.test(text) ? text : `_${text}`;
  if (OTHER_TOKEN.test(text)) return text;
  const code = text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const shown = /^[!-~]/.test(text) ? text : `the character U+${code}`;
  throw new GlslFault(`${shown} is not part of GLSL ES 1.00`, line);
}

export function parseTokens(tokens: readonly Token[]): Syntax {
  if (tokens.length === 0) return { declarations: [], lineOf: () => undefined };
  let depth = 0;
  for (const { text, line } of tokens) {
    depth += +'([{'.includes(text) - +')]}'.includes(text);
    if (depth > MAX_NESTING) throw new GlslFault(`brackets nest more than ${MAX_NESTING} deep`, line);
  }
  // With a token on each line, the parser's line numbers count tokens.
  const text = tokens.map(spellingOf).join('\n');
  const tokenAt = (place: Pick<AstNode, 'location'>): Token | undefined =>
    place.location && tokens[place.location.start.line - 1];
  try {
    const tree: Program = parse(text, { quiet: true, includeLocation: true });
    return { declarations: tree.program, lineOf: (node) => tokenAt(node)?.line };
  } catch (error) {
    const { location, found } = error as Pick<AstNode, 'location'> & { found?: string | null };
    if (!location) throw error;
    const token = tokenAt({ location }) as Token;
    throw new GlslFault(
      found === null ? 'the shader ends too early' : `${token.text} is not expected here`,
      token.line,
    );
  }
}

/** Whether `node` or anything in it passes `test`. The search does not enter what passes `stop`. */
export function contains(node: unknown, test: (node: AstNode) => boolean, stop?: (node: AstNode) => boolean): boolean {
  if (typeof node !== 'object' || node === null) return false;
  if ('type' in node && test(node as AstNode)) return true;
  if ('type' in node && stop?.(node as AstNode)) return false;
  return Object.entries(node).some(([key, child]) => key !== 'location' && contains(child, test, stop));
}
