// Writes a program as one WGSL module: its resources, the interface between its stages, and two entry points.
import { Builtin, type Register, type ShaderProgram } from '../ir.ts';
import { samplersOf } from '../shader.ts';
import { BodyWriter } from '../writing/body-writer.ts';
import { type ConstantAccess, constantCount, WINDOW_REGISTERS } from '../writing/constant-layout.ts';
import { type Dialect, OPERATORS } from '../writing/dialect.ts';

const WGSL: Dialect = {
  type: (lanes) => (lanes === 1 ? 'f32' : `vec${lanes}f`),
  integer: 'i32',
  inverseSqrt: 'inverseSqrt',
  derivatives: ['dpdxFine', 'dpdyFine'],
  declare: (name, _type, value) => `var ${name} = ${value};`,
  declareArray: (name, length) => `var ${name}: array<vec4f, ${length}>;`,
  compare: (comparison, _lanes, a, b) => `${a} ${OPERATORS[comparison]} ${b}`,
  select: 'select',
  sample: (slot, at, lod) =>
    `textureSample${lod ? (lod === 'bias' ? 'Bias' : 'Level') : ''}(texture${slot}, sampler${slot}, ${at})`,
  discard: 'discard;',
};

/**
 * Sampler slot n has bindings 2n (the texture) and 2n + 1 of group 1.
 * @param isCore False for a compatibility device, which refuses the fine forms of derivatives.
 */
export function writeWgsl(program: ShaderProgram, access: ConstantAccess = 'bound', isCore = true): string {
  const indexed = access === 'indexed';
  const sections = [
    // Flash lets a branch sample at interpolated coordinates, whose derivatives are defined on either side of it.
    ['diagnostic(off, derivative_uniformity);'],
    resources(program, indexed),
    interStage(program, indexed),
    vertexEntry(program, indexed),
    fragmentEntry(program, indexed, isCore ? WGSL : { ...WGSL, derivatives: ['dpdx', 'dpdy'] }),
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function struct(name: string, members: string[]): string[] {
  return [`struct ${name} {`, ...members.map((member) => `  ${member},`), '}'];
}

function resources(program: ShaderProgram, indexed: boolean): string[] {
  const size = indexed ? WINDOW_REGISTERS : Math.max(1, constantCount(program));
  return [
    `@group(0) @binding(0) var<uniform> constants: array<vec4f, ${size}>;`,
    ...samplersOf(program).flatMap(({ slot, dimension }) => [
      `@group(1) @binding(${2 * slot}) var texture${slot}: texture_${dimension}<f32>;`,
      `@group(1) @binding(${2 * slot + 1}) var sampler${slot}: sampler;`,
    ]),
  ];
}

/** Only the varyings that the fragment stage reads cross over. */
function interStage({ fragment }: ShaderProgram, indexed: boolean): string[] {
  const { varying, constant } = fragment.registers;
  const flatConstants = indexed ? constant : [];
  return struct('Varyings', [
    // Invariant, so that one mesh drawn by two programs passes a depth test for equality.
    '@builtin(position) @invariant position: vec4f',
    ...varying.map((index, i) => `@location(${i}) v${index}: vec4f`),
    ...flatConstants.map((index, i) => `@location(${varying.length + i}) @interpolate(flat, either) fc${index}: vec4f`),
  ]);
}

function vertexEntry(program: ShaderProgram, indexed: boolean): string[] {
  const { vertex, fragment } = program;
  const run = indexed ? `i32(instance) * ${constantCount(program)} + ` : '';
  const { attribute, constant, varying, builtin } = vertex.registers;
  const crosses = (index: number): boolean => fragment.registers.varying.includes(index);
  const constantAt = (place: number | string): string => `constants[${run}${place}]`;
  const body = new BodyWriter(vertex, WGSL, {
    register({ file, index }) {
      if (file === 'constant') return constantAt(constant.indexOf(index));
      if (file === 'varying') return crosses(index) ? `out.v${index}` : `v${index}`;
      if (file === 'attribute') return `va${index}`;
      return file === 'output' ? 'out.position' : 'vec4f(f32(instance))';
    },
    constantAfter: (index, distance) => constantAt(`${constant.indexOf(index)} + ${distance}`),
  });
  const parameters = attribute.map((index) => `@location(${index}) va${index}: vec4f`);
  if (indexed || builtin.length > 0) parameters.push('@builtin(instance_index) instance: u32');
  const flatConstants = indexed ? fragment.registers.constant : [];
  return [
    `@vertex fn vertexMain(${parameters.join(', ')}) -> Varyings {`,
    '  var out: Varyings;',
    ...varying.filter((index) => !crosses(index)).map((index) => `  var v${index}: vec4f;`),
    ...flatConstants.map((index, i) => `  out.fc${index} = ${constantAt(constant.length + i)};`),
    ...body.write(),
    '  return out;',
    '}',
  ];
}

function fragmentEntry({ vertex, fragment }: ShaderProgram, indexed: boolean, dialect: Dialect): string[] {
  const { constant, output, depth, builtin } = fragment.registers;
  const placeOf = (index: number): number => vertex.registers.constant.length + constant.indexOf(index);
  const register = ({ file, index }: Register): string => {
    if (file === 'constant') return indexed ? `in.fc${index}` : `constants[${placeOf(index)}]`;
    if (file === 'varying') return `in.v${index}`;
    if (file === 'output') return `out.oc${index}`;
    if (file === 'depth') return 'depth';
    return index === Builtin.FRONT_FACING ? 'vec4f(f32(isFront))' : 'in.position';
  };
  const constantAfter = (index: number, distance: string): string => {
    if (!indexed) return `constants[${placeOf(index)} + ${distance}]`;
    return `array(${constant.map((flat) => `in.fc${flat}`).join(', ')})[${constant.indexOf(index)} + ${distance}]`;
  };
  const colors = output.length > 0 ? output : [0];
  const writesDepth = depth.length > 0;
  const facing = builtin.includes(Builtin.FRONT_FACING) ? ', @builtin(front_facing) isFront: bool' : '';
  return [
    ...struct('Outputs', [
      ...colors.map((index) => `@location(${index}) oc${index}: vec4f`),
      ...(writesDepth ? ['@builtin(frag_depth) depth: f32'] : []),
    ]),
    '',
    `@fragment fn fragmentMain(in: Varyings${facing}) -> Outputs {`,
    '  var out: Outputs;',
    ...(writesDepth ? ['  var depth: vec4f;'] : []),
    ...new BodyWriter(fragment, dialect, { register, constantAfter }).write(),
    ...(writesDepth ? ['  out.depth = saturate(depth.x);'] : []),
    '  return out;',
    '}',
  ];
}
