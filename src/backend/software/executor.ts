// What the interpreter and the SIMD compiler each provide. Storage, batching and clipping are common to both.
import type { DrawState } from '../draw-state.ts';
import type { SoftwareProgram } from './program.ts';
import type { Framebuffer } from './storage/framebuffer.ts';
import type { Address } from './storage/heap.ts';

export interface Executor {
  /** The pipeline is good until the next call. */
  prepare(state: Readonly<DrawState>, target: Framebuffer): Pipeline;
  /** These three are for an executor that puts off its work. `finish` completes every draw so far. */
  finish?(): void;
  dispose?(): void;
  readonly threadCount?: number;
  /** Frees what was kept for a program. */
  forget(program: SoftwareProgram): void;
}

export interface Pipeline {
  /** Runs the vertex stage for the first `count` of the batch's sources, and fills in their records. */
  shadeVertices(count: number, instance: number): void;
  /**
   * Draws triangles, each given by the addresses of three records. It stops at the first that needs clipping, and
   * gives that one's place in the list, or else `end`.
   */
  drawTriangles(corners: Address, end: Address): Address;
}
