// Building and walking the IR.
import type {
  Block,
  Destination,
  Instruction,
  RegisterFile,
  SamplerUse,
  Shader,
  ShaderProgram,
  ShaderStage,
  Source,
  Swizzle,
  Vec4,
} from './ir.ts';

export const XYZW: Swizzle = [0, 1, 2, 3];
export const ALL_LANES = 0b1111;

/** Every instruction of a block in program order, those in branches and loops included. */
export function* instructionsOf(block: Block): Generator<Instruction> {
  for (const instruction of block) {
    yield instruction;
    if (instruction.kind === 'loop') yield* instructionsOf(instruction.body);
    if (instruction.kind === 'branch') {
      yield* instructionsOf(instruction.whenTrue);
      yield* instructionsOf(instruction.whenFalse);
    }
  }
}

export function operandsOf(instruction: Instruction): readonly (Source | Destination)[] {
  switch (instruction.kind) {
    case 'compute':
      return [instruction.destination, ...instruction.sources];
    case 'sample':
      return [instruction.destination, instruction.coordinates, ...(instruction.lod ? [instruction.lod.value] : [])];
    case 'discard':
      return [instruction.value];
    case 'branch':
      return [instruction.a, instruction.b];
    default:
      return [];
  }
}

/** The samplers of both stages, each slot once. */
export function samplersOf({ vertex, fragment }: ShaderProgram): SamplerUse[] {
  return [...new Map([...vertex.samplers, ...fragment.samplers].map((use) => [use.slot, use])).values()];
}

export function createShader(
  stage: ShaderStage,
  body: Block,
  literals: readonly Vec4[] = [],
  samplers: readonly SamplerUse[] = [],
): Shader {
  const registers: Record<RegisterFile, number[]> = {
    attribute: [],
    constant: [],
    literal: [],
    temporary: [],
    varying: [],
    output: [],
    depth: [],
    builtin: [],
  };
  // Sparse arrays serve as sorted sets until the end.
  const touch = (file: RegisterFile, first: number, last = first): void => {
    for (let index = first; index <= last; index++) registers[file][index] = index;
  };
  let discards = false;
  for (const instruction of instructionsOf(body)) {
    discards ||= instruction.kind === 'discard';
    for (const { file, index, relative } of operandsOf(instruction)) {
      touch(file, relative?.first ?? index, relative?.last);
      if (relative) touch(relative.file, relative.index);
    }
  }
  for (const file of Object.keys(registers) as RegisterFile[]) registers[file] = Object.values(registers[file]);
  return { stage, body, literals, samplers: samplers.toSorted((a, b) => a.slot - b.slot), registers, discards };
}
