// A shader's own functions. The IR has no calls, so each call is inlined.
import type { AstNode, FunctionNode, FunctionPrototypeNode } from '@shaderfrog/glsl-parser/ast/index.js';
import type { ShaderStage } from '../ir.ts';
import type { Declarations } from './declarations.ts';
import type { Emitter } from './emitter.ts';
import { assign, type Operand } from './expressions.ts';
import { GlslFault } from './fault.ts';
import type { Jumps } from './jumps.ts';
import { callMathFunction, isMathFunction } from './math-functions.ts';
import { fixed, Stored, type Value } from './places.ts';
import { type Names, Scope } from './scope.ts';
import { contains, nameOf } from './syntax.ts';
import { callTextureFunction, isTextureFunction } from './texture-functions.ts';
import { isSampler, requireType, sameType, sizeOf, type Type, vectorOf } from './types.ts';

/** What lowers the bodies. */
export interface BodyLowering {
  readonly code: Emitter;
  scope: Scope;
  /** Frees afterwards the names and the temporaries that `work` takes. */
  scoped(work: () => void): void;
  block(statements: readonly AstNode[]): void;
}

interface Overload {
  readonly name: string;
  readonly result: Type;
  parameters: readonly { readonly name?: string; readonly type: Type; readonly direction: string }[];
  statements?: readonly AstNode[];
  /** What was declared before its body. */
  globals?: Names;
}

interface Call {
  readonly overload: Overload;
  readonly result: Stored;
  readonly returnsEarly: boolean;
}

const MAX_CALL_DEPTH = 64;

const takes = ({ parameters }: Overload, types: readonly Type[]): boolean =>
  parameters.length === types.length && parameters.every(({ type }, i) => sameType(type, types[i]));

export class Functions {
  readonly #overloads = new Map<string, Overload[]>();
  readonly #calls: Call[] = [];
  /** Set while a function is lowered only to find its faults, for which its calls need no inlining. */
  #isChecking = false;

  constructor(
    private readonly around: BodyLowering,
    private readonly declarations: Declarations,
    private readonly jumps: Jumps,
    private readonly stage: ShaderStage,
  ) {}

  callMain(): void {
    const main = this.#overloads
      .get('main')
      ?.find((overload) => takes(overload, []) && overload.result.name === 'void');
    if (!main?.statements) throw new GlslFault('there is no void main()');
    this.#inline(main, []);
  }

  defines(name: string): boolean {
    return this.#overloads.has(name);
  }

  call(name: string, operands: readonly Operand[]): Value {
    const values = operands.map(({ value }) => value);
    const types = values.map(({ type }) => type);
    const overload = this.#overloads.get(name)?.find((candidate) => takes(candidate, types));
    if (overload) return this.#inline(overload, operands);
    const isFragment = this.stage === 'fragment';
    if (!isFragment && /^(dFd[xy]|fwidth)$/.test(name)) throw new GlslFault(`${name} is for fragment shaders`);
    const result =
      callMathFunction(this.around.code, name, values) ??
      callTextureFunction(this.around.code, name, values, isFragment);
    if (result) return result;
    const isKnown = this.defines(name) || isMathFunction(name) || isTextureFunction(name);
    throw new GlslFault(
      isKnown
        ? `there is no ${name}(${types.map((type) => type.name).join(', ')})`
        : `the function ${name} is neither declared nor supported`,
    );
  }

  /** Notes a prototype, or finds the one that was noted before. */
  declare({ header, parameters = [] }: FunctionPrototypeNode): Overload {
    const declared = parameters.map(({ qualifier, specifier, identifier, quantifier }) => ({
      name: identifier && nameOf(identifier),
      type: this.declarations.sized(this.declarations.typeOf(specifier), quantifier),
      direction: qualifier.map(({ token }) => token).find((word) => /^(const|out|inout)$/.test(word)) ?? 'in',
    }));
    const name = nameOf(header.name);
    const overload = {
      name,
      result: this.declarations.typeOf(header.returnType.specifier),
      parameters: declared.filter(({ type }) => type.name !== 'void'),
    };
    const overloads = this.#overloads.get(name) ?? [];
    const earlier = overloads.find((other) =>
      takes(
        other,
        overload.parameters.map(({ type }) => type),
      ),
    );
    if (isSampler(overload.result)) throw new GlslFault(`${name} cannot return a sampler`);
    if (!earlier) this.#overloads.set(name, [...overloads, overload]);
    else requireType(overload.result, earlier.result, `the result of ${name}`);
    if (earlier && !earlier.statements) earlier.parameters = overload.parameters;
    return earlier ?? overload;
  }

  define({ prototype, body }: FunctionNode): void {
    const overload = this.declare(prototype);
    if (overload.statements) throw new GlslFault(`${overload.name} is defined twice`);
    overload.statements = body.statements;
    overload.globals = this.around.scope.soFar();
    if (overload.name === 'main') return;
    if (overload.result.name !== 'void' && !contains(body, ({ type }) => type === 'return_statement')) {
      throw new GlslFault(`${overload.name} returns no value`);
    }
    this.#isChecking = true;
    this.around.scoped(() => {
      const places = overload.parameters.map(({ type }) =>
        isSampler(type)
          ? fixed({ type, scalars: new Array(sizeOf(type)).fill(0) })
          : Stored.allocate(this.around.code, type),
      );
      this.around.code.capture(() =>
        this.#inline(
          overload,
          places.map((place) => ({ place, value: place.read() })),
        ),
      );
    });
    this.#isChecking = false;
  }

  #inline(overload: Overload, operands: readonly Operand[]): Value {
    const { code, scope: callerScope } = this.around;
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
    this.around.scope = new Scope(overload.globals);
    const places = parameters.map(({ name: parameter, type, direction }, i) => {
      const place = isSampler(type) ? fixed(operands[i].value) : Stored.allocate(code, type);
      place.write?.(direction === 'out' ? new Array(sizeOf(type)).fill(0) : operands[i].value.scalars);
      if (parameter) this.around.scope.declare(parameter, direction === 'const' ? fixed(place.read()) : place);
      return place;
    });
    const early = statements.at(-1)?.type === 'return_statement' ? statements.slice(0, -1) : statements;
    const returnsEarly = contains(early, ({ type }) => type === 'return_statement');
    this.#calls.push({ overload, result, returnsEarly });
    if (returnsEarly) this.jumps.frame('return', () => this.around.block(statements));
    else this.around.block(statements);
    this.#calls.pop();
    this.around.scope = callerScope;
    for (const i of outputs) assign(operands[i].place, places[i].read());
    code.top = top;
    return result.read();
  }

  return(value: Value = { type: vectorOf('void'), scalars: [] }): void {
    const { overload, result, returnsEarly } = this.#calls[this.#calls.length - 1];
    requireType(value.type, overload.result, `the result of ${overload.name}`);
    result.store(value.scalars);
    if (returnsEarly) this.jumps.jump('return');
  }
}
