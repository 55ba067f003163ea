import type { BackendBuffer } from '../../backend.ts';
import type { Address, Heap } from './heap.ts';

export class SoftwareBuffer implements BackendBuffer {
  readonly address: Address;
  readonly byteLength: number;
  readonly #heap: Heap;

  constructor(heap: Heap, byteLength: number) {
    this.#heap = heap;
    this.byteLength = byteLength;
    this.address = heap.allocate(byteLength);
  }

  write(byteOffset: number, bytes: Uint8Array): void {
    this.#heap.u8.set(bytes, this.address + byteOffset);
  }

  dispose(): void {
    this.#heap.free(this.address);
  }
}
