// OpenFL turns AGAL into GLSL unchecked, so its apps hold programs that Flash refuses, and they count on GL's depth
// range. This rewrites such a program as one that Flash accepts and that computes the same.
import {
  type Context3DMipFilter,
  type Context3DTextureFilter,
  type Context3DWrapMode,
  disassembleAgal,
} from '../index.ts';

interface Instruction {
  readonly opcode: string;
  /** The destination comes first, if there is one. A sampler has lost its flags. */
  readonly operands: readonly string[];
}

export interface SamplerState {
  wrap: Context3DWrapMode;
  filter: Context3DTextureFilter;
  mip: Context3DMipFilter;
}

export interface Sampler extends SamplerState {
  readonly slot: number;
  readonly isCube: boolean;
  /** The flag for the texture's format: `rgba`, `dxt1`, `dxt5` or `video`. */
  readonly format: string;
}

/** How a program is fitted to the texture in one slot. */
export interface Fitting {
  format: string;
  /** The coordinates that the program itself wraps, for a texture that cannot repeat: "", "x", "y" or "xy". */
  repeated: string;
}

export interface AgalProgram {
  readonly vertex: readonly Instruction[];
  readonly fragment: readonly Instruction[];
  readonly attributes: readonly number[];
  readonly samplers: readonly Sampler[];
}

const THREE_LANE_OPCODES = /^(nrm|crs|m33|m34)$/;
const WITHOUT_DESTINATION = /^(kil|if.|els|eif)$/;

export function readAgal(vertexCode: Uint8Array, fragmentCode: Uint8Array): AgalProgram {
  const [vertex, fragment] = [vertexCode, fragmentCode].map((code) => disassembleAgal(code).source);
  const samplers = new Map<number, Sampler>();
  for (const [, index, flags] of fragment.matchAll(/fs(\d+) <(.*)>/g)) {
    const [dimension, filter, mip, wrap, format] = flags.split(', ');
    samplers.set(+index, { slot: +index, isCube: dimension === 'cube', filter, mip, wrap, format } as Sampler);
  }
  const [vertexBody, fragmentBody] = [vertex, fragment].map((source) => source.split('\n').map(parseLine));
  const attributes = registersIn(vertexBody, /\bva\d+/g).map((name) => +name.slice(2));
  return { vertex: vertexBody, fragment: fragmentBody, attributes, samplers: [...samplers.values()] };
}

export function vertexSourceOf({ vertex, fragment }: AgalProgram): string {
  const varyings = registersIn([...vertex, ...fragment], /\bv\d+/g);
  const writer = new Writer(vertex, 'v', ['op', ...varyings]);
  for (const instruction of vertex) writer.write(instruction);
  // GL keeps z from -w to w, and Flash from 0 to w.
  const { scratch } = writer;
  const position = writer.renamed('op');
  return writer.finish(
    ...zeroing(scratch, 'v'),
    `seq ${scratch}, ${scratch}, ${scratch}`,
    `add ${scratch}, ${scratch}, ${scratch}`,
    `add ${position}.z, ${position}.z, ${position}.w`,
    `div ${position}.z, ${position}.z, ${scratch}.z`,
  );
}

/** `fittings` has an entry for each of the program's samplers. */
export function fragmentSourceOf({ fragment, samplers }: AgalProgram, fittings: readonly Fitting[]): string {
  const writer = new Writer(fragment, 'f', ['oc']);
  const { scratch } = writer;
  for (const instruction of fragment) {
    const [destination, coordinates, name] = instruction.operands;
    if (instruction.opcode === 'kil') {
      // OpenFL tests every lane, and Flash takes only one.
      const [register, swizzle = 'xyzw'] = destination.split('.');
      for (const lane of new Set(swizzle)) writer.write({ opcode: 'kil', operands: [`${register}.${lane}`] });
    } else if (instruction.opcode === 'tex') {
      const index = samplers.findIndex(({ slot }) => name === `fs${slot}`);
      const { format, repeated } = fittings[index];
      const sampler = `${name} <${samplers[index].isCube ? 'cube' : '2d'}, ${format}, ignoresampler>`;
      if (repeated) {
        writer.write({ opcode: 'mov', operands: [scratch, coordinates] });
        writer.write({ opcode: 'frc', operands: [`${scratch}.${repeated}`, scratch] });
      }
      writer.write({ opcode: 'tex', operands: [destination, repeated ? scratch : coordinates, sampler] });
    } else writer.write(instruction);
  }
  return writer.finish();
}

