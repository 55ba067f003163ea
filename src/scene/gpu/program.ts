import type { ByteArray } from '../../foundation/byte-array.ts';
import { ArgumentError } from '../../foundation/errors.ts';
import type { Context3D, Context3DProgramType, Program3D } from '../../index.ts';
import { AGALMiniAssembler } from '../../translate/agal/assembler.ts';
import { currentPainter } from './current-painter.ts';
import { PerContext } from './per-context.ts';

function assemble(type: Context3DProgramType, source: string, version: number): ByteArray {
  const assembler = new AGALMiniAssembler();
  const code = assembler.assemble(type, source, version);
  if (assembler.error) throw new ArgumentError(`The ${type} program did not assemble: ${assembler.error}`, 3615);
  return code;
}

/** A pair of AGAL shaders that uploads itself to each context it is used on. */
export class Program {
  readonly #uploaded = new PerContext<Program3D>();
  readonly #vertexShader: ByteArray;
  readonly #fragmentShader: ByteArray;

  constructor(vertexShader: ByteArray, fragmentShader: ByteArray) {
    this.#vertexShader = vertexShader;
    this.#fragmentShader = fragmentShader;
  }

  static fromSource(vertexShader: string, fragmentShader: string, agalVersion = 1): Program {
    return new Program(
      assemble('vertex', vertexShader, agalVersion),
      assemble('fragment', fragmentShader, agalVersion),
    );
  }

  /** Makes this the program of `context`, which is by default that of the painter that is drawing. */
  activate(context: Context3D = currentPainter().context): void {
    context.setProgram(this.#uploaded.get(context) ?? this.#upload(context));
  }

  dispose(): void {
    this.#uploaded.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #upload(context: Context3D): Program3D {
    const program = context.createProgram();
    try {
      program.upload(this.#vertexShader, this.#fragmentShader);
    } catch (error) {
      program.dispose();
      throw error;
    }
    return this.#uploaded.set(context, program);
  }
}
