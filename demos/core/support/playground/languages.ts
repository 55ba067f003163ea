// How the playground compiles each language, and hands it the same mesh, matrices, clock and texture.
import { AGALMiniAssembler, agalToWgsl, type Context3D, type Matrix3D, type Texture } from 'stage3d-webgpu';
import type { Mesh } from '../geometry.ts';

export const STAGES = ['vertex', 'fragment'] as const;

/** A vertex program and a fragment program. */
export type Sources = readonly [string, string];

export interface Inputs {
  readonly mesh: Mesh;
  readonly texture: Texture;
  readonly camera: Matrix3D;
  readonly model: Matrix3D;
  readonly time: number;
}

export interface Compiled {
  readonly wgsl?: string;
  draw(inputs: Inputs): void;
  dispose(): void;
}

function compileAgal(context: Context3D, sources: Sources): Compiled {
  const assembler = new AGALMiniAssembler();
  const version = context.limits.agalVersion;
  const program = assembler.assemble2(context, version, ...sources);
  const [vertex, fragment] = STAGES.map((stage, i) => assembler.assemble(stage, sources[i], version));
  const wgsl = agalToWgsl(vertex, fragment, context.profile);
  return {
    wgsl,
    dispose: () => program.dispose(),
    draw({ mesh, texture, camera, model, time }) {
      const numbers = [time, 0.5, 1, 2, 0.05, 0.1, 10, 16 * Math.PI];
      context.setProgram(program);
      context.setProgramConstantsFromMatrix('vertex', 0, camera, true);
      context.setProgramConstantsFromMatrix('vertex', 4, model, true);
      context.setProgramConstantsFromVector('vertex', 8, numbers);
      context.setProgramConstantsFromVector('fragment', 0, numbers);
      // Stage3D refuses a draw with anything bound that the programs do not read.
      mesh.bind(3);
      for (const index of [0, 1, 2]) if (!wgsl.includes(`va${index}:`)) context.setVertexBufferAt(index, null);
      context.setTextureAt(0, wgsl.includes('texture0:') ? texture : null);
      context.drawTriangles(mesh.indices);
    },
  };
}

/** Setting a name that the program does not declare throws, and a program need not want every input. */
function offer(set: () => void): void {
  try {
    set();
  } catch (error) {
    if (!`${error}`.includes('The program has no')) throw error;
  }
}

function compileGlsl(context: Context3D, sources: Sources): Compiled {
  const program = context.createProgram('glsl');
  try {
    program.uploadSources(...sources);
  } catch (error) {
    program.dispose();
    throw error;
  }
  return {
    dispose: () => program.dispose(),
    draw({ mesh, texture, camera, model, time }) {
      context.setProgram(program);
      offer(() => context.setGLSLVertexBufferAt('position', mesh.vertices, 0, 'float3'));
      offer(() => context.setGLSLVertexBufferAt('normal', mesh.vertices, 3, 'float3'));
      offer(() => context.setGLSLVertexBufferAt('uv', mesh.vertices, 6, 'float2'));
      offer(() => context.setGLSLProgramConstantsFromMatrix('camera', camera));
      offer(() => context.setGLSLProgramConstantsFromMatrix('model', model));
      offer(() => context.setGLSLProgramConstantsFromVector4('time', [time]));
      offer(() => context.setGLSLTextureAt('tiles', texture, 0));
      context.setSamplerStateAt(0, 'repeat', 'linear', 'miplinear');
      context.drawTriangles(mesh.indices);
    },
  };
}

export const LANGUAGES = {
  agal: { compile: compileAgal, inputs: 'va0, va1, va2 and fs0' },
  glsl: { compile: compileGlsl, inputs: 'the attributes position, normal and uv, and the sampler tiles' },
};
export type LanguageName = keyof typeof LANGUAGES;

/** Finds the program and the line that one of the library's messages is about. Line 0 is none. */
export function locate({ message }: Error, language: LanguageName): { stage: number; line: number; text: string } {
  const named = /Line \d+ of the (\w+)|(?:The|In the|for) (vertex|fragment) (?:program|shader)/.exec(message);
  const isFragment = named ? (named[1] ?? named[2]) === 'fragment' : /fragment/i.test(message);
  const isEmpty = message.endsWith('It has no instructions.');
  const text = message
    .replace(/^.*did not assemble: (.*?), at line .*/s, '$1.')
    .replace(/^.*compilation failed\. In the \w+ shader(, at line \d+)?: /s, '')
    .replace(/Line \d+ of the \w+ (program is ".*?"|shader declares \w+)\. ?/, '')
    .replace(/Call set\w+At\(.*/, `The playground offers ${LANGUAGES[language].inputs}.`);
  return { stage: Number(isFragment), line: Number(/\bline (\d+)/i.exec(message)?.[1] ?? isEmpty), text };
}
