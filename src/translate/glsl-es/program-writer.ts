// Writes a program as two GLSL ES 3.00 shaders. They draw upside down by GL's lights: a target's first row is then its
// top, as on the other back ends, and so pixel positions, derivatives, the fill rule and sample positions all agree.

import { Builtin, type Comparison, type Register, type Shader, type ShaderProgram } from '../ir.ts';
import { BodyWriter } from '../writing/body-writer.ts';
import { type ConstantAccess, constantCount } from '../writing/constant-layout.ts';
import { type Dialect, OPERATORS } from '../writing/dialect.ts';

const VECTOR_COMPARISONS: Readonly<Record<Comparison, string>> = {
  sge: 'greaterThanEqual',
  slt: 'lessThan',
  seq: 'equal',
  sne: 'notEqual',
};

const GLSL_ES: Dialect = {
  type: (lanes) => (lanes === 1 ? 'float' : `vec${lanes}`),
  integer: 'int',
  inverseSqrt: 'inversesqrt',
  derivatives: ['dFdx', 'dFdy'],
  declare: (name, type, value) => `${type} ${name} = ${value};`,
  declareArray: (name, length) => `vec4 ${name}[${length}]; for (int i = 0; i < ${length}; i++) ${name}[i] = vec4(0);`,
  compare: (comparison, lanes, a, b) =>
    lanes === 1 ? `${a} ${OPERATORS[comparison]} ${b}` : `${VECTOR_COMPARISONS[comparison]}(${a}, ${b})`,
  select: 'mix',
  sample: (slot, at, lod) => `texture${lod === 'level' ? 'Lod' : ''}(${samplerName(slot)}, ${at})`,
  // GLSL's own discard stops the shader, which would spoil the derivatives of the pixels around.
  discard: 'isDropped = true;',
};

/** The uniform arrays that hold the constant registers which each stage reads, in order. */
export const CONSTANT_ARRAYS = { vertex: 'vc', fragment: 'fc' } as const;

/** The length of the vertex stage's array when constants are indexed. Every device has room for 256 vectors. */
export const GL_WINDOW_REGISTERS = 192;

export function samplerName(slot: number): string {
  return `fs${slot}`;
}

/** @param clipsDepthAtZero Whether GL has been told that depth runs from 0 to w, instead of from -w. */
export function writeGlslEs(
  program: ShaderProgram,
  clipsDepthAtZero: boolean,
  access: ConstantAccess,
): { vertex: string; fragment: string } {
  const indexed = access === 'indexed';
  return {
    vertex: vertexShader(program, clipsDepthAtZero, indexed),
    fragment: fragmentShader(program.fragment, indexed),
  };
}

function vertexShader(program: ShaderProgram, clipsDepthAtZero: boolean, indexed: boolean): string {
  const { vertex, fragment } = program;
  const numOwn = vertex.registers.constant.length;
  const flat = indexed ? fragment.registers.constant : [];
  const run = indexed ? `gl_InstanceID * ${constantCount(program)} + ` : '';
  const { attribute, varying } = vertex.registers;
  const crossing = fragment.registers.varying;
  const register = ({ file, index }: Register): string => {
    if (file === 'attribute') return `va${index}`;
    if (file === 'varying') return `v${index}`;
    return file === 'output' ? 'op' : 'vec4(gl_InstanceID)';
  };
  return sourceOf(vertex, register, run, {
    declarations: [
      ...uniformArray('vertex', indexed ? GL_WINDOW_REGISTERS : numOwn),
      ...flat.map((index) => `flat out vec4 fc${index};`),
      // So that one mesh drawn by two programs passes a depth test for equality.
      'invariant gl_Position;',
      ...attribute.map((index) => `layout(location = ${index}) in vec4 va${index};`),
      ...crossing.map((index) => `out vec4 v${index};`),
    ],
    before: [
      'vec4 op = vec4(0);',
      ...flat.map((index, i) => `fc${index} = ${CONSTANT_ARRAYS.vertex}[${run}${numOwn + i}];`),
      ...varying.map((index) => `${crossing.includes(index) ? '' : 'vec4 '}v${index} = vec4(0);`),
    ],
    after: [`gl_Position = vec4(op.x, -op.y, ${clipsDepthAtZero ? 'op.z' : '2.0 * op.z - op.w'}, op.w);`],
  });
}

function fragmentShader(fragment: Shader, indexed: boolean): string {
  const { varying, output, depth, constant } = fragment.registers;
  const flat = indexed ? constant.map((index) => `fc${index}`) : [];
  const colors = output.length > 0 ? output : [0];
  const register = ({ file, index }: Register): string => {
    if (file === 'varying') return `v${index}`;
    if (file === 'output') return `oc${index}`;
    if (file === 'depth') return 'od';
    return index === Builtin.FRONT_FACING ? 'vec4(gl_FrontFacing)' : 'gl_FragCoord';
  };
  return sourceOf(fragment, register, '', {
    declarations: [
      ...uniformArray('fragment', indexed ? 0 : constant.length),
      ...flat.map((name) => `flat in vec4 ${name};`),
      ...varying.map((index) => `in vec4 v${index};`),
      ...colors.map((index) => `layout(location = ${index}) out vec4 oc${index};`),
    ],
    before: [
      ...(flat.length > 0 ? [`vec4 ${CONSTANT_ARRAYS.fragment}[${flat.length}];`] : []),
      ...flat.map((name, i) => `${CONSTANT_ARRAYS.fragment}[${i}] = ${name};`),
      ...colors.map((index) => `oc${index} = vec4(0);`),
      ...depth.map(() => 'vec4 od = vec4(0);'),
      ...(fragment.discards ? ['bool isDropped = false;'] : []),
    ],
    after: [
      ...depth.map(() => 'gl_FragDepth = clamp(od.x, 0.0, 1.0);'),
      ...(fragment.discards ? ['if (isDropped) discard;'] : []),
    ],
  });
}

/** What surrounds a shader's instructions: lines above `main`, and its first and last statements. */
type Frame = Readonly<Record<'declarations' | 'before' | 'after', readonly string[]>>;

function uniformArray(stage: Shader['stage'], length: number): string[] {
  return length > 0 ? [`uniform vec4 ${CONSTANT_ARRAYS[stage]}[${length}];`] : [];
}

/** `run` is put before each index into the constants. */
function sourceOf(shader: Shader, nameOf: (register: Register) => string, run: string, frame: Frame): string {
  const { constant } = shader.registers;
  const array = CONSTANT_ARRAYS[shader.stage];
  const body = new BodyWriter(shader, GLSL_ES, {
    register: (register) =>
      register.file === 'constant' ? `${array}[${run}${constant.indexOf(register.index)}]` : nameOf(register),
    constantAfter: (index, distance) => `${array}[${run}${constant.indexOf(index)} + ${distance}]`,
  });
  return [
    '#version 300 es',
    'precision highp float;',
    'precision highp int;',
    ...shader.samplers.map(
      ({ slot, dimension }) => `uniform highp sampler${dimension === 'cube' ? 'Cube' : '2D'} ${samplerName(slot)};`,
    ),
    ...frame.declarations,
    'void main() {',
    ...frame.before.map((line) => `  ${line}`),
    ...body.write(),
    ...frame.after.map((line) => `  ${line}`),
    '}\n',
  ].join('\n');
}
