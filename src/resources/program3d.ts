import type { BackendProgram } from '../backend/backend.ts';
import { invalidParameter } from '../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../foundation/bytes.ts';
import { decodeText } from '../foundation/loading/decode-text.ts';
import { decodeAgal } from '../translate/agal/decoder.ts';
import type { LinkedProgram } from '../translate/linked-program.ts';
import { glslCompiler } from '../translate/load-glsl.ts';
import type { Context3DProgramFormat } from './enums.ts';
import { type Claim, type ResourceRegistry, STORE } from './registry.ts';

/** @internal */
export interface ProgramStore {
  readonly claim: Claim<BackendProgram>;
  linked: LinkedProgram | null;
}

/** A vertex program and a fragment program. Make one with `Context3D.createProgram`. */
export class Program3D {
  /** @internal */
  declare readonly [STORE]: ProgramStore;

  /** @internal */
  constructor(
    registry: ResourceRegistry,
    readonly format: Context3DProgramFormat,
  ) {
    // Fails now, where the remedy is plain, rather than at the upload.
    if (format === 'glsl') glslCompiler();
    this[STORE] = { claim: registry.claim('programs', 0), linked: null };
  }

  /** Checks and uploads two programs: AGAL bytecode, or GLSL as text or its bytes. If they are refused, the earlier ones stay. */
  upload(vertexProgram: ByteSource | string, fragmentProgram: ByteSource | string): void {
    const { claim } = this[STORE];
    claim.requireAlive();
    const { limits } = claim.registry;
    if (this.format === 'glsl') {
      const [vertex, fragment] = [decodeText(vertexProgram), decodeText(fragmentProgram)];
      this.#adopt(glslCompiler()(vertex, fragment, limits), vertex.length + fragment.length);
      return;
    }
    const [vertex, fragment] = [vertexProgram, fragmentProgram] as ByteSource[];
    const bytes = bytesOf(vertex, 'vertexProgram').length + bytesOf(fragment, 'fragmentProgram').length;
    this.#adopt(decodeAgal(vertex, fragment, limits), bytes);
  }

  /** OpenFL's name for the upload of GLSL. */
  uploadSources(vertexSource: string, fragmentSource: string): void {
    if (this.format !== 'glsl') throw invalidParameter("This program takes AGAL bytecode. Use createProgram('glsl').");
    this.upload(vertexSource, fragmentSource);
  }

  dispose(): void {
    this[STORE].claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #adopt(linked: LinkedProgram, bytes: number): void {
    const { claim } = this[STORE];
    claim.replace(bytes, () => claim.registry.backend.createProgram(linked));
    this[STORE].linked = linked;
  }
}
