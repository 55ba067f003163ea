import type { ByteSource } from '../../foundation/bytes.ts';
import type { Shader, ShaderStage } from '../ir.ts';
import type { LinkedProgram, SamplerDeclaration } from '../linked-program.ts';
import { limitsOfAgalVersion, type ProfileLimits } from '../profiles.ts';
import { ALL_LANES, instructionsOf } from '../shader.ts';
import type { OperandDecoder } from './operand-decoder.ts';
import { type AgalHeader, readHeader } from './program-reader.ts';
import { ShaderDecoder } from './shader-decoder.ts';
import { uploadError } from './upload-errors.ts';

/** Decodes and links a pair of AGAL programs, with every check that Flash makes at upload under a profile. */
export function decodeAgal(vertexCode: ByteSource, fragmentCode: ByteSource, profile: ProfileLimits): LinkedProgram {
  const vertexHeader = checkedHeader(vertexCode, 'vertex', profile);
  const fragmentHeader = checkedHeader(fragmentCode, 'fragment', profile);
  if (vertexHeader.version !== fragmentHeader.version) {
    throw uploadError(3757, fragmentHeader, `They have ${vertexHeader.version} and ${fragmentHeader.version}.`);
  }
  const decoders = [new ShaderDecoder(vertexHeader, profile), new ShaderDecoder(fragmentHeader, profile)];
  const [vertex, fragment] = decoders.map((decoder) => decoder.decode());
  const [inVertex, inFragment] = decoders.map(({ operands }) => operands);
  checkOutputs(vertex, fragment, inVertex, inFragment);
  checkFragmentLength(fragment, fragmentHeader.tokenCount, profile);
  const samplers = mergeSamplers(inVertex.samplers, inFragment.samplers);
  return {
    vertex,
    fragment,
    samplers,
    attributeQuotes: vertex.registers.attribute.map((index) => inVertex.firstUse('attribute', index)),
  };
}

function checkedHeader(code: ByteSource, stage: ShaderStage, profile: ProfileLimits): AgalHeader {
  const header = readHeader(code, stage);
  const { version, tokenCount } = header;
  if (header.stage !== stage) {
    throw uploadError(
      stage === 'vertex' ? 3631 : 3630,
      header,
      'Pass the vertex program first, then the fragment one.',
    );
  }
  if (version > profile.agalVersion) {
    throw uploadError(3725, header, `This profile goes up to version ${profile.agalVersion}.`, version);
  }
  const limit = Math.min(profile.tokens, limitsOfAgalVersion(version).tokens);
  if (tokenCount > limit) throw uploadError(3629, header, `AGAL version ${version} allows ${limit}.`, tokenCount);
  return header;
}

function checkOutputs(vertex: Shader, fragment: Shader, inVertex: OperandDecoder, inFragment: OperandDecoder): void {
  if (inVertex.writtenLanes({ file: 'output', index: 0 }) !== ALL_LANES) {
    throw uploadError(3635, vertex, `${inVertex.firstUse('output', 0)} Write x, y, z and w of op.`.trim());
  }
  const { output: colors, varying: varyings } = fragment.registers;
  if (colors.length === 0) throw uploadError(3634, fragment, 'Write to oc.');
  const stray = colors.find((index, i) => index !== i);
  if (stray !== undefined) {
    throw uploadError(3775, fragment, `${inFragment.firstUse('output', stray)} Leave no gap from oc0.`);
  }
  const unwritten = varyings.find((index) => !vertex.registers.varying.includes(index));
  if (unwritten !== undefined) {
    const remedy = `Write v${unwritten} in the vertex program.`;
    throw uploadError(3632, fragment, `${inFragment.firstUse('varying', unwritten)} ${remedy}`, unwritten);
  }
  const partial = vertex.registers.varying.find(
    (index) => inVertex.writtenLanes({ file: 'varying', index }) !== ALL_LANES,
  );
  if (partial !== undefined) {
    throw uploadError(3633, vertex, `${inVertex.firstUse('varying', partial)} Write the rest of v${partial}.`, partial);
  }
}

function checkFragmentLength(fragment: Shader, tokenCount: number, profile: ProfileLimits): void {
  const samples = [...instructionsOf(fragment.body)].filter(({ kind }) => kind === 'sample').length;
  for (const [id, count, limit] of [
    [3716, tokenCount - samples, profile.fragmentArithmeticTokens],
    [3717, samples, profile.fragmentTextureTokens],
  ] as const) {
    if (count > limit)
      throw uploadError(id, fragment, 'Request a higher profile.', `${count} but can only support ${limit}`);
  }
}

type Samplers = ReadonlyMap<number, SamplerDeclaration>;

/** vs0 and fs0 are one slot, so they must agree. */
function mergeSamplers(vertex: Samplers, fragment: Samplers): SamplerDeclaration[] {
  const describe = ({ dimension, state, format }: SamplerDeclaration): string =>
    JSON.stringify([dimension, state, format]);
  for (const [slot, declaration] of vertex) {
    const other = fragment.get(slot) ?? declaration;
    if (describe(other) === describe(declaration)) continue;
    const detail = `${other.quote} vs${slot} and fs${slot} are one slot, but have different flags. Use another number for one.`;
    throw uploadError(3696, { stage: 'fragment', token: 1 }, detail);
  }
  return [...new Map([...vertex, ...fragment]).values()];
}
