// Where a shader's registers live in generated code. Most are not stored at all: a read gives the value last written.
// Those written in a branch or loop are variables, and temporaries that are indexed at run time are in memory.
import type { Destination, Register, RegisterFile, RelativeAddress, Shader, Source } from '../../../translate/ir.ts';
import { instructionsOf, operandsOf } from '../../../translate/shader.ts';
import type { Variable } from '../wasm/function-builder.ts';
import { fixed, gather, load, scatter, store } from '../wasm/memory.ts';
import { type Floats, four, type Ints, type Mask, transpose } from '../wasm/values.ts';
import type { Job } from './job.ts';
import type { Quad } from './operations.ts';
import { Tile } from './tile.ts';
import { CONSTANT_SIZE, TEMPORARY_SIZE } from './uniforms.ts';

/** Gives an attribute, a built-in, or a varying of the fragment stage. */
export type ReadInput = (register: Register) => Quad;

const keyOf = ({ file, index }: Register): string => `${file} ${index}`;

function plainCell(initial: Floats): Variable<Floats> {
  let current = initial;
  return {
    get: () => current,
    set: (value) => {
      current = value;
    },
  };
}

export class Registers {
  readonly #job: Job;
  readonly #shader: Shader;
  readonly #readInput: ReadInput;
  readonly #cells = new Map<string, Variable<Floats>[]>();

  constructor(job: Job, shader: Shader, readInput: ReadInput) {
    this.#job = job;
    this.#shader = shader;
    this.#readInput = readInput;

    const { indexed, conditional } = survey(shader);
    const zero = job.code.floats(0);
    const writable: RegisterFile[] = ['temporary', 'output', shader.stage === 'vertex' ? 'varying' : 'depth'];
    for (const file of writable) {
      for (const index of shader.registers[file]) {
        const key = keyOf({ file, index });
        const createCell = (component: number) => {
          if (indexed.has(key)) return this.#memoryCell(index, component);
          return conditional.has(key) ? job.code.variable(zero) : plainCell(zero);
        };
        this.#cells.set(key, four(createCell));
      }
    }
  }

  /** A whole register, as it is now. */
  get(register: Register): Quad {
    const { code, base, uniforms } = this.#job;
    const { file, index } = register;
    if (file === 'literal') return this.#shader.literals[index].map((value) => code.floats(value));
    if (file === 'constant') {
      return four((c) => fixed.floats(base, uniforms.constants[this.#shader.stage] + index * CONSTANT_SIZE + 4 * c));
    }
    if (this.#cells.has(keyOf(register))) return this.#cellsOf(register).map((cell) => cell.get());
    return file === 'output' ? four(() => code.floats(0)) : this.#readInput(register);
  }

  read(source: Source): Quad {
    const components = source.relative ? this.#readRelative(source, source.relative) : this.get(source);
    return source.swizzle.map((component) => components[component]);
  }

  /** Writes the lanes of `active`, or all if that is null. */
  write(destination: Destination, result: Quad, active: Mask | null): void {
    const cells = destination.relative
      ? this.#indexedCells(destination, destination.relative)
      : this.#cellsOf(destination);
    cells.forEach((cell, c) => {
      if (destination.mask & (1 << c)) cell.set(active ? result[c].where(active, cell.get()) : result[c]);
    });
  }

  #cellsOf(register: Register): Variable<Floats>[] {
    return this.#cells.get(keyOf(register)) as Variable<Floats>[];
  }

  #memoryCell(index: number, component: number): Variable<Floats> {
    const { code, tile } = this.#job;
    const start = fixed.int(tile, Tile.TEMPORARIES);
    const offset = index * TEMPORARY_SIZE + 16 * component;
    store(start, offset, code.floats(0));
    return { get: () => load(start, offset).asFloats, set: (value) => store(start, offset, value) };
  }

  #readRelative(source: Source, relative: RelativeAddress): Quad {
    if (source.file === 'temporary') return this.#indexedCells(source, relative).map((cell) => cell.get());
    const offsets = this.#indicesOf(source, relative).mul(CONSTANT_SIZE);
    const start = this.#job.uniforms.constants[this.#shader.stage];
    return transpose(four((lane) => load(offsets.lane(lane).add(this.#job.base), start).asFloats));
  }

  /** The components of a temporary that each invocation picks for itself. */
  #indexedCells(register: Register, relative: RelativeAddress): Variable<Floats>[] {
    const { code, tile } = this.#job;
    const offsets = this.#indicesOf(register, relative)
      .mul(TEMPORARY_SIZE)
      .add(code.ints(0, 4, 8, 12).add(fixed.ints(tile, Tile.TEMPORARIES)));
    const lanes = four((lane) => offsets.lane(lane));
    return four((c) => ({
      get: () => gather(lanes, 16 * c).asFloats,
      set: (value) => scatter(lanes, 16 * c, value),
    }));
  }

  #indicesOf({ index }: Register, relative: RelativeAddress): Ints {
    const offsets = this.get(relative)[relative.lane].truncateToInts();
    return offsets.clamp(relative.first - index, relative.last - index).add(index);
  }
}

/** Finds the temporaries that a relative address may reach, and the registers that control flow may write. */
function survey({ body }: Shader): { indexed: Set<string>; conditional: Set<string> } {
  const indexed = new Set<string>();
  const conditional = new Set<string>();
  const unconditional = new Set(body);
  for (const instruction of instructionsOf(body)) {
    if ('destination' in instruction && !unconditional.has(instruction))
      conditional.add(keyOf(instruction.destination));
    for (const { file, relative } of operandsOf(instruction)) {
      if (!relative || file !== 'temporary') continue;
      for (let index = relative.first; index <= relative.last; index++) indexed.add(keyOf({ file, index }));
    }
  }
  return { indexed, conditional };
}
