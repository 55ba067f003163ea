// Lowers the statements of a shader.
import type { AstNode, DeclaratorListNode } from '@shaderfrog/glsl-parser/ast/index.js';
import type { ShaderStage } from '../ir.ts';
import { Declarations, type DeclareInterface } from './declarations.ts';
import type { Emitter, Scalar } from './emitter.ts';
import { Expressions, type Operand, type Surroundings } from './expressions.ts';
import { atLine, GlslFault } from './fault.ts';
import { type BodyLowering, Functions } from './functions.ts';
import { Jumps } from './jumps.ts';
import type { Value } from './places.ts';
import { Scope } from './scope.ts';
import { contains, type Syntax } from './syntax.ts';

/** Inlining can make endless work of a short source, even where it yields no instructions. */
const MAX_VISITS = 150_000;

const isLoop = ({ type }: AstNode): boolean => /^(for|while|do)_statement$/.test(type);

export class Statements implements Surroundings, BodyLowering {
  scope: Scope;
  readonly #expressions = new Expressions(this);
  readonly #declarations = new Declarations(this, this.#expressions);
  readonly #jumps: Jumps;
  readonly #functions: Functions;
  #visits = 0;

  constructor(
    readonly code: Emitter,
    builtIns: Scope,
    private readonly stage: ShaderStage,
    private readonly syntax: Syntax,
  ) {
    this.scope = new Scope(builtIns);
    this.#jumps = new Jumps(code);
    this.#functions = new Functions(this, this.#declarations, this.#jumps, stage);
  }

  lowerShader(declareInterface: DeclareInterface): void {
    for (const node of this.syntax.declarations) {
      this.at(node, () => {
        if (node.type === 'function') this.#functions.define(node);
        else if (node.type === 'declaration_statement') this.#declare(node.declaration, declareInterface);
        else if (node.type !== 'literal') throw new GlslFault('only declarations may stand outside functions');
      });
    }
    this.#functions.callMain();
  }

  at<T>(node: AstNode, work: () => T): T {
    if (++this.#visits > MAX_VISITS) throw new GlslFault('the shader is too long with its calls inlined');
    return atLine(this.syntax.lineOf(node), work);
  }

  defines(name: string): boolean {
    return this.#functions.defines(name);
  }

  call(name: string, operands: readonly Operand[]): Value {
    return this.#functions.call(name, operands);
  }

  scoped(work: () => void): void {
    const { scope, code } = this;
    const { top } = code;
    this.scope = new Scope(scope);
    work();
    this.scope = scope;
    code.top = top;
  }

  block(statements: readonly AstNode[]): void {
    this.scoped(() => {
      for (const statement of statements) this.at(statement, () => this.#statement(statement));
    });
  }

  #statement(node: AstNode): void {
    const { code } = this;
    if (node.type === 'declaration_statement') this.#declare(node.declaration);
    else if (node.type === 'declarator_list') this.#declare(node);
    else if (node.type === 'compound_statement') this.block(node.statements);
    else if (node.type === 'break_statement') this.#jumps.jump('break');
    else if (node.type === 'continue_statement') this.#jumps.jump('continue');
    else if (node.type === 'return_statement') {
      this.scoped(() => this.#functions.return(node.expression ? this.#expressions.value(node.expression) : undefined));
    } else if (node.type === 'for_statement') this.#loop(node.init, node.condition, node.body, node.operation);
    else if (node.type === 'while_statement') this.#loop(null, node.condition, node.body);
    else if (node.type === 'do_statement') this.#loop(null, null, node.body, null, node.expression);
    else if (node.type === 'discard_statement') {
      if (this.stage === 'vertex') throw new GlslFault('discard is for fragment shaders');
      code.emit({ kind: 'discard', value: code.source([-1]) });
    } else if (node.type === 'if_statement') {
      const otherwise = (node.else ?? []).slice(1);
      this.scoped(() =>
        code.branch(
          'sne',
          this.#expressions.condition(node.condition),
          0,
          () => this.block([node.body]),
          () => this.block(otherwise),
        ),
      );
    } else {
      const expression = node.type === 'expression_statement' ? node.expression : node;
      if (expression && expression.type !== 'literal') this.scoped(() => this.#expressions.value(expression));
    }
  }

  #declare(node: AstNode, declareInterface?: DeclareInterface): void {
    if (node.type === 'declarator_list') this.#declarations.declare(node, declareInterface);
    else if (node.type === 'function_prototype' && declareInterface) this.#functions.declare(node);
    // Every number is a 32-bit float and every position invariant, so these two change nothing.
    else if (node.type !== 'precision' && node.type !== 'qualifier_declarator')
      throw new GlslFault('this declaration is not part of GLSL ES 1.00');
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
    this.scoped(() => {
      if (start) this.#statement(start);
      this.#jumps.frame('break', () => {
        if (before) leaveUnless(before);
        if (continues) this.#jumps.frame('continue', () => this.block([body]));
        else this.block([body]);
        if (step) this.#statement(step);
        if (after) leaveUnless(after);
      });
    });
  }
}
