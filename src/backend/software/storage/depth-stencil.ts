import { bitsOf } from '../rounding.ts';
import type { Address, Heap } from './heap.ts';

/**
 * A float of depth and a byte of stencil for each sample. They are ordered by 2 by 2 block, then by sample, then by
 * pixel, so that one vector holds one sample of a whole block.
 */
export class DepthStencil {
  readonly depth: Address;
  readonly stencil: Address;
  readonly blocksPerRow: number;
  readonly #heap: Heap;
  readonly #count: number;

  constructor(heap: Heap, width: number, height: number, samples: number) {
    this.#heap = heap;
    this.blocksPerRow = Math.ceil(width / 2);
    this.#count = this.blocksPerRow * Math.ceil(height / 2) * samples * 4;
    this.depth = heap.allocate(this.#count * 5);
    this.stencil = this.depth + this.#count * 4;
    this.clearDepth(1);
  }

  clearDepth(value: number): void {
    this.#heap.fill(this.depth, this.stencil, bitsOf(value));
  }

  clearStencil(value: number): void {
    this.#heap.fill(this.stencil, this.stencil + this.#count, Math.imul(value & 255, 0x01010101));
  }

  dispose(): void {
    this.#heap.free(this.depth);
  }
}
