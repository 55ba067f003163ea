import type { DrawState } from '../../draw-state.ts';
import type { SoftwareProgram } from '../program.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import type { Int } from '../wasm/values.ts';
import type { Uniforms } from './uniforms.ts';

/**
 * A kernel being generated, and the draw that it is first for. Whatever a generator takes from `state` or `target`
 * is compiled in, and so must be in the kernel's cache key.
 */
export interface Job {
  readonly code: FunctionBuilder;
  readonly program: SoftwareProgram;
  /** The offsets of the uniforms, which count from `base`. */
  readonly uniforms: Uniforms;
  readonly base: Int;
  /** The address of a `Tile`. */
  readonly tile: Int;
  readonly state: Readonly<DrawState>;
  readonly target: Framebuffer;
}
