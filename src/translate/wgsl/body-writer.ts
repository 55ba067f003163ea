// Writes a shader's instructions as WGSL statements.
import type { Block, Compute, Destination, Instruction, Register, Sample, Shader, Source } from '../ir.ts';
import { instructionsOf, operandsOf } from '../shader.ts';
import { ACROSS_LANES, COMPARISONS, isLaneWise, LANE_WISE } from './operations.ts';

/** How the surrounding module names what the body reads and writes. */
export interface Names {
  register(register: Register): string;
  /** The constant at a run-time distance, an `i32` expression, from the one with this index. */
  constantAfter(index: number, distance: string): string;
}

const LETTERS = 'xyzw';
const firstLanes = (count: number): number[] => [0, 1, 2, 3].slice(0, count);
const lanesOf = (mask: number): number[] => firstLanes(4).filter((lane) => mask & (1 << lane));
const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export class BodyWriter {
  readonly #shader: Shader;
  readonly #names: Names;
  /** Temporaries that a relative address can reach live in one array, which is slower. This is each one's place. */
  readonly #arrayPlaces = new Map<number, number>();
  #nextName = 0;

  constructor(shader: Shader, names: Names) {
    this.#shader = shader;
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
    return indent([
      // As `let`, a literal is not folded, so a division by zero is no compile error.
      ...registers.literal.map((index) => `let l${index} = vec4f(${literals[index].map(floatLiteral).join(', ')});`),
      ...registers.temporary.filter((index) => !this.#arrayPlaces.has(index)).map((index) => `var t${index}: vec4f;`),
      ...(arraySize > 0 ? [`var t: array<vec4f, ${arraySize}>;`] : []),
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
        return [`if (${this.#read(instruction.value, [0])} < 0.0) { discard; }`];
      case 'branch': {
        const { a, b, comparison, whenTrue, whenFalse } = instruction;
        return [
          `if (${this.#read(a, [0])} ${COMPARISONS[comparison]} ${this.#read(b, [0])}) {`,
          ...indent(this.#block(whenTrue)),
          ...(whenFalse.length > 0 ? ['} else {', ...indent(this.#block(whenFalse))] : []),
          '}',
        ];
      }
      case 'loop': {
        const i = `turn${this.#nextName++}`;
        const head = `for (var ${i} = 0u; ${i} < ${instruction.maxIterations}u; ${i}++) {`;
        return [head, ...indent(this.#block(instruction.body)), '}'];
      }
      case 'break':
        return ['break;'];
    }
  }

  #compute({ operation, destination, sources }: Compute): string[] {
    if (isLaneWise(operation)) {
      const lanes = lanesOf(destination.mask);
      const [a, b, c] = sources.map((source) => this.#read(source, lanes));
      const type = lanes.length === 1 ? 'f32' : `vec${lanes.length}f`;
      return this.#assign(destination, LANE_WISE[operation](type, a, b, c), lanes.length === 1 ? null : lanes);
    }
    const { reads, scalar, wgsl } = ACROSS_LANES[operation];
    const [a, b] = sources.map((source) => this.#read(source, firstLanes(reads)));
    return this.#assign(destination, wgsl(a, b), scalar ? null : firstLanes(4));
  }

  #sample({ slot, coordinates, lod }: Sample): string {
    const isCube = this.#shader.samplers.some((use) => use.slot === slot && use.dimension === 'cube');
    const where = `texture${slot}, sampler${slot}, ${this.#read(coordinates, firstLanes(isCube ? 3 : 2))}`;
    if (lod) return `textureSample${lod.mode === 'bias' ? 'Bias' : 'Level'}(${where}, ${this.#read(lod.value, [0])})`;
    return this.#shader.stage === 'vertex' ? `textureSampleLevel(${where}, 0.0)` : `textureSample(${where})`;
  }

  /** `valueLanes` lists the lanes that the value's components stand for, and is null for a scalar. */
  #assign(destination: Destination, value: string, valueLanes: number[] | null): string[] {
    const target = this.#register(destination);
    const lanes = lanesOf(destination.mask);
    if (lanes.length === 4) return [`${target} = ${valueLanes ? value : `vec4f(${value})`};`];
    if (lanes.length === 1 && !valueLanes) return [`${target}.${LETTERS[lanes[0]]} = ${value};`];
    // WGSL cannot assign to a swizzle.
    const result = `r${this.#nextName++}`;
    const components = firstLanes(4).map((lane) => {
      if (!lanes.includes(lane)) return `${target}.${LETTERS[lane]}`;
      return valueLanes ? `${result}.${LETTERS[valueLanes.indexOf(lane)]}` : result;
    });
    return [`let ${result} = ${value};`, `${target} = vec4f(${components.join(', ')});`];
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
      const address = `clamp(trunc(${this.#register(relative)}.${LETTERS[lane]}) + ${index - first}, 0.0, ${last - first}.0)`;
      const distance = `i32(${address})`;
      if (file === 'constant') return this.#names.constantAfter(first, distance);
      return `t[${this.#arrayPlaces.get(first)} + ${distance}]`;
    }
    if (file === 'literal') return `l${index}`;
    if (file !== 'temporary') return this.#names.register(operand);
    return this.#arrayPlaces.has(index) ? `t[${this.#arrayPlaces.get(index)}]` : `t${index}`;
  }
}

/** WGSL has no way to spell infinity or NaN, so they become the largest float and zero. */
function floatLiteral(value: number): string {
  const LARGEST = 3.4028234e38;
  return `${Math.max(-LARGEST, Math.min(LARGEST, Math.fround(value) || 0))}f`;
}
