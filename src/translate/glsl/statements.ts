// Lowers the statements of a shader, and inlines its functions.
import type {
  AstNode,
  DeclaratorListNode,
  FunctionNode,
  FunctionPrototypeNode,
  ReturnStatementNode,
} from '@shaderfrog/glsl-parser/ast/index.js';
import type { ShaderStage } from '../ir.ts';
import { Declarations, type DeclareInterface } from './declarations.ts';
import type { Emitter, Scalar } from './emitter.ts';
import { assign, Expressions, type Operand, type Surroundings } from './expressions.ts';
import { atLine, GlslFault } from './fault.ts';
import { Jumps } from './jumps.ts';
import { callMathFunction, isMathFunction } from './math-functions.ts';
import { fixed, Stored, type Value } from './places.ts';
import { Scope } from './scope.ts';
import { contains, nameOf, type Syntax } from './syntax.ts';
import { callTextureFunction, isTextureFunction } from './texture-functions.ts';
import { isSampler, requireType, sameType, sizeOf, type Type, vectorOf } from './types.ts';

interface Overload {
  readonly name: string;
  readonly result: Type;
  parameters: readonly { readonly name?: string; readonly type: Type; readonly direction: string }[];
  statements?: readonly AstNode[];
  /** What was declared before its body. */
  globals?: Scope;
}

interface Call {
  readonly overload: Overload;
  readonly result: Stored;
  readonly returnsEarly: boolean;
}

const MAX_CALL_DEPTH = 64;
/** Inlining can make endless work of a short source, even where it yields no instructions. */
const MAX_VISITS = 150_000;

const isLoop = ({ type }: AstNode): boolean => /^(for|while|do)_statement$/.test(type);
const takes = ({ parameters }: Overload, types: readonly Type[]): boolean =>
  parameters.length === types.length && parameters.every(({ type }, i) => sameType(type, types[i]));

export class Statements implements Surroundings {
  scope: Scope;
  readonly #expressions = new Expressions(this);
  readonly #declarations = new Declarations(this, this.#expressions);
  readonly #jumps: Jumps;
  readonly #functions = new Map<string, Overload[]>();
  readonly #calls: Call[] = [];
  /** Set while a function is lowered only to find its faults, for which its calls need no inlining. */
  #isChecking = false;
  #visits = 0;

  constructor(
    readonly code: Emitter,
    builtIns: Scope,
    private readonly stage: ShaderStage,
    private readonly syntax: Syntax,
  ) {
    this.scope = new Scope(builtIns);
    this.#jumps = new Jumps(code);
  }

  lowerShader(declareInterface: DeclareInterface): void {
    for (const node of this.syntax.declarations) {
      this.at(node, () => {
        if (node.type === 'function') this.#define(node);
        else if (node.type === 'declaration_statement') this.#declare(node.declaration, declareInterface);
        else if (node.type !== 'literal') throw new GlslFault('only declarations may stand outside functions');
      });
    }
    const main = this.#functions
      .get('main')
      ?.find((overload) => takes(overload, []) && overload.result.name === 'void');
    if (!main?.statements) throw new GlslFault('there is no void main()');
    this.#inline(main, []);
  }

