import type { BackendBuffer } from '../../backend/backend.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { Claim, ResourceRegistry } from '../registry.ts';

/** The storage of a `VertexBuffer3D`. */
export class VertexStore {
  readonly claim: Claim<BackendBuffer>;
  uploaded = false;
  /** Back ends step once an instance. So elements that serve several are kept here, and repeated as draws need. */
  readonly #elements: Uint8Array | null;
  #storedInstances = 0;
  #repeatedFor = 0;

  /** @param instancesPerElement How many instances each vertex serves, or 0 in an ordinary buffer. */
  constructor(
    registry: ResourceRegistry,
    readonly numVertices: number,
    readonly stride: number,
    readonly instancesPerElement: number,
  ) {
    const bytes = numVertices * stride;
    this.claim = registry.claim('vertex buffers', bytes, () => registry.backend.createBuffer('vertex', bytes, stride));
    this.#elements = instancesPerElement > 1 ? new Uint8Array(bytes) : null;
  }

  write(startVertex: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const byteOffset = startVertex * this.stride;
    if (this.#elements) this.#elements.set(bytes, byteOffset);
    else this.claim.storage?.write(byteOffset, bytes);
    this.#repeatedFor = 0;
    this.uploaded = true;
  }

  /** Makes the storage hold one element for each of `instances`. */
  repeatFor(instances: number): void {
    const elements = this.#elements;
    if (!elements || instances <= this.#repeatedFor) return;
    const { stride } = this;
    const count = Math.min(nextPowerOfTwo(instances), this.numVertices * this.instancesPerElement);
    const bytes = count * stride;
    if (this.#storedInstances < count) {
      this.claim.replace(bytes, () => this.claim.registry.backend.createBuffer('vertex', bytes, stride));
      this.#storedInstances = count;
    }
    const repeated = new Uint8Array(bytes);
    for (let instance = 0; instance < count; instance++) {
      const start = Math.floor(instance / this.instancesPerElement) * stride;
      for (let i = 0; i < stride; i++) repeated[instance * stride + i] = elements[start + i];
    }
    this.claim.storage?.write(0, repeated);
    this.#repeatedFor = count;
  }
}
