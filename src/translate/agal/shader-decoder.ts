// Turns one AGAL program into the IR, refusing what Flash refuses.
import type { Destination, Instruction, Shader, ShaderStage, Source, Vec4 } from '../ir.ts';
import type { ProfileLimits } from '../profiles.ts';
import { createShader, XYZW } from '../shader.ts';
import { IDENTITY_SWIZZLE, type Operand, readTokens, SOURCE, type Token, unpack } from './bytecode.ts';
import { printToken } from './disassembler.ts';
import { hasDestination, type Opcode, sourceCount } from './opcodes.ts';
import { OperandDecoder } from './operand-decoder.ts';
import { type AgalHeader, opcodeOf } from './program-reader.ts';
import { type UploadErrorId, uploadError } from './upload-errors.ts';

/** Flash's own limit is not recorded. This is Direct3D 9's, on which it ran. */
const MAX_NESTING = 24;

type OpcodeOf<Form> = Extract<Opcode, { form: Form }>;

interface OpenBranch {
  readonly whenFalse: Instruction[];
  readonly outer: Instruction[];
  readonly quote: string;
}

const firstLanes = (count: number): number => (1 << count) - 1;

export class ShaderDecoder {
  readonly operands: OperandDecoder;
  readonly #header: AgalHeader;
  readonly #stage: ShaderStage;
  readonly #literals: Vec4[] = [];
  readonly #openBranches: OpenBranch[] = [];
  #block: Instruction[] = [];
  /** Where the decoder is, for errors. */
  #tokenNumber = 0;
  #operandName = '';
  #quote = (): string => '';

  constructor(header: AgalHeader, profile: ProfileLimits) {
    this.#header = header;
    this.#stage = header.stage;
    this.operands = new OperandDecoder(
      header,
      profile,
      (...error) => this.#refuse(...error),
      () => this.#quote(),
    );
  }

