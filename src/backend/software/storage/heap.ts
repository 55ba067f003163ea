// One linear memory holds every buffer and texture, so that TypeScript and generated code work on the same bytes.
import { OutOfMemoryError } from '../../backend.ts';

/** A byte offset into the heap. */
export type Address = number;

/** The part of `WebAssembly.Memory` that a heap needs. */
export interface LinearMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

const PAGE = 65536;
/** Just under 2 GB, so that every address is a positive 32-bit integer. */
export const MAX_PAGES = 32767;
/** A cache line. As much again is kept clear at the end, since a vector load may read past its data. */
const ALIGNMENT = 64;

/** Stands in for a `WebAssembly.Memory` where there is none. */
export class PlainMemory implements LinearMemory {
  buffer = new ArrayBuffer(0);

  grow(pages: number): void {
    const grown = new Uint8Array(this.buffer.byteLength + pages * PAGE);
    grown.set(new Uint8Array(this.buffer));
    this.buffer = grown.buffer;
  }
}

interface Gap {
  start: Address;
  end: Address;
}

/** A first-fit allocator. Its views are replaced when it grows, so keep none across an allocation. */
export class Heap {
  u8 = new Uint8Array(0);
  u16 = new Uint16Array(0);
  i32 = new Int32Array(0);
  f32 = new Float32Array(0);

  /** Does `fill` for a multiple of 16 bytes. Typed arrays are several times slower at that in shared memory. */
  fillVectors: ((start: Address, end: Address, word: number) => unknown) | null = null;

  #memory: LinearMemory;
  readonly #sizes = new Map<Address, number>();
  /** The freed space below `#top`, in order of address. No two gaps touch. */
  readonly #gaps: Gap[] = [];
  #top: Address = ALIGNMENT;
  /** Memory from here on is still as the system gave it: all zeros. */
  #untouched: Address = ALIGNMENT;

  constructor(memory: LinearMemory) {
    this.#memory = memory;
  }

  /** Gives `byteLength` zeros. */
  allocate(byteLength: number): Address {
    const size = Math.max(1, Math.ceil(byteLength / ALIGNMENT)) * ALIGNMENT;
    const address = this.#takeFromGap(size) ?? this.#takeFromTop(size);
    this.fill(address, Math.min(address + size, this.#untouched), 0);
    this.#untouched = Math.max(this.#untouched, this.#top);
    this.#sizes.set(address, size);
    return address;
  }

  /** As `allocate`, but gives null if there is no memory. */
  tryAllocate(byteLength: number): Address | null {
    try {
      return this.allocate(byteLength);
    } catch (error) {
      if (error instanceof OutOfMemoryError) return null;
      throw error;
    }
  }

  /** Repeats a 32-bit word. */
  fill(start: Address, end: Address, word: number): void {
    const middle = this.fillVectors ? end - ((end - start) & 15) : start;
    this.fillVectors?.(start, middle, word);
    this.i32.fill(word, middle >> 2, end >> 2);
  }

  free(address: Address): void {
    const size = this.#sizes.get(address);
    if (size === undefined) return;
    this.#sizes.delete(address);

    const gaps = this.#gaps;
    const gap = { start: address, end: address + size };
    let at = gaps.findLastIndex(({ start }) => start < address) + 1;
    if (gaps[at]?.start === gap.end) gap.end = gaps.splice(at, 1)[0].end;
    if (gaps[at - 1]?.end === gap.start) gap.start = gaps.splice(--at, 1)[0].start;
    if (gap.end === this.#top) this.#top = gap.start;
    else gaps.splice(at, 0, gap);
  }

  /** Lets go of the memory, which cannot shrink, so that whoever still holds a texture does not keep all of it. */
  dispose(): void {
    this.#memory = new PlainMemory();
    this.fillVectors = null;
    this.#renewViews();
  }

  #takeFromGap(size: number): Address | undefined {
    const at = this.#gaps.findIndex(({ start, end }) => end - start >= size);
    if (at < 0) return undefined;
    const gap = this.#gaps[at];
    gap.start += size;
    if (gap.start === gap.end) this.#gaps.splice(at, 1);
    return gap.start - size;
  }

  #takeFromTop(size: number): Address {
    const pages = this.u8.length / PAGE;
    const needed = Math.ceil((this.#top + size + ALIGNMENT) / PAGE);
    // Growing by half keeps the total cost of growth linear. When memory is short, the bare need may still be met.
    const generous = Math.max(needed, Math.min(Math.ceil(pages * 1.5), MAX_PAGES));
    if (needed > pages && !this.#growTo(generous) && !this.#growTo(needed)) {
      const megabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MB`;
      throw new OutOfMemoryError(
        `The software back end holds ${megabytes(this.#top)}, and cannot get ${megabytes(size)} more.`,
      );
    }
    this.#top += size;
    return this.#top - size;
  }

  #growTo(pages: number): boolean {
    if (pages > MAX_PAGES) return false;
    try {
      this.#memory.grow(pages - this.#memory.buffer.byteLength / PAGE);
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
    this.#renewViews();
    return true;
  }

  #renewViews(): void {
    const { buffer } = this.#memory;
    this.u8 = new Uint8Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
  }
}
