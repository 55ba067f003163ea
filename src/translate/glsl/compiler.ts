// The GLSL ES 1.00 front end: preprocess, parse, and lower both stages to the IR.
import { FlashError, flashError } from '../../foundation/errors.ts';
import type { Shader, ShaderStage } from '../ir.ts';
import type { LinkedProgram } from '../linked-program.ts';
import type { ProfileLimits } from '../profiles.ts';
import { createShader, instructionsOf } from '../shader.ts';
import { builtInVariables } from './built-in-variables.ts';
import { Emitter } from './emitter.ts';
import { GlslFault } from './fault.ts';
import { Linker } from './linker.ts';
import { preprocess } from './preprocessor.ts';
import { Statements } from './statements.ts';
import { parseTokens } from './syntax.ts';

const MAX_SOURCE_LENGTH = 2 ** 20;

/** Turns a fault into Flash's error. */
function within<T>(stage: ShaderStage, work: () => T): T {
  try {
    return work();
  } catch (error) {
    // A chain of thousands of operators has no brackets to count, and shows only by overflowing the stack.
    const overflowed = error instanceof RangeError || (error as Error).name === 'InternalError';
    const fault = overflowed ? new GlslFault('an expression or a chain of branches is too long') : error;
    if (!(fault instanceof GlslFault)) throw error;
    const place = `In the ${stage} shader${fault.line ? `, at line ${fault.line}` : ''}`;
    throw flashError(FlashError, 3613, 'The native shader compilation failed.', `${place}: ${fault.message}.`);
  }
}

function lower(source: string, stage: ShaderStage, linker: Linker, limits: ProfileLimits): Emitter {
  if (source.length > MAX_SOURCE_LENGTH) throw new GlslFault(`it is longer than ${MAX_SOURCE_LENGTH} characters`);
  const tokens = preprocess(source);
  const code = new Emitter();
  const builtIns = builtInVariables(
    code,
    stage,
    limits,
    tokens.map(({ text }) => text),
  );
  const lineOf = (name: string): number => tokens.find(({ text }) => text === name)?.line ?? 0;
  const statements = new Statements(code, builtIns.scope, stage, parseTokens(tokens));
  statements.lowerShader((qualifier, name, type) => linker.declare(code, stage, qualifier, name, type, lineOf(name)));
  builtIns.finish();
  return code;
}

function shaderOf({ block, literals }: Emitter, stage: ShaderStage, linker: Linker, limits: ProfileLimits): Shader {
  const slots = new Set(
    [...instructionsOf(block)].flatMap((instruction) => (instruction.kind === 'sample' ? [instruction.slot] : [])),
  );
  const shader = createShader(
    stage,
    block,
    literals,
    linker.samplers.filter(({ slot }) => slots.has(slot)),
  );
  const [constants, samplers] =
    stage === 'vertex' ? [limits.vertexConstants, limits.vertexSamplers] : [limits.fragmentConstants, limits.samplers];
  const used = shader.registers.constant.length;
  if (used > constants) throw new GlslFault(`it reads ${used} uniform vectors, and this profile has ${constants}`);
  if (slots.size > samplers)
    throw new GlslFault(`it samples ${slots.size} textures, and this profile allows ${samplers}`);
  return shader;
}

export function compileGlsl(vertexSource: string, fragmentSource: string, limits: ProfileLimits): LinkedProgram {
  const linker = new Linker(limits);
  const fragment = within('fragment', () =>
    shaderOf(lower(fragmentSource, 'fragment', linker, limits), 'fragment', linker, limits),
  );
  const code = within('vertex', () => lower(vertexSource, 'vertex', linker, limits));
  within('fragment', () => linker.passVaryings(code));
  const vertex = within('vertex', () => shaderOf(code, 'vertex', linker, limits));
  const used = [...new Set([...vertex.samplers, ...fragment.samplers])];
  return {
    vertex,
    fragment,
    samplers: used.map((use) => ({
      ...use,
      state: null,
      format: null,
      biased: false,
      quote: linker.samplerQuotes[use.slot],
    })),
    attributeQuotes: vertex.registers.attribute.map((index) => linker.attributeQuotes[index]),
    named: linker.inputs,
  };
}
