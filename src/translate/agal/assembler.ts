import { requireNonNull, show } from '../../foundation/arguments.ts';
import { ByteArray } from '../../foundation/byte-array.ts';
import type { Context3DProgramType } from '../enums.ts';
import { MAX_AGAL_VERSION } from '../profiles.ts';
import { STAGES, type Token, writeProgram } from './bytecode.ts';
import { LineError, LineParser } from './line-parser.ts';
import { sourceLines } from './source-lines.ts';
import { emptyProgramError } from './upload-errors.ts';

const MAX_INSTRUCTIONS = 4096;
const MAX_SOURCE_LENGTH = 1 << 22;
const MAX_CODE_LENGTH = 1000;
const LINE_END = /\r\n|[\n\r\f\v]/;

type NumberedToken = Token & { readonly line: number };

/** The part of a `Program3D` that {@link AGALMiniAssembler.assemble2} needs. */
export interface UploadableProgram {
  upload(vertexProgram: ByteArray, fragmentProgram: ByteArray): void;
  dispose?(): void;
}

function littleEndian(buffer: ArrayBuffer): ByteArray {
  return Object.assign(ByteArray.fromArrayBuffer(buffer), { endian: 'littleEndian' as const });
}

/**
 * Turns AGAL assembly into the bytes that Adobe's assembler gives. Where that one silently drops a line, a flag or a
 * suffix, this one takes the plain meaning or reports the line.
 */
export class AGALMiniAssembler {
  /** Logs each instruction with its words. */
  verbose = false;
  readonly #debugging: boolean;
  #agalcode: ByteArray = littleEndian(new ArrayBuffer(0));
  #error = '';
  #errorLine = 0;

  /** With `debugging`, failures are logged as well as kept in {@link error}. */
  constructor(debugging = false) {
    this.#debugging = debugging;
  }

  /** The result of the last `assemble`: a new array each time, and an empty one after a failure. */
  get agalcode(): ByteArray {
    return this.#agalcode;
  }

  /** Why the last `assemble` failed, with the line, or "" if it did not. */
  get error(): string {
    return this.#error;
  }

  /** The line of {@link error}, counted from 1, or 0 if there is none. */
  get errorLine(): number {
    return this.#errorLine;
  }

  /** Does not throw for a faulty program: it sets {@link error} and gives an empty array, which no upload accepts. */
  assemble(mode: Context3DProgramType, source: string, version = 1, ignoreLimits = false): ByteArray {
    requireNonNull(source, 'source');
    this.#errorLine = 0;
    this.#error = faultInArguments(mode, source, version);
    const tokens = this.#error ? [] : this.#parse(new LineParser(mode, version, ignoreLimits), source);
    if (this.#error && this.#debugging) console.warn(`AGALMiniAssembler: ${this.#error}`);
    const buffer = this.#error ? new ArrayBuffer(0) : writeProgram(mode, version, tokens);
    sourceLines.set(
      buffer,
      tokens.map(({ line }) => line),
    );
    this.#agalcode = littleEndian(buffer);
    return this.#agalcode;
  }

  /** Assembles both programs and uploads them to a new program of `context`. A faulty line throws error 3615. */
  assemble2<Program extends UploadableProgram>(
    context: { createProgram(): Program },
    version: number,
    vertexSource: string,
    fragmentSource: string,
  ): Program {
    requireNonNull(context, 'context');
    const [vertexCode, fragmentCode] = [vertexSource, fragmentSource].map((source, i) => {
      const code = this.assemble(STAGES[i], source, version);
      if (this.#error) throw emptyProgramError(`The ${STAGES[i]} program did not assemble: ${this.#error}`);
      return code;
    });
    const program = context.createProgram();
    try {
      program.upload(vertexCode, fragmentCode);
    } catch (error) {
      program.dispose?.();
      throw error;
    }
    return program;
  }

  #parse(parser: LineParser, source: string): NumberedToken[] {
    const tokens: NumberedToken[] = [];
    for (const [index, line] of source.split(LINE_END).entries()) {
      try {
        if (line.split('//', 1)[0].trim().length > MAX_CODE_LENGTH) throw new LineError('the line is too long');
        const token = parser.parse(line);
        if (!token) continue;
        if (tokens.push({ ...token, line: index + 1 }) > MAX_INSTRUCTIONS)
          throw new LineError(`more than ${MAX_INSTRUCTIONS} instructions`);
        if (this.verbose) console.log(`${line.trim()} -> ${JSON.stringify(token)}`);
      } catch (error) {
        if (!(error instanceof LineError)) throw error;
        this.#errorLine = index + 1;
        this.#error = `${error.message}, at line ${index + 1}: ${line.trim().slice(0, 120)}`;
        break;
      }
    }
    return tokens;
  }
}

function faultInArguments(mode: Context3DProgramType, source: string, version: number): string {
  if (!STAGES.includes(mode)) return `the mode must be "vertex" or "fragment", not ${show(mode)}`;
  if (!Number.isInteger(version) || version < 1 || version > MAX_AGAL_VERSION) {
    return `the version must be 1 to ${MAX_AGAL_VERSION}, not ${show(version)}`;
  }
  if (typeof source !== 'string') return `the source must be a string, not ${show(source)}`;
  return source.length > MAX_SOURCE_LENGTH ? `the source is longer than ${MAX_SOURCE_LENGTH} characters` : '';
}