  at<T>(node: AstNode, work: () => T): T {
    if (++this.#visits > MAX_VISITS) throw new GlslFault('the shader is too long with its calls inlined');
    return atLine(this.syntax.lineOf(node), work);
  }

  defines(name: string): boolean {
    return this.#functions.has(name);
  }

  call(name: string, operands: readonly Operand[]): Value {
    const values = operands.map(({ value }) => value);
    const types = values.map(({ type }) => type);
    const overload = this.#functions.get(name)?.find((candidate) => takes(candidate, types));
    if (overload) return this.#inline(overload, operands);
    const isFragment = this.stage === 'fragment';
    if (!isFragment && /^(dFd[xy]|fwidth)$/.test(name)) throw new GlslFault(`${name} is for fragment shaders`);
    const result =
      callMathFunction(this.code, name, values) ?? callTextureFunction(this.code, name, values, isFragment);
    if (result) return result;
    const isKnown = this.defines(name) || isMathFunction(name) || isTextureFunction(name);
    throw new GlslFault(
      isKnown
        ? `there is no ${name}(${types.map((type) => type.name).join(', ')})`
        : `the function ${name} is neither declared nor supported`,
    );
  }

  #overloadOf({ header, parameters = [] }: FunctionPrototypeNode): Overload {
    const declared = parameters.map(({ qualifier, specifier, identifier, quantifier }) => ({
      name: identifier && nameOf(identifier),
      type: this.#declarations.sized(this.#declarations.typeOf(specifier), quantifier),
      direction: qualifier.map(({ token }) => token).find((word) => /^(const|out|inout)$/.test(word)) ?? 'in',
    }));
    const name = nameOf(header.name);
    const overload = {
      name,
      result: this.#declarations.typeOf(header.returnType.specifier),
      parameters: declared.filter(({ type }) => type.name !== 'void'),
    };
    const overloads = this.#functions.get(name) ?? [];
    const earlier = overloads.find((other) =>
      takes(
        other,
        overload.parameters.map(({ type }) => type),
      ),
    );
    if (isSampler(overload.result)) throw new GlslFault(`${name} cannot return a sampler`);
    if (!earlier) this.#functions.set(name, [...overloads, overload]);
    else requireType(overload.result, earlier.result, `the result of ${name}`);
    if (earlier && !earlier.statements) earlier.parameters = overload.parameters;
    return earlier ?? overload;
  }

