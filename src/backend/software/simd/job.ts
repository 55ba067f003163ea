import type { DrawState } from '../../draw-state.ts';
import type { SoftwareProgram } from '../program.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import type { Uniforms } from './uniforms.ts';

/**
 * A kernel being generated, and the draw that it is first for. Whatever a generator takes from `state` or `target`
 * is compiled in, and so must be in the kernel's cache key.
 */
export interface Job {
  readonly code: FunctionBuilder;
  readonly program: SoftwareProgram;
  readonly uniforms: Uniforms;
  readonly state: Readonly<DrawState>;
  readonly target: Framebuffer;
}
