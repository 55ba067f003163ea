// One pass of a blur, along one axis. va0 is the position and va1 the texture coordinates.
import type { Context3D } from '../../index.ts';
import { Program } from '../gpu/program.ts';
import { FilterEffect } from './filter-effect.ts';
import { type Kernel, MAX_PAIRS } from './gaussian.ts';

/** The centre and then each pair, as an offset in x and y and a weight in z. */
const constants = /* @__PURE__ */ new Float32Array((MAX_PAIRS + 1) * 4);

export function createBlurProgram(numPairs: number): Program {
  const pairs = Array.from({ length: numPairs }, (_, i) => [
    `add ft1, v0, fc${i + 1}`,
    `sub ft2, v0, fc${i + 1}`,
    'tex ft1, ft1, fs0 <2d>',
    'tex ft2, ft2, fs0 <2d>',
    'add ft1, ft1, ft2',
    `mul ft1, ft1, fc${i + 1}.z`,
    'add ft0, ft0, ft1',
  ]);
  const fragment = ['tex ft0, v0, fs0 <2d>', 'mul ft0, ft0, fc0.z', ...pairs.flat(), 'mov oc, ft0'];
  return Program.fromSource(FilterEffect.STD_VERTEX_SHADER, fragment.join('\n'));
}

/** `du` and `dv` are one texel's step along the axis. */
export function setKernel(context: Context3D, { centre, pairs }: Kernel, du: number, dv: number): void {
  constants[2] = centre;
  for (let i = 0, at = 4; i < pairs.length; i++, at += 4) {
    const { offset, weight } = pairs[i];
    constants[at] = offset * du;
    constants[at + 1] = offset * dv;
    constants[at + 2] = weight;
  }
  context.setProgramConstantsFromVector('fragment', 0, constants, pairs.length + 1);
}