  #define({ prototype, body }: FunctionNode): void {
    const overload = this.#overloadOf(prototype);
    if (overload.statements) throw new GlslFault(`${overload.name} is defined twice`);
    overload.statements = body.statements;
    overload.globals = this.scope.soFar();
    if (overload.name === 'main') return;
    if (overload.result.name !== 'void' && !contains(body, ({ type }) => type === 'return_statement')) {
      throw new GlslFault(`${overload.name} returns no value`);
    }
    this.#isChecking = true;
    this.#scoped(() => {
      const places = overload.parameters.map(({ type }) =>
        isSampler(type) ? fixed({ type, scalars: new Array(sizeOf(type)).fill(0) }) : Stored.allocate(this.code, type),
      );
      this.code.capture(() =>
        this.#inline(
          overload,
          places.map((place) => ({ place, value: place.read() })),
        ),
      );
    });
    this.#isChecking = false;
  }

  #inline(overload: Overload, operands: readonly Operand[]): Value {
    const { code, scope: callerScope } = this;
    const { name, parameters, statements } = overload;
    const result = Stored.allocate(code, overload.result);
    const outputs = operands.flatMap((_, i) => (parameters[i].direction.endsWith('out') ? [i] : []));
    if (outputs.some((i) => !operands[i].place.write))
      throw new GlslFault(`${name} needs a variable for each out parameter`);
    if (this.#calls.some((call) => call.overload === overload))
      throw new GlslFault(`${name} calls itself, which GLSL forbids`);
    if (this.#isChecking && this.#calls.length > 0) return result.read();
    if (!statements) throw new GlslFault(`${name} is declared, but never defined`);
    if (this.#calls.length > MAX_CALL_DEPTH) throw new GlslFault(`calls nest more than ${MAX_CALL_DEPTH} deep`);

    const { top } = code;
    this.scope = new Scope(overload.globals);
    const places = parameters.map(({ name: parameter, type, direction }, i) => {
      const place = isSampler(type) ? fixed(operands[i].value) : Stored.allocate(code, type);
      place.write?.(direction === 'out' ? new Array(sizeOf(type)).fill(0) : operands[i].value.scalars);
      if (parameter) this.scope.declare(parameter, direction === 'const' ? fixed(place.read()) : place);
      return place;
    });
    const early = statements.at(-1)?.type === 'return_statement' ? statements.slice(0, -1) : statements;
    const returnsEarly = contains(early, ({ type }) => type === 'return_statement');
    this.#calls.push({ overload, result, returnsEarly });
    if (returnsEarly) this.#jumps.frame('return', () => this.#block(statements));
    else this.#block(statements);
    this.#calls.pop();
    this.scope = callerScope;
    for (const i of outputs) assign(operands[i].place, places[i].read());
    code.top = top;
    return result.read();
  }

  #scoped(work: () => void): void {
    const { scope, code } = this;
    const { top } = code;
    this.scope = new Scope(scope);
    work();
    this.scope = scope;
    code.top = top;
  }

  #block(statements: readonly AstNode[]): void {
    this.#scoped(() => {
      for (const statement of statements) this.at(statement, () => this.#statement(statement));
    });
  }

  #statement(node: AstNode): void {
    const { code } = this;
    if (node.type === 'declaration_statement') this.#declare(node.declaration);
    else if (node.type === 'declarator_list') this.#declare(node);
    else if (node.type === 'compound_statement') this.#block(node.statements);
    else if (node.type === 'break_statement') this.#jumps.jump('break');
    else if (node.type === 'continue_statement') this.#jumps.jump('continue');
    else if (node.type === 'return_statement') this.#scoped(() => this.#return(node));
    else if (node.type === 'for_statement') this.#loop(node.init, node.condition, node.body, node.operation);
    else if (node.type === 'while_statement') this.#loop(null, node.condition, node.body);
    else if (node.type === 'do_statement') this.#loop(null, null, node.body, null, node.expression);
    else if (node.type === 'discard_statement') {
      if (this.stage === 'vertex') throw new GlslFault('discard is for fragment shaders');
      code.emit({ kind: 'discard', value: code.source([-1]) });
    } else if (node.type === 'if_statement') {
      const otherwise = (node.else ?? []).slice(1);
      this.#scoped(() =>
        code.branch(
          'sne',
          this.#expressions.condition(node.condition),
          0,
          () => this.#block([node.body]),
          () => this.#block(otherwise),
        ),
      );
    } else {
      const expression = node.type === 'expression_statement' ? node.expression : node;
      if (expression && expression.type !== 'literal') this.#scoped(() => this.#expressions.value(expression));
    }
  }

  #declare(node: AstNode, declareInterface?: DeclareInterface): void {
    if (node.type === 'declarator_list') this.#declarations.declare(node, declareInterface);
    else if (node.type === 'function_prototype' && declareInterface) this.#overloadOf(node);
    // Every number is a 32-bit float and every position invariant, so these two change nothing.
    else if (node.type !== 'precision' && node.type !== 'qualifier_declarator')
      throw new GlslFault('this declaration is not part of GLSL ES 1.00');
  }

  #return({ expression }: ReturnStatementNode): void {
    const { overload, result, returnsEarly } = this.#calls[this.#calls.length - 1];
    const value = expression ? this.#expressions.value(expression) : { type: vectorOf('void'), scalars: [] };
    requireType(value.type, overload.result, `the result of ${overload.name}`);
    result.store(value.scalars);
    if (returnsEarly) this.#jumps.jump('return');
  }

  /** It may declare a variable, as in `while (bool more = next())`. */
  #loopCondition(node: AstNode): Scalar {
    if (node.type !== 'condition_expression') return this.#expressions.condition(node);
    this.#declarations.declare({ ...node, declarations: [node] } as unknown as DeclaratorListNode);
    return this.#expressions.condition(node.identifier);
  }

  #loop(start: AstNode | null, before: AstNode | null, body: AstNode, step?: AstNode | null, after?: AstNode): void {
    const leaveUnless = (condition: AstNode): void =>
      this.code.branch('seq', this.#loopCondition(condition), 0, () => this.#jumps.jump('break'));
    const continues = contains(body, ({ type }) => type === 'continue_statement', isLoop);
    this.#scoped(() => {
      if (start) this.#statement(start);
      this.#jumps.frame('break', () => {
        if (before) leaveUnless(before);
        if (continues) this.#jumps.frame('continue', () => this.#block([body]));
        else this.#block([body]);
        if (step) this.#statement(step);
        if (after) leaveUnless(after);
      });
    });
  }
}
