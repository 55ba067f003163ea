import type { AstNode, BinaryNode, FunctionCallNode, TernaryNode } from '@shaderfrog/glsl-parser/ast/index.js';
import { type Emitter, isConstant, type Scalar } from './emitter.ts';
import { GlslFault } from './fault.ts';
import { binary, boolean, construct, unary } from './operators.ts';
import { elementOf, fixed, memberOf, type Place, Stored, type Value } from './places.ts';
import type { Scope } from './scope.ts';
import { contains, nameOf } from './syntax.ts';
import { integerOf } from './tokens.ts';
import { basicType, isSampler, requireType, vectorOf } from './types.ts';

export interface Surroundings {
  readonly code: Emitter;
  readonly scope: Scope;
  /** Gives a fault within `work` the node's line. */
  at<T>(node: AstNode, work: () => T): T;
  /** Whether the shader has a function of this name, which may then change what it likes. */
  defines(name: string): boolean;
  call(name: string, operands: readonly Operand[]): Value;
}

/** An argument: its value at the call, and where an `out` parameter goes. */
export interface Operand {
  readonly value: Value;
  readonly place: Place;
}

export function assign(place: Place, { type, scalars }: Value): void {
  if (!place.write) throw new GlslFault(`this ${place.type.name} cannot be changed`);
  requireType(type, place.type, 'the value');
  place.write(scalars);
}

function calleeOf({ identifier }: FunctionCallNode): { name: string; isKeyword: boolean } {
  const callee = identifier.type === 'type_specifier' && !identifier.quantifier ? identifier.specifier : identifier;
  if (callee.type === 'keyword') return { name: callee.token, isKeyword: true };
  if (callee.type === 'identifier' || callee.type === 'type_name') return { name: nameOf(callee), isKeyword: false };
  throw new GlslFault('GLSL ES 1.00 has neither array constructors nor methods');
}

export class Expressions {
  constructor(private readonly around: Surroundings) {}

  value(node: AstNode): Value {
    return this.around.at(node, () => this.#place(node).read());
  }

  condition(node: AstNode): Scalar {
    const { type, scalars } = this.value(node);
    this.around.at(node, () => requireType(type, vectorOf('bool'), 'a condition'));
    return scalars[0];
  }

  #place(node: AstNode): Place {
    const { code, scope } = this.around;
    switch (node.type) {
      case 'group':
        return this.#place(node.expression);
      case 'identifier': {
        const meaning = scope.find(nameOf(node));
        if (!meaning || !('read' in meaning)) throw new GlslFault(`${nameOf(node)} is not a declared variable`);
        return meaning;
      }
      case 'postfix':
        return this.#withSuffix(this.#place(node.expression), node.postfix);
      case 'float_constant':
        return fixed({ type: vectorOf('float'), scalars: [Math.fround(Number(node.token))] });
      case 'int_constant':
        return fixed({ type: vectorOf('int'), scalars: [integerOf(node.token)] });
      case 'bool_constant':
        return fixed(boolean([+(node.token === 'true')]));
      case 'unary': {
        const operand = this.#place(node.expression);
        const result = unary(code, node.operator.literal, operand.read());
        if (node.operator.literal.length === 2) assign(operand, result);
        return fixed(result);
      }
      case 'assignment': {
        const target = this.#place(node.left);
        const right = this.value(node.right);
        const operator = node.operator.literal.slice(0, -1);
        assign(target, operator ? binary(code, operator, target.read(), right) : right);
        return { type: target.type, read: () => target.read() };
      }
      case 'binary':
        return fixed(this.#binary(node));
      case 'ternary':
        return fixed(this.#ternary(node));
      case 'function_call':
        return fixed(this.#call(node));
      default:
        throw new GlslFault(`${node.type.replaceAll('_', ' ')} is not part of GLSL ES 1.00`);
    }
  }

  #withSuffix(whole: Place, suffix: AstNode): Place {
    const { code } = this.around;
    if (suffix.type === 'postfix') return this.#withSuffix(this.#withSuffix(whole, suffix.expression), suffix.postfix);
    if (suffix.type === 'field_selection')
      return memberOf(whole, nameOf(suffix.selection as unknown as { identifier: string }));
    if (suffix.type === 'quantifier') {
      const index = this.value(suffix.expression);
      requireType(index.type, vectorOf('int'), 'an index');
      return elementOf(code, whole, index.scalars[0]);
    }
    if (suffix.type !== 'literal') throw new GlslFault('this cannot be called');
    const before = this.#frozen(whole.read());
    assign(whole, unary(code, suffix.literal, before));
    return fixed(before);
  }

  #frozen(value: Value): Value {
    return { ...value, scalars: this.around.code.snapshot(value.scalars) };
  }

  #hasEffects(node: unknown): boolean {
    return contains(node, (inner) => {
      if (inner.type === 'function_call') return this.around.defines(calleeOf(inner).name);
      return inner.type === 'assignment' || (inner.type === 'literal' && /^(\+\+|--)$/.test(inner.literal));
    });
  }

  #binary({ left, right, operator: { literal: operator } }: BinaryNode): Value {
    const { code } = this.around;
    if (operator === '&&' || operator === '||') {
      const first = this.condition(left);
      if (!this.#hasEffects(right))
        return boolean(code.apply(operator === '&&' ? 'min' : 'max', [first], [this.condition(right)]));
      const result = Stored.allocate(code, vectorOf('bool'));
      result.store([first]);
      code.branch(operator === '&&' ? 'sne' : 'seq', first, 0, () => result.store([this.condition(right)]));
      return result.read();
    }
    const first = this.value(left);
    if (operator === ',') return this.value(right);
    const kept = this.#hasEffects(right) ? this.#frozen(first) : first;
    return binary(code, operator, kept, this.value(right));
  }

  #ternary({ expression, left, right }: TernaryNode): Value {
    const { code } = this.around;
    const [condition] = code.snapshot([this.condition(expression)]);
    const sides: Value[] = [];
    const blocks = [left, right].map((side) => code.capture(() => sides.push(this.value(side))));
    requireType(sides[1].type, sides[0].type, 'the second choice');
    const { type } = sides[0];
    if (isSampler(type)) throw new GlslFault('?: cannot choose a sampler');
    if (
      typeof condition === 'number' &&
      sides.every(({ scalars }) => isConstant(scalars)) &&
      blocks.flat().length === 0
    ) {
      return sides[condition ? 0 : 1];
    }
    const result = Stored.allocate(code, type);
    const [whenTrue, whenFalse] = sides.map(({ scalars }, i) => () => {
      code.block = blocks[i];
      result.store(scalars);
    });
    code.branch('sne', condition, 0, whenTrue, whenFalse);
    return result.read();
  }

  #call(node: FunctionCallNode): Value {
    const { code, scope } = this.around;
    const { name, isKeyword } = calleeOf(node);
    const nodes = node.args.filter(({ type }) => type !== 'literal' && type !== 'keyword');
    const lastWithEffects = nodes.findLastIndex((argument) => this.#hasEffects(argument));
    const operands = nodes.map((argument, i) => {
      const place = this.around.at(argument, () => this.#place(argument));
      return { place, value: i < lastWithEffects ? this.#frozen(place.read()) : place.read() };
    });
    const meaning = isKeyword ? basicType(name) : scope.find(name);
    if (!meaning) return this.around.call(name, operands);
    if ('read' in meaning) throw new GlslFault(`${name} is a variable here, not a function`);
    return construct(
      code,
      meaning,
      operands.map(({ value }) => value),
    );
  }
}
