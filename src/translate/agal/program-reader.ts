// Reads a program's header and opcodes, in the order in which Flash checks them.
import { ByteArray } from '../../foundation/byte-array.ts';
import { type ByteSource, bytesOf, dataViewOf } from '../../foundation/bytes.ts';
import { ArgumentError, flashError } from '../../foundation/errors.ts';
import type { ShaderStage } from '../ir.ts';
import { MAX_AGAL_VERSION } from '../profiles.ts';
import { HEADER_BYTES, MAGIC, STAGE_MARKER, STAGES, TOKEN_BYTES, type Token } from './bytecode.ts';
import { HIGHEST_OPCODE, OPCODES, type Opcode } from './opcodes.ts';
import { sourceLines } from './source-lines.ts';
import { emptyProgramError, type Place, uploadError } from './upload-errors.ts';

export interface AgalHeader {
  readonly bytes: Uint8Array;
  readonly stage: ShaderStage;
  readonly version: number;
  readonly tokenCount: number;
  /** The source line of each instruction, if the bytes are the assembler's own. */
  readonly lines?: readonly number[];
}

/** `name` is what errors call the program. */
export function readHeader(source: ByteSource, name: string): AgalHeader {
  const bytes = bytesOf(source, `${name}Program`);
  const place = { stage: name };
  if (bytes.length === 0) {
    throw emptyProgramError(`The ${name} program is empty. If it was assembled, see the assembler's error property.`);
  }
  if (source instanceof ByteArray && source.endian !== 'littleEndian') {
    const remedy = `Set the ${name} program's endian to "littleEndian".`;
    throw flashError(ArgumentError, 3612, 'Programs must be in little endian format.', remedy);
  }
  const tokenCount = (bytes.length - HEADER_BYTES) / TOKEN_BYTES;
  const size = `It has ${bytes.length} bytes: a program has ${HEADER_BYTES}, and ${TOKEN_BYTES} for each instruction.`;
  if (tokenCount < 1) throw uploadError(3615, place, tokenCount === 0 ? 'It has no instructions.' : size);
  if (bytes[0] !== MAGIC)
    throw uploadError(3616, place, `It starts with ${bytes[0]}, not ${MAGIC}. Assemble it first.`);
  const version = dataViewOf(bytes).getUint32(1, true);
  if (version < 1 || version > MAX_AGAL_VERSION) {
    throw uploadError(3617, place, `The program's is ${version}.`, MAX_AGAL_VERSION);
  }
  if (bytes[5] !== STAGE_MARKER) throw uploadError(3618, place, `Byte 5 is ${bytes[5]}, not ${STAGE_MARKER}.`);
  if (bytes[6] >= STAGES.length) throw uploadError(3619, place, `Byte 6 is ${bytes[6]}, not 0 or 1.`);
  if (!Number.isInteger(tokenCount)) throw uploadError(3615, place, `Its last instruction is cut short. ${size}`);
  const lines = bytes.length === bytes.buffer.byteLength ? sourceLines.get(bytes.buffer) : undefined;
  return { bytes, stage: STAGES[bytes[6]], version, tokenCount, lines };
}

export function opcodeOf({ code }: Token, place: Place): Opcode {
  const opcode = OPCODES.find((candidate) => candidate.code === code);
  if (!opcode) throw uploadError(code > HIGHEST_OPCODE ? 3620 : 3621, place, 'The bytecode may be damaged.', code);
  return opcode;
}
