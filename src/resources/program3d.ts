import type { BackendProgram } from '../backend/backend.ts';
import { type ByteSource, bytesOf } from '../foundation/bytes.ts';
import { decodeAgal } from '../translate/agal/decoder.ts';
import type { LinkedProgram } from '../translate/linked-program.ts';
import type { Claim, ResourceRegistry } from './registry.ts';

/** A vertex program and a fragment program. Make one with `Context3D.createProgram`. */
export class Program3D {
  /** @internal */
  readonly claim: Claim<BackendProgram>;
  /** @internal */
  linked: LinkedProgram | null = null;

  /** @internal */
  constructor(registry: ResourceRegistry) {
    this.claim = registry.claim('programs', 0);
  }

  /** Checks and uploads two AGAL programs. If they are refused, the earlier ones stay. */
  upload(vertexProgram: ByteSource, fragmentProgram: ByteSource): void {
    this.claim.requireAlive();
    const bytes = bytesOf(vertexProgram, 'vertexProgram').length + bytesOf(fragmentProgram, 'fragmentProgram').length;
    this.#adopt(decodeAgal(vertexProgram, fragmentProgram, this.claim.registry.limits), bytes);
  }

  dispose(): void {
    this.claim.release();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #adopt(linked: LinkedProgram, bytes: number): void {
    this.claim.replace(bytes, () => this.claim.registry.backend.createProgram(linked));
    this.linked = linked;
  }
}
