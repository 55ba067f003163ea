// Turns the syntax of types and variables into types and places.
import type {
  ArraySpecifierNode,
  DeclarationNode,
  DeclaratorListNode,
  StructNode,
  TypeSpecifierNode,
} from '@shaderfrog/glsl-parser/ast/index.js';
import { isConstant } from './emitter.ts';
import type { Expressions, Surroundings } from './expressions.ts';
import { GlslFault } from './fault.ts';
import { fixed, type Place, Stored } from './places.ts';
import { nameOf } from './syntax.ts';
import {
  arrayOf,
  basicType,
  isSampler,
  MAX_REGISTERS,
  requireType,
  rowsOf,
  type StructType,
  sizeOf,
  type Type,
} from './types.ts';

export type InterfaceQualifier = 'attribute' | 'uniform' | 'varying';

/** Gives the place of a variable that the app or the other stage can see. */
export type DeclareInterface = (qualifier: InterfaceQualifier, name: string, type: Type) => Place;

export class Declarations {
  constructor(
    private readonly around: Surroundings,
    private readonly expressions: Expressions,
  ) {}

  typeOf({ specifier, quantifier }: TypeSpecifierNode): Type {
    if (specifier.type === 'keyword') return this.sized(basicType(specifier.token), quantifier);
    if (specifier.type === 'struct') return this.sized(this.#struct(specifier), quantifier);
    const meaning = this.around.scope.find(nameOf(specifier));
    if (!meaning || 'read' in meaning) throw new GlslFault(`${nameOf(specifier)} is not a type of GLSL ES 1.00`);
    return this.sized(meaning, quantifier);
  }

  sized(element: Type, sizes: readonly ArraySpecifierNode[] | null | undefined): Type {
    if (!sizes) return element;
    if (sizes.length > 1 || element.form === 'array') throw new GlslFault('GLSL ES 1.00 has no arrays of arrays');
    const size = sizes[0].expression && this.expressions.value(sizes[0].expression);
    const [length] = size?.type.name === 'int' ? size.scalars : [];
    if (typeof length !== 'number' || !(length >= 1))
      throw new GlslFault("an array's size must be a constant int above 0");
    return arrayOf(element, length);
  }

  /** `declareInterface` is given at the top level only. */
  declare({ specified_type: specified, declarations }: DeclaratorListNode, declareInterface?: DeclareInterface): void {
    const qualifier = specified.qualifiers
      ?.map((word) => (word as { token: string }).token)
      .find((word) => !/p$|^invariant$/.test(word));
    // The parser takes a statement that is just a variable for a declaration of nothing.
    if (!declarations?.[0]?.identifier && specified.specifier.specifier.type === 'type_name') return;
    const base = this.typeOf(specified.specifier);
    for (const declaration of declarations ?? []) {
      if (!declaration.identifier) continue;
      const name = nameOf(declaration.identifier);
      const type = this.sized(base, declaration.quantifier);
      if (name.startsWith('gl_')) throw new GlslFault(`${name} cannot be declared: gl_ is reserved`);
      if (sizeOf(type) === 0) throw new GlslFault(`${name} cannot be void`);
      if (isSampler(type) && qualifier !== 'uniform') throw new GlslFault(`the sampler ${name} must be a uniform`);
      let place: Place;
      if (qualifier === undefined || qualifier === 'const')
        place = this.#variable(declaration, type, qualifier === 'const');
      else if (!/^(attribute|uniform|varying)$/.test(qualifier))
        throw new GlslFault(`GLSL ES 1.00 has attribute and varying in place of ${qualifier}`);
      else if (!declareInterface || declaration.initializer)
        throw new GlslFault(`the ${qualifier} ${name} must be global, with no initial value`);
      else place = declareInterface(qualifier as InterfaceQualifier, name, type);
      this.around.scope.declare(name, place);
    }
  }

  #variable({ identifier, initializer }: DeclarationNode, type: Type, isConst: boolean): Place {
    const { code } = this.around;
    const stored = isConst ? undefined : Stored.allocate(code, type);
    const { top } = code;
    const value = initializer && this.expressions.value(initializer);
    if (value) requireType(value.type, type, `the value of ${nameOf(identifier)}`);
    stored?.store(value?.scalars ?? new Array(sizeOf(type)).fill(0));
    code.top = top;
    if (stored) return stored;
    if (!value || !isConstant(value.scalars))
      throw new GlslFault(`the constant ${nameOf(identifier)} needs a constant value`);
    return fixed(value);
  }

  #struct({ typeName, declarations }: StructNode): StructType {
    const fields = declarations.flatMap(({ declaration: { specified_type: specified, declarations: names } }) => {
      const base = this.typeOf(specified.specifier);
      return names.map(({ identifier, quantifier }) => ({
        name: nameOf(identifier),
        type: this.sized(base, quantifier),
      }));
    });
    const type: StructType = { form: 'struct', name: typeName ? nameOf(typeName) : 'a struct', fields };
    if (fields.some((field) => isSampler(field.type))) throw new GlslFault('a sampler in a struct is not supported');
    if (fields.some((field) => sizeOf(field.type) === 0)) throw new GlslFault('a field cannot be void');
    if (rowsOf(type).length > MAX_REGISTERS) throw new GlslFault(`${type.name} is too large`);
    if (typeName) this.around.scope.declare(type.name, type);
    return type;
  }
}