/**
 * Every temporary starts at zero, as in WebGL, and each output is gathered in one, so that it may be read, left
 * partly unwritten or written twice. Compilers drop the moves that turn out to be needless.
 */
class Writer {
  readonly scratch: string;
  readonly #lines: string[];
  readonly #outputs: readonly string[];
  readonly #temporaries: ReadonlyMap<string, string>;

  constructor(body: readonly Instruction[], stage: 'v' | 'f', outputs: readonly string[]) {
    const own = registersIn(body, /\b[vf]t\d+/g);
    let next = 0;
    const spare = (): string => {
      while (own.includes(`${stage}t${next}`)) next++;
      return `${stage}t${next++}`;
    };
    this.#outputs = outputs;
    this.#temporaries = new Map(outputs.map((output) => [output, spare()]));
    this.scratch = spare();
    const zeroed = [...own, ...this.#temporaries.values()].map((name) => `mov ${name}, ${this.scratch}`);
    this.#lines = [...zeroing(this.scratch, stage), ...zeroed];
  }

  renamed(operand: string): string {
    return operand.replace(/\b(op|oc|v\d+)\b/g, (name) => this.#temporaries.get(name) ?? name);
  }

  write({ opcode, operands: written }: Instruction): void {
    const operands = written.map((operand) => this.renamed(operand));
    const first = WITHOUT_DESTINATION.test(opcode) ? 0 : 1;
    if (THREE_LANE_OPCODES.test(opcode)) {
      const [register, mask = 'xyz'] = operands[0].split('.');
      if (mask === 'w') return;
      operands[0] = `${register}.${mask.replace('w', '')}`;
    }
    if (/^m\d\d$/.test(opcode)) operands[2] = operands[2].replace(/\.[xyzw]+$/, '');
    if (operands.slice(first).filter((operand) => /^[vf]c/.test(operand)).length === 2) {
      this.#lines.push(`mov ${this.scratch}, ${operands[first]}`);
      operands[first] = this.scratch;
    }
    this.#lines.push(`${opcode} ${operands.join(', ')}`);
  }

  finish(...lastLines: string[]): string {
    const moves = this.#outputs.map((output) => `mov ${output}, ${this.renamed(output)}`);
    return [...this.#lines, ...lastLines, ...moves].join('\n');
  }
}

/** AGAL has no literals, but no number is less than itself. */
function zeroing(register: string, stage: 'v' | 'f'): string[] {
  return [`mov ${register}, ${stage}c0`, `slt ${register}, ${register}, ${register}`];
}

function parseLine(line: string): Instruction {
  const [opcode, ...operands] = line.replace(/ <.*/, '').split(/,? /);
  return { opcode, operands };
}

/** The distinct matches of `pattern`, with the further rows that a matrix reads. */
function registersIn(body: readonly Instruction[], pattern: RegExp): string[] {
  const operands = body.flatMap(({ opcode, operands }) => {
    const [, file, index] = (/^m\d\d$/.test(opcode) && operands[2].match(/^([a-z]+)(\d+)/)) || [];
    const rows = Array.from({ length: file ? +opcode[1] : 0 }, (_, row) => `${file}${+index + row}`);
    return [...operands, ...rows];
  });
  return [...new Set(operands.join(' ').match(pattern))];
}
