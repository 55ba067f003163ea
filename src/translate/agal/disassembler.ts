import type { ByteSource } from '../../foundation/bytes.ts';
import type { Context3DProgramType } from '../enums.ts';
import type { ShaderStage } from '../ir.ts';
import { ALL_LANES } from '../shader.ts';
import {
  biasInLevels,
  DESTINATION,
  IDENTITY_SWIZZLE,
  lanesOfSwizzle,
  type Operand,
  readTokens,
  SAMPLER,
  SOURCE,
  type Token,
  unpack,
} from './bytecode.ts';
import { hasDestination, type Opcode, sourceCount } from './opcodes.ts';
import { opcodeOf, readHeader } from './program-reader.ts';
import { REGISTER_TYPES, registerName } from './registers.ts';
import { SAMPLER_FLAGS, type SamplerField, SPECIAL_FLAGS } from './sampler-flags.ts';

export interface Disassembly {
  readonly programType: Context3DProgramType;
  readonly version: number;
  /** One instruction a line. For a valid program it assembles to the same bytes. */
  readonly source: string;
}

/** Turns AGAL bytecode back into assembly. It takes programs that an upload would refuse, if their opcodes exist. */
export function disassembleAgal(bytecode: ByteSource): Disassembly {
  const { bytes, stage, version } = readHeader(bytecode, 'agal');
  const lines = readTokens(bytes).map((token, i) => printToken(stage, opcodeOf(token, { stage, token: i + 1 }), token));
  return { programType: stage, version, source: lines.join('\n') };
}

export function printToken(stage: ShaderStage, opcode: Opcode, token: Token): string {
  const operands = token.sources
    .slice(0, sourceCount(opcode))
    .map((operand, i) => (opcode.form === 'sample' && i === 1 ? printSampler : printSource)(stage, operand));
  if (hasDestination(opcode)) operands.unshift(printDestination(stage, token.destination));
  return `${opcode.name} ${operands.join(', ')}`.trimEnd();
}

function printRegister(stage: ShaderStage, type: number, index: number): string {
  return type < REGISTER_TYPES.length ? registerName(stage, REGISTER_TYPES[type], index) : `unknown${type}_${index}`;
}

function printDestination(stage: ShaderStage, word: number): string {
  const { type, index, mask } = unpack(DESTINATION, [word, 0]);
  const letters = [...'xyzw'].filter((_, lane) => mask & (1 << lane)).join('');
  return printRegister(stage, type, index) + (mask === ALL_LANES ? '' : `.${letters}`);
}

function printSource(stage: ShaderStage, operand: Operand): string {
  const { type, index, swizzle, indirect, addressType, addressLane, offset } = unpack(SOURCE, operand);
  const letters = lanesOfSwizzle(swizzle).map((lane) => 'xyzw'[lane]);
  const suffix = swizzle === IDENTITY_SWIZZLE ? '' : `.${letters.join('').replace(/(.)\1+$/, '$1')}`;
  if (!indirect) return printRegister(stage, type, index) + suffix;
  const address = `${printRegister(stage, addressType, index)}.${'xyzw'[addressLane]}${offset ? `+${offset}` : ''}`;
  return `${printRegister(stage, type, 0).replace(/0$/, '')}[${address}]${suffix}`;
}

function printSampler(stage: ShaderStage, operand: Operand): string {
  const fields = unpack(SAMPLER, operand);
  const flags = [
    ...Object.entries(SAMPLER_FLAGS).map(
      ([field, words]) => words[fields[field as SamplerField]] ?? `unknown_${field}`,
    ),
    ...SPECIAL_FLAGS.filter((_, bit) => fields.special & (1 << bit)),
    ...(fields.bias ? [biasInLevels(fields.bias)] : []),
  ];
  return `${printRegister(stage, fields.type, fields.index)} <${flags.join(', ')}>`;
}