  decode(): Shader {
    const stage = this.#stage;
    for (const token of readTokens(this.#header.bytes)) {
      const opcode = opcodeOf(token, { stage, token: ++this.#tokenNumber });
      const line = this.#header.lines?.[this.#tokenNumber - 1];
      const place = line ? `Line ${line}` : `Instruction ${this.#tokenNumber}`;
      this.#quote = () => `${place} of the ${stage} program is "${printToken(stage, opcode, token)}".`;
      this.#checkOpcode(opcode, token);
      this.#decodeToken(opcode, token);
    }
    const unclosed = this.#openBranches.at(-1);
    if (unclosed) throw uploadError(3739, { stage }, `${unclosed.quote} Close it with eif.`);
    const samplers = [...this.operands.samplers.values()].map(({ slot, dimension }) => ({ slot, dimension }));
    return createShader(stage, this.#block, this.#literals, samplers);
  }

  #refuse(id: UploadErrorId, remedy = '', value?: string | number): never {
    const place = { stage: this.#stage, token: this.#tokenNumber, operand: this.#operandName };
    throw uploadError(id, place, `${this.#quote()} ${remedy}`, value);
  }

  #checkOpcode(opcode: Opcode, token: Token): void {
    const { name, form, version = 1, stage = this.#stage } = opcode;
    if (form === 'unsupported') this.#refuse(3621, '', name);
    if (stage !== this.#stage) this.#refuse(stage === 'fragment' ? 3622 : 3803, '', name);
    if (version > this.#header.version) this.#refuse(version === 2 ? 3726 : 3805, '', name);
    if (!hasDestination(opcode) && token.destination !== 0) this.#refuse(3627, '', name);
    for (let i = sourceCount(opcode); i < 2; i++) {
      this.#operandName = `source operand ${i + 1}`;
      if (token.sources[i].some((word) => word !== 0)) this.#refuse(3636);
    }
  }

  #decodeToken(opcode: Opcode, token: Token): void {
    if (opcode.form === 'if') this.#openBranch(opcode, token);
    else if (opcode.form === 'else') this.#startElse();
    else if (opcode.form === 'endIf') this.#closeBranch();
    else if (opcode.form === 'kill') this.#kill(token);
    else {
      const destination = this.#destination(opcode, token);
      if (opcode.form === 'compute') this.#compute(opcode, token, destination);
      else if (opcode.form === 'matrix') this.#matrix(opcode, token, destination);
      else this.#sample(token, destination);
      this.operands.markWritten(destination);
    }
  }

  get #inBranch(): boolean {
    return this.#openBranches.length > 0;
  }

  #destination(opcode: Opcode, token: Token): Destination {
    this.#operandName = 'destination operand';
    const destination = this.operands.destination(token.destination);
    if ('lanes' in opcode && opcode.lanes === 3 && destination.mask > firstLanes(3))
      this.#refuse(3628, '', opcode.name);
    if (this.#inBranch && (destination.file === 'output' || destination.file === 'depth')) {
      this.#refuse(3751, 'Write to a temporary there, and move it over after eif.');
    }
    return destination;
  }

  #source(token: Token, position: 0 | 1, lanes: number, row = 0): Source {
    this.#operandName = `source operand ${position + 1}`;
    return this.operands.source(token.sources[position], lanes, row);
  }

  #checkPair({ name }: Opcode, a: Source, b: Source): void {
    if (a.relative && b.relative) this.#refuse(3626, '', name);
    if ([a, b].every(({ file, relative }) => file === 'constant' && !relative)) {
      this.#refuse(3625, 'Move one of them to a temporary first.');
    }
  }

  #compute(opcode: OpcodeOf<'compute'>, token: Token, destination: Destination): void {
    const { operation, reads } = opcode;
    if (this.#inBranch && (operation === 'ddx' || operation === 'ddy')) this.#refuse(3742);
    const lanes = reads ? firstLanes(reads) : destination.mask;
    const sources = [this.#source(token, 0, lanes)];
    if (opcode.sources === 2) {
      sources.push(this.#source(token, 1, lanes));
      this.#checkPair(opcode, sources[0], sources[1]);
    }
    this.#block.push({ kind: 'compute', operation, destination, sources });
  }

  /** A dot product a row. They gather in a spare temporary if a later row might read what an earlier one wrote. */
  #matrix(opcode: OpcodeOf<'matrix'>, token: Token, destination: Destination): void {
    const lanes = firstLanes(opcode.reads);
    const vector = this.#source(token, 0, lanes);
    const rows = Array.from({ length: opcode.lanes }, (_, row) => this.#source(token, 1, lanes, row));
    if (unpack(SOURCE, token.sources[1]).swizzle !== IDENTITY_SWIZZLE) this.#refuse(3689);
    this.#checkPair(opcode, vector, rows[0]);

    const overlaps = [vector, ...rows]
      .map((source) => source.relative ?? source)
      .some(({ file, index }) => file === destination.file && index === destination.index);
    const result = overlaps ? { file: 'temporary' as const, index: this.operands.count('temporary') } : destination;
    const operation = opcode.reads === 3 ? 'dp3' : 'dp4';
    for (const [lane, row] of rows.entries()) {
      const mask = destination.mask & (1 << lane);
      if (mask)
        this.#block.push({ kind: 'compute', operation, destination: { ...result, mask }, sources: [vector, row] });
    }
    if (overlaps) {
      this.#block.push({ kind: 'compute', operation: 'mov', destination, sources: [{ ...result, swizzle: XYZW }] });
    }
  }

  #sample(token: Token, destination: Destination): void {
    // The first source is checked first, but how many of its lanes count depends on the second.
    this.#source(token, 0, 0);
    this.#operandName = 'source operand 2';
    const { slot, dimension, bias } = this.operands.sampler(token.sources[1]);
    const coordinates = this.#source(token, 0, firstLanes(dimension === 'cube' ? 3 : 2));
    const isVertex = this.#stage === 'vertex';
    if (this.#inBranch && !isVertex && coordinates.file === 'temporary') this.#refuse(3741);
    // A vertex has no derivatives, so there the bias is the level itself.
    const lod = isVertex || bias ? ({ mode: isVertex ? 'level' : 'bias', value: this.#literal(bias) } as const) : null;
    this.#block.push({ kind: 'sample', destination, coordinates, slot, ...(lod && { lod }) });
  }

  #literal(value: number): Source {
    const known = this.#literals.findIndex(([x]) => x === value);
    const index = known >= 0 ? known : this.#literals.push([value, value, value, value]) - 1;
    return { file: 'literal', index, swizzle: XYZW };
  }

  #kill(token: Token): void {
    const value = this.#source(token, 0, 1);
    if (value.swizzle.some((lane) => lane !== value.swizzle[0])) this.#refuse(3703);
    this.#block.push({ kind: 'discard', value });
  }

  #openBranch(opcode: OpcodeOf<'if'>, token: Token): void {
    const [a, b] = [this.#source(token, 0, 1), this.#source(token, 1, 1)];
    if (isSame(...token.sources)) this.#refuse(3758);
    this.#checkPair(opcode, a, b);
    if (this.#openBranches.length === MAX_NESTING) this.#refuse(3624, `The limit is ${MAX_NESTING}.`);
    const [whenTrue, whenFalse]: Instruction[][] = [[], []];
    this.#block.push({ kind: 'branch', comparison: opcode.comparison, a, b, whenTrue, whenFalse });
    this.#openBranches.push({ whenFalse, outer: this.#block, quote: this.#quote() });
    this.#block = whenTrue;
  }

  #startElse(): void {
    const branch = this.#openBranches.at(-1);
    if (!branch || this.#block === branch.whenFalse) this.#refuse(3752, 'An if takes at most one els.');
    if (this.#block.length === 0) this.#refuse(3748);
    this.#block = branch.whenFalse;
  }

  #closeBranch(): void {
    const branch = this.#openBranches.pop() ?? this.#refuse(3623);
    if (this.#block.length === 0) this.#refuse(3748);
    this.#block = branch.outer;
  }
}

function isSame(a: Operand, b: Operand): boolean {
  return a[0] === b[0] && a[1] === b[1];
}
