// GL's inputs and outputs in Stage3D's terms: there y grows downwards, depth starts at 0, and clockwise is the front.
import { Builtin, type ShaderStage } from '../ir.ts';
import type { ProfileLimits } from '../profiles.ts';
import { type Emitter, lanesOf, type Scalars } from './emitter.ts';
import { fixed, Stored } from './places.ts';
import { Scope } from './scope.ts';
import { arrayOf, type Type, vectorOf } from './types.ts';

export interface BuiltInVariables {
  readonly scope: Scope;
  /** Copies the outputs to their registers, once the shader has run. */
  finish(): void;
}

function constantsScope(limits: ProfileLimits): Scope {
  const scope = new Scope();
  const maxima = {
    VertexAttribs: limits.attributes,
    VertexUniformVectors: limits.vertexConstants,
    VaryingVectors: limits.varyings,
    VertexTextureImageUnits: limits.vertexSamplers,
    CombinedTextureImageUnits: limits.samplers,
    TextureImageUnits: limits.samplers,
    FragmentUniformVectors: limits.fragmentConstants,
    DrawBuffers: limits.colorOutputs,
  };
  for (const [name, value] of Object.entries(maxima))
    scope.declare(`gl_Max${name}`, fixed({ type: vectorOf('int'), scalars: [value] }));
  const fields = ['near', 'far', 'diff'].map((name) => ({ name, type: vectorOf('float') }));
  scope.declare(
    'gl_DepthRange',
    fixed({ type: { form: 'struct', name: 'gl_DepthRangeParameters', fields }, scalars: [0, 1, 1] }),
  );
  return scope;
}

/** As many as the highest plain index of gl_FragData needs. Any other use of it may reach them all. */
function outputsNamedIn(words: readonly string[]): number {
  let count = 1;
  for (const [at, word] of words.entries()) {
    if (word !== 'gl_FragData') continue;
    const index = words[at + 3] === ']' ? Number(words[at + 2]) : Number.NaN;
    count = Math.max(count, Number.isNaN(index) ? Infinity : index + 1);
  }
  return count;
}

/** `words` are the shader's tokens, which tell what it may write. */
export function builtInVariables(
  code: Emitter,
  stage: ShaderStage,
  limits: ProfileLimits,
  words: readonly string[],
): BuiltInVariables {
  const scope = constantsScope(limits);
  const vec4 = vectorOf('float', 4);
  const output = (name: string, type: Type): Stored => {
    const place = Stored.allocate(code, type);
    scope.declare(name, place);
    return place;
  };
  const input = (name: string, type: Type, compute: () => Scalars): void =>
    scope.declare(name, { type, read: () => ({ type, scalars: compute() }) });

  if (stage === 'vertex') {
    const position = output('gl_Position', vec4);
    output('gl_PointSize', vectorOf('float'));
    const finish = (): void => {
      const [x, y, z, w] = position.read().scalars;
      code.move(lanesOf({ file: 'output', index: 0 }, 4), [
        x,
        y,
        ...code.apply('mul', code.apply('add', [z], [w]), 0.5),
        w,
      ]);
    };
    return { scope, finish };
  }

  const [x, y, z, w] = lanesOf({ file: 'builtin', index: Builtin.FRAGMENT_POSITION }, 4);
  input('gl_FragCoord', vec4, () => [x, ...code.apply('sub', lanesOf({ file: 'constant', index: 0 }, 1), [y]), z, w]);
  input('gl_FrontFacing', vectorOf('bool'), () =>
    code.apply('seq', lanesOf({ file: 'builtin', index: Builtin.FRONT_FACING }, 1), 0),
  );
  const outputs = Math.min(limits.colorOutputs, outputsNamedIn(words));
  const colors = output('gl_FragData', arrayOf(vec4, outputs));
  scope.declare('gl_FragColor', colors.part(vec4, 0));
  const depth =
    limits.depthOutputs > 0 && words.includes('gl_FragDepthEXT') && output('gl_FragDepthEXT', vectorOf('float'));
  if (depth) depth.store([z]);
  const finish = (): void => {
    for (let index = 0; index < outputs; index++)
      code.move(lanesOf({ file: 'output', index }, 4), colors.part(vec4, index).read().scalars);
    if (depth) code.move(lanesOf({ file: 'depth', index: 0 }, 1), depth.read().scalars);
  };
  return { scope, finish };
}
