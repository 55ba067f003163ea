// Generates a shader's code for four invocations in step. Where they part ways, a mask says which are active.
import type { Block, Branch, Loop, Sample, Shader } from '../../../translate/ir.ts';
import type { Variable } from '../wasm/function-builder.ts';
import type { Mask } from '../wasm/values.ts';
import type { Job } from './job.ts';
import { COMPARISONS, createOperations, type Quad } from './operations.ts';
import { type ReadInput, Registers } from './registers.ts';
import { sampleTexture } from './sampler.ts';

const OPERATIONS = /* @__PURE__ */ createOperations();

export interface ShaderResult {
  readonly registers: Registers;
  readonly discarded: Mask;
}

export function generateShader(job: Job, shader: Shader, readInput: ReadInput): ShaderResult {
  const registers = new Registers(job, shader, readInput);
  const discarded = job.code.variable(job.code.ints(0));
  new BlockGenerator(job, registers, discarded).generate(shader.body, null, null);
  return { registers, discarded: discarded.get() };
}

class BlockGenerator {
  constructor(
    private readonly job: Job,
    private readonly registers: Registers,
    private readonly discarded: Variable<Mask>,
  ) {}

  /** `entering` is null if all invocations are active. `looping` holds those still in the innermost loop. */
  generate(block: Block, entering: Mask | null, looping: Variable<Mask> | null): void {
    const { registers, discarded } = this;
    const everyone = this.job.code.ints(-1);
    let active = entering;
    for (const instruction of block) {
      switch (instruction.kind) {
        case 'compute': {
          const [a, b, c] = instruction.sources.map((source) => registers.read(source));
          registers.write(instruction.destination, OPERATIONS[instruction.operation](a, b, c), active);
          break;
        }
        case 'sample':
          registers.write(instruction.destination, this.#sample(instruction), active);
          break;
        case 'discard': {
          const negative = registers.read(instruction.value)[0].less(0);
          discarded.set(discarded.get().or(active ? negative.and(active) : negative));
          break;
        }
        case 'branch':
          this.#branch(instruction, active ?? everyone, looping);
          if (active && looping) active = active.and(looping.get());
          break;
        case 'loop':
          this.#loop(instruction, active ?? everyone);
          break;
        case 'break':
          looping?.set(looping.get().andNot(active ?? everyone));
          return;
      }
    }
  }

  #sample({ slot, coordinates, lod }: Sample): Quad {
    const { registers } = this;
    const isShared = !lod || ((lod.value.file === 'literal' || lod.value.file === 'constant') && !lod.value.relative);
    const detail = lod && { mode: lod.mode, value: registers.read(lod.value)[0] };
    return sampleTexture(this.job, slot, registers.read(coordinates), detail, isShared);
  }

  #branch({ comparison, a, b, whenTrue, whenFalse }: Branch, active: Mask, looping: Variable<Mask> | null): void {
    const holds = COMPARISONS[comparison](this.registers.read(a)[0], this.registers.read(b)[0]);
    const side = (block: Block, takers: Mask) => {
      if (block.length) this.job.code.when(takers.any(), () => this.generate(block, takers, looping));
    };
    side(whenTrue, active.and(holds));
    side(whenFalse, active.andNot(holds));
  }

  #loop({ maxIterations, body }: Loop, active: Mask): void {
    if (maxIterations < 1) return;
    const { code } = this.job;
    const looping = code.variable(active);
    const turns = code.variable(code.int(0));
    code.doWhile(() => {
      this.generate(body, looping.get(), looping);
      const done = turns.get().add(1);
      turns.set(done);
      return done.less(Math.min(maxIterations, 2 ** 31 - 1)).and(looping.get().any());
    });
  }
}
