import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OutOfMemoryError } from '../../src/backend/backend.ts';
import { Heap, PlainMemory } from '../../src/backend/software/storage/heap.ts';

describe('the heap', () => {
  it('gives zeroed blocks that never overlap, and has all its room back once they are freed', async () => {
    const steps = fc.array(fc.record({ size: fc.nat(50_000), free: fc.option(fc.nat(), { freq: 2 }) }), {
      minLength: 20,
      maxLength: 60,
    });
    const holds = (plan) => {
      const heap = new Heap(new PlainMemory());
      const start = heap.allocate(1);
      heap.free(start);
      const blocks: { address: number; size: number; mark: number }[] = [];
      const release = ({ address, size, mark }) => {
        expect(heap.u8.subarray(address, address + size).every((byte) => byte === mark)).toBe(true);
        heap.free(address);
      };
      for (const [step, { size, free }] of plan.entries()) {
        const address = heap.allocate(size);
        expect(heap.u8.subarray(address, address + size).some(Boolean)).toBe(false);
        heap.u8.fill(step + 1, address, address + size);
        blocks.push({ address, size, mark: step + 1 });
        if (free !== null) release(blocks.splice(free % blocks.length, 1)[0]);
      }
      blocks.forEach(release);
      expect(heap.allocate(heap.u8.length)).toBe(start);
    };
    await fc.assert(fc.property(steps, holds), { seed: 5, numRuns: 25 });
  });

  it('uses the last of a limited memory, then refuses and stays usable', () => {
    const heap = new Heap(new WebAssembly.Memory({ initial: 0, maximum: 10 }));
    const large = heap.allocate(8 * 65536);
    const last = heap.allocate(65536);
    expect(() => heap.allocate(65536)).toThrow(OutOfMemoryError);
    heap.free(large);
    expect(heap.allocate(65536)).toBeLessThan(last);
  });

  it('refuses more than 32-bit addresses reach without trying to get it', () => {
    const heap = new Heap(new PlainMemory());
    expect(() => heap.allocate(2 ** 31)).toThrow(/cannot get 2048 MB more/);
    expect(heap.u8.length).toBe(0);
  });
});
