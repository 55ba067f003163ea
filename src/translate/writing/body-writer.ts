// Writes a shader's instructions as statements of a shading language.
import type { Block, Compute, Destination, Instruction, Register, Sample, Shader, Source } from '../ir.ts';
import { instructionsOf, operandsOf } from '../shader.ts';
import { type Dialect, floatLiteral, OPERATORS } from './dialect.ts';
import { REDUCTIONS, TEMPLATES } from './operations.ts';

/** How the surrounding module names what the body reads and writes. */
export interface Names {
  register(register: Register): string;
  /** The constant at a run-time distance, an integer expression, from the one with this index. */
  constantAfter(index: number, distance: string): string;
}

const LETTERS = 'xyzw';
const firstLanes = (count: number): number[] => [0, 1, 2, 3].slice(0, count);
const lanesOf = (mask: number): number[] => firstLanes(4).filter((lane) => mask & (1 << lane));
const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export class BodyWriter {
  readonly #shader: Shader;
  readonly #dialect: Dialect;
  readonly #names: Names;
  /** Temporaries that a relative address can reach live in one array, which is slower. This is each one's place. */
  readonly #arrayPlaces = new Map<number, number>();
  #nextName = 0;

  constructor(shader: Shader, dialect: Dialect, names: Names) {
    this.#shader = shader;
    this.#dialect = dialect;
    this.#names = names;
    const ranges = [...instructionsOf(shader.body)]
      .flatMap(operandsOf)
      .flatMap(({ file, relative }) => (file === 'temporary' && relative ? [relative] : []));
    for (const index of shader.registers.temporary) {
      const reachable = ranges.some(({ first, last }) => index >= first && index <= last);
      if (reachable) this.#arrayPlaces.set(index, this.#arrayPlaces.size);
    }
  }

  write(): string[] {
    const { registers, literals, body } = this.#shader;
    const arraySize = this.#arrayPlaces.size;
    const vector = this.#dialect.type(4);
    const declare = (name: string, lanes: string): string => this.#dialect.declare(name, vector, `${vector}(${lanes})`);
    return indent([
      // As a variable, a literal is not folded, so a division by zero is no compile error.
      ...registers.literal.map((index) => declare(`l${index}`, literals[index].map(floatLiteral).join(', '))),
      ...registers.temporary.filter((index) => !this.#arrayPlaces.has(index)).map((index) => declare(`t${index}`, '0')),
      ...(arraySize > 0 ? [this.#dialect.declareArray('t', arraySize)] : []),
      ...this.#block(body),
    ]);
  }

  #block(block: Block): string[] {
    return block.flatMap((instruction) => this.#instruction(instruction));
  }

  #instruction(instruction: Instruction): string[] {
    switch (instruction.kind) {
      case 'compute':
        return this.#compute(instruction);
      case 'sample':
        return this.#assign(instruction.destination, this.#sample(instruction), firstLanes(4));
      case 'discard':
        return [`if (${this.#read(instruction.value, [0])} < 0.0) { ${this.#dialect.discard} }`];
      case 'branch': {
        const { a, b, comparison, whenTrue, whenFalse } = instruction;
        return [
          `if (${this.#read(a, [0])} ${OPERATORS[comparison]} ${this.#read(b, [0])}) {`,
          ...indent(this.#block(whenTrue)),
          ...(whenFalse.length > 0 ? ['} else {', ...indent(this.#block(whenFalse))] : []),
          '}',
        ];
      }
      case 'loop': {
        const i = `turn${this.#nextName++}`;
        const head = `for (${this.#dialect.declare(i, this.#dialect.integer, '0')} ${i} < ${instruction.maxIterations}; ${i}++) {`;
        return [head, ...indent(this.#block(instruction.body)), '}'];
      }
      case 'break':
        return ['break;'];
    }
  }

  #compute({ operation, destination, sources }: Compute): string[] {
    const dialect = this.#dialect;
    const reduction = REDUCTIONS[operation];
    const [read, given] = reduction?.map(firstLanes) ?? [lanesOf(destination.mask), lanesOf(destination.mask)];
    const [a, b, c] = sources.map((source) => this.#read(source, read));
    const value = TEMPLATES[operation]({ dialect, lanes: read.length, type: dialect.type(read.length), a, b, c });
    return this.#assign(destination, value, given);
  }

  #sample({ slot, coordinates, lod }: Sample): string {
    const isCube = this.#shader.samplers.some((use) => use.slot === slot && use.dimension === 'cube');
    const at = this.#read(coordinates, firstLanes(isCube ? 3 : 2));
    if (lod) return this.#dialect.sample(slot, `${at}, ${this.#read(lod.value, [0])}`, lod.mode);
    if (this.#shader.stage === 'vertex') return this.#dialect.sample(slot, `${at}, 0.0`, 'level');
    return this.#dialect.sample(slot, at);
  }

  /** `valueLanes` lists the lanes that the value's components stand for. A scalar goes to every lane that is written. */
  #assign(destination: Destination, value: string, valueLanes: number[]): string[] {
    const dialect = this.#dialect;
    const target = this.#register(destination);
    const lanes = lanesOf(destination.mask);
    const isScalar = valueLanes.length === 1;
    if (lanes.length === 4) return [`${target} = ${isScalar ? `${dialect.type(4)}(${value})` : value};`];
    if (lanes.length === 1 && isScalar) return [`${target}.${LETTERS[lanes[0]]} = ${value};`];
    // WGSL cannot assign to a swizzle.
    const result = `r${this.#nextName++}`;
    const components = firstLanes(4).map((lane) => {
      if (!lanes.includes(lane)) return `${target}.${LETTERS[lane]}`;
      return isScalar ? result : `${result}.${LETTERS[valueLanes.indexOf(lane)]}`;
    });
    return [
      dialect.declare(result, dialect.type(valueLanes.length), value),
      `${target} = ${dialect.type(4)}(${components.join(', ')});`,
    ];
  }

  #read(source: Source, lanes: number[]): string {
    const letters = lanes.map((lane) => LETTERS[source.swizzle[lane]]).join('');
    return this.#register(source) + (letters === LETTERS ? '' : `.${letters}`);
  }

  #register(operand: Register & Pick<Source, 'relative'>): string {
    const { file, index, relative } = operand;
    if (relative) {
      const { first, last, lane } = relative;
      // Clamping the float keeps a huge address from overflowing.
      const address = `clamp(trunc(${this.#register(relative)}.${LETTERS[lane]}) + ${index - first}.0, 0.0, ${last - first}.0)`;
      const distance = `${this.#dialect.integer}(${address})`;
      if (file === 'constant') return this.#names.constantAfter(first, distance);
      return `t[${this.#arrayPlaces.get(first)} + ${distance}]`;
    }
    if (file === 'literal') return `l${index}`;
    if (file !== 'temporary') return this.#names.register(operand);
    return this.#arrayPlaces.has(index) ? `t[${this.#arrayPlaces.get(index)}]` : `t${index}`;
  }
}
