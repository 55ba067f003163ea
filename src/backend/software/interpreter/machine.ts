// Runs a shader for four invocations in step. Bit i of a mask stands for invocation i.
import type { Block, Branch, Destination, RegisterFile, Shader, Source } from '../../../translate/ir.ts';
import type { TextureBinding } from '../../draw-state.ts';
import { clamp } from '../rounding.ts';
import { COMPARISONS, createOperations, type Quad } from './operations.ts';
import { sampleTexture } from './sampler.ts';

const ALL_FOUR = 0b1111;
/** Floats in a register of four invocations. */
export const QUAD = 16;

const OPERATIONS = /* @__PURE__ */ createOperations();

export class Machine {
  /** Constants and literals are the same for all invocations, and have four floats a register. */
  readonly files: Record<RegisterFile, Float32Array>;
  /** The invocations that the last run discarded. */
  discarded = 0;

  readonly #body: Block;
  readonly #written: readonly Float32Array[];
  readonly #operands: readonly Quad[] = [0, 1, 2].map(() => new Float32Array(QUAD));
  readonly #result: Quad = new Float32Array(QUAD);
  #textures: readonly TextureBinding[] = [];

  constructor({ stage, body, registers, literals }: Shader) {
    const file = (name: RegisterFile) => new Float32Array(QUAD * ((registers[name].at(-1) ?? 0) + 1));
    this.files = {
      attribute: file('attribute'),
      constant: new Float32Array(0),
      literal: new Float32Array(literals.flat()),
      temporary: file('temporary'),
      varying: file('varying'),
      output: file('output'),
      depth: file('depth'),
      builtin: new Float32Array(3 * QUAD),
    };
    const { temporary, output, depth, varying } = this.files;
    this.#body = body;
    this.#written = [temporary, output, stage === 'vertex' ? varying : depth];
  }

  bind(constants: Float32Array, textures: readonly TextureBinding[]): this {
    this.files.constant = constants;
    this.#textures = textures;
    return this;
  }

  run(): void {
    for (const file of this.#written) for (let i = 0; i < file.length; i++) file[i] = 0;
    this.discarded = 0;
    this.#runBlock(this.#body, ALL_FOUR);
  }

  /** Gives the invocations that reach the block's end without a `break`. */
  #runBlock(block: Block, entering: number): number {
    const [a, b, c] = this.#operands;
    const result = this.#result;
    let active = entering;
    for (let at = 0; at < block.length && active; at++) {
      const instruction = block[at];
      switch (instruction.kind) {
        case 'compute':
          for (let i = 0; i < instruction.sources.length; i++) this.#read(instruction.sources[i], this.#operands[i]);
          OPERATIONS[instruction.operation](result, a, b, c);
          this.#write(instruction.destination, active);
          break;
        case 'sample':
          this.#read(instruction.coordinates, a);
          if (instruction.lod) this.#read(instruction.lod.value, b);
          sampleTexture(this.#textures[instruction.slot], a, instruction.lod?.mode, b, result);
          this.#write(instruction.destination, active);
          break;
        case 'discard':
          this.#read(instruction.value, a);
          for (let i = 0; i < 4; i++) if (a[i] < 0) this.discarded |= active & (1 << i);
          break;
        case 'branch': {
          const taken = this.#test(instruction) & active;
          active = this.#runBlock(instruction.whenTrue, taken) | this.#runBlock(instruction.whenFalse, active & ~taken);
          break;
        }
        case 'loop':
          for (let turn = 0, looping = active; turn < instruction.maxIterations && looping; turn++) {
            looping = this.#runBlock(instruction.body, looping);
          }
          break;
        case 'break':
          return 0;
      }
    }
    return active;
  }

  #test(branch: Branch): number {
    const [a, b] = this.#operands;
    this.#read(branch.a, a);
    this.#read(branch.b, b);
    let taken = 0;
    for (let i = 0; i < 4; i++) if (COMPARISONS[branch.comparison](a[i], b[i])) taken |= 1 << i;
    return taken;
  }

  #read(source: Source, out: Quad): void {
    const file = this.files[source.file];
    const shared = isShared(source.file);
    for (let i = 0; i < 4; i++) {
      const index = this.#indexOf(source, i);
      for (let c = 0; c < 4; c++) {
        const component = 4 * index + source.swizzle[c];
        out[4 * c + i] = file[shared ? component : 4 * component + i];
      }
    }
  }

  #write(destination: Destination, active: number): void {
    const file = this.files[destination.file];
    for (let i = 0; i < 4; i++) {
      if (!(active & (1 << i))) continue;
      const register = QUAD * this.#indexOf(destination, i);
      for (let c = 0; c < 4; c++) if (destination.mask & (1 << c)) file[register + 4 * c + i] = this.#result[4 * c + i];
    }
  }

  #indexOf({ index, relative }: Source | Destination, invocation: number): number {
    if (!relative) return index;
    const component = 4 * relative.index + relative.lane;
    const offset = this.files[relative.file][isShared(relative.file) ? component : 4 * component + invocation];
    return clamp(index + (Math.trunc(offset) || 0), relative.first, relative.last);
  }
}

function isShared(file: RegisterFile): boolean {
  return file === 'constant' || file === 'literal';
}
