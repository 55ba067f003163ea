// Gives attributes, uniforms and varyings their registers, and checks that the two stages agree about them.
import type { Lane, SamplerUse, ShaderStage } from '../ir.ts';
import type { ProfileLimits } from '../profiles.ts';
import type { InterfaceQualifier } from './declarations.ts';
import { type Emitter, lanesOf, type RegisterLane } from './emitter.ts';
import { GlslFault } from './fault.ts';
import { GlslInputs } from './named-inputs.ts';
import { fixed, type Place, Stored } from './places.ts';
import { isPlain, isSampler, MAX_REGISTERS, requireType, rowsOf, sizeOf, type Type } from './types.ts';

interface Varying {
  readonly type: Type;
  /** Given once the fragment shader reads it. */
  lanes?: RegisterLane[];
  /** Where the vertex shader keeps it. */
  source?: Place;
  readonly line: number;
}

/** The fragment shader goes first, so that only the varyings it reads take up room. */
export class Linker {
  readonly inputs = new GlslInputs();
  readonly samplers: SamplerUse[] = [];
  /** By register and by slot, a sentence that names the declaration's line. */
  readonly attributeQuotes: string[] = [];
  readonly samplerQuotes: string[] = [];
  readonly #uniforms = new Map<string, { readonly type: Type; readonly first: number }>();
  readonly #varyings = new Map<string, Varying>();
  /** How many lanes of each varying register are taken. Short vectors share registers. */
  readonly #varyingLanes: number[] = [];
  #attributeCount = 0;
  #constantCount = 1;

  constructor(private readonly limits: ProfileLimits) {}

  declare(
    code: Emitter,
    stage: ShaderStage,
    qualifier: InterfaceQualifier,
    name: string,
    type: Type,
    line: number,
  ): Place {
    const quote = `Line ${line} of the ${stage} shader declares ${name}.`;
    if (qualifier === 'uniform') return this.#uniform(code, name, type, quote);
    const element = type.form === 'array' && qualifier === 'varying' ? type.element : type;
    if (!isPlain(element) || element.kind !== 'float')
      throw new GlslFault(`the ${qualifier} ${name} must be made of floats`);
    if (qualifier === 'varying') return this.#varying(code, stage, name, type, line);
    if (stage === 'fragment') throw new GlslFault('attributes are for vertex shaders');
    return this.#attribute(name, type, quote);
  }

  /** Ends the vertex shader. A fault that it finds lies in the fragment shader. */
  passVaryings(code: Emitter): void {
    for (const [name, { lanes, source, line }] of this.#varyings) {
      if (lanes && !source) throw new GlslFault(`the vertex shader has no varying ${name}`, line);
      if (lanes && source) code.move(lanes, source.read().scalars);
    }
    this.inputs.constants = new Float32Array(this.#constantCount * 4);
  }

  #attribute(name: string, type: Type, quote: string): Place {
    const scalars = rowsOf(type).flatMap((rows, column) => {
      const index = this.#attributeCount++;
      this.attributeQuotes.push(quote);
      if (column === 0) this.inputs.attributes.set(name, index);
      if (sizeOf(type) > rows) this.inputs.attributes.set(`${name}[${column}]`, index);
      return lanesOf({ file: 'attribute', index }, rows);
    });
    if (this.#attributeCount > this.limits.attributes)
      throw new GlslFault(`this profile has ${this.limits.attributes} attributes`);
    return fixed({ type, scalars });
  }

  #uniform(code: Emitter, name: string, type: Type, quote: string): Place {
    const known = this.#uniforms.get(name);
    if (known) requireType(type, known.type, `the uniform ${name}, as in the fragment shader,`);
    const first =
      known?.first ?? (isSampler(type) ? this.#addSamplers(name, type, quote) : this.#addConstants(name, type));
    this.#uniforms.set(name, { type, first });
    if (isSampler(type)) return fixed({ type, scalars: rowsOf(type).map((_, i) => first + i) });
    return new Stored(code, type, { file: 'constant', index: first }, false);
  }

  #addConstants(name: string, type: Type): number {
    const first = this.#constantCount;
    this.#constantCount = this.inputs.addUniform(name, type, first);
    if (this.#constantCount > MAX_REGISTERS)
      throw new GlslFault(`the uniforms need more than ${MAX_REGISTERS} registers`);
    return first;
  }

  #addSamplers(name: string, type: Type, quote: string): number {
    const first = this.samplers.length;
    this.inputs.samplers.set(name, first);
    for (const i of rowsOf(type).keys()) {
      if (type.form === 'array') this.inputs.samplers.set(`${name}[${i}]`, first + i);
      this.inputs.units.push(first + i);
      this.samplerQuotes.push(quote);
      this.samplers.push({ slot: first + i, dimension: type.name.startsWith('samplerCube') ? 'cube' : '2d' });
    }
    if (this.samplers.length > this.limits.samplers)
      throw new GlslFault(`this profile has ${this.limits.samplers} samplers`);
    return first;
  }

  #varying(code: Emitter, stage: ShaderStage, name: string, type: Type, line: number): Place {
    const varying = this.#varyings.get(name) ?? { type, line };
    this.#varyings.set(name, varying);
    requireType(type, varying.type, `the varying ${name}, as in the fragment shader,`);
    if (stage === 'vertex') {
      const stored = Stored.allocate(code, type);
      stored.store(new Array(sizeOf(type)).fill(0));
      varying.source = stored;
      return stored;
    }
    const read = (): ReturnType<Place['read']> => {
      varying.lanes ??= rowsOf(type).flatMap((rows) => this.#packVarying(rows));
      return { type, scalars: varying.lanes };
    };
    return { type, read };
  }

  #packVarying(rows: number): RegisterLane[] {
    const taken = this.#varyingLanes;
    const roomy = taken.findIndex((lanes) => lanes + rows <= 4);
    const index = roomy < 0 ? taken.push(0) - 1 : roomy;
    if (index >= this.limits.varyings)
      throw new GlslFault(`the varyings need more than this profile's ${this.limits.varyings} vectors`);
    taken[index] += rows;
    return Array.from({ length: rows }, (_, i) => ({
      file: 'varying',
      index,
      lane: (taken[index] - rows + i) as Lane,
    }));
  }
}
