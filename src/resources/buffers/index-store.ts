import type { BackendBuffer } from '../../backend/backend.ts';
import type { Claim, ResourceRegistry } from '../registry.ts';

/** The storage of an `IndexBuffer3D`. */
export class IndexStore {
  readonly claim: Claim<BackendBuffer>;
  /** A copy, so that a draw which reaches past its vertices can be refused. */
  readonly indices: Uint16Array;
  readonly bytes: Uint8Array;
  /** No index is above this, which spares most draws a scan. It is -1 before the first upload. */
  ceiling = -1;

  constructor(registry: ResourceRegistry, numIndices: number) {
    const byteLength = numIndices * 2;
    this.claim = registry.claim('index buffers', byteLength, () => registry.backend.createBuffer('index', byteLength));
    this.indices = new Uint16Array(numIndices);
    this.bytes = new Uint8Array(this.indices.buffer);
  }

  highestIndex(start: number, count: number): number {
    const { indices } = this;
    let highest = 0;
    for (let i = start, end = start + count; i < end; i++) if (indices[i] > highest) highest = indices[i];
    return highest;
  }

  /** Sends a changed range of `indices` to the back end. */
  send(start: number, count: number): void {
    if (count === 0) return;
    const highest = this.highestIndex(start, count);
    this.ceiling = count === this.indices.length ? highest : Math.max(highest, this.ceiling);
    this.claim.storage?.write(start * 2, this.bytes.subarray(start * 2, (start + count) * 2));
  }
}
